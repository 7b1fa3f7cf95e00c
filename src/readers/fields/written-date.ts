import { type CalendarDate, fullYear, makeDate } from '../../core/calendar-date.js';

export const DATE_ORDERS = ['mdy', 'dmy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const MONTH_NAMES: readonly string[] = [
  'january',
  'february',
  'march',
  'april',
  'may',
  'june',
  'july',
  'august',
  'september',
  'october',
  'november',
  'december',
];

const TIME =
  /(?:T|,?\s+)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?)?\s*(?:Z|UTC|[-+]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const THREE_PARTS = /^(\d{1,4}|[a-z]{3,9})[-/., ]+(\d{1,2}|[a-z]{3,9})[-/., ]+(\d{1,4})\.?$/i;
const RUN_TOGETHER = /^(\d{1,2})([a-z]{3})(\d\d|\d{4})$/i;
const LENGTH_MAX = 60;

/** From 1, or 0 for no month. */
export function monthNumber(name: string): number {
  const start = name.toLowerCase();
  return MONTH_NAMES.findIndex((month) => month.startsWith(start)) + 1;
}

/**
 * Reads a date in any usual spelling; a time after it is dropped. `order` settles only what the
 * text leaves open. Undefined where the text is no date in that order.
 */
export function tryWrittenDate(
  text: string,
  order: DateOrder,
  pivot?: number,
): CalendarDate | undefined {
  // FACTS marks with a plus a year in the century that the pivot does not give.
  const unmarked = text.endsWith('+') ? text.slice(0, -1) : text;
  const parts = text.length > LENGTH_MAX ? null : splitDate(unmarked, order);
  if (parts === null) return undefined;
  const [year, month, day] = arrange(parts, order);
  if (!/^(?:\d\d|\d{4})$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const usual = year.length === 2 ? fullYear(Number(year), pivot) : Number(year);
  const isOtherCentury = unmarked !== text && year.length === 2;
  const yearNumber = isOtherCentury ? usual + (usual < 2000 ? 100 : -100) : usual;
  const monthOfYear = isName(month) ? monthNumber(month) : Number(month);
  return makeDate(yearNumber, monthOfYear, Number(day)) ?? undefined;
}

type Parts = readonly [string, string, string];

function splitDate(text: string, order: DateOrder): Parts | null {
  const bare = text
    .trim()
    .replace(TIME, '')
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '');
  // A spreadsheet takes 031524 for a number, and drops its zero.
  if (/^\d{5}$/.test(bare)) return [bare.slice(0, 1), bare.slice(1, 3), bare.slice(3)];
  if (/^\d{6}$/.test(bare)) return [bare.slice(0, 2), bare.slice(2, 4), bare.slice(4)];
  if (/^\d{8}$/.test(bare)) {
    const yearLeads = order === 'ymd' || /^(?:19|20)\d\d(?:0\d|1[012])/.test(bare);
    if (yearLeads) return [bare.slice(0, 4), bare.slice(4, 6), bare.slice(6)];
    return [bare.slice(0, 2), bare.slice(2, 4), bare.slice(4)];
  }
  const match = THREE_PARTS.exec(bare) ?? RUN_TOGETHER.exec(bare);
  return match === null ? null : [match[1] ?? '', match[2] ?? '', match[3] ?? ''];
}

/** As year, month, day. */
function arrange([first, second, third]: Parts, order: DateOrder): Parts {
  if (isName(first)) return [third, first, second];
  if (first.length === 4) return [first, second, third];
  if (isName(second) && order === 'ymd' && third.length <= 2) return [first, second, third];
  if (isName(second) || order === 'dmy') return [third, second, first];
  return order === 'mdy' ? [third, first, second] : [first, second, third];
}

function isName(part: string): boolean {
  return /^[a-z]/i.test(part);
}
