import { seededRandom } from '../scripts/seeded-random.js';

export const YEAR: number = 2023;
export const ACCOUNTS: readonly string[] = Array.from({ length: 300 }, (_, index) =>
  String(1000 + index * 10),
);
const WORDS = [
  'Rope',
  'Brass fittings',
  'Paint',
  'Freight',
  'Repairs',
  'Mooring',
  'Fuel',
  'Charts',
];
const DAYS: readonly string[] = Array.from({ length: 365 }, (_, day) =>
  new Date(Date.UTC(YEAR, 0, day + 1)).toISOString().slice(0, 10),
);

export interface LedgerLine {
  /** From 1. */
  readonly line: number;
  readonly entry: number;
  readonly date: string;
  readonly account: string;
  readonly cents: number;
  readonly description: string;
}

/** A year of entries of two to five lines, in order of date. The same lines on every call. */
export function* ledgerLines(count: number): Generator<LedgerLine> {
  const random = seededRandom(1);
  for (let [entry, line] = [1, 0]; line < count; entry += 1) {
    const left = count - line;
    const size = left <= 6 ? left : random.between(2, 5);
    const date = DAYS[Math.floor((line * DAYS.length) / count)] ?? '';
    const description = `${random.pick(WORDS)} order ${random.between(1, 99_999)}`;
    let sum = 0;
    for (let index = 1; index <= size; index += 1) {
      const cents = index === size ? -sum : random.between(-500_000, 500_000);
      sum += cents;
      line += 1;
      yield { line, entry, date, account: random.pick(ACCOUNTS), cents, description };
    }
  }
}
