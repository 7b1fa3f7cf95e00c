import type { Amount } from '../../core/amount.js';
import type { TableRow } from '../../core/table.js';
import type { Books } from '../books.js';
import { accountCalled } from '../intake/statements/choose-account.js';
import {
  type BankAccount,
  bankAccounts,
  bookBalance,
  postedRows,
  type RegisterRows,
  totalOfRows,
} from '../reconciliation.js';
import { amountColumn, type Report, type ReportOptions, type ReportTable } from './report.js';

export const REGISTER_REPORT: Report = {
  name: 'register',
  summary: 'checks and deposits by date and number, with a running balance',
  takes: ['bank', 'from', 'asOf'],
  appliesTo: (books) => books.has('register_rows'),
  run: register,
};

function register(books: Books, options: ReportOptions): ReportTable {
  const { from, asOf } = options;
  const all = bankAccounts(books);
  const banks = options.bank === undefined ? all : [accountCalled(all, options.bank)];
  const fromZero = banks.filter(
    (bank) => bookBalance(books, bank).bookBasis === 'register-from-zero',
  );
  const span = [from && `from ${from}`, asOf && `to ${asOf}`].filter(Boolean).join(' ');
  return {
    title: 'Bank register',
    scope: span || undefined,
    columns: [
      { key: 'bank', label: 'Bank' },
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'number', label: 'Number' },
      { key: 'type', label: 'Type' },
      { key: 'description', label: 'Description' },
      { key: 'status', label: 'Status' },
      amountColumn('amount', 'Amount'),
      amountColumn('balance', 'Balance'),
    ],
    rowsOf: 'register_rows',
    *rows() {
      for (const bank of banks) yield* rowsOfBank(books, bank, options);
    },
    notes: fromZero.map(({ bank }) => `${bank} has no opening balance, so it is summed from zero.`),
  };
}

function* rowsOfBank(
  books: Books,
  bank: BankAccount,
  { from, asOf }: ReportOptions,
): Generator<TableRow> {
  const posted = postedRows(books, bank);
  const onward: RegisterRows = from === undefined ? posted : posted.where('date', '>=', from);
  let balance: Amount = bookBalance(books, bank).book - totalOfRows(books, onward).amount;
  yield { bank: bank.bank, description: 'Brought forward', balance };
  const listed = (asOf === undefined ? onward : onward.where('date', '<=', asOf))
    .select(['id', 'bank', 'date', 'number', 'type', 'description', 'status', 'amount'])
    .orderBy('date')
    .orderBy('number')
    .orderBy('id');
  for (const row of books.store.each(listed)) {
    balance += row.amount;
    yield { ...row, id: Number(row.id), balance };
  }
}
