import { btrieveMeaning } from '../../fields/btrieve-types.js';
import type { Field } from '../../fields/field.js';
import type { FromBytes } from '../../fields/field-type.js';
import { zeroEndedText } from '../../fields/text-types.js';
import {
  fileNameOf,
  groupBy,
  hasCompanyExtension,
  readWholeTable,
  stemOf,
  type Table,
  type TableLookup,
  withUniqueNames,
} from './table.js';

const FILE_RECORD_BYTES = 87;
const FIELD_RECORD_BYTES = 32;
/** FIELD.DDF also keeps the names of indexes and constraints. */
const NOT_COLUMNS: readonly number[] = [227, 255];
/** Notes and long values take up the variable part of a record. */
const TAIL_TYPES: readonly number[] = [12, 13];

/** The tables of one set of DDF files. */
export function readDdfs(filePath: string, fieldPath: string, encoding: string): TableLookup {
  if (zeroEndedText.reads !== 'bytes') throw new Error('zstring must read bytes');
  const text = zeroEndedText.decoder({ name: 'name' }, encoding);
  const columns = readWholeTable(fieldPath, FIELD_RECORD_BYTES).filter(
    (row) => !NOT_COLUMNS.includes(row.readUInt8(24)) && row.readUInt16LE(27) > 0,
  );
  const columnsByFile = groupBy(columns, (row) => row.readUInt16LE(2));
  const listed = readWholeTable(filePath, FILE_RECORD_BYTES).map((row) => {
    const rows = columnsByFile.get(row.readUInt16LE(0)) ?? [];
    const table: Table = { name: text(row, 2, 22) ?? '', fields: fieldsOf(rows, text) };
    return { location: text(row, 22, 86) ?? '', table };
  });
  const described = listed.filter(({ table }) => table.fields.length > 0);
  const byStem = groupBy(described, ({ location }) => stemOf(location));
  return (dataPath) =>
    (byStem.get(stemOf(dataPath)) ?? [])
      .filter(({ location }) => isSameTable(location, dataPath))
      .sort((left, right) => likeness(right.location, dataPath) - likeness(left.location, dataPath))
      .map(({ table }) => table);
}

function fieldsOf(rows: readonly Buffer[], text: FromBytes): Field[] {
  const fields = rows.map((row): Field & { offset: number } => {
    const [type, length] = [row.readUInt8(24), row.readUInt16LE(27)];
    return {
      name: text(row, 4, 24) || `FIELD_${row.readUInt16LE(0)}`,
      offset: row.readUInt16LE(25),
      ...(!TAIL_TYPES.includes(type) && { length }),
      ...btrieveMeaning(type, length, row.readUInt8(29)),
    };
  });
  return withUniqueNames(fields.sort((left, right) => left.offset - right.offset));
}

/** FILE.DDF points at one company at a time, and the others have the same layouts. */
function isSameTable(location: string, dataPath: string): boolean {
  if (fileNameOf(location) === fileNameOf(dataPath)) return true;
  return hasCompanyExtension(location) && hasCompanyExtension(dataPath);
}

/** How many of the last parts of two paths agree. The old server's drive and root never will. */
function likeness(location: string, dataPath: string): number {
  const partsOf = (path: string): string[] =>
    path
      .toUpperCase()
      .split(/[\\/:]/)
      .reverse();
  const [stated, actual] = [partsOf(location), partsOf(dataPath)];
  const firstDifference = stated.findIndex((part, index) => part !== actual[index]);
  return firstDifference < 0 ? stated.length : firstDifference;
}
