import { type CalendarDate, daysOf } from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { dateDecoder, isBinaryDateForm } from '../../readers/fields/date-forms.js';
import type { FieldMeaning } from '../../readers/fields/field.js';
import { decoderFromBytes, decoderFromText, kindOf } from '../../readers/fields/index.js';
import { distinctCount, ranked, remembered, shareOf, spread, uniqueBy } from '../counting.js';
import {
  isOneValue,
  overlaps,
  type Place,
  placesOf,
  type Row,
  type Sheet,
  textAt,
  wholePart,
} from '../sheets/sheet.js';
import { inGivenOrder } from './date-order.js';
import { FULL_WIDTH, IN_BYTES, SEPARATED, type Spelling, WRITTEN } from './date-spellings.js';
import { withoutFalseDates } from './false-dates.js';
import { binaryIntegers, numberAt } from './number-columns.js';
import { UNIT } from './number-forms.js';

export interface DateColumn {
  readonly place: Place;
  readonly meaning: FieldMeaning;
  /** How hard it is for other data to pass for this form: from 1, a small count of days, to 3. */
  readonly rigour: number;
  /** Null where the record has no date here, or none that can be read. */
  read(row: Row): CalendarDate | null;
}

const EARLIEST = '1970';
const LATEST = '2060';
const SPAN_DAYS_MAX = 366 * 30;
const REMEMBERED_MAX = 20_000;

/** Likeliest first. */
export const dateColumns: (sheet: Sheet) => readonly DateColumn[] = remembered((sheet: Sheet) => {
  const all = [...describedDates(sheet), ...spelledDates(sheet), ...countedDates(sheet)];
  const rows = spread(sheet.sample, 800);
  const few = spread(sheet.probe, 12);
  const studied = all.flatMap((column) => {
    const isLikely = mostly(few, (row) => isInRange(column.read(row)));
    const facts = isLikely ? study(column, sheet.probe) && study(column, rows) : null;
    return facts === null ? [] : [{ column, ...facts }];
  });
  const surest = Math.max(
    0,
    ...studied.map(({ column, days }) => (column.rigour === 3 ? days : 0)),
  );
  const allowed = inGivenOrder(
    studied.map(({ column }) => column),
    sheet.framing.dateOrder,
  );
  const credible = studied
    .filter(({ column }) => allowed.includes(column))
    .filter(({ column: { rigour, meaning }, days }) =>
      rigour < 3 ? days * 2 > surest : meaning.type === 'text' || days * 8 > surest,
    );
  const ordered = ranked(credible, ({ column, dated, days, spanDays }) => [
    days > 1 ? column.rigour : 0,
    Math.round(dated * 20),
    // A wrong order of day, month and year scatters the dates over the years.
    -Math.ceil(Math.log2(Math.max(spanDays, 400) / 400)),
    dated,
    column.place.length ?? 0,
  ]);
  const columns = uniqueBy(ordered, ({ column }) => rows.map(column.read).join()).map(
    ({ column }) => column,
  );
  return withoutFalseDates(sheet, columns);
});

function isInRange(date: CalendarDate | null): boolean {
  return date !== null && date >= EARLIEST && date < LATEST;
}

function study(
  column: DateColumn,
  rows: readonly Row[],
): { dated: number; days: number; spanDays: number } | null {
  const dates = rows.map(column.read).filter((date) => date !== null);
  const likely = dates.filter(isInRange).sort();
  if (likely.length < rows.length * 0.9) return null;
  const margin = Math.floor(likely.length / 50);
  const spanDays = daysOf(likely.at(-1 - margin) ?? '') - daysOf(likely[margin] ?? '');
  if (!(spanDays <= SPAN_DAYS_MAX / (column.rigour === 3 ? 1 : 2))) return null;
  if (column.rigour < 3 && likely.length < rows.length * 0.98) return null;
  return { dated: likely.length / rows.length, days: new Set(likely).size, spanDays };
}

function dateColumn(
  place: Place,
  meaning: FieldMeaning,
  rigour: number,
  decode: (text: string) => string | null,
): DateColumn {
  const known = new Map<string, CalendarDate | null>();
  const read = (row: Row): CalendarDate | null => {
    const text = textAt(row, place);
    const before = known.get(text);
    if (before !== undefined) return before;
    if (known.size >= REMEMBERED_MAX) known.clear();
    const date = orNull(decode, text);
    known.set(text, date);
    return date;
  };
  return { place, meaning, rigour, read };
}

function orNull(decode: (text: string) => string | null, text: string): string | null {
  try {
    return decode(text);
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
}

function decoderOf(sheet: Sheet, meaning: FieldMeaning): (text: string) => string | null {
  const field = { name: 'date', ...meaning };
  if (!sheet.framing.isBytes) return decoderFromText(field);
  const decode = decoderFromBytes(field, 'latin1');
  return (text) => decode(Buffer.from(text, 'latin1'), 0, text.length);
}

function describedDates(sheet: Sheet): DateColumn[] {
  return (sheet.framing.known ?? []).flatMap(({ field }, part) => {
    if (kindOf(field) !== 'date' || field.date === 'auto') return [];
    return [dateColumn(wholePart(part), {}, 3, decoderOf(sheet, field))];
  });
}

function spelledDates(sheet: Sheet): DateColumn[] {
  const rows = spread(sheet.probe, 12);
  const spellings = sheet.framing.isBytes ? [...WRITTEN, ...IN_BYTES] : WRITTEN;
  const places = groupBy(placesOf(sheet, 3, 11), (place) => place.length);
  return spellings.flatMap(({ form, lengths, looks, rigour }) => {
    const fitting = [null, ...lengths]
      .flatMap((length) => places.get(length) ?? [])
      .filter((place) => mostly(rows, (row) => looks.test(textAt(row, place))));
    // The end of a longer date often reads as a date too.
    const whole = fitting.filter(
      (place) =>
        !fitting.some(
          (other) =>
            looks === SEPARATED && overlaps(place, other) && isBetterCut(sheet, other, place),
        ),
    );
    return whole.map((place) => {
      // A cell that held a number has lost the zero in front of it.
      const isNumber = isOneValue(sheet, place.part) && /^[YMD]+$/.test(form);
      const meaning = { type: isNumber ? 'number' : 'text', date: form };
      const decode = isBinaryDateForm(form) ? dateDecoder(form) : decoderOf(sheet, meaning);
      return dateColumn(place, meaning, rigour, decode);
    });
  });
}

function mostly(rows: readonly Row[], test: (row: Row) => boolean): boolean {
  let failures = 0;
  for (const row of rows) {
    if (!test(row)) failures += 1;
    if (failures > rows.length / 4) return false;
  }
  return rows.length > 0;
}

/** A date with separators has a year of four digits where they make one, and else of two. */
function isBetterCut(sheet: Sheet, place: Place, other: Place): boolean {
  const score = (each: Place): number =>
    Number(shareOf(sheet.probe, (row) => FULL_WIDTH.test(textAt(row, each))) > 0.9) *
    (each.length ?? 0);
  return score(place) > score(other);
}

/** Dates that are stored as binary numbers. */
function countedDates(sheet: Sheet): DateColumn[] {
  const forms = WRITTEN.filter(
    ({ form }) => !/^(?:mdy|dmy|ymd|letter-decade|julian-hex)$/.test(form),
  );
  return binaryIntegers(sheet).flatMap((column) => {
    const values = sheet.probe.map((row) => numberAt(row, column) / UNIT);
    if (distinctCount(values, (value) => value) < 2) return [];
    const stored = {
      ...column.form.meaning,
      ...(column.form.family === 'float' ? { decimals: 0 } : {}),
    };
    const known = sheet.framing.known?.[column.place.part]?.field;
    return forms
      .filter((spelling) => areSizedFor(spelling, values))
      .map(({ form, rigour }) => {
        const meaning = {
          ...stored,
          ...(known?.decimals === undefined ? {} : { decimals: 0 }),
          date: form,
        };
        return dateColumn(
          column.place,
          meaning,
          rigour,
          decoderOf(sheet, { ...known, ...meaning }),
        );
      });
  });
}

function areSizedFor(
  { form, lengths: [length = 0] }: Spelling,
  values: readonly number[],
): boolean {
  const shareFrom = (least: number): number =>
    shareOf(values, (value) => value >= least && value < 10 ** length);
  const full = shareFrom(10 ** (length - 3));
  // The year 2000, written first as 00, makes small numbers of the dates that follow those of 1999.
  const reaches2000 = /^YY[MD]/.test(form) && shareFrom(99 * 10 ** (length - 2)) > 0.1;
  return (reaches2000 ? shareFrom(1) : full) >= 0.9;
}

/** Months since the year 0, so that consecutive months are consecutive numbers. */
export function monthIndexOf(date: CalendarDate): number {
  const digit = (at: number): number => date.charCodeAt(at) - 48;
  const year = digit(0) * 1000 + digit(1) * 100 + digit(2) * 10 + digit(3);
  return year * 12 + digit(5) * 10 + digit(6) - 1;
}
