import type { Field, ValueKind } from '../../fields/field.js';
import type { OpenOptions, RawRecord } from '../container.js';
import { type Row, type Table, type TableSettings, tableOf } from '../table.js';
import { typedColumn } from './typed-column.js';

/** Without a kind, it is text as a person typed it, to be read as it would be in a CSV file. */
export interface SheetCell {
  readonly text: string;
  readonly kind?: 'number' | 'date';
}

/** Stands for a formula whose result the file does not hold, so that it is never taken as blank. */
export const UNCALCULATED: SheetCell = { text: '#UNCALCULATED' };

/** The cells and kinds of a row, from a list with gaps. Blanks at the end are dropped. */
export function rowCells(cells: readonly (SheetCell | undefined)[]): {
  cells: string[];
  typed: (ValueKind | null)[];
} {
  const width = cells.findLastIndex((cell) => cell !== undefined && cell.text !== '') + 1;
  const used = Array.from(cells.slice(0, width));
  return {
    cells: used.map((cell) => cell?.text ?? ''),
    typed: used.map((cell) => cell?.kind ?? null),
  };
}

/** Reads a sheet through once, for its width and for the columns that hold one kind of value. */
export function sheetTable(
  rows: () => Iterable<Row>,
  settings: TableSettings,
  options: OpenOptions,
): Table {
  const unpadded = tableOf(rows, settings, options);
  // Like a number or a date, a truth value shows that a row is data and not headings.
  const hasTruthValue = unpadded.columns.some(({ name }) => name === 'true' || name === 'false');
  if (hasTruthValue && settings.header === undefined) {
    return sheetTable(rows, { ...settings, header: false }, options);
  }
  const kinds = columnKinds(unpadded.records());
  const width = Math.max(kinds.length, unpadded.columns.length);
  const table = tableOf(() => padded(rows(), width), settings, options);
  const columns = table.columns.map(({ name }, index): Field => {
    return typedColumn(name, kinds[index] ?? 'text');
  });
  return { ...table, columns };
}

function columnKinds(records: Iterable<RawRecord>): (ValueKind | undefined)[] {
  const kinds: (ValueKind | undefined)[] = [];
  for (const { cells = [], typed, skip } of records) {
    if (skip !== undefined) continue;
    for (const [index, cell] of cells.entries()) {
      if (!cell?.trim()) continue;
      const isMoment = typed?.[index] === 'date' && cell.includes('T');
      const kind = isMoment ? 'text' : (typed?.[index] ?? 'text');
      kinds[index] = (kinds[index] ?? kind) === kind ? kind : 'text';
    }
  }
  return kinds;
}

/** A spreadsheet saved as CSV has every row as wide as the widest. */
function* padded(rows: Iterable<Row>, width: number): Generator<Row> {
  for (const row of rows) {
    const missing = width - row.cells.length;
    yield missing > 0 ? { ...row, cells: row.cells.concat(Array(missing).fill('')) } : row;
  }
}

/** Rows that a file leaves out still count towards `skipRows`, as they do on the screen. */
export function* emptyRows(count: number): Generator<Row> {
  const empty = { offset: 0, bytes: Buffer.alloc(0), cells: [] };
  for (let index = 0; index < count; index += 1) yield empty;
}
