import { type RawBuilder, sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import type { Books } from '../books.js';
import { type LaborEntries, laborEntries } from '../labor.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';

function sumOf(value: RawBuilder<unknown>): RawBuilder<Amount> {
  return sql<Amount>`coalesce(sum(${value}), 0)`;
}

const SUMS = [
  sumOf(sql`hours`).as('hours'),
  sumOf(sql`pay`).as('pay'),
  sumOf(sql`iif(paid = 'no', hours, 0)`).as('unpaidHours'),
  sumOf(sql`iif(paid = 'no', pay, 0)`).as('unpaidPay'),
] as const;

/** Hours and pay by employee, post code and account; or, for one employee, every entry. */
export function laborReport(books: Books, options: ReportOptions = {}): ReportTable {
  const { from, asOf, account, employee } = options;
  let entries = laborEntries(books);
  if (from !== undefined) entries = entries.where('date', '>=', from);
  if (asOf !== undefined) entries = entries.where('date', '<=', asOf);
  if (account !== undefined) entries = entries.where('account', '=', account);
  const bounds = [from && `from ${from}`, asOf && `to ${asOf}`, account && `in account ${account}`];
  const scope = bounds.filter(Boolean).join(' ') || 'all entries';
  if (employee === undefined) return { scope, ...summary(books, entries) };
  assertKnown(books, employee);
  return { scope, ...timeSheet(books, entries.where('employee', '=', employee), employee) };
}

function summary(books: Books, entries: LaborEntries): ReportTable {
  const keys = ['employee', 'post_code', 'account'] as const;
  const groups = entries
    .select([...keys, ...SUMS])
    .groupBy(keys)
    .orderBy(sql`employee, post_code, account`);
  return {
    title: 'Labor',
    columns: [
      { key: 'employee', label: 'Employee' },
      { key: 'postCode', label: 'Post code' },
      { key: 'account', label: 'Account' },
      amountColumn('hours', 'Hours'),
      amountColumn('pay', 'Pay'),
      amountColumn('unpaidHours', 'Unpaid hours'),
      amountColumn('unpaidPay', 'Unpaid pay'),
    ],
    *rows() {
      for (const { post_code, ...row } of books.store.each(groups)) {
        yield { ...row, postCode: post_code === null ? null : Number(post_code) };
      }
    },
    totals: books.store.first(entries.select(SUMS)),
  };
}

function timeSheet(books: Books, entries: LaborEntries, employee: string): ReportTable {
  const lines = entries
    .select(['id', 'date', 'start_time as start', 'end_time as end', 'description', 'job'])
    .select(['account', 'paid', 'hours', 'rate', 'pay'])
    .orderBy(sql`date, start_time, id`);
  const { hours, pay } = books.store.first(entries.select(SUMS)) ?? {};
  return {
    title: `Labor of ${employee}`,
    columns: [
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'start', label: 'Start' },
      { key: 'end', label: 'End' },
      { key: 'description', label: 'Description' },
      { key: 'job', label: 'Job' },
      { key: 'account', label: 'Account' },
      { key: 'paid', label: 'Paid' },
      amountColumn('hours', 'Hours'),
      amountColumn('rate', 'Rate'),
      amountColumn('pay', 'Pay'),
    ],
    rowsOf: 'labor_entries',
    *rows() {
      for (const row of books.store.each(lines)) yield { ...row, id: Number(row.id) };
    },
    totals: { hours, pay },
  };
}

function assertKnown(books: Books, employee: string): void {
  const select = laborEntries(books).select('employee').distinct().orderBy('employee');
  const known = books.store.all(select).map((row) => row.employee);
  if (known.includes(employee)) return;
  const hint = known.length === 0 ? 'It has none at all.' : `It has those of ${listOf(known)}.`;
  const message = `Company ${books.company} has no labor entries of ${employee}.`;
  throw new TieoutError('unknown-employee', message, hint);
}
