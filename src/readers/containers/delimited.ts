import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { LIMITS } from '../../core/limits.js';
import type { SourceFile } from '../source-file.js';
import {
  detectEncoding,
  encodeText,
  looksLikeText,
  type TextEncoding,
  textDecoder,
} from '../text/encoding.js';
import { type LineExtender, lineBatches, type TextLine, textLines } from '../text/lines.js';
import type { Container, Span } from './container.js';
import { type Row, tableOf, tableShape } from './table.js';

const schema = z.strictObject({
  type: z.literal('delimited'),
  delimiter: z.string().min(1).optional().describe('Found unless given.'),
  quote: z.string().max(1).optional().describe('A double quote unless given; empty for none.'),
  ...tableShape,
});
type Settings = z.output<typeof schema>;

interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
}

const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  '\t': 'tab',
  ';': 'semicolon',
  '|': 'bar',
  ',': 'comma',
};
const LINES_SAMPLED = 60;
/** Excel's way of naming the delimiter, on a first line of its own. */
const DELIMITER_LINE = /^"?sep=(.)"?$/i;

export const delimited: Container<Settings> = {
  type: 'delimited',
  schema,
  recognises: looksLikeText,
  open(file, given, options) {
    const encoding = detectEncoding(file, options.encoding);
    const quote = given.quote ?? '"';
    const dialect = { delimiter: given.delimiter ?? findDelimiter(file, encoding, quote), quote };
    const table = tableOf(() => delimitedRows(file, encoding, dialect), given, options);
    const separator = DELIMITER_NAMES[dialect.delimiter] ?? `"${dialect.delimiter}"`;
    return {
      description: `${separator}-delimited text in ${encoding.name}`,
      form: 'cells',
      settings: { ...given, ...dialect, header: table.hasHeader },
      encoding: encoding.name,
      columns: table.columns,
      notes: new Set(encoding.note === undefined ? [] : [encoding.note]),
      losses: new Set(),
      records: table.records,
    };
  },
  split(bytes, { delimiter = ',', quote = '"' }, encoding) {
    const text = textDecoder(encoding)(bytes, 0, bytes.length);
    const dialect = { delimiter, quote };
    const byteAt = (index: number): number => encodeText(text.slice(0, index), encoding).length;
    return {
      cells: parseQuoted([text], dialect)[0] ?? text.split(delimiter),
      spans: cellSpans(text, dialect).map(({ start, end }) => ({
        start: byteAt(start),
        end: byteAt(end),
      })),
    };
  },
};

/** The one that cuts the most lines into the same number of cells; a comma only if no other does. */
function findDelimiter(file: SourceFile, encoding: TextEncoding, quote: string): string {
  const sample: string[] = [];
  for (const { text } of textLines(file, encoding)) {
    if (text.trim() !== '' && sample.push(text) >= LINES_SAMPLED) break;
  }
  const declared = DELIMITER_LINE.exec(sample[0] ?? '')?.[1];
  if (declared !== undefined) return declared;
  let best = { delimiter: ',', lines: 0 };
  for (const delimiter of Object.keys(DELIMITER_NAMES)) {
    const linesByWidth = new Map<number, number>();
    for (const text of sample) {
      const width = cellSpans(text, { delimiter, quote }).length;
      if (width > 1) linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    }
    const lines = Math.max(0, ...linesByWidth.values());
    if (lines > best.lines) best = { delimiter, lines };
  }
  return best.delimiter;
}

/** The quote that closes the one at `opening`, or -1. */
function closingQuote(text: string, opening: number, quote: string): number {
  let at = text.indexOf(quote, opening + 1);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at += 1;
  return at;
}

/** In characters, inside any quotes. */
function cellSpans(text: string, { delimiter, quote }: Dialect): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start <= text.length; ) {
    const opening = skipSpaces(text, start);
    const closing = text[opening] === quote ? closingQuote(text, opening, quote) : -1;
    const next = text.indexOf(delimiter, Math.max(start, closing));
    const end = next < 0 ? text.length : next;
    spans.push(closing < 0 ? { start, end } : { start: opening + 1, end: closing });
    start = end + delimiter.length;
  }
  return spans;
}

/**
 * Carries a record over line breaks inside quotes. A quote that does not close at the end of a
 * cell is a stray one, and costs its own line only.
 */
function quotedLineExtender({ delimiter, quote }: Dialect): LineExtender {
  let searched = { units: '', from: 0, quoteAt: -1 };
  return (units, start, firstBreak, isLast) => {
    if (searched.units !== units || start < searched.from || searched.quoteAt < start) {
      const found = units.indexOf(quote, start);
      searched = { units, from: start, quoteAt: found < 0 ? units.length : found };
    }
    if (searched.quoteAt >= firstBreak) return firstBreak;
    let end = firstBreak;
    for (let cell = start; cell < end; ) {
      let after = skipSpaces(units, cell);
      if (units[after] === quote) {
        const closing = closingQuote(units, after, quote);
        if (closing < 0) return isLast || units.length - start > LIMITS.recordBytes / 2 ? end : -1;
        after = skipSpaces(units, closing + 1);
        const endsCell = units.startsWith(delimiter, after) || /^[\r\n]?$/.test(units[after] ?? '');
        if (closing > end && !endsCell) return end;
        if (closing > end) end = nextBreak(units, closing);
      }
      const next = units.indexOf(delimiter, after);
      cell = next < 0 ? end : next + delimiter.length;
    }
    return end;
  };
}

function nextBreak(units: string, from: number): number {
  let at = from;
  while (at < units.length && units[at] !== '\n' && units[at] !== '\r') at += 1;
  return at;
}

/** Null for a line whose quotes do not close. */
function parseQuoted(texts: readonly string[], dialect: Dialect): (string[] | null)[] {
  if (texts.length === 0) return [];
  try {
    const rows: string[][] = parse(texts.join('\n'), {
      delimiter: dialect.delimiter,
      quote: dialect.quote || null,
      escape: dialect.quote || null,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: dialect.delimiter.trim() !== '',
    });
    if (rows.length === texts.length) return rows;
  } catch {
    // Which line is at fault is found below.
  }
  return texts.length === 1 ? [null] : texts.flatMap((text) => parseQuoted([text], dialect));
}

function* delimitedRows(
  file: SourceFile,
  encoding: TextEncoding,
  dialect: Dialect,
): Generator<Row> {
  const { delimiter, quote } = dialect;
  const hasQuote = (line: TextLine): boolean => quote !== '' && line.text.includes(quote);
  const extend = quote === '' ? undefined : quotedLineExtender(dialect);
  for (const batch of lineBatches(file, encoding, extend)) {
    const quotedTexts = batch.filter(hasQuote).map((line) => line.text);
    const quotedRows = parseQuoted(quotedTexts, dialect).values();
    for (const line of batch) {
      const { offset, bytes, text } = line;
      const cells = hasQuote(line) ? quotedRows.next().value : text.split(delimiter);
      if (offset === encoding.startOffset && DELIMITER_LINE.test(text)) continue;
      if (cells) yield { offset, bytes, cells };
      else yield { offset, bytes, cells: text.split(delimiter), damage: 'a quote is never closed' };
    }
  }
}
