import { z } from 'zod';
import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { nameKey } from '../../core/words.js';
import type { Field } from '../fields/field.js';
import { tryWrittenDate } from '../fields/written-date.js';
import { tryWrittenNumber } from '../fields/written-number.js';
import type { OpenOptions, RawRecord } from './container.js';

/** A row of a text file or a sheet, before headings and totals are told from data. */
export type Row = Omit<RawRecord, 'number' | 'cells'> & {
  readonly cells: readonly (string | null)[];
};

export const selectionShape = {
  skipRows: z.int().min(0).optional().describe('Rows at the top that are not data.'),
  skipLastRows: z.int().min(0).max(1000).optional().describe('Rows at the end that are not data.'),
  prefix: z.string().optional().describe('Only rows that start with this are data.'),
};
export const tableShape = {
  ...selectionShape,
  header: z.boolean().optional().describe('Whether a row names the columns; found unless given.'),
};
type Selection = z.output<z.ZodObject<typeof selectionShape>>;
export type TableSettings = z.output<z.ZodObject<typeof tableShape>>;

export interface Table {
  readonly columns: readonly Field[];
  readonly hasHeader: boolean;
  /** Things worth a warning. Reading may add to them. */
  readonly notes: Set<string>;
  records(): Iterable<RawRecord>;
}

const ROWS_SAMPLED = 60;
const SHORT_ROWS = 'some rows have fewer values than headings; their last columns are empty';
const RULE = /^[-=_ ]*[-=_]{3}[-=_ ]*$/;
const TOTAL_LABEL =
  /^[* ]*(?:(?:grand|report|sub)[ -]?)?(?:totals?|sum|summa|summe)(?:\s*:|\s+for\b.*|)[* ]*$/i;

/** Finds the heading row beneath any titles, and marks total rows and repeated headings. */
export function tableOf(
  rows: () => Iterable<Row>,
  settings: TableSettings,
  options: OpenOptions,
): Table {
  const sample: Row[] = [];
  for (const row of selectRows(rows(), { ...settings, skipLastRows: 0 })) {
    if (sample.push(row) >= ROWS_SAMPLED) break;
  }
  const headerIndex = settings.header === false ? -1 : findHeader(sample, settings, options);
  const header = sample[headerIndex]?.cells;
  const width = header?.length ?? Math.max(0, ...sample.map((row) => row.cells.length));
  if (width > LIMITS.fieldsPerRecord) {
    throw new TieoutError(
      'too-many-fields',
      `The table has ${width} columns, and the limit is ${LIMITS.fieldsPerRecord}.`,
      'Check that the file is a table, and has line ends.',
    );
  }
  const notes = new Set<string>();
  const likeData = sample
    .slice(0, Math.max(0, headerIndex))
    .map(filledCells)
    .find((cells) => cells.length > 1 && cells.some(isFigure));
  if (likeData) notes.add(`"${likeData.join(' ')}" is above the headings, and was read as a title`);
  return {
    notes,
    columns: columnNames(header, width).map((name) => ({ name })),
    hasHeader: header !== undefined,
    records: () => dataRecords(selectRows(rows(), settings), headerIndex, header, notes),
  };
}

/** Drops blank rows and those above `skipRows`; marks the others that the settings rule out. */
export function* selectRows(rows: Iterable<Row>, settings: Selection): Generator<Row> {
  const { skipRows = 0, skipLastRows = 0, prefix } = settings;
  const heldBack: Row[] = [];
  let seen = 0;
  for (const row of rows) {
    seen += 1;
    if (seen <= skipRows || (row.damage === undefined && row.cells.every(isBlank))) continue;
    const isWanted = prefix === undefined || (row.cells[0] ?? '').startsWith(prefix);
    const marked = isWanted ? row : { ...row, skip: `it does not start with "${prefix}"` };
    if (skipLastRows === 0) yield marked;
    else if (heldBack.push(marked) > skipLastRows) yield* heldBack.splice(0, 1);
  }
  for (const row of heldBack) yield { ...row, skip: 'a footer row' };
}

function isBlank(cell: string | null): boolean {
  return cell === null || cell.trim() === '';
}

function filledCells(row: Row): string[] {
  return row.cells.filter((cell): cell is string => !isBlank(cell)).map((cell) => cell.trim());
}

export function isNumber(cell: string): boolean {
  return (tryWrittenNumber(cell, '.') ?? tryWrittenNumber(cell, ',')) !== undefined;
}

export function isFigure(cell: string): boolean {
  return (
    isNumber(cell) || (tryWrittenDate(cell, 'mdy') ?? tryWrittenDate(cell, 'dmy')) !== undefined
  );
}

/** Its place among the sampled rows, or -1. */
function findHeader(sample: readonly Row[], settings: TableSettings, options: OpenOptions): number {
  const expected = new Set((options.headings ?? []).map(nameKey));
  const filled = sample.map(filledCells);
  const matches = filled.map((cells) => cells.filter((cell) => expected.has(nameKey(cell))).length);
  const mostMatches = Math.max(0, ...matches);
  const extents = sample.map((row) => row.cells.findLastIndex((cell) => !isBlank(cell)) + 1);
  const hasFigure = filled.map((cells) => cells.some(isFigure));
  const dataExtents = extents.filter((_, index) => hasFigure[index]).sort((a, b) => a - b);
  const usualExtent = dataExtents[dataExtents.length >> 1] ?? 0;
  const firstData = extents.findIndex((extent, index) => hasFigure[index] && extent >= usualExtent);
  const above = extents
    .slice(0, firstData < 0 ? undefined : firstData)
    .map((extent, index) => (hasFigure[index] ? 0 : extent));
  const widest = Math.max(0, ...above);
  // Lines that no delimiter cuts, and that are not figures, give no sign of a heading.
  const isText = sample.every((row) => row.typed === undefined);
  const isPlainText = isText && firstData < 0 && widest < 2 && settings.header !== true;
  const found = widest * 2 > usualExtent && !isPlainText ? above.indexOf(widest) : -1;
  const named = matches.indexOf(mostMatches);
  if (mostMatches > 1 || (mostMatches === 1 && named <= Math.max(found, firstData, 0)))
    return named;
  if (settings.header !== true) return found;
  if (settings.skipRows !== undefined) return 0;
  // Headings such as years look like data, and are believed only when the layout says so.
  return found < 0 ? firstData : found;
}

/** A column with no heading is named by its number, and a repeated heading gets a number. */
export function columnNames(header: Row['cells'] | undefined, width: number): string[] {
  const names = new Set<string>();
  for (let index = 0; index < width; index += 1) {
    const heading = header?.[index]?.trim() || String(index + 1);
    let name = heading;
    for (let repeat = 2; names.has(name); repeat += 1) name = `${heading} (${repeat})`;
    names.add(name);
  }
  return [...names];
}

function* dataRecords(
  rows: Iterable<Row>,
  headerIndex: number,
  header: Row['cells'] | undefined,
  notes: Set<string>,
): Generator<RawRecord> {
  let number = -headerIndex - 1;
  for (const row of rows) {
    number += 1;
    if (number < 1) continue;
    const { offset, bytes, cells } = row;
    const remark = row.skip ?? row.damage ?? row.spans ?? row.typed;
    const record = remark === undefined ? { number, offset, bytes, cells } : { number, ...row };
    const furniture = furnitureOf(row);
    if (furniture !== null) yield { ...record, skip: furniture };
    else if (header === undefined) yield record;
    else if (cells[0] === header[0] && cells.join() === header.join()) {
      yield { ...record, skip: 'the headings again' };
    } else if (cells.length > header.length && !cells.slice(header.length).every(isBlank)) {
      const damage = `it has ${cells.length} values under ${header.length} headings`;
      yield { ...record, damage };
    } else {
      if (cells.length < header.length) notes.add(SHORT_ROWS);
      yield record;
    }
  }
}

/** A total is its label and then only numbers, which a customer called Total would not have. */
function furnitureOf(row: Row): string | null {
  const label = row.cells[0] || row.cells.find((cell) => !isBlank(cell)) || '';
  // Most rows start with a digit, and need no closer look.
  if (label.charCodeAt(0) >= 48 && label.charCodeAt(0) <= 57) return null;
  if (RULE.test(label) && filledCells(row).every((cell) => RULE.test(cell))) return 'a ruled line';
  const isTotal = TOTAL_LABEL.test(label.trim()) && filledCells(row).slice(1).every(isNumber);
  return isTotal ? 'a total row' : null;
}

/** As `furnitureOf`, for a line of fixed-width text. */
export function furnitureOfLine(text: string): string | null {
  if (!/^\s*(?:[-=_]{3}|\*|total|grand|report|sub|sum)/i.test(text)) return null;
  const cells = text.trim().split(/\s{2,}|(?<=[a-z:]) (?=[-($]*\d)/i);
  return furnitureOf({ offset: 0, bytes: Buffer.alloc(0), cells });
}
