import { type SelectQueryBuilder, sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import { query, type Schema } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import type { Books } from './books.js';
import { latestBalance } from './latest-balance.js';

export type BankAccount = ModelSchema['bank_accounts'];
export type RegisterRows = SelectQueryBuilder<Schema, 'register_rows', object>;

export interface RowsTotal {
  readonly count: number;
  readonly amount: Amount;
}

/** Where a book balance was found, the most direct first. */
export type BookBasis = 'stored' | 'register' | 'ledger' | 'register-from-zero';

export interface Reconciliation {
  readonly bank: BankAccount;
  readonly book: Amount;
  readonly bookBasis: BookBasis;
  readonly deposits: RowsTotal;
  /** Checks and other withdrawals, as a negative amount. */
  readonly withdrawals: RowsTotal;
  /** The statement's balance and what is outstanding. Null where `missing` says what is lacking. */
  readonly adjusted: Amount | null;
  readonly missing: string | null;
}

export function bankAccounts(books: Books): BankAccount[] {
  const select = query.selectFrom('bank_accounts').selectAll().where('company', '=', books.company);
  return books.store.all(select.orderBy('bank'));
}

export function registerRows(books: Books, bank: BankAccount): RegisterRows {
  return query
    .selectFrom('register_rows')
    .where('company', '=', books.company)
    .where('bank', '=', bank.bank);
}

/** The rows that are in the book balance. */
export function postedRows(books: Books, bank: BankAccount): RegisterRows {
  return registerRows(books, bank).where(
    sql<boolean>`coalesce(status, '') NOT IN ('void', 'unposted')`,
  );
}

/** A row dated after the statement cannot be on it, whatever it has been marked since. */
export function outstandingRows(books: Books, bank: BankAccount): RegisterRows {
  const trustsMarks = books.setting('cleared-after-statement') === 'cleared';
  const isLater = trustsMarks
    ? sql`status IS NULL AND date > ${bank.statement_date}`
    : sql`date > ${bank.statement_date}`;
  return postedRows(books, bank).where(
    sql<boolean>`(status IN ('outstanding', 'stopped') OR (${isLater}))`,
  );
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
  const missing = whatIsMissing(books, bank);
  const adjusted = (bank.statement_balance ?? 0n) + deposits.amount + withdrawals.amount;
  return {
    bank,
    ...bookBalance(books, bank),
    deposits,
    withdrawals,
    adjusted: missing === null ? adjusted : null,
    missing,
  };
}

export function bookBalance(
  books: Books,
  bank: BankAccount,
): { book: Amount; bookBasis: BookBasis } {
  if (bank.book_balance !== null) return { book: bank.book_balance, bookBasis: 'stored' };
  const { amount } = totalOfRows(books, postedRows(books, bank));
  if (bank.opening !== null) return { book: bank.opening + amount, bookBasis: 'register' };
  const isShared = bankAccounts(books).some(
    (other) => other.id !== bank.id && other.account === bank.account,
  );
  const ledger = bank.account === null || isShared ? null : latestBalance(books, [bank.account]);
  if (ledger !== null) return { book: ledger.amount, bookBasis: 'ledger' };
  return { book: amount, bookBasis: 'register-from-zero' };
}

function whatIsMissing(books: Books, bank: BankAccount): string | null {
  if (bank.statement_balance === null) return 'no statement balance is stored';
  const unmarked = postedRows(books, bank)
    .where('status', 'is', null)
    .where(sql<boolean>`date <= coalesce(${bank.statement_date}, date)`);
  const isMarked = totalOfRows(books, unmarked).count === 0;
  return isMarked ? null : 'the register does not say which rows have cleared';
}
