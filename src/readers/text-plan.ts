import { countOf, nameKey } from '../core/words.js';
import type { ContainerSettings } from './containers/container.js';
import type { LinesSettings } from './containers/lines.js';
import { furnitureOfLine, isFigure } from './containers/table.js';
import { FILLER_FIELD, type Field } from './fields/field.js';
import { isStoredAsText, kindOf } from './fields/index.js';
import { extentOf, fieldsOf, type Layout } from './layout.js';
import { RecordShape } from './record-shape.js';
import type { SourceFile } from './source-file.js';
import { detectEncoding, isWideUtf8, looksLikeText, type TextEncoding } from './text/encoding.js';
import { type TextLine, textLines } from './text/lines.js';

/** How to open a file, given how it was really saved. */
export interface TextPlan {
  readonly settings: ContainerSettings;
  readonly encoding: string | undefined;
  readonly notes: readonly string[];
}

const LINES_SAMPLED = 80;
const WIDE_LINES_SAMPLED = 20;
const HEAD_BYTES = 4096;

/**
 * A layout describes text as the old system wrote it. An editor may since have changed its
 * encoding or trimmed its lines, and a report may have put titles above it.
 */
export function planText(
  file: SourceFile,
  settings: ContainerSettings,
  layout: Layout | null,
  givenEncoding: string | undefined,
): TextPlan {
  const asDeclared = { settings, encoding: givenEncoding ?? layout?.encoding, notes: [] };
  const parts = layout === null ? [] : [layout, ...(layout.types ?? [])];
  const fields = parts.flatMap(fieldsOf);
  const length = plainFixedLength(settings);
  const isLines = settings.type === 'lines';
  const mayBeLines = length !== null && fields.length > 0 && fields.every(fitsInLine);
  if (!isLines && settings.type !== 'delimited') {
    if (!mayBeLines || !hasLines(file, length)) return asDeclared;
  }
  const isResaved = givenEncoding === undefined && layout?.encoding && isWideUtf8(file);
  const encoding = isResaved ? 'utf-8' : asDeclared.encoding;
  if (settings.type === 'delimited' || layout === null) return { ...asDeclared, encoding };
  const lines: LinesSettings = isLines
    ? (settings as LinesSettings)
    : { type: 'lines', length: length ?? undefined };
  return { encoding, ...measureLines(file, detectEncoding(file, encoding), lines, layout) };
}

/** Null where the layout insists on more than a length, and so means bytes. */
function plainFixedLength(settings: ContainerSettings): number | null {
  const { type, length, ...others } = settings as ContainerSettings & { length?: number };
  const isPlain = type === 'fixed' && Object.values(others).every((each) => each === undefined);
  return isPlain ? (length ?? null) : null;
}

function fitsInLine(field: Field): boolean {
  return isStoredAsText(field) && field.terminator === undefined && field.encoding === undefined;
}

/** Whether the file is text with a line end about as often as the records end. */
function hasLines(file: SourceFile, length: number): boolean {
  const head = file.read(0, Math.max(HEAD_BYTES, length * 8));
  if (!looksLikeText(head)) return false;
  const text = head.toString('latin1').replaceAll('\0', '');
  const lineLengths = text.split(/[\r\n]+/).map((line) => line.length);
  const isUtf16 = text.length < head.length * 0.6;
  if (lineLengths.length === 1) return isUtf16 && text.length <= length + 2;
  // Several records run together are not lines, even if a line end follows the last of them.
  const [first = 0] = lineLengths;
  return first < length * 2 || lineLengths.filter((each) => each > 1).length > 1;
}

function measureLines(
  file: SourceFile,
  encoding: TextEncoding,
  given: LinesSettings,
  layout: Layout,
): Omit<TextPlan, 'encoding'> {
  const notes: string[] = [];
  const fields = fieldsOf(layout);
  const sample: string[] = [];
  for (const { text } of textLines(file, encoding)) {
    if (sample.push(text) >= LINES_SAMPLED + (given.skipRows ?? 0)) break;
  }
  const isOneType = layout.types === undefined && given.prefix === undefined;
  const skipRows = given.skipRows ?? (isOneType ? countTitleLines(sample, fields) : 0);
  const title = sample.slice(0, skipRows).find((text) => text.trim() !== '');
  if (given.skipRows === undefined && title !== undefined) {
    notes.push(`${countOf(skipRows, 'line')} from "${title.trim()}" on were read as titles`);
  }
  const data = sample.slice(skipRows).filter((text) => text.trim() && !furnitureOfLine(text));
  const extent = isOneType ? extentOf(fields) : null;
  const count = given.count ?? unitCounted(file, encoding, given.length ?? extent, data);
  const longer = data.filter((text) => text.trimEnd().length > (extent ?? text.length));
  const describesWholeLine = longer.length * 2 <= data.length;
  if (given.length === undefined && !describesWholeLine) {
    notes.push(`its lines go on past the layout's last field, which ends at ${extent}`);
  }
  const length = given.length ?? (describesWholeLine && extent ? extent : undefined);
  const settings: LinesSettings = {
    ...given,
    ...(skipRows > 0 && { skipRows }),
    ...(length !== undefined && { length }),
    ...(count === 'bytes' && { count }),
  };
  return { settings, notes };
}

/** Some programs pad UTF-8 to a number of bytes. Lines with wide characters show which. */
function unitCounted(
  file: SourceFile,
  encoding: TextEncoding,
  declaredLength: number | null,
  data: readonly string[],
): 'bytes' | 'characters' {
  if (encoding.name !== 'utf-8' || !isWideUtf8(file)) return 'characters';
  const narrow = data.filter((text) => Buffer.byteLength(text) === text.length);
  const lengths = new Set(narrow.map((text) => text.length));
  const expected = lengths.size === 1 ? [...lengths][0] : declaredLength;
  const wide: TextLine[] = [];
  for (const line of textLines(file, encoding)) {
    if (line.bytes.length > line.text.length && wide.push(line) >= WIDE_LINES_SAMPLED) break;
  }
  const inBytes = wide.filter((line) => line.bytes.length === expected).length;
  const inCharacters = wide.filter((line) => line.text.length === expected).length;
  return inBytes > inCharacters && inBytes * 2 > wide.length ? 'bytes' : 'characters';
}

/**
 * The lines above the first record. A line with a figure in its place is never a title, nor is
 * one with digits where the records have them: that is a damaged record, and must be rejected.
 */
function countTitleLines(sample: readonly string[], fields: readonly Field[]): number {
  const valuesOf = lineCutter(fields);
  const figures = (text: string): string[] =>
    valuesOf(text).flatMap(({ field, value }) => (kindOf(field) === 'text' ? [] : [value]));
  const isRecord = (text: string): boolean => {
    const filled = figures(text).filter((value) => value !== '');
    return (
      filled.length > 0 && filled.every((value) => isFigure(value.replace(/[{}A-Rp-y]$/, '0')))
    );
  };
  const records = sample.filter((text) => isRecord(text) && !furnitureOfLine(text));
  const digitPlaces = [...(records[0] ?? '')]
    .map((_, at) => at)
    .filter(
      (at) => records.filter((text) => /\d/.test(text[at] ?? '')).length > records.length * 0.7,
    );
  const names = new Set(fields.map((field) => nameKey(field.name)));
  let count = 0;
  for (const [index, text] of sample.entries()) {
    if (text.trim() === '') continue;
    const values = valuesOf(text).map(({ value }) => value);
    const isHeadings = values.filter((value) => value && names.has(nameKey(value))).length >= 2;
    const digits = digitPlaces.filter((at) => /\d/.test(text[at] ?? '')).length;
    if (!isHeadings && (isRecord(text) || digits * 3 >= digitPlaces.length)) break;
    // A line that merely ends before its figures may be a record, unless a title follows it.
    const contradicts = digitPlaces.some((at) => /[^\d\s]/.test(text[at] ?? ''));
    if (isHeadings || contradicts || sample[index + 1]?.trim() === '') count = index + 1;
  }
  return count;
}

function lineCutter(fields: readonly Field[]): (text: string) => { field: Field; value: string }[] {
  const type = { name: null, when: {}, fields };
  const shape = new RecordShape(
    {
      evidence: 'user',
      basis: null,
      container: { type: 'lines' },
      form: 'line',
      encoding: 'utf-8',
      types: [type],
    },
    type,
  );
  return (text) => {
    shape.load({ number: 1, offset: 0, bytes: Buffer.alloc(0), cells: [text] });
    return shape.slots.flatMap(({ field }, index) => {
      const place = shape.place(index);
      if (place === null || field.name === FILLER_FIELD) return [];
      return [{ field, value: text.slice(place.start, place.end).trim() }];
    });
  };
}
