import { type Amount, displayAmount } from '../../core/amount.js';
import type { TableRow } from '../../core/table.js';
import { printedBalances } from '../bank/register.js';
import type { Books } from '../books.js';
import {
  type BankAccount,
  bankAccounts,
  bookBalance,
  postedRows,
  type RegisterRows,
  registerRows,
  totalOfRows,
} from '../reconciliation.js';
import { bankNamed, ROW_COLUMNS } from './bank.js';
import { amountColumn, type Report, type ReportOptions, type ReportTable } from './report.js';

export const BANK_REGISTER_REPORT: Report = {
  name: 'bank-register',
  summary: "each bank account's rows, posted or not, with a running balance",
  takes: ['bank', 'from', 'asOf'],
  appliesTo: (books) => books.has('register_rows') && books.has('bank_accounts'),
  run: bankRegister,
};

interface Register {
  readonly bank: string;
  readonly forward: Amount;
  readonly ending: Amount;
  readonly rows: RegisterRows;
}

function bankRegister(books: Books, options: ReportOptions): ReportTable {
  const { bank: code, from, asOf } = options;
  const banks = code === undefined ? bankAccounts(books) : [bankNamed(books, code)];
  const registers = banks.map((bank) => registerOf(books, bank, options));
  const figures = registers.flatMap(({ forward, ending }) => [
    { key: 'forward', label: 'Balance forward', value: forward },
    { key: 'ending', label: 'Ending balance', value: ending },
  ]);
  const spans = registers.map(
    ({ bank, forward, ending }) =>
      `${bank} goes from ${displayAmount(forward)} to ${displayAmount(ending)}.`,
  );
  const derived = banks.some((bank) => statedForward(books, bank) === null);
  return {
    title: code === undefined ? 'Bank register' : `Register of ${code}`,
    scope: `${from ?? 'the first row'} through ${asOf ?? 'the last'}`,
    columns: [
      { key: 'bank', label: 'Bank' },
      ...ROW_COLUMNS,
      amountColumn('addition', 'Addition'),
      amountColumn('deduction', 'Deduction'),
      amountColumn('balance', 'Balance'),
    ],
    rowsOf: 'register_rows',
    *rows() {
      for (const register of registers) yield* runningRows(books, register);
    },
    figures: code === undefined ? [] : figures,
    notes: [...(code === undefined ? spans : []), ...(derived ? [DERIVED_NOTE] : [])],
  };
}

const DERIVED_NOTE =
  'A balance forward that is not stored is the book balance less the posted rows, or else zero.';

function statedForward(books: Books, bank: BankAccount): Amount | null {
  return printedBalances(books, bank.bank).forward?.amount ?? bank.opening;
}

function registerOf(books: Books, bank: BankAccount, { from, asOf }: ReportOptions): Register {
  const start =
    statedForward(books, bank) ??
    bookBalance(books, bank).book - totalOfRows(books, postedRows(books, bank)).amount;
  const sumOf = (rows: RegisterRows): Amount =>
    totalOfRows(books, rows.where('status', 'is not', 'void')).amount;
  let rows = registerRows(books, bank);
  if (bank.opening_date !== null) rows = rows.where('date', '>=', bank.opening_date);
  const forward = from === undefined ? start : start + sumOf(rows.where('date', '<', from));
  if (from !== undefined) rows = rows.where('date', '>=', from);
  if (asOf !== undefined) rows = rows.where('date', '<=', asOf);
  return { bank: bank.bank, forward, ending: forward + sumOf(rows), rows };
}

function* runningRows(books: Books, { forward, rows }: Register): Generator<TableRow> {
  const select = rows
    .select(['id', 'bank', 'date', 'number', 'type', 'description', 'status', 'amount'])
    .orderBy('date')
    .orderBy('number')
    .orderBy('id');
  let balance = forward;
  for (const { amount: stored, ...row } of books.store.each(select)) {
    const amount = row.status === 'void' ? 0n : stored;
    balance += amount;
    const [addition, deduction] = amount < 0n ? [null, -amount] : [amount, null];
    yield { ...row, id: Number(row.id), addition, deduction, balance };
  }
}
