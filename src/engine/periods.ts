import { addDays, type CalendarDate, dateParts } from '../core/calendar-date.js';
import { query } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import { accountTotals } from './account-totals.js';
import { type Books, perBooks } from './books.js';
import { type Stamp, stampOf } from './moment.js';

const MONTHS = 12;

/** The period in which a day falls: by the stored calendar, or else as the lines are placed. */
export function periodOn(books: Books, date: CalendarDate): Stamp {
  const stored = calendarOf(books).find((each) => each.first_day <= date && date <= each.last_day);
  if (stored !== undefined) return stampOf(stored.year, stored.period);
  const months = monthsOf(date) + monthsAhead(books);
  return stampOf(Math.floor(months / MONTHS), (months % MONTHS) + 1);
}

/** The first day of a period. One past the twelfth, kept for adjustments, has the year's last day. */
export function firstDayOf(books: Books, year: number, period: number): CalendarDate {
  const stored = storedPeriod(books, year, period);
  if (stored !== undefined) return stored.first_day;
  if (period > MONTHS) return lastDayOf(books, year, MONTHS);
  const months = year * MONTHS + Math.max(period, 1) - 1 - monthsAhead(books);
  return `${Math.floor(months / MONTHS)}-${String((months % MONTHS) + 1).padStart(2, '0')}-01`;
}

export function lastDayOf(books: Books, year: number, period: number): CalendarDate {
  const stored = storedPeriod(books, year, period);
  if (stored !== undefined) return stored.last_day;
  const next =
    period < MONTHS ? firstDayOf(books, year, period + 1) : firstDayOf(books, year + 1, 1);
  return addDays(next, -1);
}

function storedPeriod(
  books: Books,
  year: number,
  period: number,
): ModelSchema['periods'] | undefined {
  return calendarOf(books).find(
    (each) => stampOf(each.year, each.period) === stampOf(year, period),
  );
}

function monthsOf(date: CalendarDate): number {
  const { year, month } = dateParts(date);
  return year * MONTHS + month - 1;
}

const calendarOf = perBooks((books) =>
  books.store.all(query.selectFrom('periods').selectAll().where('company', '=', books.company)),
);

/** How far most periods are from their calendar month: 6 where July 2022 is 2023 period 1. */
const monthsAhead = perBooks((books) => {
  const votes = new Map<number, number>();
  for (const { year, period, lastDay } of accountTotals(books)) {
    if (lastDay === null) continue;
    const ahead = year * MONTHS + period - 1 - monthsOf(lastDay);
    votes.set(ahead, (votes.get(ahead) ?? 0) + 1);
  }
  return [...votes].sort((left, right) => right[1] - left[1])[0]?.[0] ?? 0;
});
