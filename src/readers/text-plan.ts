import { countOf } from '../core/words.js';
import type { ContainerSettings } from './containers/container.js';
import type { LinesSettings } from './containers/lines.js';
import { furnitureOfLine } from './containers/table.js';
import type { Field } from './fields/field.js';
import { isStoredAsText } from './fields/index.js';
import { extentOf, fieldsOf, type Layout } from './layout.js';
import { misfit } from './misfit.js';
import type { SourceFile } from './source-file.js';
import { detectEncoding, isWideUtf8, looksLikeText, type TextEncoding } from './text/encoding.js';
import { type TextLine, textLines } from './text/lines.js';
import { countTitleLines } from './title-lines.js';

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
    if (!mayBeLines || !looksLikeText(file.read(0, HEAD_BYTES))) return asDeclared;
    if (!hasLines(file, length)) return unbrokenText(file, settings, asDeclared.encoding);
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

function unbrokenText(file: SourceFile, settings: ContainerSettings, declared?: string): TextPlan {
  const { name, note } = detectEncoding(file, declared);
  if (name.startsWith('utf-16')) {
    throw misfit(file, 'it is UTF-16 without line ends, and the layout counts bytes');
  }
  return { settings, encoding: name, notes: note === undefined ? [] : [note] };
}

/** Whether the text has a line end about as often as the records end. */
function hasLines(file: SourceFile, length: number): boolean {
  const head = file.read(0, Math.max(HEAD_BYTES, length * 8));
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
