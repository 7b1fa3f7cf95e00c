/** `YYYY-MM-DD`. It has no time and no zone, and sorts as text. */
export type CalendarDate = string;

const MILLISECONDS_PER_DAY = 86_400_000;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const YEAR_MIN = 1000;
const YEAR_MAX = 9999;

export function daysInMonth(year: number, month: number): number {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeapYear ? 29 : (MONTH_LENGTHS[month - 1] ?? 0);
}

/** Null where the calendar has no such day. */
export function makeDate(year: number, month: number, day: number): CalendarDate | null {
  const isYear = Number.isInteger(year) && year >= YEAR_MIN && year <= YEAR_MAX;
  const isDay = Number.isInteger(day) && day >= 1 && day <= daysInMonth(year, month);
  if (!isYear || !isDay) return null;
  return `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}

export function dateParts(date: CalendarDate): { year: number; month: number; day: number } {
  return {
    year: Number(date.slice(0, 4)),
    month: Number(date.slice(5, 7)),
    day: Number(date.slice(8, 10)),
  };
}

export function isCalendarDate(text: string): boolean {
  const { year, month, day } = dateParts(text);
  return makeDate(year, month, day) === text;
}

/** From days since 1970-01-01. */
export function dateFromDays(days: number): CalendarDate | null {
  if (!Number.isInteger(days)) return null;
  const moment = new Date(days * MILLISECONDS_PER_DAY);
  return makeDate(moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate());
}

/** Days since 1970-01-01. */
export function daysOf(date: CalendarDate): number {
  const { year, month, day } = dateParts(date);
  return Date.UTC(year, month - 1, day) / MILLISECONDS_PER_DAY;
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  const result = dateFromDays(daysOf(date) + days);
  if (result === null) throw new RangeError(`${date} plus ${days} days is off the calendar`);
  return result;
}

export const CENTURY_PIVOT_DEFAULT: number = 50;

/** Two-digit years from the pivot upward are 19xx, and those below it 20xx. */
export function fullYear(twoDigits: number, pivot: number = CENTURY_PIVOT_DEFAULT): number {
  return twoDigits + (twoDigits >= pivot ? 1900 : 2000);
}
