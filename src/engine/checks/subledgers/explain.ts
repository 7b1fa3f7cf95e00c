import { sql } from 'kysely';
import { type Amount, absolute, displayAmount } from '../../../core/amount.js';
import type { Books } from '../../books.js';
import type { Explanation } from '../../check.js';
import { equalTotal, type KnownTotal } from '../../explain/arithmetic.js';
import { applicationsOf, HAS_ITEM, type OpenItem, openItems } from '../../open-items.js';
import type { Terms } from './terms.js';

/** `excess` is how far the open items are over the stated figure. With no party, all are searched. */
export function explainItems(
  books: Books,
  terms: Terms,
  excess: Amount,
  party: string | null,
): Explanation | null {
  return (
    equalTotal(excess, applicationTotals(books, terms, party)) ??
    oneItem(books, terms, excess, party)
  );
}

function applicationTotals(books: Books, { ledger }: Terms, party: string | null): KnownTotal[] {
  const all = applicationsOf(books, ledger);
  const sums = books.store.first(
    (party === null ? all : all.where('party', '=', party)).select([
      sql<Amount | null>`sum(discount)`.as('discounts'),
      sql<Amount | null>`sum(discount) FILTER (WHERE ${HAS_ITEM})`.as('matchedDiscounts'),
      sql<Amount | null>`sum(amount + discount) FILTER (WHERE NOT ${HAS_ITEM})`.as('orphans'),
    ]),
  );
  return [
    { kind: 'discounts', what: 'the discounts taken', amount: sums?.matchedDiscounts ?? 0n },
    { kind: 'discounts', what: 'the discounts taken', amount: sums?.discounts ?? 0n },
    { kind: 'orphans', what: 'the transactions that have no invoice', amount: sums?.orphans ?? 0n },
  ];
}

function oneItem(
  books: Books,
  terms: Terms,
  excess: Amount,
  party: string | null,
): Explanation | null {
  const all = openItems(books, terms.ledger);
  const items = party === null ? all : all.where('party', '=', party);
  const having = (amount: Amount): OpenItem[] =>
    books.store.all(items.where(sql`remaining`, '=', amount).limit(100));
  const describe = (item: OpenItem): string =>
    `document ${item.document} of ${terms.party} ${item.party}, ${displayAmount(absolute(item.remaining))}`;
  const equal = having(excess);
  const twins = equal.filter((item) =>
    equal.some(
      (other) => other !== item && other.party === item.party && other.document === item.document,
    ),
  );
  if (twins[0] !== undefined) {
    const text = `It equals ${describe(twins[0])}, which is there twice: a duplicate.`;
    return { kind: 'duplicate', text, sources: twins };
  }
  if (equal[0] !== undefined && equal.length === 1) {
    return { kind: 'one-item', text: `It equals ${describe(equal[0])}.`, sources: equal };
  }
  const halves = excess % 2n === 0n ? having(excess / 2n) : [];
  if (halves[0] === undefined || halves.length > 1) return null;
  const text = `It is twice ${describe(halves[0])}, which may have the wrong sign.`;
  return { kind: 'sign', text, sources: halves };
}
