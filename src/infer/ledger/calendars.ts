import { type Code, codeAt, codeOfPlace } from '../columns/code-columns.js';
import { type DateColumn, monthIndexOf } from '../columns/date-columns.js';
import { binaryIntegers } from '../columns/number-columns.js';
import {
  commonest,
  distinctCount,
  fingerprint,
  modulo,
  ranked,
  spread,
  sumOf,
  uniqueBy,
} from '../counting.js';
import { isClear, placesOf, type Row, type Sheet } from '../sheets/sheet.js';

/** A way of sorting lines into the spans for which a total may be stored. */
export type Calendar =
  | { readonly by: 'whole' }
  | { readonly by: 'month'; readonly date: DateColumn }
  | {
      readonly by: 'period';
      readonly date: DateColumn;
      readonly period: Code;
      readonly firstMonth: number;
    };

const PERIOD_MAX = 14;
const PERIOD_COLUMNS_MAX = 3;
/** A stored period is numbered as its year times this, plus the period. */
export const PERIOD_SLOTS: number = 16;

export function calendarsOf(sheet: Sheet, dates: readonly DateColumn[]): Calendar[] {
  const months = dates.map((date): Calendar => ({ by: 'month', date }));
  return [...storedPeriods(sheet, dates), ...months, { by: 'whole' }];
}

/** A number for the line's span, which grows with time; NaN where the line does not say. */
export function spanOf(row: Row, calendar: Calendar): number {
  if (calendar.by === 'whole') return 0;
  const date = calendar.date.read(row);
  if (date === null) return Number.NaN;
  if (calendar.by === 'month') return monthIndexOf(date);
  const period = Number(codeAt(row, calendar.period));
  // The date may be months from its period, and still shows which year the period is in.
  const yearStart = monthIndexOf(date) - (period - 1);
  return fiscalYearOf(yearStart + 6, calendar.firstMonth) * PERIOD_SLOTS + period;
}

/** A fiscal year is named for the calendar year in which it ends. */
export function fiscalYearOf(monthIndex: number, firstMonth: number): number {
  return Math.floor((monthIndex + modulo(13 - firstMonth, 12)) / 12);
}

/** Small numbers that keep step with a date. */
function storedPeriods(sheet: Sheet, dates: readonly DateColumn[]): Calendar[] {
  const rows = spread(sheet.sample, 2000);
  const sure = dates.filter((date) => date.rigour === 3).map((date) => date.place);
  const isPeriod = (text: string): boolean => /^\d\d?$/.test(text) && Number(text) <= PERIOD_MAX;
  const codes = [
    ...placesOf(sheet, 1, 2)
      .toReversed()
      .map((place) => codeOfPlace(sheet, place)),
    ...binaryIntegers(sheet),
  ]
    .filter((code) => isClear(code.place, sure))
    .filter((code) => sheet.probe.every((row) => isPeriod(codeAt(row, code))))
    .filter((code) => distinctCount(rows, (row) => codeAt(row, code)) > 1);
  const found = codes.flatMap((period) =>
    dates.slice(0, 3).map((date) => stepping(rows, period, date)),
  );
  const best = ranked(
    found.filter(({ closeness }) => closeness > 0.85),
    ({ closeness, calendar }) => [Math.round(closeness * 200), calendar.period.place.length ?? 0],
  );
  return uniqueBy(best, ({ calendar }) =>
    fingerprint(rows.map((row) => Number(codeAt(row, calendar.period)))),
  )
    .slice(0, PERIOD_COLUMNS_MAX)
    .map(({ calendar }) => calendar);
}

function stepping(
  rows: readonly Row[],
  period: Code,
  date: DateColumn,
): { closeness: number; calendar: Calendar & { by: 'period' } } {
  const offsets = rows.flatMap((row) => {
    const day = date.read(row);
    return day === null ? [] : [modulo(monthIndexOf(day) - Number(codeAt(row, period)) + 1, 12)];
  });
  const usual = commonest(offsets) ?? 0;
  const nearness = (offset: number): number =>
    [1, 0.85][Math.min(modulo(offset - usual, 12), modulo(usual - offset, 12))] ?? 0;
  const closeness = sumOf(offsets, nearness) / Math.max(offsets.length, 1);
  return { closeness, calendar: { by: 'period', date, period, firstMonth: usual + 1 } };
}
