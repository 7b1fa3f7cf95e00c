import type { Amount } from '../../core/amount.js';
import {
  type CalendarDate,
  dateParts,
  daysInMonth,
  daysOf,
  fullYear,
  makeDate,
} from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';
import type { SwiftField } from './mt940-fields.js';
import { checkNumberIn, checkNumberOf, referenceOf } from './references.js';
import type { StatementLine } from './statement.js';
import { describeBy } from './statement-text.js';
import { BANK_CENTURY_PIVOT, standardAmount, tryShortDate } from './values.js';

const BALANCE = /^([CD]) ?(\d{6})([A-Z]{3})? *(-?[\d.,]+)$/i;
const STATEMENT_LINE =
  /^(?<value>\d{6})(?<entry>\d{4}| {4})?(?<mark>[RE]?[CD])[A-Z]? ?(?<amount>\d[\d.,]*|,\d+)(?<type>[A-Z][A-Z0-9 ]{0,3}|$)(?<references>.*)$/i;
/** A reversed credit takes money out, and a reversed debit brings it back. */
const DEPOSIT_MARKS = ['C', 'EC', 'RD'];
const SWIFT_LINE_WIDTH = 65;
const SUBFIELD_WIDTH = 27;

export interface Balance {
  readonly amount: Amount;
  readonly date: CalendarDate | null;
  readonly currency: string | null;
}

export function balanceOf(field: SwiftField): Balance {
  const text = field.lines[0]?.trim() ?? '';
  const [, mark = '', date = '', currency, amount] = BALANCE.exec(text) ?? [];
  if (amount === undefined) throw new ValueError('bad-number', `"${text}" is not a balance`);
  const sign = mark.toUpperCase() === 'D' ? -1n : 1n;
  return {
    amount: standardAmount(amount) * sign,
    date: tryShortDate(date),
    currency: currency ?? null,
  };
}

/** Field 61, with the :86: fields that follow it. */
export function lineOf(field: SwiftField, narrative: readonly SwiftField[]): StatementLine {
  const [first = '', ...supplement] = field.lines;
  const parts = STATEMENT_LINE.exec(first.trim())?.groups;
  if (parts === undefined) {
    throw new ValueError('bad-line', `"${first.slice(0, 30)}" is not a date, a mark and an amount`);
  }
  const { value = '', entry = '', mark = '', amount, references = '' } = parts;
  const valueDate = dayOf(fullYear(Number(value.slice(0, 2)), BANK_CENTURY_PIVOT), value.slice(2));
  if (valueDate === null) throw new ValueError('bad-date', `"${value}" is not a date`);
  const [own, bank] = references.split('//');
  const type = parts.type?.trim() || null;
  const reference = referenceOf(own);
  const description =
    describeBy(...narrative.map(narrativeOf)) || describeBy(...supplement) || (reference ?? '');
  return {
    date: /[1-9]/.test(entry) ? entryDateOf(entry, valueDate) : valueDate,
    valueDate,
    amount: standardAmount(amount) * (DEPOSIT_MARKS.includes(mark.toUpperCase()) ? 1n : -1n),
    description,
    number: (type?.endsWith('CHK') ? checkNumberOf(reference) : null) ?? checkNumberIn(description),
    reference:
      reference ?? referenceOf(/EREF\+(\S{1,35}?)(?=[A-Z]{4}\+|\s|$)/.exec(description)?.[1]),
    id: referenceOf(bank),
    type,
    source: field.source,
  };
}

/** Banks that count 30 days to every month write 30 February, and mean the month's last day. */
function dayOf(year: number, monthAndDay: string): CalendarDate | null {
  const month = Number(monthAndDay.slice(0, 2));
  const day = Number(monthAndDay.slice(2));
  return makeDate(year, month, day <= 30 ? Math.min(day, daysInMonth(year, month)) : day);
}

/** The entry date has no year. It takes the one that puts it nearest to the value date. */
function entryDateOf(monthAndDay: string, valueDate: CalendarDate): CalendarDate {
  const { year } = dateParts(valueDate);
  const distance = (date: CalendarDate): number => Math.abs(daysOf(date) - daysOf(valueDate));
  const [nearest] = [year, year - 1, year + 1]
    .flatMap((each) => dayOf(each, monthAndDay) ?? [])
    .sort((left, right) => distance(left) - distance(right));
  if (nearest === undefined) throw new ValueError('bad-date', `"${monthAndDay}" is not a day`);
  return nearest;
}

/** German banks, and some Dutch and Polish ones, number the parts of the text: `?20`, `>20`. */
function narrativeOf({ lines }: SwiftField): string {
  const joined = lines.join('');
  const separator = /^\d{3}([?>~^<])\d\d/.exec(joined)?.[1];
  if (separator === undefined) return unwrap(lines, SWIFT_LINE_WIDTH - ':86:'.length);
  const subfields = joined.split(separator).slice(1);
  const textOf = (numbers: RegExp): string => {
    const wanted = subfields.filter((subfield) => numbers.test(subfield));
    return unwrap(
      wanted.map((subfield) => subfield.slice(2)),
      SUBFIELD_WIDTH,
    );
  };
  return describeBy(textOf(/^3[23]/), textOf(/^00/), textOf(/^(?:2\d|6[0-5])/));
}

/** A full line was cut wherever the width fell, and a shorter one ends with a word. */
function unwrap(lines: readonly string[], width: number): string {
  return lines.map((line) => (line.length >= width ? line : `${line} `)).join('');
}
