import { maskAccountNumber } from '../../core/account-number.js';
import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import type { TableColumn } from '../../core/table.js';
import { listOf } from '../../core/words.js';
import type { Books } from '../books.js';
import {
  type BankAccount,
  bankAccounts,
  outstandingRows,
  postedRows,
  reconcile,
  totalOfRows,
} from '../reconciliation.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';

type Reconciled = {
  readonly statementDate: CalendarDate | null;
  readonly statement: Amount | null;
  readonly deposits: Amount | null;
  readonly withdrawals: Amount | null;
  readonly adjusted: Amount | null;
  readonly book: Amount;
  readonly difference: Amount | null;
  readonly note: string | null;
};

const FIGURE_COLUMNS = [
  { key: 'statementDate', label: 'Statement date', kind: 'date' },
  { key: 'statement', label: 'Statement', kind: 'amount' },
  { key: 'deposits', label: 'Deposits in transit', kind: 'amount' },
  { key: 'withdrawals', label: 'Outstanding checks', kind: 'amount' },
  { key: 'adjusted', label: 'Adjusted', kind: 'amount' },
  { key: 'book', label: 'Book balance', kind: 'amount' },
  { key: 'difference', label: 'Difference', kind: 'amount' },
] as const satisfies readonly TableColumn[];

/** A row for each bank account; or, for one account, its figures and what is outstanding. */
export function bankReconciliation(books: Books, options: ReportOptions = {}): ReportTable {
  const { asOf } = options;
  const scope = asOf === undefined ? 'at the latest statement' : `as of ${asOf}`;
  if (options.bank !== undefined)
    return { scope, ...oneBank(books, named(books, options.bank), asOf) };
  const rows = bankAccounts(books).map((bank) => ({
    bank: bank.bank,
    name: bank.name,
    number: bank.number === null ? null : maskAccountNumber(bank.number),
    ...reconciled(books, bank, asOf),
  }));
  return {
    title: 'Bank reconciliation',
    scope,
    columns: [
      { key: 'bank', label: 'Bank' },
      { key: 'name', label: 'Name' },
      { key: 'number', label: 'Number' },
      ...FIGURE_COLUMNS,
    ],
    rows: () => rows,
    notes: rows.flatMap((row) => row.note ?? []),
  };
}

function oneBank(books: Books, bank: BankAccount, asOf: CalendarDate | undefined): ReportTable {
  const figures = reconciled(books, bank, asOf);
  const all = outstandingRows(books, closingOn(bank, asOf));
  const outstanding = (asOf === undefined ? all : all.where('date', '<=', asOf))
    .select(['id', 'date', 'number', 'type', 'description', 'status', 'amount'])
    .orderBy('date')
    .orderBy('id');
  return {
    title: `Outstanding in ${bank.bank} ${bank.name ?? ''}`.trim(),
    columns: [
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'number', label: 'Number' },
      { key: 'type', label: 'Type' },
      { key: 'description', label: 'Description' },
      { key: 'status', label: 'Status' },
      amountColumn('amount', 'Amount'),
    ],
    rowsOf: 'register_rows',
    *rows() {
      if (figures.deposits === null) return;
      for (const row of books.store.each(outstanding)) yield { ...row, id: Number(row.id) };
    },
    figures: FIGURE_COLUMNS.map(({ key, label }) => ({ key, label, value: figures[key] })),
    notes: figures.note === null ? [] : [figures.note],
  };
}

/** As of a day, later rows leave both sides. */
function reconciled(books: Books, stored: BankAccount, asOf: CalendarDate | undefined): Reconciled {
  const bank = closingOn(stored, asOf);
  const whole = reconcile(books, bank);
  const later = (rows: ReturnType<typeof postedRows>): Amount =>
    asOf === undefined ? 0n : totalOfRows(books, rows.where('date', '>', asOf)).amount;
  const book = whole.book - later(postedRows(books, bank));
  const unreconciled = (reason: string | null): string =>
    `${bank.bank} cannot be reconciled: ${reason}.`;
  if (asOf !== undefined && asOf < (bank.statement_date ?? asOf)) {
    const note = unreconciled(`the only statement that is stored is of ${bank.statement_date}`);
    const blank = { statementDate: null, statement: null, deposits: null, withdrawals: null };
    return { ...blank, adjusted: null, book, difference: null, note };
  }
  const outstanding = outstandingRows(books, bank);
  const deposits = whole.deposits.amount - later(outstanding.where('amount', '>', 0n));
  const withdrawals = whole.withdrawals.amount - later(outstanding.where('amount', '<', 0n));
  const adjusted = whole.adjusted === null ? null : whole.adjusted - later(outstanding);
  const fromZero = `${bank.bank} has no opening balance, so its register is summed from zero.`;
  const basisNote = whole.bookBasis === 'register-from-zero' ? fromZero : null;
  return {
    statementDate: bank.statement_date,
    statement: bank.statement_balance,
    deposits,
    withdrawals,
    adjusted,
    book,
    difference: adjusted === null ? null : adjusted - book,
    note: adjusted === null ? unreconciled(whole.missing) : basisNote,
  };
}

/** A day that is asked for takes the place of the account's own closing date. */
function closingOn(bank: BankAccount, asOf: CalendarDate | undefined): BankAccount {
  return asOf === undefined ? bank : { ...bank, closing_date: null };
}

function named(books: Books, code: string): BankAccount {
  const banks = bankAccounts(books);
  const bank = banks.find((each) => each.bank === code);
  if (bank !== undefined) return bank;
  const codes = banks.map((each) => each.bank);
  const hint = codes.length === 0 ? 'It has none at all.' : `It has ${listOf(codes)}.`;
  const message = `Company ${books.company} has no bank account ${code}.`;
  throw new TieoutError('unknown-bank', message, hint);
}
