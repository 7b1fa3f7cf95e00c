import { type Code, codeAt } from '../columns/code-columns.js';
import { distinctCount, ranked, remembered, shareOf, sumOf } from '../counting.js';
import { growField } from '../ledger/account-key.js';
import { indexKeys } from '../ledger/key-index.js';
import { findLinks } from '../ledger/key-links.js';
import type { Money } from '../ledger/scale.js';
import { isClear, type Place, type Row } from '../sheets/sheet.js';
import { moneyAt } from './controls.js';
import { type Documents, placesOfMoney } from './documents.js';
import { combined, pairsOf, plainSums, type Sum } from './totals.js';

/** What a file of payments takes off the items: an amount, and perhaps a discount beside it. */
export interface Payments {
  readonly documents: Documents;
  readonly amount: Money;
  readonly discount: Money | null;
  readonly totals: Sum['totals'];
}

/** How a payment names its item. */
export interface ItemLink {
  readonly inPayments: Code;
  readonly inItems: Code;
}

const MONEYS_PAIRED = 12;

/** Each way round so that, on the whole, it lessens the items. */
export const paymentSums: (documents: Documents) => readonly Payments[] = remembered(
  (documents: Documents) => {
    const sums = plainSums(documents).map(({ money, totals }) => {
      const sign = sumOf(totals.values(), (total) => total) < 0 ? -1 : 1;
      return { money: { ...money, sign }, totals: combined([[totals, sign]]) };
    });
    const size = ({ totals }: Sum): number => sumOf(totals.values(), (total) => total);
    const discounted = pairsOf(sums.slice(0, MONEYS_PAIRED))
      .filter(([paid, discount]) => size(paid) > size(discount))
      .map(([paid, discount]) => ({
        documents,
        amount: paid.money,
        discount: discount.money,
        totals: combined([
          [paid.totals, 1],
          [discount.totals, 1],
        ]),
      }));
    const plain = sums.map(({ money, totals }) => ({
      documents,
      amount: money,
      discount: null,
      totals,
    }));
    return [...plain, ...discounted];
  },
);

export function paidAt(row: Row, { amount, discount }: Payments): number {
  return moneyAt(row, amount) + (discount === null ? 0 : moneyAt(row, discount));
}

/** A field of the payments whose values are nearly all those of one item each. */
export function linkToItems(
  { documents, amount, discount }: Payments,
  items: Documents,
  fences: { readonly inItems: readonly Place[]; readonly inPayments: readonly Place[] },
): ItemLink | null {
  const { sheet, dates } = documents;
  const dated = dates.slice(0, 1).map(({ place }) => place);
  const taken = [
    ...placesOfMoney(amount),
    ...placesOfMoney(discount),
    ...dated,
    ...fences.inPayments,
  ];
  const variety = (code: Code): number =>
    distinctCount(items.sheet.sample, (row) => codeAt(row, code));
  const pairs = findLinks(indexKeys(sheet, taken), items.sheet, fences.inItems)
    .map(({ pairs: [pair] }) => pair)
    .filter(
      ({ to }) => variety(to) >= items.sheet.count * 0.6 && isClear(to.place, fences.inItems),
    );
  const [pair] = ranked(pairs, ({ to }) => [variety(to)]);
  if (pair === undefined) return null;
  const witnesses = [
    { sheet, taken, fences: taken },
    { sheet: items.sheet, taken: fences.inItems, fences: fences.inItems },
  ];
  const [inPayments = pair.from, inItems = pair.to] = growField(witnesses, [pair.from, pair.to]);
  const known = new Set(items.sheet.sample.map((row) => codeAt(row, inItems)));
  const found = shareOf(sheet.sample, (row) => known.has(codeAt(row, inPayments)));
  return found > 0.9 ? { inPayments, inItems } : null;
}
