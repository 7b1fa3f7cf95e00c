import { fewValuedPlaces } from '../columns/code-columns.js';
import type { DateColumn } from '../columns/date-columns.js';
import { type Column, numberAt, numberColumns } from '../columns/number-columns.js';
import { UNIT } from '../columns/number-forms.js';
import { ranked, shareOf, sumOf } from '../counting.js';
import { isClear, overlaps, type Place, type Selection, type Sheet } from '../sheets/sheet.js';
import type { Figure } from './figure.js';

export const CREDIT_MARK: RegExp = /^(?:c|cr|credit|k|kredit|h|haben|-)$/i;
/** Every way to get debits and credits: a sign, a flag beside the amount, or two columns. */
export function signedFigures(sheet: Sheet, dates: readonly DateColumn[]): Figure[] {
  const rows = sheet.probe;
  const sureDates = dates
    .slice(0, 1)
    .filter((date) => date.rigour === 3)
    .map((date) => date.place);
  const studied = numberColumns(sheet)
    .filter((column) => sureDates.every((place) => !isInside(column, place)))
    .map((column) => ({ column, values: rows.map((row) => numberAt(row, column)) }))
    .filter(({ values }) => new Set(values.map(Math.abs)).size >= Math.min(6, rows.length / 4))
    .filter(({ values }) => values.some((value) => Math.abs(value) >= 100 * UNIT));
  const negativeShare = (values: readonly number[]): number =>
    shareOf(values, (value) => value < 0);
  const filledShare = (values: readonly number[]): number =>
    shareOf(values, (value) => value !== 0);
  const filled = studied.filter(({ values }) => filledShare(values) > 0.5);
  const signed = filled.filter(
    ({ values }) => negativeShare(values) > 0 && values.some((value) => value > 0),
  );
  const flags = flagsOf(sheet, sureDates);
  const flagged = filled
    .filter(({ values }) => negativeShare(values) < 0.2)
    .flatMap(({ column }) =>
      flags
        .filter((flag) => isClear(flag.place, [column.place]))
        .map((reversed) => ({ plus: column, reversed })),
    );
  // Debits come before credits.
  const sides = ranked(studied, ({ column: { place } }) => [-place.part, -place.start]).filter(
    ({ values }) => filledShare(values) < 0.97 && filledShare(values) > 0.03,
  );
  const paired = sides.flatMap((left, index) =>
    sides
      .slice(index + 1)
      .filter((right) => areSidePair(left, right))
      .map((right) => ({ plus: left.column, minus: right.column })),
  );
  return [...signed.map(({ column }) => ({ plus: column })), ...paired, ...flagged];
}

function isInside(column: Column, place: Place): boolean {
  const end = column.place.start + (column.place.length ?? 1) - 1;
  return overlaps({ part: column.place.part, start: end, length: 1 }, place);
}

interface Studied {
  readonly column: Column;
  readonly values: readonly number[];
}

/** Nearly every line has one of the two, and hardly any has both. */
export function areSidePair(left: Studied, right: Studied): boolean {
  if (left.column.form !== right.column.form && left.column.form.family !== 'known') return false;
  let [both, neither] = [0, 0];
  for (const [index, value] of left.values.entries()) {
    const other = right.values[index];
    if (value !== 0 && other !== 0) both += 1;
    if (value === 0 && other === 0) neither += 1;
    if (both > left.values.length / 10) return false;
  }
  return neither < left.values.length * 0.4;
}

/** Each way to read a place with two main values as the mark of a credit. */
function flagsOf(sheet: Sheet, taken: readonly Place[]): Selection[] {
  return fewValuedPlaces(sheet).flatMap(({ place, values }) => {
    const total = sumOf(values, ([, count]) => count);
    const common = values.filter(([, count]) => count >= total * 0.03).map(([value]) => value);
    if (common.length < 2 || values.length > 4 || !isClear(place, taken)) return [];
    const credits = common.filter((value) => CREDIT_MARK.test(value.trim()));
    if (credits.length > 0) return [{ place, values: credits }];
    const [first = '', second = ''] = common.toSorted();
    if (common.length === 2) return [{ place, values: [/^d/i.test(second) ? first : second] }];
    return common.map((value) => ({ place, values: [value] }));
  });
}
