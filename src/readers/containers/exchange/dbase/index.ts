import { parse } from 'node:path';
import { z } from 'zod';
import { ValueError } from '../../../../core/errors.js';
import { countOf, listOf } from '../../../../core/words.js';
import { SourceFile } from '../../../source-file.js';
import type { Container, RawRecord } from '../../container.js';
import { columnNames } from '../../table.js';
import { typedColumn } from '../typed-column.js';
import { findCodePage } from './code-page.js';
import { columnsOf, type DbaseColumn } from './columns.js';
import { type DbaseHeader, looksLikeDbase, readHeader } from './header.js';
import { findCompanion, memoExtensions, memoReader } from './memo-file.js';
import type { ValueContext } from './values.js';

const schema = z.strictObject({ type: z.literal('dbase') });
type Settings = z.output<typeof schema>;

interface DbaseTable {
  readonly file: SourceFile;
  readonly header: DbaseHeader;
  readonly columns: readonly DbaseColumn[];
  readonly memoPath: string | null;
}

const DELETED = 0x2a;
const LIVE = 0x20;
const END_OF_FILE = 0x1a;

/** The tables of dBASE, FoxPro and Clipper. */
export const dbase: Container<Settings> = {
  type: 'dbase',
  schema,
  recognises: looksLikeDbase,
  open(file, settings, options) {
    const header = readHeader(file);
    const columns = columnsOf(file, header);
    const hasMemos = columns.some(({ type }) => type.isMemo);
    const memoPath = hasMemos ? findCompanion(file, memoExtensions(header)) : null;
    const table = { file, header, columns, memoPath };
    const codePage = findCodePage(file.name, header, options.encoding, textsOf(table));
    const headings = columns.map(({ field }) => codePage.decode(field.name));
    const names = columnNames(headings, headings.length);
    const notes = new Set(codePage.note === undefined ? [] : [codePage.note]);
    if (header.isMidTransaction) notes.add('was copied in the middle of a transaction');
    return {
      description: `${header.product} table in ${codePage.title}`,
      form: 'cells',
      settings,
      encoding: codePage.encoding,
      columns: columns.map(({ type }, index) => typedColumn(names[index] ?? '', type.kind)),
      statedCount: header.recordCount,
      notes,
      losses: new Set([...sizeLosses(table), ...memoLosses(table, names)]),
      records: () => tableRecords(table, codePage.decode),
    };
  },
};

function* sizeLosses({ file, header }: DbaseTable): Generator<string> {
  const { recordCount, headerBytes, recordBytes } = header;
  const room = Math.floor((file.size - headerBytes) / recordBytes);
  const stated = countOf(recordCount, 'record');
  if (room < recordCount) yield `its header counts ${stated}, and the file ends after ${room}`;
  // Past the end mark lie only the leftovers of a pack.
  const next = file.read(headerBytes + recordCount * recordBytes, 1)[0];
  if (room > recordCount && next !== END_OF_FILE) {
    const rest = file.read(headerBytes + recordCount * recordBytes, recordBytes);
    if (rest.every((byte) => byte === 0)) return;
    yield `its header counts ${stated}, and ${room - recordCount} more follow that were not read`;
  }
}

function* memoLosses(table: DbaseTable, names: readonly string[]): Generator<string> {
  const memoNames = names.filter((_name, index) => table.columns[index]?.type.isMemo);
  if (memoNames.length === 0 || table.memoPath !== null) return;
  const wanted = parse(table.file.path).name + memoExtensions(table.header)[0];
  yield `its memo file ${wanted} is missing, so ${listOf(memoNames)} could not be read`;
}

/** The names and live text of the table, undecoded. */
function* textsOf(table: DbaseTable): Generator<Buffer> {
  yield* table.columns.map(({ field }) => field.name);
  const columns = table.columns.filter(({ field }) => 'CVM'.includes(field.type));
  const met: Buffer[] = [];
  const collect = (bytes: Buffer): string => {
    met.push(bytes);
    return '';
  };
  for (const record of tableRecords({ ...table, columns }, collect)) {
    const texts = met.splice(0);
    if ((record.skip ?? record.damage) === undefined) yield* texts;
  }
}

function* tableRecords(table: DbaseTable, decode: ValueContext['decode']): Generator<RawRecord> {
  const { file, header, columns, memoPath } = table;
  const spans = columns.map(({ field }) => ({ start: field.start, end: field.end }));
  const typed = columns.map(({ type }) => type.kind);
  const memoFile = memoPath === null ? null : new SourceFile(memoPath);
  try {
    const context = { decode, memo: memoFile && memoReader(memoFile, header) };
    for (let number = 1; number <= header.recordCount; number += 1) {
      const offset = header.headerBytes + (number - 1) * header.recordBytes;
      const bytes = file.read(offset, header.recordBytes);
      if (bytes.length === 0 || (bytes[0] === END_OF_FILE && offset + 1 === file.size)) return;
      const { cells, fault } = readCells(bytes, columns, context);
      const record = { number, offset, bytes, cells, spans, typed };
      const damage = framingFault(bytes, header) ?? fault;
      if (bytes[0] === DELETED) yield { ...record, skip: 'a deleted record' };
      else yield damage === null ? record : { ...record, damage };
    }
  } finally {
    memoFile?.close();
  }
}

function framingFault(bytes: Buffer, { recordBytes }: DbaseHeader): string | null {
  if (bytes.length < recordBytes) return `it has ${bytes.length} of its ${recordBytes} bytes`;
  if (bytes[0] === LIVE) return null;
  // Some programs flag a live record with NUL.
  if (bytes[0] === 0) return bytes.some((byte) => byte !== 0) ? null : 'it is nothing but NULs';
  return `it starts with ${bytes.toString('hex', 0, 1)} (hex), which is neither live nor deleted`;
}

function readCells(
  bytes: Buffer,
  columns: readonly DbaseColumn[],
  context: ValueContext,
): { cells: (string | null)[]; fault: string | null } {
  let fault: string | null = null;
  const cells = columns.map(({ field, read }) => {
    try {
      return field.end > bytes.length ? null : read(bytes, context);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      fault ??= `${field.name.toString('latin1')}: ${error.message}`;
      return null;
    }
  });
  return { cells, fault };
}
