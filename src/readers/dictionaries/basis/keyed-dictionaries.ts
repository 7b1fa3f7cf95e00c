import type { Field } from '../../fields/field.js';
import type { FolderEntry, SourceFolder } from '../../source-folder.js';
import { parseTemplate } from '../bbx-template.js';
import { fieldsOfColumns, type NamedType } from './columns.js';
import {
  badDictionary,
  baseNameOf,
  type Definition,
  folderOf,
  unlessDamaged,
  type Warn,
} from './definition.js';
import { type Row, readRows } from './dictionary-rows.js';

interface DictionaryFile {
  readonly name: string;
  readonly fields: readonly Field[];
}

/** Both generations of BASIS's dictionary keep a file of tables and a file of their columns. */
interface Generation {
  readonly title: string;
  readonly tables: DictionaryFile;
  readonly columns: DictionaryFile;
  readonly types?: DictionaryFile;
}

function templated(name: string, template: string): DictionaryFile {
  return { name, fields: parseTemplate(template, name) };
}

function delimited(name: string, fieldNames: string): DictionaryFile {
  return { name, fields: fieldNames.split(' ').map((each) => ({ name: each, terminator: 10 })) };
}

const GENERATIONS: readonly Generation[] = [
  {
    title: 'BASIS dictionary',
    tables: templated(
      'FILE.1',
      'TABLE:C(16),*:C(30*),PATH:C(30*),*:C(16*),*:C(16*),*:U(1),*:U(2),RECLEN:U(2)',
    ),
    columns: templated(
      'LOCAT.1',
      `TABLE:C(16),NAME:C(16),SEQ:U(2),TYPE:C(16),FLAG:U(1),TERM:U(1),
       DIM:U(2),NUM:U(2),OFFSET:U(2),LENGTH:U(2)`,
    ),
  },
  {
    title: 'BBj dictionary',
    tables: delimited('TABLE.DD', 'TABLE * PATH'),
    columns: delimited(
      'COLUMN.DD',
      'TABLE NAME DESCR SEQ TYPE SUBTYPE DIM NUM OFFSET LENGTH * * TERM FLAG',
    ),
    types: delimited('USER_TYPE.DD', 'NAME * TYPE SUBTYPE'),
  },
];

/** The tables of every `*.1` and `*.DD` dictionary in the folder. */
export function keyedDefinitions(folder: SourceFolder, warn: Warn): Definition[] {
  return GENERATIONS.flatMap((generation) =>
    folder.entries
      .filter((entry) => baseNameOf(entry.name).toUpperCase() === generation.tables.name)
      .flatMap((entry) => {
        const read = (): Definition[] => definitionsIn(folder, entry, generation);
        return unlessDamaged(`the ${generation.title} ${entry.name}`, warn, read) ?? [];
      }),
  );
}

function definitionsIn(
  folder: SourceFolder,
  source: FolderEntry,
  generation: Generation,
): Definition[] {
  const rowsOf = (file: DictionaryFile): Row[] | undefined => {
    const name = (folderOf(source) + file.name).toUpperCase();
    const entry = folder.entries.find((each) => each.name.toUpperCase() === name);
    return entry && readRows(entry, file.fields);
  };
  const tables = readRows(source, generation.tables.fields);
  const columns = rowsOf(generation.columns);
  if (columns === undefined) throw badDictionary(`${generation.columns.name} is not beside it.`);
  const typeRows = generation.types && rowsOf(generation.types);
  const types = new Map<string, NamedType>();
  for (const { NAME = '', TYPE = '', SUBTYPE = '' } of typeRows ?? []) {
    types.set(NAME.toUpperCase(), { letter: TYPE.toUpperCase(), subtype: SUBTYPE });
  }
  const columnsByTable = groupByTable(columns);
  return tables.flatMap(({ TABLE: table = '', PATH: path = '', RECLEN: recordLength }) => {
    const own = columnsByTable.get(table.toUpperCase());
    if (own === undefined) return [];
    return {
      table,
      path: path.trim() || table,
      source,
      basis: `table ${table} of the site's ${generation.title}, ${source.name}`,
      recordLength: Number(recordLength ?? 0) || undefined,
      fields: (warn: Warn) => fieldsOfColumns(own, types, warn),
    };
  });
}

function groupByTable(columns: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const column of columns) {
    const table = (column.TABLE ?? '').toUpperCase();
    const group = groups.get(table) ?? [];
    group.push(column);
    groups.set(table, group);
  }
  return groups;
}
