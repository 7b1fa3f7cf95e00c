import { type Column, numberAt } from '../columns/number-columns.js';
import { UNIT } from '../columns/number-forms.js';
import { remembered } from '../counting.js';
import {
  describePlace,
  type Place,
  type Row,
  type Selection,
  type Sheet,
  textAt,
} from '../sheets/sheet.js';

/** A signed amount: one column, or one less another, reversed in the records that a flag marks. */
export interface Figure {
  readonly plus: Column;
  readonly minus?: Column | undefined;
  readonly reversed?: Selection | undefined;
}

export function figureAt(row: Row, { plus, minus, reversed }: Figure): number {
  const value = numberAt(row, plus) - (minus === undefined ? 0 : numberAt(row, minus));
  return reversed?.values.includes(textAt(row, reversed.place)) ? -value : value;
}

export type FigureReader = (figure: Figure) => Float64Array;

/** Reads many figures from the same rows, and each column and flag only once. */
export function figureReader(rows: readonly Row[]): FigureReader {
  const valuesOf = remembered((column: Column) => {
    const values = new Float64Array(rows.length);
    for (let at = 0; at < rows.length; at += 1) values[at] = numberAt(rows[at] ?? [], column) || 0;
    return values;
  });
  const signsOf = remembered(({ place, values }: Selection) =>
    rows.map((row) => (values.includes(textAt(row, place)) ? -1 : 1)),
  );
  return ({ plus, minus, reversed }) => {
    if (minus === undefined && reversed === undefined) return valuesOf(plus);
    const [values, less, signs] = [
      valuesOf(plus).slice(),
      minus && valuesOf(minus),
      reversed && signsOf(reversed),
    ];
    for (let at = 0; at < values.length; at += 1) {
      values[at] = ((values[at] ?? 0) - (less?.[at] ?? 0)) * (signs?.[at] ?? 1);
    }
    return values;
  };
}

export function columnsOf(figure: Figure): Column[] {
  return figure.minus === undefined ? [figure.plus] : [figure.plus, figure.minus];
}

export function placesOfFigure(figure: Figure): Place[] {
  const flag = figure.reversed === undefined ? [] : [figure.reversed.place];
  return [...columnsOf(figure).map((column) => column.place), ...flag];
}

/** Whether the file itself shows where the decimal point is. */
export function showsDecimals(figure: Figure, rows: readonly Row[]): boolean {
  return columnsOf(figure).some((column) =>
    rows.some(
      (row) => Math.abs(numberAt(row, column)) % UNIT > 0 || isWrittenWithPoint(row, column),
    ),
  );
}

function isWrittenWithPoint(row: Row, { place, form }: Column): boolean {
  return form.family === 'written' && textAt(row, place).includes(form.meaning.decimalMark ?? '.');
}

export function describeColumn(sheet: Sheet, { place, form }: Column): string {
  const { type = 'number', sign, byteOrder } = form.meaning;
  const storage = [
    byteOrder && `${byteOrder}-endian`.replace('swapped-endian', 'swapped'),
    sign ?? type,
  ];
  const isPlain = type === 'number' && sign === undefined;
  return describePlace(sheet, place) + (isPlain ? '' : ` (${storage.filter(Boolean).join(' ')})`);
}

export function describeFigure(sheet: Sheet, { plus, minus, reversed }: Figure): string {
  const less = minus === undefined ? '' : ` less ${describeColumn(sheet, minus)}`;
  const flag = reversed === undefined ? '' : `, signed by ${describePlace(sheet, reversed.place)}`;
  return describeColumn(sheet, plus) + less + flag;
}
