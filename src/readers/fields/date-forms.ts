import {
  type CalendarDate,
  dateFromDays,
  daysOf,
  fullYear,
  makeDate,
} from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';
import { DATE_ORDERS, monthNumber, tryWrittenDate } from './written-date.js';

/** Gives null or undefined where the text is no date. */
type DateParser = (text: string, pivot: number | undefined) => CalendarDate | null | undefined;

interface DateForm {
  readonly parse: DateParser;
  /** It takes the field's bytes, a character each, and not its decoded text. */
  readonly isBinary?: boolean;
}

const JULIAN_1970 = 2_440_588;
const SERIAL_1970 = 25_569;

function dayNumber(daysBefore1970: number): DateForm {
  return {
    parse: (text) =>
      /^\d+(?:\.0*)?$/.test(text) ? dateFromDays(Number(text) - daysBefore1970) : null,
  };
}

/** Three bytes: years since 1900, month and day, each raised by `bias`. */
function biasedBytes(bias: number): DateForm {
  const part = (text: string, index: number): number => (text.charCodeAt(index) - bias + 256) % 256;
  return {
    isBinary: true,
    parse: (text) => makeDate(1900 + part(text, 0), part(text, 1), part(text, 2)),
  };
}

/** `00` to `99` are 19xx, `A0` is 2000, `B0` 2010 and so on. */
export function letterDecadeYear(text: string): number | null {
  if (/^\d\d$/.test(text)) return 1900 + Number(text);
  if (!/^[A-Z]\d$/.test(text)) return null;
  return 2000 + (text.charCodeAt(0) - 'A'.charCodeAt(0)) * 10 + Number(text[1]);
}

function withMonthAndDay(year: number | null, digits: string): CalendarDate | null {
  if (year === null || !/^\d{4}$/.test(digits)) return null;
  return makeDate(year, Number(digits.slice(0, 2)), Number(digits.slice(2)));
}

const NAMED_FORMS: Readonly<Record<string, DateForm>> = {
  julian: dayNumber(JULIAN_1970),
  'days-since-1970': dayNumber(0),
  'days-since-1900': dayNumber(25_567),
  // The fraction is a time of day.
  'spreadsheet-serial': {
    parse: (text) =>
      /^\d+(?:[.,]\d*)?$/.test(text) ? dateFromDays(Number.parseInt(text, 10) - SERIAL_1970) : null,
  },
  'julian-hex': {
    parse: (text) =>
      /^[0-9a-f]{6}$/i.test(text) ? dateFromDays(Number.parseInt(text, 16) - JULIAN_1970) : null,
  },
  'letter-decade': {
    parse: (text) => withMonthAndDay(letterDecadeYear(text.slice(0, 2)), text.slice(2)),
  },
  'ymd-plus-32': biasedBytes(32),
  'ymd-plus-129': biasedBytes(129),
  'mdy-bytes': {
    isBinary: true,
    parse: (text) => makeDate(1900 + text.charCodeAt(2), text.charCodeAt(0), text.charCodeAt(1)),
  },
  'day-month-year16': {
    isBinary: true,
    parse: (text) =>
      makeDate(
        text.charCodeAt(2) + text.charCodeAt(3) * 256,
        text.charCodeAt(1),
        text.charCodeAt(0),
      ),
  },
  soa: {
    isBinary: true,
    parse: (text) =>
      withMonthAndDay((text.charCodeAt(0) - 32) * 64 + text.charCodeAt(1) - 32, text.slice(2)),
  },
  ...Object.fromEntries(
    DATE_ORDERS.map((order): [string, DateForm] => [
      order,
      { parse: (text, pivot) => tryWrittenDate(text, order, pivot) },
    ]),
  ),
};

export const DATE_FORM_NAMES: readonly string[] = Object.keys(NAMED_FORMS);
/** The form of a column that has to be surveyed first. */
export const AUTO_DATE: string = 'auto';

/** Where the survey met no date whose order matters, one that turns up later is not guessed at. */
const ANY_ORDER: DateForm = {
  parse(text, pivot) {
    const monthFirst = tryWrittenDate(text, 'mdy', pivot);
    if (monthFirst === tryWrittenDate(text, 'dmy', pivot)) return monthFirst;
    throw new ValueError('ambiguous-date', `"${text}" needs --date-order to be read`);
  },
};

const MASK_TOKEN = /YYYY|YY|MMM|MM|M|DDD|DD|D|./gis;
const TOKEN_PATTERNS: Readonly<Record<string, string>> = {
  YYYY: '(?<year>\\d{4})',
  YY: '(?<shortYear>\\d\\d)',
  MMM: '(?<monthName>[A-Za-z]{3})',
  MM: '(?<month>\\d\\d)',
  M: ' ?(?<month>\\d\\d?)',
  DDD: '(?<dayOfYear>\\d{3})',
  DD: '(?<day>\\d\\d)',
  D: ' ?(?<day>\\d\\d?)',
};

function maskForm(mask: string): DateForm | null {
  const tokens = mask.match(MASK_TOKEN) ?? [];
  const letters = tokens
    .map((token) => token.toUpperCase())
    .filter((each) => each in TOKEN_PATTERNS);
  const initials = letters.map((token) => (token === 'DDD' ? 'DM' : token[0])).join('');
  if ([...initials].sort().join('') !== 'DMY') return null;
  const source = tokens
    .map((token) => TOKEN_PATTERNS[token.toUpperCase()] ?? token.replace(/[^\w\s]/, '\\$&'))
    .join('');
  const pattern = new RegExp(`^${source}$`);
  return { parse: (text, pivot) => dateOfGroups(pattern.exec(text)?.groups, pivot) };
}

function dateOfGroups(
  groups: Readonly<Record<string, string | undefined>> | undefined,
  pivot: number | undefined,
): CalendarDate | null {
  if (groups === undefined) return null;
  const { year, shortYear, month, monthName, day, dayOfYear } = groups;
  const yearNumber = year === undefined ? fullYear(Number(shortYear), pivot) : Number(year);
  if (dayOfYear === undefined) {
    const monthOfYear = monthName === undefined ? Number(month) : monthNumber(monthName);
    return makeDate(yearNumber, monthOfYear, Number(day));
  }
  const newYear = makeDate(yearNumber, 1, 1);
  const date = newYear === null ? null : dateFromDays(daysOf(newYear) + Number(dayOfYear) - 1);
  return date?.startsWith(String(yearNumber)) ? date : null;
}

function findForm(name: string): DateForm | null {
  if (name === AUTO_DATE) return ANY_ORDER;
  return Object.hasOwn(NAMED_FORMS, name) ? (NAMED_FORMS[name] ?? null) : maskForm(name);
}

export function isDateForm(name: string): boolean {
  return findForm(name) !== null;
}

export function isBinaryDateForm(name: string): boolean {
  return findForm(name)?.isBinary === true;
}

const NO_DATE = /^(?:[\s\0]*|[0\s/.-]+|-1|NONE *)$/;
const REMEMBERED_MAX = 20_000;

/** Blanks, zeros and NONE mean no date. Anything else that is not a day of the calendar is an error. */
export function dateDecoder(name: string, pivot?: number): (text: string) => CalendarDate | null {
  const form = findForm(name);
  if (form === null) throw new Error(`the date form ${name} was not validated`);
  // A ledger repeats a few thousand days a great many times.
  const remembered = new Map<string, CalendarDate>();
  let last: { text: string; date: CalendarDate } | null = null;
  return (text) => {
    if (text === last?.text) return last.date;
    const known = remembered.get(text);
    if (known !== undefined) {
      last = { text, date: known };
      return known;
    }
    if (form.isBinary ? /^(?: *|\0*)$/.test(text) : NO_DATE.test(text)) return null;
    const date = form.parse(form.isBinary ? text : text.trim(), pivot);
    if (date === null || date === undefined) {
      const shown = form.isBinary
        ? `${Buffer.from(text, 'latin1').toString('hex')} (hex)`
        : `"${text}"`;
      const inForm = name === AUTO_DATE ? '' : ` in the form ${name}`;
      throw new ValueError('bad-date', `${shown} is not a date${inForm}`);
    }
    if (remembered.size >= REMEMBERED_MAX) remembered.clear();
    remembered.set(text, date);
    return date;
  };
}
