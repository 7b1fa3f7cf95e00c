import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import { type Amount, sumAmounts } from '../../core/amount.js';
import { addDays } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import type { TableColumn, TableRow } from '../../core/table.js';
import { query, type Schema } from '../../store/store.js';
import type { AccountTotal } from '../account-totals.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import type { Moment } from '../moment.js';
import { periodOn } from '../periods.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';
import { purgeNotes, type Span, spanOf } from './span.js';
import { type AccountActivity, activityOf, isActive } from './trial-balance.js';

const COLUMNS: readonly TableColumn[] = [
  { key: 'account', label: 'Account' },
  { key: 'date', label: 'Date', kind: 'date' },
  { key: 'year', label: 'Year' },
  { key: 'period', label: 'Period' },
  { key: 'journal', label: 'Journal' },
  { key: 'entry', label: 'Entry' },
  { key: 'reference', label: 'Reference' },
  { key: 'party', label: 'Party' },
  { key: 'description', label: 'Description' },
  amountColumn('debit', 'Debit'),
  amountColumn('credit', 'Credit'),
  amountColumn('balance', 'Balance'),
];

/** Each account's opening balance and lines, with a running balance. A line's row has its `id`. */
export function accountLedger(books: Books, options: ReportOptions = {}): ReportTable {
  const span = spanOf(books, options);
  const activity = activityOf(books, span);
  const only = options.account === undefined ? null : named(books, activity, options.account);
  const accounts = only === null ? activity.filter(isActive) : [only];
  const purged = purgedIn(books, span);
  return {
    title: only === null ? 'General ledger' : `Ledger of ${only.account} ${only.name ?? ''}`.trim(),
    scope: span.label,
    columns: COLUMNS,
    rowsOf: 'journal_lines',
    *rows() {
      for (const account of accounts) yield* rowsOf(books, span, account, purged);
    },
    totals: {
      account: 'Total',
      debit: sumAmounts(accounts.map((each) => each.debits)),
      credit: sumAmounts(accounts.map((each) => each.credits)),
      balance: only?.closing,
    },
    figures:
      only === null
        ? []
        : [
            { key: 'opening', label: 'Opening balance', value: only.opening },
            { key: 'closing', label: 'Closing balance', value: only.closing },
          ],
    notes: purgeNotes(books, span),
  };
}

/** For a query of journal lines: whether one lies before a moment. */
export function isThrough(moment: Moment): RawBuilder<bigint> {
  return 'stamp' in moment
    ? sql`(year * 100 + period <= ${BigInt(moment.stamp)})`
    : sql`(date <= ${moment.date})`;
}

/** The lines that the ledger reposts: those of periods whose detail is whole. */
export function keptLines(books: Books): SelectQueryBuilder<Schema, 'journal_lines', object> {
  const firstDetail = ledgerOf(books).firstDetail ?? Number.MAX_SAFE_INTEGER;
  return query
    .selectFrom('journal_lines')
    .where('company', '=', books.company)
    .where(sql<boolean>`NOT ${isThrough({ stamp: firstDetail - 1 })}`);
}

/** The stated totals that stand in for lines between two moments. */
export function purgedIn(books: Books, span: Pick<Span, 'from' | 'to'>): AccountTotal[] {
  const lastStamp = (moment: Moment): number =>
    'stamp' in moment ? moment.stamp : periodOn(books, addDays(moment.date, 1)) - 1;
  const [before, through] = [lastStamp(span.from), lastStamp(span.to)];
  return ledgerOf(books).totals.filter(
    ({ lines, stamp }) => lines === 0 && stamp > before && stamp <= through,
  );
}

function* rowsOf(
  books: Books,
  span: Span,
  { account, name, opening }: AccountActivity,
  purged: readonly AccountTotal[],
): Generator<TableRow> {
  let balance = opening;
  const post = (amount: Amount, sign: bigint): TableRow => {
    balance += amount * sign;
    const side = amount < 0n ? { credit: -amount * sign } : { debit: amount * sign };
    return { account, ...side, balance };
  };
  yield { account, description: name ? `Opening balance: ${name}` : 'Opening balance', balance };
  for (const { year, period, debits, credits } of purged.filter((one) => one.account === account)) {
    const description = 'Stated total; the lines are not kept';
    yield { year, period, description, ...post(debits - credits, 1n) };
  }
  // A line of last year that is dated after the span is in the opening balance, and is taken out.
  const sign = sql<bigint>`${isThrough(span.to)} - ${isThrough(span.from)}`;
  const lines = keptLines(books)
    .select(['id', 'date', 'year', 'period', 'journal', 'entry', 'reference', 'party'])
    .select(['description', 'amount', sign.as('sign')])
    .where('account', '=', account)
    .where(sql<boolean>`${sign} <> 0`)
    .orderBy('year')
    .orderBy('period')
    .orderBy('date')
    .orderBy('id');
  for (const line of books.store.each(lines)) {
    const numbers = { id: Number(line.id), year: Number(line.year), period: Number(line.period) };
    yield Object.assign(line, numbers, post(line.amount, line.sign));
  }
}

function named(books: Books, activity: readonly AccountActivity[], code: string): AccountActivity {
  const found = activity.find((row) => row.account === code);
  if (found !== undefined) return found;
  // An account outside the chart may have lines only in later years.
  if (ledgerOf(books).totals.some((total) => total.account === code)) {
    return {
      account: code,
      name: null,
      opening: 0n,
      debits: 0n,
      credits: 0n,
      closing: 0n,
      lines: 0,
    };
  }
  throw new TieoutError(
    'unknown-account',
    `Company ${books.company} has no account ${code}.`,
    'The trial balance lists the accounts.',
  );
}
