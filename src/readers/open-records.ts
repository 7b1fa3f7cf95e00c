import { TieoutError } from '../core/errors.js';
import { listOf, nameKey } from '../core/words.js';
import type { OpenOptions, RecordStream } from './containers/container.js';
import { containerNamed, recogniseContainer } from './containers/index.js';
import type { Field } from './fields/field.js';
import { fieldsOf, type Layout } from './layout.js';
import type { Reading, RecordType } from './reading.js';
import type { SourceFile } from './source-file.js';
import { canonicalEncoding } from './text/encoding.js';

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
  const settings = layout?.container ?? impliedContainer(file, layout, fields);
  return containerNamed(settings.type).open(file, settings, {
    encoding: options.encoding ?? layout?.encoding,
    headings: [...(options.headings ?? []), ...fields.flatMap(headingsOf)],
  });
}

function impliedContainer(
  file: SourceFile,
  layout: Layout | null,
  fields: readonly Field[],
): { type: string; length?: number } {
  const recognised = recogniseContainer(file)?.type;
  const isPlain = recognised === undefined || recognised === 'delimited';
  if (isPlain && layout?.recordLength !== undefined) {
    return { type: 'fixed', length: layout.recordLength };
  }
  const isByPosition = fields.length > 0 && fields.every((field) => field.column === undefined);
  if (recognised === 'delimited' && isByPosition && fields.some((field) => field.length)) {
    return { type: 'lines' };
  }
  if (recognised !== undefined) return { type: recognised };
  throw new TieoutError(
    'unknown-format',
    `${file.name} is in no format that shows where its records start.`,
    'Give a layout with the record length, or let "tieout infer" work one out.',
  );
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
    evidence: isOwn ? 'dictionary' : (layout?.evidence ?? 'user'),
    basis: isOwn ? ownBasis : (layout?.basis ?? null),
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
    if (index >= 0) return [{ ...columns[index], ...field, column: index + 1 }];
  }
  if (field.optional) return [];
  const found = listOf(columns.map((column) => column.name));
  throw misfit(file, `it has no column ${listOf(headingsOf(field), 'or')}; it has ${found}`);
}

export function misfit(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'layout-misfit',
    `The layout does not fit ${file.name}: ${cause}.`,
    `Look at it with "tieout inspect ${file.path}", or let "tieout infer" work out the layout.`,
  );
}
