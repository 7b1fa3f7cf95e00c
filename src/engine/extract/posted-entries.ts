import { sql } from 'kysely';
import type { CalendarDate } from '../../core/calendar-date.js';
import { type Books, oneSidedAccounts } from '../books.js';
import type { Line, Lines } from '../lines.js';
import { keptLines } from '../reports/account-ledger.js';
import type { Entry } from './entry.js';

export interface DateRange {
  readonly from?: CalendarDate | undefined;
  readonly to?: CalendarDate | undefined;
}

export function linesInRange(books: Books, { from, to }: DateRange): Lines {
  return keptLines(books)
    .where(
      sql<boolean>`date BETWEEN coalesce(${from ?? null}, date) AND coalesce(${to ?? null}, date)`,
    )
    .where('account', 'not in', oneSidedAccounts(books));
}

/**
 * The journal in order of date, under the old accounts. No line changes its date, so an entry
 * whose lines fall on several days comes in several parts, which may not balance.
 */
export function* postedEntries(books: Books, range: DateRange): Generator<Entry> {
  const keys = [...new Set(['date', ...(books.rules.balanceBy ?? ['journal', 'entry'])] as const)];
  const firstOfGroup = sql`min(id) OVER (PARTITION BY ${sql.join(keys.map((key) => sql.ref(key)))})`;
  const lines = linesInRange(books, range).selectAll().orderBy('date').orderBy(firstOfGroup);
  let group: Line[] = [];
  let sum = 0n;
  for (const line of books.store.each(lines.orderBy('id'))) {
    const last = group.at(-1);
    const isOther = last !== undefined && keys.some((key) => last[key] !== line[key]);
    // A day's unnumbered lines are cut wherever they come to zero.
    const isComplete = sum === 0n && (line.entry === null || line.entry !== last?.entry);
    if (last !== undefined && (isOther || isComplete)) {
      yield entryOf(group[0] ?? last, group);
      [group, sum] = [[], 0n];
    }
    group.push(line);
    sum += line.amount;
  }
  if (group[0] !== undefined) yield entryOf(group[0], group);
}

function entryOf(first: Line, lines: readonly Line[]): Entry {
  const { date, journal, entry: number, description } = first;
  const time = { date, year: Number(first.year), period: Number(first.period) };
  return { kind: 'posted', ...time, journal, number, description, lines };
}
