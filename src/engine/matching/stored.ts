import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { CheckStatus } from '../../core/finding.js';
import { type Books, perBooks } from '../books.js';
import { type BankAccount, bankAccounts, bookBalance } from '../reconciliation.js';
import type { Item, Matching } from './items.js';
import { totalOf } from './match.js';
import { type Balances, type Reconciliation, reconcile } from './reconciliation.js';
import { type AccountSides, accountSides, type StoredStatement } from './sides.js';
import { type MatchSettings, storedMatching, storedSettings } from './stored-matches.js';

/** One account's register against all of its statements, at the last day of the latest. */
export interface BankReconciliation extends Reconciliation {
  readonly company: string;
  readonly bank: string;
  readonly name: string | null;
  readonly account: BankAccount;
  readonly statements: readonly StoredStatement[];
  readonly firstDay: CalendarDate;
  readonly windowDays: number;
  /** The statement balance rests on one that a person gave. */
  readonly isBalanceGiven: boolean;
  /** The change from the first statement's close to the last's that their lines leave out. */
  readonly gap: Amount;
  /** It ties if every line is cleared and any difference that can be worked out is zero. */
  readonly status: CheckStatus;
}

/** Those that `bank match` has stored. */
export const reconciliationsOf: (books: Books) => BankReconciliation[] = perBooks((books) =>
  bankAccounts(books).flatMap((account) => {
    const sides = accountSides(books, account);
    return (sides && reconciliationOf(books, account, sides)) ?? [];
  }),
);

export function reconciliationOf(
  books: Books,
  account: BankAccount,
  sides: AccountSides,
): BankReconciliation | null {
  const settings = storedSettings(books.store, account);
  if (settings === undefined) return null;
  const matching = storedMatching(books.store, settings.id, sides);
  const { balance, isBalanceGiven } = statementBalance(sides, settings);
  const { book, bookBasis } = bookBalance(books, account);
  const bookOpening = book - totalOf(sides.rows);
  const balances = { date: sides.lastDay, statement: balance, bookOpening };
  let result = bestReading(matching, balances, sides);
  // That a register starts from nothing is a guess, which only the bank's agreement bears out.
  if (bookBasis === 'register-from-zero' && result.unexplained !== 0n) {
    result = reconcile(matching, { ...balances, bookOpening: null });
  }
  return {
    ...result,
    company: books.company,
    bank: account.bank,
    name: account.name,
    account,
    statements: sides.statements,
    firstDay: sides.firstDay,
    windowDays: Number(settings.window_days),
    isBalanceGiven,
    gap: gapIn(sides, balance),
    status: statusOf(result),
  };
}

function statusOf(result: Reconciliation): CheckStatus {
  const open = result.bankOnly.length + result.mismatches.length + result.undecided.length;
  if (open > 0 || (result.difference ?? 0n) !== 0n) return 'differs';
  return result.cleared.length === 0 && result.difference === null ? 'unverified' : 'ties';
}

function gapIn({ statements, lines }: AccountSides, balance: Amount | null): Amount {
  const { date = null, closing = null } = statements.find((each) => each.closing !== null) ?? {};
  if (date === null || closing === null || balance === null) return 0n;
  return balance - closing - totalOf(lines.filter((line) => line.date > date));
}

/** The latest balance that is known, brought forward by any later lines. */
function statementBalance(
  { statements, lines }: AccountSides,
  given: MatchSettings,
): { balance: Amount | null; isBalanceGiven: boolean } {
  const stated = statements.findLast(({ date, closing }) => date !== null && closing !== null);
  const isBalanceGiven = given.given_date !== null && given.given_date >= (stated?.date ?? '');
  const { date = null, closing = null } = isBalanceGiven
    ? { date: given.given_date, closing: given.given_closing }
    : (stated ?? {});
  if (date === null || closing === null) return { balance: null, isBalanceGiven };
  return { balance: closing + totalOf(lines.filter((line) => line.date > date)), isBalanceGiven };
}

/** Older rows with no status count as cleared before the statements, if the balances then agree. */
function bestReading(matching: Matching, balances: Balances, sides: AccountSides): Reconciliation {
  const asMarked = reconcile(matching, balances);
  const unmarked = new Set<Item>(
    sides.rows.filter((row) => row.status === null && row.date < sides.firstDay),
  );
  if (!asMarked.unexplained || unmarked.size === 0) return asMarked;
  const unmatchedRows = matching.unmatchedRows.map((row) =>
    unmarked.has(row) ? { ...row, wasCleared: true } : row,
  );
  const asCleared = reconcile({ ...matching, unmatchedRows }, balances);
  return asCleared.unexplained === 0n ? asCleared : asMarked;
}
