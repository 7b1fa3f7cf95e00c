import { groupBy } from '../../core/group-by.js';
import { countWhere, range, remembered, sumOf, uniqueBy } from '../counting.js';
import type { Money } from '../ledger/scale.js';
import { isClear, type Row, type Selection, textAt } from '../sheets/sheet.js';
import { type Control, companyAt, moneyAt } from './controls.js';
import { columnOf, type Documents, flagPlaces, placesOfMoney } from './documents.js';

/** One way of adding up a file. */
export interface Sum {
  readonly money: Money;
  /** The records that count for nothing, such as those marked paid. */
  readonly without?: Selection | undefined;
  /** By company. */
  readonly totals: ReadonlyMap<string, number>;
}

const FLAG_VALUES_MAX = 5;
const FLAGS_MAX = 12;
const MONEYS_COMBINED = 16;

export function amountAt(row: Row, { money, without }: Pick<Sum, 'money' | 'without'>): number {
  return without?.values.includes(textAt(row, without.place)) ? 0 : moneyAt(row, money);
}

function totalsOf(documents: Documents, rows: readonly Row[], money: Money): Map<string, number> {
  const totals = new Map<string, number>();
  for (const row of rows) {
    const company = companyAt(row, documents);
    totals.set(company, (totals.get(company) ?? 0) + moneyAt(row, money));
  }
  return totals;
}

export function combined(parts: readonly (readonly [Sum['totals'], number])[]): Sum['totals'] {
  const totals = new Map<string, number>();
  for (const [part, sign] of parts) {
    for (const [company, total] of part)
      totals.set(company, (totals.get(company) ?? 0) + total * sign);
  }
  return totals;
}

function distinct(sums: readonly Sum[]): Sum[] {
  return uniqueBy(sums, ({ totals }) => [...totals.values()].join());
}

export const plainSums: (documents: Documents) => readonly Sum[] = remembered(
  (documents: Documents) =>
    distinct(
      documents.moneys.map((money) => ({
        money,
        totals: totalsOf(documents, documents.sheet.sample, money),
      })),
    ),
);

/** Pairs of columns that are alike and apart, as an amount and what was paid of it are. */
export function pairsOf(sums: readonly Sum[]): (readonly [Sum, Sum])[] {
  return sums.flatMap((left) =>
    sums
      .filter(
        (right) =>
          right.money.decimals === left.money.decimals &&
          columnOf(right.money).form.family === columnOf(left.money).form.family &&
          isClear(columnOf(right.money).place, placesOfMoney(left.money)),
      )
      .map((right) => [left, right] as const),
  );
}

/** The ways of adding up a file, in tiers from the plainest. A later tier has more to choose from. */
export const tiersOf: (documents: Documents) => readonly (readonly Sum[])[] = remembered(
  (documents: Documents) => {
    const plain = plainSums(documents);
    const likeliest = plain.slice(0, MONEYS_COMBINED);
    const differences = pairsOf(likeliest)
      .filter(([left, right]) => sizeOf(left) > sizeOf(right))
      .map(([left, right]) => ({
        money: {
          ...left.money,
          figure: { plus: columnOf(left.money), minus: columnOf(right.money) },
        },
        totals: combined([
          [left.totals, 1],
          [right.totals, -1],
        ]),
      }));
    return [plain, distinct(differences), distinct(flaggedSums(documents, likeliest))];
  },
);

function sizeOf({ totals }: Sum): number {
  return Math.abs(sumOf(totals.values(), (total) => total));
}

/** Some kinds of record are credits that are stored with no sign, or are no longer open. */
function flaggedSums(documents: Documents, sums: readonly Sum[]): Sum[] {
  const { sheet } = documents;
  const dated = documents.dates.slice(0, 2).map(({ place }) => place);
  const flags = flagPlaces(documents, dated, FLAG_VALUES_MAX).slice(0, FLAGS_MAX);
  return flags.flatMap((place) => {
    const groups = [...groupBy(sheet.sample, (row) => textAt(row, place))].slice(
      0,
      FLAG_VALUES_MAX,
    );
    const clear = sums.filter(({ money }) => isClear(place, placesOfMoney(money)));
    return clear.flatMap(({ money, totals }) => {
      const parts = groups.map(([value, rows]) => ({
        value,
        totals: totalsOf(documents, rows, money),
      }));
      return range(1, 2 ** parts.length - 1).flatMap((mask): Sum[] => {
        const chosen = parts.filter((_, bit) => (mask >> bit) & 1);
        const selection = { place, values: chosen.map(({ value }) => value) };
        const less = (times: number): Sum['totals'] =>
          combined([[totals, 1], ...chosen.map((part) => [part.totals, -times] as const)]);
        const figure = { ...money.figure, reversed: selection };
        return [
          { money, without: selection, totals: less(1) },
          { money: { ...money, figure }, totals: less(2) },
        ];
      });
    });
  });
}

/** Finds the accounts with a balance of some size. */
export class BalanceIndex {
  readonly #controls: readonly Control[];
  readonly #bySize: ReadonlyMap<number, readonly Control[]>;

  constructor(controls: readonly Control[]) {
    this.#controls = controls.filter(({ closing }) => closing !== 0);
    this.#bySize = groupBy(this.#controls, ({ closing }) => Math.abs(closing));
  }

  equalTo(totals: Sum['totals']): Control[] {
    const equal: Control[] = [];
    for (const [company, total] of totals) {
      const sized = this.#bySize.get(Math.abs(total));
      if (sized)
        equal.push(...sized.filter((control) => company === '' || control.company === company));
    }
    return equal;
  }

  /** About how often one of so many wrong totals would equal a balance as telling as this one. */
  chanceOf({ closing }: Control, tried: number): number {
    const choices = Number(String(Math.abs(closing)).replace(/0+$/, ''));
    const isNear = (other: Control): boolean =>
      Math.abs(Math.log10(Math.abs(other.closing / closing))) < 0.5;
    return (tried * countWhere(this.#controls, isNear)) / (choices * 3);
  }
}
