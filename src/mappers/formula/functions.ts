import { addDays, dateParts, daysInMonth, fullYear, makeDate } from '../../core/calendar-date.js';
import {
  Decimal,
  type DecimalText,
  isZeroText,
  negateText,
  roundText,
} from '../../core/decimal.js';
import { ValueError } from '../../core/errors.js';
import { letterDecadeYear } from '../../readers/fields/date-forms.js';
import type { Value } from '../../readers/fields/field.js';
import { condition, type Kind } from './term.js';

/** A function of values alone. It is blank if any argument is, and is then not called. */
export interface PlainFunction {
  readonly takes: readonly Kind[];
  readonly gives: Kind;
  run(first: string, second: string, third: string): Value;
}

const PAD_WIDTH_MAX = 200;

export function addText(left: DecimalText, right: DecimalText): DecimalText {
  if (isZeroText(right)) return left;
  return isZeroText(left) ? right : new Decimal(left).plus(right).toFixed();
}

function divide(left: DecimalText, right: DecimalText): DecimalText {
  if (isZeroText(right)) throw new ValueError('division-by-zero', `${left} is divided by zero`);
  return new Decimal(left).div(right).toFixed();
}

function dateOf(year: string, month: string, day: string): Value {
  const date = makeDate(Number(year), Number(month), Number(day));
  if (date === null) throw new ValueError('bad-date', `there is no day ${year}-${month}-${day}`);
  return date;
}

function yearOf(text: string): Value {
  if (/^\d{4}$/.test(text)) return text;
  const year = /^\d\d?$/.test(text) ? fullYear(Number(text)) : letterDecadeYear(text);
  if (year === null) throw new ValueError('bad-year', `"${text}" is not a year`);
  return String(year);
}

function daysLater(date: string, days: string): Value {
  try {
    return addDays(date, Number(days));
  } catch {
    throw new ValueError('bad-date', `${days} days after ${date} is off the calendar`);
  }
}

/** Each 0 takes a letter or digit, from the left. Places left over go, and characters stay. */
function masked(text: string, mask: string): string {
  const rest = [...text.replace(/[^\p{L}\p{N}]/gu, '')];
  const filled = [...mask].map((mark) => (mark === '0' || rest.length === 0 ? rest.shift() : mark));
  return [...filled, ...rest].join('');
}

function numeric(run: PlainFunction['run'], count: number): PlainFunction {
  return { takes: Array.from({ length: count }, () => 'number'), gives: 'number', run };
}

function datePart(part: 'year' | 'month' | 'day'): PlainFunction {
  return { takes: ['date'], gives: 'number', run: (date) => String(dateParts(date)[part]) };
}

function textual(
  takes: readonly Kind[],
  run: (...args: [string, string, string]) => string,
): PlainFunction {
  return {
    takes: ['text', ...takes],
    gives: 'text',
    run: (...args) => run(...args).trim() || null,
  };
}

function textTest(test: (text: string, part: string) => boolean): PlainFunction {
  return {
    takes: ['text', 'text'],
    gives: 'condition',
    run: (text, part) => condition(test(text.toLowerCase(), part.toLowerCase())),
  };
}

export const PLAIN_FUNCTIONS: Readonly<Record<string, PlainFunction>> = {
  '+': numeric(addText, 2),
  '-': numeric((left, right) => addText(left, negateText(right)), 2),
  '*': numeric((left, right) => new Decimal(left).times(right).toFixed(), 2),
  '/': numeric(divide, 2),
  negate: numeric(negateText, 1),
  number: numeric((value) => value, 1),
  abs: numeric((value) => value.replace('-', ''), 1),
  round: numeric(
    (value, decimals) => roundText(value, Math.min(Math.abs(Math.trunc(Number(decimals))), 30)),
    2,
  ),
  floor: numeric((value) => new Decimal(value).floor().toFixed(), 1),
  hasBit: {
    takes: ['number', 'number'],
    gives: 'condition',
    run: (flags, bit) => condition(Math.floor(Number(flags) / Number(bit)) % 2 === 1),
  },
  year: datePart('year'),
  month: datePart('month'),
  day: datePart('day'),
  fullYear: { takes: ['text'], gives: 'number', run: yearOf },
  makeDate: { takes: ['number', 'number', 'number'], gives: 'date', run: dateOf },
  monthEnd: {
    takes: ['number', 'number'],
    gives: 'date',
    run: (year, month) => dateOf(year, month, String(daysInMonth(Number(year), Number(month)))),
  },
  addDays: { takes: ['date', 'number'], gives: 'date', run: daysLater },
  upper: textual([], (text) => text.toUpperCase()),
  lower: textual([], (text) => text.toLowerCase()),
  left: textual(['number'], (text, count) => text.slice(0, Number(count))),
  right: textual(['number'], (text, count) => text.slice(Math.max(0, text.length - Number(count)))),
  mid: textual(['number', 'number'], (text, from, count) =>
    text.slice(Number(from) - 1, Number(from) - 1 + Number(count)),
  ),
  piece: textual(
    ['text', 'number'],
    (text, mark, place) => text.split(mark)[Number(place) - 1] ?? '',
  ),
  zeroPad: textual(['number'], (text, width) =>
    text.padStart(Math.min(Number(width), PAD_WIDTH_MAX), '0'),
  ),
  mask: textual(['text'], masked),
  unpad: textual([], (text) => text.replace(/^0+(?=.)/, '')),
  length: { takes: ['text'], gives: 'number', run: (text) => String(text.length) },
  startsWith: textTest((text, part) => text.startsWith(part)),
  contains: textTest((text, part) => text.includes(part)),
};
