import { distinctCount, shareOf } from '../counting.js';
import { overlaps, type Row, type Sheet } from '../sheets/sheet.js';
import type { DateColumn } from './date-columns.js';

/** The dates, which are likeliest first, less those that are made of another's bytes or of zeros. */
export function withoutFalseDates(sheet: Sheet, dates: readonly DateColumn[]): DateColumn[] {
  const whole = dates.filter(
    (date, at) => !dates.slice(0, at).some((other) => isPieceOf(date, other)),
  );
  const dated = whole.filter((date) => !whole.some((other) => borrowsYear(sheet, date, other)));
  return dated.length > 0 ? dated : whole;
}

/** A piece of a date, or of a date and its neighbour, often passes for a looser form. */
function isPieceOf(date: DateColumn, other: DateColumn): boolean {
  return (
    overlaps(date.place, other.place) &&
    other.rigour === 3 &&
    (date.rigour < 3 || (date.place.length ?? 99) < (other.place.length ?? 0))
  );
}

/**
 * Zeros pass for the year 2000: those that follow the month and day of another date, and those at
 * the start of a number that counts the entries.
 */
function borrowsYear({ probe: rows }: Sheet, date: DateColumn, other: DateColumn): boolean {
  if (other.rigour < 3 || !rows.every((row) => /^200[01]/.test(date.read(row) ?? '2000')))
    return false;
  const sharesYear = (row: Row): boolean =>
    date.read(row)?.slice(0, 4) === other.read(row)?.slice(0, 4);
  const isFiner = distinctCount(rows, other.read) > distinctCount(rows, date.read) * 2;
  if (isFiner && shareOf(rows, sharesYear) === 0) return true;
  const sharesDay = (row: Row): boolean => date.read(row)?.slice(4) === other.read(row)?.slice(4);
  const startsInside = overlaps(other.place, date.place) && other.place.start < date.place.start;
  return startsInside && rows.every(sharesDay);
}
