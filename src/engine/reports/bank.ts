import { maskAccountNumber } from '../../core/account-number.js';
import { type Amount, displayAmount, sumAmounts } from '../../core/amount.js';
import { TieoutError } from '../../core/errors.js';
import type { Cell, TableColumn } from '../../core/table.js';
import { listOf } from '../../core/words.js';
import { type CutOff, cutOff, precedes } from '../bank/cut-off.js';
import { ownJournal } from '../bank/register.js';
import type { Books } from '../books.js';
import { whyNoEvidence } from '../checks/bank-posting/exceptions.js';
import { ledgerOf } from '../ledger.js';
import { endOf, type Moment } from '../moment.js';
import { type BankAccount, bankAccounts, registerRows, totalOfRows } from '../reconciliation.js';
import { amountColumn, type Figure, type ReportOptions, type ReportTable } from './report.js';
import { spanOf } from './span.js';

const FIGURE_COLUMNS = [
  { key: 'statementDate', label: 'Statement date', kind: 'date' },
  { key: 'statement', label: 'Statement', kind: 'amount' },
  { key: 'deposits', label: 'Deposits in transit', kind: 'amount' },
  { key: 'withdrawals', label: 'Outstanding checks', kind: 'amount' },
  { key: 'adjusted', label: 'Adjusted', kind: 'amount' },
  { key: 'book', label: 'Book balance', kind: 'amount' },
  { key: 'difference', label: 'Difference', kind: 'amount' },
] as const satisfies readonly TableColumn[];

type Reconciled = Readonly<Record<(typeof FIGURE_COLUMNS)[number]['key'], Cell>> & {
  readonly note: string | null;
};

export const ROW_COLUMNS: readonly TableColumn[] = [
  { key: 'date', label: 'Date', kind: 'date' },
  { key: 'number', label: 'Number' },
  { key: 'type', label: 'Type' },
  { key: 'description', label: 'Description' },
  { key: 'status', label: 'Status' },
];

/** A row for each bank account; or, for one account, its figures and what is outstanding. */
export function bankReconciliation(books: Books, options: ReportOptions = {}): ReportTable {
  const { moment, scope } = momentOf(books, options);
  if (options.bank !== undefined) {
    return { scope, ...oneBank(books, bankNamed(books, options.bank), moment) };
  }
  const rows = bankAccounts(books).map((bank) => ({
    bank: bank.bank,
    name: bank.name,
    number: bank.number === null ? null : maskAccountNumber(bank.number),
    ...reconciled(books, cutOff(books, bank, moment), moment),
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

function momentOf(books: Books, options: ReportOptions): { moment: Moment | null; scope: string } {
  const { year, period, asOf } = options;
  if (year === undefined && period === undefined) {
    if (asOf === undefined) return { moment: null, scope: 'at the latest statement' };
    return { moment: { date: asOf }, scope: `as of ${asOf}` };
  }
  if (ledgerOf(books).years.length > 0 || asOf !== undefined) {
    const span = spanOf(books, options);
    return { moment: span.to, scope: `as of ${span.endLabel}` };
  }
  if (year === undefined) {
    const message = 'These books have no ledger to say which year is the latest.';
    throw new TieoutError('bad-span', message, 'Give the year as well as the period.');
  }
  const label = period === undefined ? year : `${year} period ${period}`;
  return { moment: endOf(year, period), scope: `as of the end of ${label}` };
}

function oneBank(books: Books, bank: BankAccount, moment: Moment | null): ReportTable {
  const cut = cutOff(books, bank, moment);
  const figures = reconciled(books, cut, moment);
  const outstanding = cut.outstanding
    .select(['id', 'date', 'number', 'type', 'description', 'status', 'amount'])
    .orderBy('date')
    .orderBy('id');
  return {
    title: `Outstanding in ${bank.bank} ${bank.name ?? ''}`.trim(),
    columns: [...ROW_COLUMNS, amountColumn('amount', 'Amount')],
    rowsOf: 'register_rows',
    *rows() {
      if (figures.deposits === null) return;
      for (const row of books.store.each(outstanding)) yield { ...row, id: Number(row.id) };
      for (const { file_id, record, date, number, description, amount } of cut.laterVoids) {
        const own = registerRows(books, bank).where((row) => row.and({ file_id, record }));
        const id = Number(books.store.first(own.select('id'))?.id ?? 0);
        yield { id, date, number, type: 'check', description, status: 'voided later', amount };
      }
    },
    figures: [
      ...FIGURE_COLUMNS.map(({ key, label }) => ({ key, label, value: figures[key] })),
      ...(figures.adjusted === null || ownJournal(books) === null ? [] : bookToBank(books, cut)),
    ],
    notes: figures.note === null ? [] : [figures.note],
  };
}

function reconciled(books: Books, cut: CutOff, moment: Moment | null): Reconciled {
  const { book, latest } = cut;
  const { bank, statement_date: statementDate, statement_balance: statement } = latest.bank;
  const isEarly =
    moment !== null && statementDate !== null && precedes(books, moment, statementDate);
  const onlyStatement = `the only statement that is stored is of ${statementDate}`;
  if (isEarly && 'date' in moment) {
    const note = `Bank ${bank} cannot be reconciled: ${onlyStatement}.`;
    const blank = { statementDate: null, statement: null, deposits: null, withdrawals: null };
    return { ...blank, adjusted: null, book, difference: null, note };
  }
  const deposits = totalOfRows(books, cut.outstanding.where('amount', '>', 0n)).amount;
  const withdrawals = outstandingTotal(books, cut) - deposits;
  const adjusted = latest.missing === null ? (statement ?? 0n) + deposits + withdrawals : null;
  const notes = [
    adjusted === null && `Bank ${bank} cannot be reconciled: ${latest.missing}.`,
    isEarly && `Bank ${bank} need not reconcile: ${onlyStatement}, and rows are marked as of then.`,
    adjusted !== null && adjusted !== book && basisNote(books, cut),
    moment !== null && 'date' in moment && uncutNote(books, cut, adjusted),
  ];
  const note = notes.filter(Boolean).join(' ') || null;
  const difference = adjusted === null ? null : adjusted - book;
  return { statementDate, statement, deposits, withdrawals, adjusted, book, difference, note };
}

function outstandingTotal(books: Books, { outstanding, laterVoids }: CutOff): Amount {
  return totalOfRows(books, outstanding).amount + sumAmounts(laterVoids.map((each) => each.amount));
}

function basisNote(books: Books, { latest }: CutOff): string | null {
  const { bank } = latest.bank;
  const excuse = whyNoEvidence(books, latest);
  if (excuse !== null) return `Bank ${bank} need not reconcile: ${excuse}.`;
  if (latest.bookBasis !== 'register-from-zero') return null;
  return `${bank} has no opening balance, so its register is summed from zero.`;
}

/** So that the figures can be set beside the old system's own report for the same day. */
function uncutNote(books: Books, { latest, book }: CutOff, adjusted: Amount | null): string | null {
  if (ownJournal(books) === null || adjusted === null || latest.book === book) return null;
  const figures = `${displayAmount(latest.book)}, and the difference as ${displayAmount(adjusted - latest.book)}`;
  return `By date the old system cuts off only the rows: it gives the book balance of ${latest.bank.bank} as ${figures}.`;
}

/** The same reconciliation worked from the books, with what is outstanding of each type. */
function bookToBank(books: Books, cut: CutOff): Figure[] {
  const ofType = (type: string): Amount =>
    totalOfRows(books, cut.outstanding.where('type', '=', type)).amount;
  const expected = cut.book - outstandingTotal(books, cut);
  const difference = expected - (cut.latest.bank.statement_balance ?? 0n);
  return [
    { key: 'transfers', label: 'Outstanding transfers', value: ofType('transfer') },
    { key: 'adjustments', label: 'Outstanding adjustments', value: ofType('adjustment') },
    { key: 'bookAdjusted', label: 'Book less outstanding', value: expected },
    { key: 'bookDifference', label: 'Book to bank', value: difference },
  ];
}

export function bankNamed(books: Books, code: string): BankAccount {
  const banks = bankAccounts(books);
  const bank = banks.find((each) => each.bank === code);
  if (bank !== undefined) return bank;
  const codes = banks.map((each) => each.bank);
  const hint = codes.length === 0 ? 'It has none at all.' : `It has ${listOf(codes)}.`;
  const message = `Company ${books.company} has no bank account ${code}.`;
  throw new TieoutError('unknown-bank', message, hint);
}
