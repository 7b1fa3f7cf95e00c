import type { AccountTotal } from './account-totals.js';
import type { Books } from './books.js';
import { type Stamp, stampOf, yearOfStamp } from './moment.js';
import { changesIn, type Statement, statementsOf } from './stated-balances.js';

/** Where a change is stated for a whole year, it is placed in the year's last month. */
const YEAR_PERIOD = 12;

/** Where each year's lines are a file, the later years that have stated changes and no line. */
export function yearsWithoutFile(books: Books, detail: readonly AccountTotal[]): number[] {
  if (books.setting('journal-files') !== 'yearly') return [];
  const kept = new Set(detail.map(({ year }) => year));
  const first = Math.min(...kept);
  const moved = statementsOf(books).filter(
    ({ kind, figures }) =>
      kind === 'change' && [...figures.values()].some(({ amount }) => amount !== 0n),
  );
  const years = new Set(moved.flatMap(({ year }) => year ?? []));
  return [...years].filter((year) => year > first && !kept.has(year));
}

/** The stated changes of the periods before the first whose lines are kept, and of `absentYears`. */
export function purgedTotals(
  books: Books,
  detailFrom: Stamp,
  absentYears: readonly number[],
): AccountTotal[] {
  const years = new Set(statementsOf(books).flatMap((statement) => statement.year ?? []));
  const isPurged = ({ year, period }: Statement): boolean =>
    period === null
      ? (year ?? 0) < yearOfStamp(detailFrom)
      : stampOf(year ?? 0, period) < detailFrom;
  return [...years].flatMap((year) =>
    changesIn(books, year)
      .filter((statement) => isPurged(statement) || absentYears.includes(year))
      .flatMap((statement) => totalsOf(statement, year)),
  );
}

function totalsOf(statement: Statement, year: number): AccountTotal[] {
  const period = statement.period ?? YEAR_PERIOD;
  const moved = [...statement.figures].filter(([, { amount }]) => amount !== 0n);
  return moved.map(([account, { amount }]) => ({
    account,
    year,
    period,
    stamp: stampOf(year, period),
    debits: amount > 0n ? amount : 0n,
    credits: amount < 0n ? -amount : 0n,
    lines: 0,
    firstDay: null,
    lastDay: null,
  }));
}
