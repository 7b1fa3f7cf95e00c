import { TieoutError } from '../core/errors.js';
import { countOf, listOf, nameKey } from '../core/words.js';
import type { OpenOptions, RecordStream } from './containers/container.js';
import { containerNamed, recogniseContainer } from './containers/index.js';
import type { Field } from './fields/field.js';
import { kindOf } from './fields/index.js';
import { extentOf, fieldsOf, type Layout } from './layout.js';
import { misfit } from './misfit.js';
import type { Reading, RecordType } from './reading.js';
import type { SourceFile } from './source-file.js';
import { canonicalEncoding } from './text/encoding.js';
import { planText } from './text-plan.js';

export interface OpenedRecords {
  readonly stream: RecordStream;
  readonly reading: Reading;
}

/** Binary files record no character set, and this one at least shows every byte. */
const BYTES_ENCODING = 'latin1';

/** Fits a layout to a file. Without fields in it, the file's own description is used, if any. */
export async function openRecords(
  file: SourceFile,
  layout: Layout | null,
  options: OpenOptions = {},
): Promise<OpenedRecords> {
  const stream = await openStream(file, layout, options);
  return { stream, reading: fitLayout(file, stream, layout, options) };
}

export async function openStream(
  file: SourceFile,
  layout: Layout | null,
  options: OpenOptions = {},
): Promise<RecordStream> {
  const fields = layout === null ? [] : fieldsOf(layout);
  const headings = [...(options.headings ?? []), ...fields.flatMap(headingsOf)];
  const declared = layout?.container ?? (await impliedContainer(file, layout, fields, options));
  const plan = planText(file, declared, layout, options.encoding);
  const stream = await containerNamed(plan.settings.type).open(file, plan.settings, {
    encoding: plan.encoding,
    headings,
  });
  for (const note of plan.notes) stream.notes.add(note);
  return stream;
}

async function impliedContainer(
  file: SourceFile,
  layout: Layout | null,
  fields: readonly Field[],
  options: OpenOptions,
): Promise<{ type: string; length?: number }> {
  const recognised = recogniseContainer(file)?.type;
  const isPlain = recognised === undefined || recognised === 'delimited';
  if (isPlain && layout?.recordLength !== undefined) {
    return { type: 'fixed', length: layout.recordLength };
  }
  const isByPosition =
    fields.every((field) => field.column === undefined) && fields.some((field) => field.length);
  // Columns of fixed-width text can pass for a printed report, but the layout knows better.
  if (isByPosition && (recognised === 'delimited' || recognised === 'printed')) {
    if (await namesItsColumns(file, fields, options)) return { type: 'delimited' };
    return { type: 'lines' };
  }
  if (recognised !== undefined) return { type: recognised };
  throw new TieoutError(
    'unknown-format',
    `${file.name} is in no format that shows where its records start.`,
    'Give a layout with the record length, or let "tieout infer" work one out.',
  );
}

/** True for an export of the file that the layout describes, with the fields as its headings. */
async function namesItsColumns(
  file: SourceFile,
  fields: readonly Field[],
  options: OpenOptions,
): Promise<boolean> {
  const headings = fields.map((field) => field.name);
  // Headings are compared without their accents, so any code page will do.
  const given = { encoding: options.encoding ?? BYTES_ENCODING, headings };
  const table = await containerNamed('delimited').open(file, { type: 'delimited' }, given);
  const found = new Set(table.columns?.map((column) => nameKey(column.name)));
  return headings.filter((heading) => found.has(nameKey(heading))).length >= 2;
}

export function fitLayout(
  file: SourceFile,
  stream: RecordStream,
  layout: Layout | null,
  options: OpenOptions = {},
): Reading {
  const given = layout === null ? [] : fieldsOf(layout);
  const isOwn = given.length === 0 && layout?.types === undefined;
  const common = isOwn ? ownFieldsOf(stream) : given;
  const expected = layout?.recordLength;
  if (expected !== undefined && (stream.recordLength ?? expected) !== expected) {
    throw misfit(
      file,
      `its records have ${stream.recordLength} bytes, and the layout's ${expected}`,
    );
  }
  const needed = extentOf(common);
  if (stream.settings.type === 'fixed' && (needed ?? 0) > (stream.recordLength ?? 0)) {
    throw misfit(file, `its records have ${stream.recordLength} bytes, and the fields ${needed}`);
  }
  const numbered = common.flatMap(({ column }) => (typeof column === 'number' ? [column] : []));
  const width = stream.columns?.length || Infinity;
  // Empty cells may be left off the end of a row, but not most of the row.
  if (numbered.filter((column) => column > width).length * 2 > Math.max(numbered.length, 2)) {
    const reach = Math.max(...numbered);
    throw misfit(file, `it has ${countOf(width, 'column')}, and the layout reads ${reach}`);
  }
  const settle = (fields: readonly Field[]): Field[] =>
    fields
      .flatMap((field) => (stream.form === 'cells' ? placeInTable(file, stream, field) : [field]))
      .map((field) => (layout?.pivot === undefined ? field : { pivot: layout.pivot, ...field }));
  const types: RecordType[] = layout?.types?.map((type) => ({
    name: type.name,
    when: type.when,
    fields: settle([...common, ...fieldsOf(type)]),
  })) ?? [{ name: null, when: {}, fields: settle(common) }];
  const ownBasis =
    stream.form === 'cells' ? "the file's own columns" : "the file's own description";
  return {
    evidence: isOwn ? (stream.origin?.evidence ?? 'dictionary') : (layout?.evidence ?? 'user'),
    basis: isOwn ? (stream.origin?.basis ?? ownBasis) : (layout?.basis ?? null),
    container: stream.settings,
    form: stream.form,
    encoding: canonicalEncoding(encodingOf(stream, layout, options)),
    types,
  };
}

function encodingOf(stream: RecordStream, layout: Layout | null, options: OpenOptions): string {
  return stream.encoding ?? options.encoding ?? layout?.encoding ?? BYTES_ENCODING;
}

function ownFieldsOf(stream: RecordStream): readonly Field[] {
  const columns = stream.columns?.map((column, index) => ({ ...column, column: index + 1 }));
  return stream.ownFields ?? columns ?? [];
}

function headingsOf(field: Field): string[] {
  if (typeof field.column === 'number') return [];
  return field.column === undefined ? [field.name] : [field.column].flat();
}

/** The field with its column's number; nothing for an optional one that is absent. */
function placeInTable(file: SourceFile, stream: RecordStream, field: Field): Field[] {
  if (typeof field.column === 'number' || field.within !== undefined) return [field];
  const columns = stream.columns ?? [];
  for (const heading of headingsOf(field)) {
    const index = columns.findIndex((column) => nameKey(column.name) === nameKey(heading));
    const column = columns[index];
    if (column === undefined) continue;
    if (columns.some((other) => other.name === `${column.name} (2)`)) {
      const cause = `two columns are headed ${column.name}`;
      if (kindOf(field) !== 'text') throw misfit(file, `${cause}; give the column's number`);
      stream.notes.add(`${cause}, and the first was read`);
    }
    return [{ ...column, ...wholeCell(field), column: index + 1 }];
  }
  if (field.optional) return [];
  if (columns.length === 0) throw misfit(file, 'it is empty');
  const found = listOf(columns.map((column) => column.name));
  throw misfit(file, `it has no column ${listOf(headingsOf(field), 'or')}; it has ${found}`);
}

/** Places in a fixed-width record mean nothing in a table that was exported from it. */
function wholeCell(field: Field): Field {
  if (field.column !== undefined) return field;
  const { offset: _offset, length: _length, terminator: _terminator, ...meaning } = field;
  return meaning;
}

export { misfit };
