import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import { encodeText, type TextEncoding } from '../../text/encoding.js';
import { type TextLine, textLines } from '../../text/lines.js';
import type { Container, Span } from '../container.js';
import { type Row, tableShape } from '../table.js';
import {
  type DateSystem,
  type NumberFormat,
  numberCell,
  numberFormatOf,
  PLAIN_NUMBER,
} from './number-format.js';
import { emptyRows, rowCells, type SheetCell, UNCALCULATED } from './sheet.js';
import { sylkFields, sylkText } from './sylk-text.js';
import { headLines, openTextSheet, type RowSource } from './text-sheet.js';

const schema = z.strictObject({ type: z.literal('sylk'), ...tableShape });
type Settings = z.output<typeof schema>;

/** What holds for the whole sheet, wherever in the file it is said. */
interface Styles {
  system: DateSystem;
  readonly formats: NumberFormat[];
  /** Places in `formats`, by `R3` for a row and `C2` for a column. */
  readonly ofRanges: Map<string, number>;
}

/** What one line says of one cell: its value, or its place in the formats. */
interface CellLine {
  readonly row: number;
  readonly column: number;
  readonly line: TextLine;
  readonly value?: string;
  readonly format?: number;
}

const RECORD_START = /^(?:[A-Z]{1,2};|E$)/;

const sylkRows: RowSource = (file, encoding, losses) => {
  const styles = newStyles();
  let [lastRow, count, isInOrder] = [0, 0, true];
  for (const { row } of cellLines(file, encoding, styles, losses)) {
    isInOrder &&= row >= lastRow;
    lastRow = row;
    count += 1;
  }
  if (!isInOrder && count > LIMITS.unorderedCells) {
    throw badSylk(file, `over ${LIMITS.unorderedCells} of its cells are not in row order`);
  }
  return () => {
    const lines = cellLines(file, encoding, newStyles(), losses);
    const ordered = isInOrder ? lines : [...lines].sort((left, right) => left.row - right.row);
    return rowsOf(ordered, styles, encodeText('\n', encoding.name));
  };
};

/** The Symbolic Link format of Multiplan and Excel. */
export const sylk: Container<Settings> = {
  type: 'sylk',
  schema,
  recognises(head) {
    // A table with semicolons may well start "ID;PRICE".
    const [first = '', ...rest] = headLines(head).slice(0, 4);
    const isRecord = (line: string): boolean => /^(?:[BCFOPW];[A-Z]|N[NEU];|E$)/.test(line);
    return /^ID(?:;P|;?$)/.test(first) && rest.length > 0 && rest.every(isRecord);
  },
  open: (file, settings, options) =>
    openTextSheet({ title: 'SYLK', rows: sylkRows }, file, settings, options),
};

function newStyles(): Styles {
  return { system: 1900, formats: [], ofRanges: new Map() };
}

/** A line that gives no row or column means the last one given. */
function* cellLines(
  file: SourceFile,
  encoding: TextEncoding,
  styles: Styles,
  losses: Set<string>,
): Generator<CellLine> {
  let [row, column, hasStrayLine] = [1, 1, false];
  for (const line of textLines(file, encoding)) {
    const text = line.text.trim();
    const [record, ...fields] = sylkFields(text);
    const field = (letter: string): string | undefined =>
      fields.find((each) => each.startsWith(letter))?.slice(1);
    if (record === 'E') return;
    if (text !== '' && text !== 'ID' && !RECORD_START.test(text) && !hasStrayLine) {
      losses.add(`the line at byte ${line.offset} is not SYLK, so a value may be missing`);
      hasStrayLine = true;
    }
    noteStyle(styles, record, field);
    if (record !== 'C' && record !== 'F') continue;
    row = Number(field('Y') ?? row);
    column = Number(field('X') ?? column);
    if (!isWithin(row, LIMITS.sheetRows) || !isWithin(column, LIMITS.fieldsPerRecord)) {
      throw badSylk(file, `the line at byte ${line.offset} names no cell of a sheet`);
    }
    if (record === 'C') {
      const value = field('K') ?? (field('E') === undefined ? undefined : UNCALCULATED.text);
      if (value !== undefined) yield { row, column, line, value };
    } else if (field('P') !== undefined && (field('R') ?? field('C') ?? field('D')) === undefined) {
      yield { row, column, line, format: Number(field('P')) };
    }
  }
  losses.add('it ends without its closing E, so rows may be missing');
}

function isWithin(place: number, most: number): boolean {
  return Number.isInteger(place) && place >= 1 && place <= most;
}

function noteStyle(
  styles: Styles,
  record: string | undefined,
  field: (letter: string) => string | undefined,
): void {
  if (record === 'O' && Number(field('V')) > 0) styles.system = 1904;
  const format = field('P');
  if (format === undefined) return;
  if (record === 'P') styles.formats.push(numberFormatOf(format));
  for (const range of record === 'F' ? ['R', 'C'] : []) {
    if (field(range) !== undefined) styles.ofRanges.set(range + field(range), Number(format));
  }
}

function* rowsOf(lines: Iterable<CellLine>, styles: Styles, lineEnd: Buffer): Generator<Row> {
  let values: (CellLine | undefined)[] = [];
  let formats: (number | undefined)[] = [];
  let row = 1;
  for (const cell of lines) {
    if (cell.row > row) {
      yield rowOf(values, formats, styles, lineEnd);
      yield* emptyRows(cell.row - row - 1);
      [values, formats, row] = [[], [], cell.row];
    }
    if (cell.value === undefined) formats[cell.column - 1] = cell.format;
    else values[cell.column - 1] = cell;
  }
  yield rowOf(values, formats, styles, lineEnd);
}

/** Its bytes are the lines that give its values, which need not be neighbours in the file. */
function rowOf(
  values: readonly (CellLine | undefined)[],
  formats: readonly (number | undefined)[],
  styles: Styles,
  lineEnd: Buffer,
): Row {
  const pieces: Buffer[] = [];
  const spans: (Span | null)[] = [];
  let start = 0;
  const cells = Array.from(values, (cell, index) => {
    spans.push(cell === undefined ? null : { start, end: start + cell.line.bytes.length });
    if (cell === undefined) return undefined;
    pieces.push(cell.line.bytes, lineEnd);
    start += cell.line.bytes.length + lineEnd.length;
    const { ofRanges } = styles;
    const place = formats[index] ?? ofRanges.get(`R${cell.row}`) ?? ofRanges.get(`C${cell.column}`);
    return cellOf(cell.value ?? '', styles.formats[place ?? -1] ?? PLAIN_NUMBER, styles.system);
  });
  const offset = values.find((cell) => cell !== undefined)?.line.offset ?? 0;
  return { offset, bytes: Buffer.concat(pieces.slice(0, -1)), spans, ...rowCells(cells) };
}

function cellOf(value: string, format: NumberFormat, system: DateSystem): SheetCell {
  if (/^".*"$/s.test(value)) return { text: sylkText(value.slice(1, -1)) };
  if (value === 'TRUE' || value === 'FALSE') return { text: value.toLowerCase() };
  return numberCell(value, format, system);
}

function badSylk(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-sylk',
    `${file.name} cannot be read as SYLK: ${cause}.`,
    'Export it again, or open it in a spreadsheet and save it as .xlsx or CSV.',
  );
}
