import { isDeepStrictEqual } from 'node:util';
import { ValueError } from '../../../core/errors.js';
import { nameKey } from '../../../core/words.js';
import type { Field } from '../../fields/field.js';
import { decoderFromBytes } from '../../fields/index.js';
import {
  badDictionary,
  endOf,
  extentOf,
  groupBy,
  readWholeTable,
  stemOf,
  type Table,
  type TableLookup,
} from './table.js';
import { type TasField, tasStorage, tasTable } from './tas-fields.js';

const NAME_BYTES = 15;
const NAME_OF_NAMES = /DICT[_.]FIELD[_.]NAME/g;
const ANCHORS_MAX = 16;
const OWN_NAME = /^DICT[_.]/;
/** The ways in which a size might be kept: a byte, an integer, a record number or a double. */
const NUMBER_TYPES: readonly string[] = ['B', 'I', 'R', 'N'];

/**
 * The TAS dictionary. Where its own fields lie is not published, but it lists them like any
 * others. So the layout is searched for, and accepted only if it reads back as itself.
 */
export function readFiledict(
  path: string,
  locationsPath: string | undefined,
  encoding: string,
): TableLookup {
  const records = readWholeTable(path, NAME_BYTES);
  const own = findOwnLayout(records);
  const tables = own && unlessUnreadable(() => readTables(records, own, encoding));
  if (!tables) throw badDictionary('no layout of its records was found that reproduces itself.');
  const descriptorsByFile = readLocations(locationsPath, tables);
  return (dataPath) => {
    const stem = stemOf(dataPath);
    const names = descriptorsByFile.get(stem) ?? [stem];
    return [...new Set(names)].flatMap((name) => tables.get(name) ?? []);
  };
}

function findOwnLayout(records: readonly Buffer[]): readonly Field[] | null {
  // A description may mention the name too, so more than its first place is tried.
  const anchors = records.flatMap((record) =>
    [...record.toString('latin1').matchAll(NAME_OF_NAMES)].map(({ index }) => ({ record, index })),
  );
  for (const { record, index } of anchors.slice(0, ANCHORS_MAX)) {
    const fields = layoutFromAnchor(records, record, index);
    if (fields !== null) return fields;
  }
  return null;
}

/** The row of the name column must give its place, and the row of the offset column its own. */
function layoutFromAnchor(
  records: readonly Buffer[],
  anchor: Buffer,
  nameAt: number,
): readonly Field[] | null {
  const nameOf = (record: Buffer): string =>
    record.toString('latin1', nameAt, nameAt + NAME_BYTES).replace(/[ \0]+$/, '');
  const own = records.filter(
    (each) => each.length === anchor.length && OWN_NAME.test(nameOf(each)),
  );
  const rows = groupBy(own, (record) => nameKey(nameOf(record)));
  const rowOf = (name: string): Buffer | undefined => rows.get(nameKey(name))?.[0];
  for (let offsetAt = 0; offsetAt + 2 <= anchor.length; offsetAt += 1) {
    const placeOf = (name: string): number => rowOf(name)?.readUInt16LE(offsetAt) ?? -1;
    if (placeOf('DICT_FIELD_NAME') !== nameAt || placeOf('DICT_OFFSET') !== offsetAt) continue;
    const guess = guessColumns(rowOf, placeOf);
    const fields = guess && unlessUnreadable(() => reproduced(own, guess, anchor));
    if (fields) return fields;
  }
  return null;
}

/** Once the offsets can be read, they lead to the types, and those to the sizes. */
function guessColumns(
  rowOf: (name: string) => Buffer | undefined,
  placeOf: (name: string) => number,
): Field[] | null {
  const typeAt = placeOf('DICT_TYPE');
  const typeOf = (name: string): string => String.fromCharCode(rowOf(name)?.[typeAt] ?? 0);
  const column = (name: string, size: number): Field => ({
    name,
    offset: placeOf(name),
    ...tasStorage(typeOf(name), size, 0),
  });
  const numbers = ['DICT_OFFSET', 'DICT_SIZE', 'DICT_DEC', 'DICT_ARRAY_ELE'];
  const descriptorRow = rowOf('DICT_BUFF_NAME');
  if (!descriptorRow || !numbers.every((name) => NUMBER_TYPES.includes(typeOf(name)))) return null;
  const size = unlessUnreadable(() =>
    readerOf([column('DICT_SIZE', 0)], 'DICT_SIZE')(descriptorRow),
  );
  if (!(Number(size) > 0)) return null;
  return [
    column('DICT_BUFF_NAME', Number(size)),
    column('DICT_FIELD_NAME', NAME_BYTES),
    column('DICT_TYPE', 1),
    ...numbers.map((name) => column(name, 0)),
  ];
}

/** The dictionary's own fields, if they fill its record and give themselves when used to read. */
function reproduced(
  own: readonly Buffer[],
  guess: readonly Field[],
  anchor: Buffer,
): readonly Field[] | null {
  const readOwn = (columns: readonly Field[]): Table | undefined =>
    readTables(own, columns, 'latin1').get(
      readerOf(columns, 'DICT_BUFF_NAME')(anchor).toUpperCase(),
    );
  const first = readOwn(guess);
  if (!first || first.fault !== undefined || extentOf(first.fields) !== anchor.length) return null;
  const placesOf = (table: Table | undefined): unknown =>
    table?.fields.map((field) => ({ ...field, description: '' }));
  return isDeepStrictEqual(placesOf(readOwn(first.fields)), placesOf(first)) ? first.fields : null;
}

function readTables(
  records: readonly Buffer[],
  columns: readonly Field[],
  encoding: string,
): Map<string, Table> {
  const reader = (name: string): ColumnReader => readerOf(columns, name, encoding);
  const [descriptor, name, type] = [
    reader('DICT_BUFF_NAME'),
    reader('DICT_FIELD_NAME'),
    reader('DICT_TYPE'),
  ];
  const [offset, size] = [reader('DICT_OFFSET'), reader('DICT_SIZE')];
  const [decimals, elements] = [reader('DICT_DEC'), reader('DICT_ARRAY_ELE')];
  const describing = columns.find((column) => /^DICT[_.]DESC/.test(column.name));
  const description = describing && reader(describing.name);
  const declared = (record: Buffer): TasField => ({
    name: name(record),
    description: description?.(record) ?? '',
    type: type(record),
    size: Number(size(record)),
    decimals: Number(decimals(record)),
    offset: Number(offset(record)),
    elements: Number(elements(record)),
  });
  const groups = groupBy(records, (record) => descriptor(record).toUpperCase());
  return new Map([...groups].map(([each, rows]) => [each, tasTable(each, rows.map(declared))]));
}

/** FILELOC says which descriptor each file uses, since several files can share one. */
function readLocations(
  path: string | undefined,
  tables: ReadonlyMap<string, Table>,
): Map<string, string[]> {
  const wanted = ['LOC_FILE_NAME', 'LOC_BUFF_NAME'];
  const table = [...tables.values()].find(
    ({ fields, fault }) => fault === undefined && wanted.every((name) => columnNamed(fields, name)),
  );
  if (path === undefined || table === undefined) return new Map();
  const records = readWholeTable(path, extentOf(table.fields));
  const file = readerOf(table.fields, 'LOC_FILE_NAME');
  const descriptor = readerOf(table.fields, 'LOC_BUFF_NAME');
  const byFile = unlessUnreadable(() => {
    const groups = [...groupBy(records, (record) => file(record).toUpperCase())];
    const descriptorsOf = (rows: Buffer[]): string[] =>
      rows.map((row) => descriptor(row).toUpperCase());
    return new Map(groups.map(([name, rows]) => [name, descriptorsOf(rows)]));
  });
  return byFile ?? new Map();
}

type ColumnReader = (record: Buffer) => string;

function columnNamed(columns: readonly Field[], name: string): Field | undefined {
  return columns.find((column) => nameKey(column.name) === nameKey(name));
}

function readerOf(columns: readonly Field[], name: string, encoding = 'latin1'): ColumnReader {
  const column = columnNamed(columns, name);
  if (column === undefined) throw new ValueError('bad-dictionary', `there is no ${name}`);
  const decode = decoderFromBytes(column, encoding);
  const [start, end] = [column.offset ?? 0, endOf(column)];
  return (record) => {
    if (end > record.length) throw new ValueError('bad-dictionary', `${name} is past the end`);
    return decode(record, start, end) ?? '';
  };
}

function unlessUnreadable<Result>(read: () => Result): Result | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
}
