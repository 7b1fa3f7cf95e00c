import { type Amount, sumAmounts } from '../../core/amount.js';
import { listOf } from '../../core/words.js';
import { type Balances, balancesIn, isEarningsAccount } from '../balances.js';
import { type Books, oneSidedAccounts } from '../books.js';
import type { Audit, Check } from '../check.js';
import { ledgerOf } from '../ledger.js';
import { endOf } from '../moment.js';
import { changesIn, type Statement, statementsOf, yearStatement } from '../stated-balances.js';
import { statedAgainst } from '../wording.js';

interface YearEnd {
  readonly year: number;
  readonly opening: Statement;
  readonly opened: Balances;
  /** At the end of the year before. */
  readonly closed: Balances;
}

export const GL_YEAR_END: Check = {
  name: 'gl.year-end',
  title: "opening balances against last year's close and earnings",
  tables: ['stated_balances', 'accounts'],
  run(books, audit) {
    const years = new Set(statementsOf(books).flatMap((statement) => statement.year ?? []));
    const yearEnds = [...years].flatMap((year) => yearEndOf(books, year) ?? []);
    if (yearEnds.length === 0) {
      return audit.cannotVerify('no opening balances are stated for two years in a row');
    }
    for (const yearEnd of yearEnds) {
      if ([...yearEnd.opened.values()].some((amount) => amount !== 0n))
        compare(books, yearEnd, audit);
      else audit.cannotVerify(`${yearEnd.year} has no opening balances`);
    }
  },
};

function yearEndOf(books: Books, year: number): YearEnd | null {
  const opening = yearStatement(books, 'opening', year);
  const closed = opening && closingOf(books, year - 1);
  if (!opening || !closed || [...closed.values()].every((amount) => amount === 0n)) return null;
  return { year, opening, opened: balancesIn([opening]), closed };
}

/** As stated where it can be, so that a fault in last year's detail is not reported again. */
function closingOf(books: Books, year: number): Balances | null {
  const closing = yearStatement(books, 'closing', year);
  if (closing !== undefined) return balancesIn([closing]);
  const opening = yearStatement(books, 'opening', year);
  if (opening === undefined) return null;
  const changes = changesIn(books, year);
  if (changes.length > 0) return balancesIn([opening, ...changes]);
  const ledger = ledgerOf(books);
  return ledger.precedesDetail(endOf(year)) ? null : ledger.balancesAt(endOf(year), year);
}

function compare(books: Books, yearEnd: YearEnd, audit: Audit): void {
  const { opened, closed } = yearEnd;
  const oneSided = oneSidedAccounts(books);
  const accounts = [...new Set([...closed.keys(), ...opened.keys()])].filter(
    (account) => !oneSided.includes(account),
  );
  const emptied = new Set(accounts.filter((account) => isEmptied(books, yearEnd, account)));
  const earnings = sumAmounts([...emptied].map((account) => closed.get(account) ?? 0n));
  const retained = retainedAccounts(books, yearEnd, accounts, emptied);
  for (const account of accounts.filter((each) => !retained.includes(each))) {
    const expected = emptied.has(account) ? 0n : (closed.get(account) ?? 0n);
    const isIdle = !closed.get(account) && !opened.get(account);
    if (!isIdle) compareAccounts(yearEnd, [account], expected, audit);
  }
  if (retained.length === 0) {
    if (earnings !== 0n) audit.cannotVerify('no account is known to hold retained earnings');
    return;
  }
  const carried = sumAmounts(retained.map((account) => closed.get(account) ?? 0n));
  compareAccounts(yearEnd, retained, carried + earnings, audit);
}

/** An account of no known type is taken for income or expense if it opens at zero. */
function isEmptied(books: Books, { opened }: YearEnd, account: string): boolean {
  if (!ledgerOf(books).closesYears) return false;
  if (books.accounts.get(account)?.type) return isEarningsAccount(books, account);
  return !opened.get(account);
}

/** Where the books do not say, earnings go to whichever equity accounts have moved. */
function retainedAccounts(
  books: Books,
  { opened, closed }: YearEnd,
  accounts: readonly string[],
  emptied: ReadonlySet<string>,
): readonly string[] {
  const named = books.accountsOf('retained-earnings');
  if (named.length > 0) return named;
  const moved = accounts.filter(
    (account) =>
      !emptied.has(account) && (opened.get(account) ?? 0n) !== (closed.get(account) ?? 0n),
  );
  const equity = moved.filter((account) => books.accounts.get(account)?.type === 'equity');
  const untyped = moved.filter((account) => !books.accounts.get(account)?.type);
  return equity.length === 0 && untyped.length === 1 ? untyped : equity;
}

function compareAccounts(
  { year, opening, opened }: YearEnd,
  accounts: readonly string[],
  expected: Amount,
  audit: Audit,
): void {
  const stated = sumAmounts(accounts.map((account) => opened.get(account) ?? 0n));
  if (audit.agrees(stated, expected)) return;
  const [only] = accounts.length === 1 ? accounts : [];
  const named = `${only === undefined ? 'Accounts' : 'Account'} ${listOf(accounts)}`;
  const figures = statedAgainst(stated, `the close of ${year - 1} gives`, expected);
  audit.differ({
    subject: only === undefined ? { key: accounts.join(' '), year } : { account: only, year },
    stated,
    recomputed: expected,
    keys: {},
    message: `${named}: the opening balance of ${year} ${figures}`,
    sources: () => accounts.flatMap((account) => opening.figures.get(account)?.sources ?? []),
  });
}
