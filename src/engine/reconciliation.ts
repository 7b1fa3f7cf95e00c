import { type SelectQueryBuilder, sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { CalendarDate } from '../core/calendar-date.js';
import { query, type Schema } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import { cashBalance } from './bank/cash-balance.js';
import type { Books } from './books.js';

export type BankAccount = ModelSchema['bank_accounts'];
export type BankSummary = ModelSchema['bank_summaries'];
export type RegisterRows = SelectQueryBuilder<Schema, 'register_rows', object>;

export interface RowsTotal {
  readonly count: number;
  readonly amount: Amount;
}

/** Where a book balance was found, the most direct first. */
export type BookBasis = 'stored' | 'register' | 'printed' | 'ledger' | 'register-from-zero';

export interface Reconciliation {
  readonly bank: BankAccount;
  /** On the account's closing date, where it has one. */
  readonly book: Amount;
  readonly bookBasis: BookBasis;
  readonly deposits: RowsTotal;
  /** Checks and other withdrawals, as a negative amount. */
  readonly withdrawals: RowsTotal;
  /** The statement's balance and what is outstanding. Null where `missing` says what is lacking. */
  readonly adjusted: Amount | null;
  readonly missing: string | null;
}

/** An account that stores no statement takes that of its latest printed reconciliation. */
export function bankAccounts(books: Books): BankAccount[] {
  const select = query.selectFrom('bank_accounts').selectAll().where('company', '=', books.company);
  return books.store.all(select.orderBy('bank')).map((bank) => {
    const latest = bank.statement_balance === null ? summariesOf(books, bank).at(-1) : undefined;
    return latest === undefined ? bank : asPrinted(bank, latest);
  });
}

/** The oldest first. */
export function summariesOf(books: Books, bank: BankAccount): BankSummary[] {
  const select = query
    .selectFrom('bank_summaries')
    .selectAll()
    .where('company', '=', books.company)
    .where('bank', '=', bank.bank);
  return books.store.all(select.orderBy('statement_date'));
}

/** The account with the statement and the dates that a reconciliation was printed for. */
export function asPrinted(bank: BankAccount, summary: BankSummary): BankAccount {
  const { statement_date, statement_balance, first_day, last_day } = summary;
  const bounds = { opening_date: first_day ?? bank.opening_date, closing_date: last_day };
  return { ...bank, statement_date, statement_balance, ...bounds };
}

export function registerRows(books: Books, bank: BankAccount): RegisterRows {
  return query
    .selectFrom('register_rows')
    .where('company', '=', books.company)
    .where('bank', '=', bank.bank);
}

/** The rows that are in the book balance. */
export function postedRows(books: Books, bank: BankAccount): RegisterRows {
  const posted = registerRows(books, bank).where(
    sql<boolean>`coalesce(status, '') NOT IN ('void', 'unposted')`,
  );
  return bank.opening_date === null ? posted : posted.where('date', '>=', bank.opening_date);
}

/** The posted rows that the latest statement is reconciled with. */
function rowsToClosing(books: Books, bank: BankAccount): RegisterRows {
  const posted = postedRows(books, bank);
  return bank.closing_date === null ? posted : posted.where('date', '<=', bank.closing_date);
}

/** What was posted after a day; nothing where there is no such day. */
export function postedAfter(books: Books, bank: BankAccount, day: CalendarDate | null): Amount {
  if (day === null) return 0n;
  return totalOfRows(books, postedRows(books, bank).where('date', '>', day)).amount;
}

/** A row dated after the statement cannot be on it, whatever it has been marked since. */
export function outstandingRows(books: Books, bank: BankAccount): RegisterRows {
  const trustsMarks = books.setting('cleared-after-statement') === 'cleared';
  const isLater = trustsMarks
    ? sql`status IS NULL AND date > ${bank.statement_date}`
    : sql`date > ${bank.statement_date}`;
  // Some systems store the balance of the last finished reconciliation, and clear toward the next.
  const pending = books.setting('statement-holds') === 'reconciled' ? ['cleared'] : [];
  const statuses = sql.join(['outstanding', 'stopped', ...pending]);
  return rowsToClosing(books, bank).where(sql<boolean>`(status IN (${statuses}) OR (${isLater}))`);
}

export function totalOfRows(books: Books, rows: RegisterRows): RowsTotal {
  const total = books.store.first(
    rows.select([
      sql<bigint>`count(*)`.as('count'),
      sql<Amount>`coalesce(sum(amount), 0)`.as('amount'),
    ]),
  );
  return { count: Number(total?.count ?? 0), amount: total?.amount ?? 0n };
}

/** The bank's own latest statement against the books. */
export function reconcile(books: Books, bank: BankAccount): Reconciliation {
  const outstanding = outstandingRows(books, bank);
  const deposits = totalOfRows(books, outstanding.where('amount', '>', 0n));
  const withdrawals = totalOfRows(books, outstanding.where('amount', '<', 0n));
  const adjusted = (bank.statement_balance ?? 0n) + deposits.amount + withdrawals.amount;
  const { book, bookBasis } = bookBalance(books, bank);
  const missing = whatIsMissing(books, bank) ?? whatRowsLack(books, bookBasis, book === adjusted);
  return {
    bank,
    book: book - postedAfter(books, bank, bank.closing_date),
    bookBasis,
    deposits,
    withdrawals,
    adjusted: missing === null ? adjusted : null,
    missing,
  };
}

/** After the last posted row. */
export function bookBalance(
  books: Books,
  bank: BankAccount,
): { book: Amount; bookBasis: BookBasis } {
  if (bank.book_balance !== null) return { book: bank.book_balance, bookBasis: 'stored' };
  const { amount } = totalOfRows(books, postedRows(books, bank));
  const printed = summariesOf(books, bank).at(-1);
  const prefersPrinted = printed !== undefined && books.setting('register-rows') === 'open';
  if (bank.opening !== null && !prefersPrinted) {
    return { book: bank.opening + amount, bookBasis: 'register' };
  }
  if (printed?.statement_date === bank.statement_date && printed.ending_balance !== null) {
    const later = postedAfter(books, bank, printed.last_day);
    return { book: printed.ending_balance + later, bookBasis: 'printed' };
  }
  const isShared = bankAccounts(books).some(
    (other) => other.id !== bank.id && other.account === bank.account,
  );
  const ledger = bank.account === null || isShared ? null : cashBalance(books, bank.account);
  if (ledger !== null) return { book: ledger.amount, bookBasis: 'ledger' };
  return { book: amount, bookBasis: 'register-from-zero' };
}

/** Why the rows on file cannot be summed to a balance, if they cannot. */
export function whyRegisterIsShort(books: Books): string | null {
  const held = books.setting('register-rows');
  if (held === 'open') return 'only the open rows of the register are on file';
  if (held === 'checks') return 'only the checks of the register are on file';
  return books.has('register_rows') ? null : 'there is no register';
}

/** Without the whole register, only a book balance that was found elsewhere can be compared. */
function whatRowsLack(books: Books, basis: BookBasis, agrees: boolean): string | null {
  const isFromRows = basis === 'register' || basis === 'register-from-zero';
  // A printed reconciliation lists all that was open on its own day.
  const hasOpenRows = basis === 'printed';
  return isFromRows || !(agrees || hasOpenRows) ? whyRegisterIsShort(books) : null;
}

function whatIsMissing(books: Books, bank: BankAccount): string | null {
  if (bank.statement_balance === null) return 'no statement balance is stored';
  const unmarked = rowsToClosing(books, bank)
    .where('status', 'is', null)
    .where(sql<boolean>`date <= coalesce(${bank.statement_date}, date)`);
  const isMarked = totalOfRows(books, unmarked).count === 0;
  return isMarked ? null : 'the register does not say which rows have cleared';
}
