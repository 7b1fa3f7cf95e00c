import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeText } from '../../src/readers/text/encoding.js';
import { type BtrieveKey, writeBtrieve } from './btrieve.js';

export interface TasField {
  /** Without the descriptor's prefix. */
  readonly name: string;
  readonly type: string;
  readonly size: number;
  /** 0 for a field that is no array. */
  readonly elements: number;
  readonly offset: number;
  readonly length: number;
}

export interface Descriptor {
  readonly prefix: string;
  readonly fields: readonly TasField[];
  readonly recordLength: number;
}

/** An N field is given in hundredths, and a date as `YYYY-MM-DD`. What is left out is blank. */
export type TasValue = string | number | undefined;
export type TasRow = Record<string, TasValue | TasValue[]>;

const STORED_BYTES: Readonly<Record<string, number>> = { B: 1, I: 2, R: 4, D: 4, N: 8 };
const KEY_TYPES: Readonly<Record<string, number>> = { A: 0, D: 3, I: 14, R: 14 };
const FIELD = /^(\S+) ([A-Z])(\d*)(?:\[(\d+)\])?$/;

/** From a list such as `CODE A10, DATE D, SALES N[12]`, laid end to end. */
export function descriptor(prefix: string, list: string): Descriptor {
  const fields: TasField[] = [];
  let offset = 0;
  for (const text of list.split(',')) {
    const [, name = '', type = '', size = '', count = 0] = FIELD.exec(text.trim()) ?? [];
    const length = STORED_BYTES[type] ?? Number(size);
    if (!(length > 0)) throw new Error(`"${text}" declares no field`);
    fields.push({ name, type, size: Number(size) || 12, elements: Number(count), offset, length });
    offset += length * Math.max(1, Number(count));
  }
  return { prefix, fields, recordLength: offset };
}

/** A Btrieve file of the rows. Each key is a list of field names. */
export function encodeTas(
  { fields, recordLength }: Descriptor,
  rows: readonly TasRow[],
  { keys = [], format = 5 }: { keys?: readonly (readonly string[])[]; format?: 5 | 6 } = {},
): Buffer {
  const keyOf = (names: readonly string[]): BtrieveKey => ({
    segments: names
      .flatMap((name) => fields.filter((field) => field.name === name))
      .map(({ offset, length, type }) => ({ offset, length, type: KEY_TYPES[type] })),
  });
  const file = { format, recordLength, keys: keys.map(keyOf), pageSize: 1024 };
  const folder = mkdtempSync(join(tmpdir(), 'tieout-tas-'));
  try {
    const path = join(folder, 'data');
    writeBtrieve(
      path,
      file,
      rows.map((row) => recordOf(fields, row)),
    );
    return readFileSync(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function recordOf(fields: readonly TasField[], row: TasRow): Buffer {
  const stray = Object.keys(row).find((name) => !fields.some((field) => field.name === name));
  if (stray !== undefined) throw new Error(`there is no field ${stray}`);
  return Buffer.concat(
    fields.flatMap((field) => elementsOf(field, row).map((value) => bytesOf(field, value))),
  );
}

/** The elements of an array, or a single value as the only one. */
export function valuesIn(row: TasRow, name: string): TasValue[] {
  const given = row[name];
  return Array.isArray(given) ? given : [given];
}

export function elementsOf(field: TasField, row: TasRow): TasValue[] {
  const given = valuesIn(row, field.name);
  return Array.from({ length: Math.max(1, field.elements) }, (_, index) => given[index]);
}

function bytesOf({ type, length }: TasField, value: TasValue): Buffer {
  if (type === 'A')
    return encodeText(
      String(value ?? '')
        .padEnd(length)
        .slice(0, length),
      'cp437',
    );
  const bytes = Buffer.alloc(length);
  if (value === undefined) return bytes;
  if (type === 'N') bytes.writeDoubleLE(Number(value) / 100);
  else if (type !== 'D') bytes.writeUIntLE(Number(value), 0, length);
  else {
    const [year = 0, month = 0, day = 0] = String(value).split('-').map(Number);
    bytes.set([day, month, year & 0xff, year >> 8]);
  }
  return bytes;
}

const FILEDICT = descriptor(
  'DICT_',
  'BUFF_NAME A8, FIELD_NAME A15, OFFSET I, TYPE A1, SIZE I, DEC B, ARRAY_ELE I',
);

/** A dictionary that lists its own fields too. The real order of those is not known. */
export function encodeFiledict(descriptors: Readonly<Record<string, Descriptor>>): Buffer {
  const rows = Object.entries({ FILEDICT, ...descriptors }).flatMap(([file, { prefix, fields }]) =>
    fields.map(({ name, type, size, elements, offset }) => {
      if ((prefix + name).length > 15) throw new Error(`${prefix}${name} is too long a name`);
      return {
        BUFF_NAME: file,
        FIELD_NAME: prefix + name,
        OFFSET: offset,
        TYPE: type,
        SIZE: size,
        DEC: type === 'N' ? 2 : 0,
        ARRAY_ELE: elements,
      };
    }),
  );
  return encodeTas(FILEDICT, rows, { keys: [['BUFF_NAME', 'FIELD_NAME']] });
}
