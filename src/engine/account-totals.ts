import { type RawBuilder, sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { CalendarDate } from '../core/calendar-date.js';
import type { AuditSchema } from '../store/audit-schema.js';
import { query } from '../store/store.js';
import { type Books, perBooks } from './books.js';
import { type Stamp, stampOf } from './moment.js';

/** The lines of one account in one period. */
export interface AccountTotal {
  readonly account: string;
  readonly year: number;
  readonly period: number;
  readonly stamp: Stamp;
  readonly debits: Amount;
  /** Positive. */
  readonly credits: Amount;
  /** Zero for a stated total that stands in for purged detail. It has no days. */
  readonly lines: number;
  readonly firstDay: CalendarDate | null;
  readonly lastDay: CalendarDate | null;
}

type TotalRow = AuditSchema['account_totals'];

const ROWS_PER_INSERT = 500;
const PERIOD_KEYS = ['account', 'company', 'year', 'period'] as const;

/** In order of account, year and period. */
export const accountTotals: (books: Books) => readonly AccountTotal[] = perBooks((books) =>
  totalRows(books).map((row) => ({
    account: row.account,
    year: Number(row.year),
    period: Number(row.period),
    stamp: stampOf(row.year, row.period),
    debits: row.debits,
    credits: row.credits,
    lines: Number(row.lines),
    firstDay: row.first_day,
    lastDay: row.last_day,
  })),
);

export function saveAccountTotals(books: Books): void {
  const rows = totalRows(books);
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) {
    const batch = rows.slice(start, start + ROWS_PER_INSERT);
    books.store.run(query.insertInto('account_totals').values(batch));
  }
}

const totalRows = perBooks((books): TotalRow[] => {
  if (books.options.savedTotals) {
    const saved = query
      .selectFrom('account_totals')
      .selectAll()
      .where('company', '=', books.company);
    return books.store.all(saved.orderBy('account').orderBy('year').orderBy('period'));
  }
  const sums = query
    .selectFrom('journal_lines')
    .select(PERIOD_KEYS)
    .select([
      sql<Amount>`coalesce(sum(amount) FILTER (WHERE amount > 0), 0)`.as('debits'),
      sql<Amount>`-coalesce(sum(amount) FILTER (WHERE amount < 0), 0)`.as('credits'),
      sql<bigint>`count(*)`.as('lines'),
    ])
    // This way SQLite reads the index of accounts straight through, and sorts nothing.
    .where(sql<boolean>`+company = ${books.company}`)
    .groupBy(PERIOD_KEYS);
  const totals = query
    .selectFrom(sums.as('total'))
    .selectAll()
    .select([dayAtEnd('min').as('first_day'), dayAtEnd('max').as('last_day')]);
  return books.store.all(totals.orderBy('account').orderBy('year').orderBy('period'));
});

/** One look in the index for each total, which is quicker than comparing every line's date. */
function dayAtEnd(end: 'min' | 'max'): RawBuilder<CalendarDate> {
  return sql`(
    SELECT ${sql.raw(end)}(date) FROM journal_lines
    WHERE (account, company, year, period) = (total.account, total.company, total.year, total.period)
  )`;
}
