import { type Amount, parseAmount } from '../../core/amount.js';
import { type CalendarDate, fullYear, makeDate } from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';
import { tryWrittenNumber } from '../fields/written-number.js';

/** In the standard formats either mark may be the decimal one: it is whichever comes last. */
export function standardAmount(written: string | undefined): Amount {
  const text = written?.trim() ?? '';
  if (text === '') throw new ValueError('bad-number', 'it has no amount');
  const mark = text.lastIndexOf(',') > text.lastIndexOf('.') ? ',' : '.';
  const number = /^[-+]?[\d., ]*\d[.,]?$/.test(text) ? tryWrittenNumber(text, mark) : undefined;
  if (number === undefined) throw new ValueError('bad-number', `"${text}" is not an amount`);
  return parseAmount(number);
}

/** Null where nothing is stated. */
export function standardCount(written: string | undefined): number | null {
  const text = written?.trim() ?? '';
  if (text === '') return null;
  if (/^\+?\d{1,15}$/.test(text)) return Number(text);
  throw new ValueError('bad-number', `"${text}" is not a count`);
}

/** `YYYYMMDD` or `YYYY-MM-DD`. A time and zone may follow; the day stands as the bank wrote it. */
export function tryLongDate(text: string | undefined): CalendarDate | null {
  const parts = /^(\d{4})-?(\d\d)-?(\d\d)/.exec(text?.trim() ?? '');
  return parts && makeDate(Number(parts[1]), Number(parts[2]), Number(parts[3]));
}

export function longDate(text: string | undefined): CalendarDate {
  const date = tryLongDate(text);
  if (date !== null) return date;
  throw new ValueError('bad-date', text ? `"${text}" is not a date` : 'it has no date');
}

/** SWIFT's own rule: years from 80 are 19xx. */
export const BANK_CENTURY_PIVOT: number = 80;

/** `YYMMDD`. */
export function tryShortDate(text: string): CalendarDate | null {
  if (!/^\d{6}$/.test(text)) return text.length === 8 ? tryLongDate(text) : null;
  return tryLongDate(fullYear(Number(text.slice(0, 2)), BANK_CENTURY_PIVOT) + text.slice(2));
}

/** For a value that no figure depends on: null where it cannot be read. */
export function unlessBad<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
}
