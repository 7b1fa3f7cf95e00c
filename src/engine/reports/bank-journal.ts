import { type Expression, type SelectQueryBuilder, sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import { query, type Schema } from '../../store/store.js';
import type { Books } from '../books.js';
import { bankNamed } from './bank.js';
import { amountColumn, type Figure, type Report, type ReportTable } from './report.js';

type Kind = 'unposted' | 'recurring';
type Lines = SelectQueryBuilder<Schema, 'bank_journal_lines', object>;

export const BANK_JOURNAL_REPORTS: readonly Report[] = [
  {
    name: 'bank-journal',
    summary: 'bank transactions that are not yet posted, and what posting them would write',
    takes: [],
    appliesTo: (books) => hasLines(books, 'unposted'),
    run(books) {
      const lines = linesOf(books, 'unposted');
      const figures = postingLog(books, lines);
      return { title: 'Unposted bank transactions', ...listing(books, lines), figures };
    },
  },
  {
    name: 'bank-recurring',
    summary: 'the recurring bank adjustments',
    takes: ['bank'],
    appliesTo: (books) => hasLines(books, 'recurring'),
    run(books, { bank }) {
      const all = linesOf(books, 'recurring');
      const lines = bank === undefined ? all : all.where('bank', '=', bankNamed(books, bank).bank);
      return { title: 'Recurring bank adjustments', ...listing(books, lines) };
    },
  },
];

const DEBIT = sql`max(amount, 0)`;
const CREDIT = sql`max(-amount, 0)`;

/** A stop payment posts nothing. */
function linesOf(books: Books, kind: Kind): Lines {
  return query
    .selectFrom('bank_journal_lines')
    .where('company', '=', books.company)
    .where('kind', '=', kind)
    .where('type', 'is not', 'stop');
}

function hasLines(books: Books, kind: Kind): boolean {
  return books.store.first(linesOf(books, kind).select('id').limit(1)) !== undefined;
}

function totalOf(books: Books, lines: Lines, value: Expression<unknown>): Amount {
  return books.store.first(lines.select(sql<Amount | null>`sum(${value})`.as('sum')))?.sum ?? 0n;
}

function listing(books: Books, lines: Lines): Omit<ReportTable, 'title'> {
  const select = lines
    .select(['id', 'entry', 'bank', 'type', 'number', 'date', 'description', 'account', 'amount'])
    .orderBy('entry')
    .orderBy('id');
  return {
    columns: [
      { key: 'entry', label: 'Transaction' },
      { key: 'bank', label: 'Bank' },
      { key: 'type', label: 'Type' },
      { key: 'number', label: 'Number' },
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'description', label: 'Description' },
      { key: 'account', label: 'Account' },
      amountColumn('debit', 'Debit'),
      amountColumn('credit', 'Credit'),
    ],
    rowsOf: 'bank_journal_lines',
    *rows() {
      for (const { id, amount, ...line } of books.store.each(select)) {
        const [debit, credit] = amount < 0n ? [null, -amount] : [amount, null];
        yield { id: Number(id), ...line, debit, credit };
      }
    },
    totals: { debit: totalOf(books, lines, DEBIT), credit: totalOf(books, lines, CREDIT) },
  };
}

/** Every line goes to the ledger, and each bank's own line to its register. */
function postingLog(books: Books, lines: Lines): Figure[] {
  const own = lines.where('side', '=', 'bank');
  const ofType = (type: string, value: Expression<unknown> = sql`amount`): Amount =>
    totalOf(books, own.where('type', '=', type), value);
  const countOf = (some: Lines): number => Number(totalOf(books, some, sql`1`));
  return [
    { key: 'deposits', label: 'Deposits', value: ofType('deposit') },
    { key: 'disbursements', label: 'Disbursements', value: -ofType('check') },
    { key: 'transfers', label: 'Transfers', value: ofType('transfer', DEBIT) },
    { key: 'voids', label: 'Voids', value: ofType('void') },
    { key: 'adjustments', label: 'Adjustments', value: ofType('adjustment') },
    { key: 'ledgerLines', label: 'Ledger lines', value: countOf(lines) },
    { key: 'registerRows', label: 'Register rows', value: countOf(own) },
  ];
}
