import { type Amount, sumAmounts } from '../core/amount.js';
import type { RowSource } from '../store/table-definition.js';
import { type Books, perBooks } from './books.js';
import { ledgerOf } from './ledger.js';
import { END, endOf } from './moment.js';
import {
  changesIn,
  momentOf,
  type Statement,
  statementsOf,
  yearStatement,
} from './stated-balances.js';

export interface LatestBalance {
  readonly amount: Amount;
  /** The records that state it. There are none where it had to be reposted. */
  readonly sources: readonly RowSource[];
}

/**
 * What some accounts hold after everything is posted: as the old system stated it if it did, so
 * that a fault in the detail is not reported twice. Null where `whyNoBalance` has a reason.
 */
export function latestBalance(books: Books, accounts: readonly string[]): LatestBalance | null {
  const statements = latestStatements(books).find((candidate) =>
    candidate.every((each) => each.isWhole || accounts.every((one) => each.figures.has(one))),
  );
  if (statements !== undefined) {
    const figures = statements.flatMap((each) =>
      accounts.flatMap((account) => each.figures.get(account) ?? []),
    );
    const sources = new Map(
      figures
        .flatMap((figure) => figure.sources)
        .map((row) => [`${row.file_id} ${row.record}`, row]),
    );
    return {
      amount: sumAmounts(figures.map((figure) => figure.amount)),
      sources: [...sources.values()],
    };
  }
  if (ledgerOf(books).totals.length === 0 || lacksOpenings(books)) return null;
  const balances = repostedBalances(books);
  return { amount: sumAmounts(accounts.map((each) => balances.get(each) ?? 0n)), sources: [] };
}

export function whyNoBalance(books: Books): string {
  return ledgerOf(books).totals.length === 0
    ? 'there is no general ledger'
    : "the ledger's balances are not on file, and its lines do not say what the accounts opened with";
}

/** Lines alone give a balance only in books whose opening balances are lines too. */
function lacksOpenings(books: Books): boolean {
  const ledger = ledgerOf(books);
  return books.setting('openings') === 'stated' && ledger.anchorOf(ledger.yearAt(END)) === null;
}

const repostedBalances = perBooks((books) => ledgerOf(books).balancesAt(END));

/** Sets of statements that add up to the latest balances, the best first. */
const latestStatements = perBooks((books): Statement[][] => {
  const ledger = ledgerOf(books);
  const year = ledger.years.at(-1);
  const closings = statementsOf(books).filter(
    (each) =>
      each.kind === 'closing' &&
      (each.year ?? year) === year &&
      ledger.followsDetail(momentOf(each)),
  );
  const candidates = closings.reverse().map((closing) => [closing]);
  const opening = year === undefined ? undefined : yearStatement(books, 'opening', year);
  if (year === undefined || opening === undefined) return candidates;
  const changes = changesIn(books, year);
  const last = changes.at(-1);
  const isComplete =
    last !== undefined && ledger.followsDetail(endOf(year, last.period ?? undefined));
  return isComplete ? [[opening, ...changes], ...candidates] : candidates;
});
