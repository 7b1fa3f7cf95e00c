import type { Amount } from '../core/amount.js';
import { countOf, listOf } from '../core/words.js';
import { type Books, perBooks } from './books.js';
import { type Ledger, ledgerOf } from './ledger.js';
import type { AccountSpan } from './lines.js';
import { describeStamp, type Moment, START } from './moment.js';
import {
  endOfStatement,
  momentOf,
  type Statement,
  startOfStatement,
  statementsOf,
} from './stated-balances.js';

/** A stated figure that the lines do not give. Its span is where the fault must lie. */
export interface BalanceGap extends AccountSpan {
  readonly statement: Statement;
  readonly stated: Amount;
  readonly recomputed: Amount;
  /** The part of the difference that arose within the span. */
  readonly arising: Amount;
}

export interface BalanceComparison {
  agreements: number;
  /** Figures of zero whose lines also come to zero. They are not among the agreements. */
  zeros: number;
  readonly gaps: BalanceGap[];
  /** What could not be compared. */
  readonly reasons: string[];
}

/** A file's last balances, from which its next ones carry any difference forward. */
interface Carried {
  readonly moment: Moment;
  readonly anchor: Statement | null;
  readonly differences: Map<string, Amount>;
}

/** Every stated figure against the reposted detail. */
export const balanceComparison: (books: Books) => Readonly<BalanceComparison> = perBooks(
  (books) => {
    const comparison: BalanceComparison = { agreements: 0, zeros: 0, gaps: [], reasons: [] };
    const ledger = ledgerOf(books);
    if (ledger.firstDetail === null) return { ...comparison, reasons: ['there is no journal'] };
    const statements = statementsOf(books).filter(
      (each) => !isStartingPoint(ledger, each) && !ledger.absentYears.includes(each.year ?? 0),
    );
    comparison.reasons.push(...ledger.absentYears.map((year) => `there is no journal of ${year}`));
    if (statements.length === 0)
      return { ...comparison, reasons: [...comparison.reasons, 'no balances are stated'] };
    const isPurged = (statement: Statement): boolean =>
      ledger.precedesDetail(
        statement.kind === 'change' ? endOfStatement(statement) : momentOf(statement),
      );
    const carried = new Map<bigint, Carried>();
    for (const statement of statements.filter((each) => !isPurged(each))) {
      compareStatement(books, statement, carried, comparison);
    }
    const purged = statements.filter(isPurged).flatMap((each) => [...each.figures.values()]);
    const count = purged.filter((figure) => figure.amount !== 0n).length;
    if (count > 0) {
      const first = describeStamp(ledger.firstDetail);
      comparison.reasons.push(
        `the detail starts in ${first}, so ${countOf(count, 'earlier figure')} could not be reposted`,
      );
    }
    comparison.reasons.push(...uncovered(ledger, statements));
    return comparison;
  },
);

/** Reposting starts from these. `gl.year-end` checks them against the year before. */
function isStartingPoint(ledger: Ledger, statement: Statement): boolean {
  if (statement.kind === 'change') return false;
  return ledger.anchorOf(statement.year ?? ledger.yearAt(momentOf(statement))) === statement;
}

function compareStatement(
  books: Books,
  statement: Statement,
  carried: Map<bigint, Carried>,
  comparison: BalanceComparison,
): void {
  const ledger = ledgerOf(books);
  const isChange = statement.kind === 'change';
  const to = isChange ? endOfStatement(statement) : momentOf(statement);
  const year = statement.year ?? ledger.yearAt(to);
  const anchor = ledger.anchorOf(year);
  const last = isChange ? undefined : carried.get(statement.fileId);
  const earlier = last?.anchor === anchor ? last : undefined;
  const opening = anchor === null ? START : momentOf(anchor);
  const from = isChange ? startOfStatement(statement) : (earlier?.moment ?? opening);
  const movements = ledger.movementsBetween(from, to);
  const reposted = isChange
    ? new Map([...movements].map(([account, { debits, credits }]) => [account, debits - credits]))
    : ledger.balancesAt(to, year);
  const differences = new Map<string, Amount>();
  const accounts = new Set([
    ...statement.figures.keys(),
    ...(statement.isWhole ? reposted.keys() : []),
  ]);
  // A running total of earnings has no lines. `gl.earnings` checks it.
  for (const account of books.accountsOf('current-earnings')) accounts.delete(account);
  for (const account of [...accounts].sort()) {
    const stated = statement.figures.get(account)?.amount ?? 0n;
    const recomputed = reposted.get(account) ?? 0n;
    const arising = stated - recomputed - (earlier?.differences.get(account) ?? 0n);
    differences.set(account, stated - recomputed);
    if (stated !== recomputed) {
      if (arising !== 0n)
        comparison.gaps.push({ account, from, to, statement, stated, recomputed, arising });
    } else if (stated !== 0n) comparison.agreements += 1;
    else if (movements.has(account)) comparison.zeros += 1;
  }
  if (!isChange) carried.set(statement.fileId, { moment: to, anchor, differences });
}

/** Lines in periods for which nothing is stated are not proved by the periods that tie. */
function uncovered(ledger: Ledger, statements: readonly Statement[]): string[] {
  const isCovered = (year: number, period: number, lastDay: string): boolean =>
    statements.some((statement) => {
      if (statement.kind === 'opening') return false;
      if (statement.date !== null) return lastDay <= statement.date;
      if (statement.year === null) return true;
      const isInPeriod =
        statement.kind === 'change'
          ? statement.period === period
          : (statement.period ?? 0) >= period;
      return statement.year === year && (statement.period === null || isInPeriod);
    });
  const left = ledger.totals.filter(
    ({ year, period, lastDay }) => lastDay !== null && !isCovered(year, period, lastDay),
  );
  if (left.length === 0) return [];
  const periods = [...new Set(left.map((total) => total.stamp))].sort().map(describeStamp);
  return [`no stated balance covers the lines of ${listOf(periods, 'and', 3)}`];
}
