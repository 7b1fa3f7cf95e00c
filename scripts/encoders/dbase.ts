import { type CalendarDate, dateParts, isCalendarDate } from '../../src/core/calendar-date.js';
import { Decimal } from '../../src/core/decimal.js';
import { encodeText } from '../../src/readers/text/encoding.js';

export type DbaseColumn = { readonly name: string } & (
  | { readonly type: 'C'; readonly length: number }
  | { readonly type: 'N'; readonly length: number; readonly decimals?: number }
  | { readonly type: 'D' | 'L' }
);

/** By column name: numbers as decimal text, dates as `YYYY-MM-DD`. What is left out is blank. */
export type DbaseRow = Readonly<Record<string, string | boolean | null | undefined>>;

export interface DbaseOptions {
  /** Places in the rows, from 0. */
  readonly deleted?: readonly number[];
  /** Fixed unless given, so that the same rows always make the same bytes. */
  readonly updated?: CalendarDate;
}

const BLOCK_BYTES = 32;
const CODE_PAGE = { name: 'cp437', mark: 0x01 };

/** A dBASE III table without memos. It throws rather than cut or round a value. */
export function encodeDbase(
  columns: readonly DbaseColumn[],
  rows: readonly DbaseRow[],
  { deleted = [], updated = '2000-01-01' }: DbaseOptions = {},
): Buffer {
  const { year, month, day } = dateParts(updated);
  const header = Buffer.alloc(BLOCK_BYTES);
  header.set([0x03, year - 1900, month, day]);
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(BLOCK_BYTES * (columns.length + 1) + 1, 8);
  const recordBytes = columns.reduce((sum, column) => sum + lengthOf(column), 1);
  header.writeUInt16LE(recordBytes, 10);
  header[29] = CODE_PAGE.mark;
  const records = rows.map((row, index) => {
    const cells = columns.map((column) => cellText(column, row[column.name] ?? ''));
    return encodeText((deleted.includes(index) ? '*' : ' ') + cells.join(''), CODE_PAGE.name);
  });
  const [descriptorsEnd, fileEnd] = [Buffer.from([0x0d]), Buffer.from([0x1a])];
  return Buffer.concat([header, ...columns.map(descriptor), descriptorsEnd, ...records, fileEnd]);
}

function lengthOf(column: DbaseColumn): number {
  if ('length' in column) return column.length;
  return column.type === 'D' ? 8 : 1;
}

function descriptor(column: DbaseColumn): Buffer {
  if (!/^[A-Z]\w{0,9}$/i.test(column.name)) throw new Error(`${column.name} is no dBASE name`);
  const bytes = Buffer.alloc(BLOCK_BYTES);
  bytes.write(column.name, 0, 'latin1');
  bytes.write(column.type, 11, 'latin1');
  bytes.writeUInt8(lengthOf(column), 16);
  if (column.type === 'N') bytes.writeUInt8(column.decimals ?? 0, 17);
  return bytes;
}

function cellText(column: DbaseColumn, value: string | boolean): string {
  const length = lengthOf(column);
  const text = value === '' ? '' : spell(column, value);
  if (text === null || text.length > length) throw new Error(`${column.name} cannot hold ${value}`);
  return column.type === 'N' ? text.padStart(length) : text.padEnd(length);
}

function spell(column: DbaseColumn, value: string | boolean): string | null {
  if (typeof value === 'boolean') {
    const letter = value ? 'T' : 'F';
    return column.type === 'L' ? letter : null;
  }
  if (column.type === 'D') return isCalendarDate(value) ? value.replaceAll('-', '') : null;
  if (column.type !== 'N') return column.type === 'C' ? value : null;
  const number = new Decimal(value);
  const decimals = column.decimals ?? 0;
  return number.decimalPlaces() > decimals ? null : number.toFixed(decimals);
}
