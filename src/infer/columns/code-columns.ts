import { distinctCount, remembered, spread } from '../counting.js';
import {
  isOneValue,
  type Place,
  placeId,
  placesOf,
  type Row,
  type Sheet,
  textAt,
  valuesAt,
} from '../sheets/sheet.js';
import { integerForm } from './binary-forms.js';
import { type Column, numberAt } from './number-columns.js';
import { type NumberForm, UNIT } from './number-forms.js';

/** A field whose values name things: text, or a whole number where it has a form. */
export interface Code {
  readonly place: Place;
  readonly form?: NumberForm;
}

/** A byte or a cell with only a few values. */
export interface FewValues {
  readonly place: Place;
  /** As stored, commonest first, each with its count. */
  readonly values: readonly (readonly [string, number])[];
}

const VALUES_MAX = 64;
const CELL_VALUES_MAX = 400;

export const fewValuedPlaces: (sheet: Sheet) => readonly FewValues[] = remembered(
  (sheet: Sheet) => {
    const rows = spread(sheet.sample, 1200);
    return placesOf(sheet, 1).flatMap((place) => {
      const most = isOneValue(sheet, place.part) ? CELL_VALUES_MAX : VALUES_MAX;
      if (distinctCount(sheet.probe, (row) => textAt(row, place)) > most) return [];
      const values = valuesAt(rows, place);
      return values.length >= 2 && values.length <= most ? [{ place, values }] : [];
    });
  },
);

/** Without padding on either side. */
export function codeAt(row: Row, code: Code): string {
  if (code.form !== undefined) return String(numberAt(row, code as Column) / UNIT);
  const text = textAt(row, code.place);
  // Text that ends in a NUL may have the rest of an older value after it.
  const end = text.indexOf('\0');
  return (end < 0 ? text : text.slice(0, end)).trim();
}

export function keyAt(row: Row, codes: readonly Code[]): string {
  let key = '';
  for (const code of codes) key += `${codeAt(row, code)}\n`;
  return key;
}

/** An account of several fields, as the profile will spell it. */
export function spelledAt(row: Row, codes: readonly Code[]): string {
  return codes
    .map((code) => codeAt(row, code))
    .filter(Boolean)
    .join('-');
}

export function codesId(codes: readonly Code[]): string {
  return codes.map(({ place, form }) => placeId(place) + JSON.stringify(form?.meaning)).join();
}

export function isPrintable(text: string): boolean {
  return /^[ -~\xa0-\uffff]*$/.test(text);
}

const BYTE = integerForm(1, 'little', 'uint');

/** A byte that is no character is read as a number. */
export function codeOfPlace(sheet: Sheet, place: Place): Code {
  const isText = sheet.probe.every((row) => isPrintable(textAt(row, place)));
  return isText || place.length !== 1 ? { place } : { place, form: BYTE };
}
