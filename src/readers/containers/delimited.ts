import { z } from 'zod';
import type { SourceFile } from '../source-file.js';
import {
  detectEncoding,
  encodeText,
  looksLikeText,
  type TextEncoding,
  textDecoder,
} from '../text/encoding.js';
import { lineBatches, sampleLines } from '../text/lines.js';
import type { Container } from './container.js';
import { cellSpans, cellsOf, type Dialect, quotedLineExtender } from './delimited-cells.js';
import { isNumber, type Row, tableOf, tableShape } from './table.js';

const schema = z.strictObject({
  type: z.literal('delimited'),
  delimiter: z.string().min(1).optional().describe('Found unless given.'),
  quote: z.string().max(1).optional().describe('A double quote unless given; empty for none.'),
  ...tableShape,
});
type Settings = z.output<typeof schema>;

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
    const kind = table.columns.length > 1 ? `${separator}-delimited text` : 'lines of text';
    return {
      description: `${kind} in ${encoding.name}`,
      form: 'cells',
      settings: { ...given, ...dialect, header: table.hasHeader },
      encoding: encoding.name,
      columns: table.columns,
      notes: encoding.note === undefined ? table.notes : table.notes.add(encoding.note),
      losses: new Set(),
      records: table.records,
    };
  },
  split(bytes, { delimiter = ',', quote = '"' }, encoding) {
    const text = textDecoder(encoding)(bytes, 0, bytes.length);
    const dialect = { delimiter, quote };
    const byteAt = (index: number): number => encodeText(text.slice(0, index), encoding).length;
    return {
      cells: cellsOf(text, dialect) ?? text.split(delimiter),
      spans: cellSpans(text, dialect).map(({ start, end }) => ({
        start: byteAt(start),
        end: byteAt(end),
      })),
    };
  },
};

/**
 * The one that cuts the most lines into the same number of cells. A comma inside a number, as
 * another delimiter cuts the line, is no evidence for commas.
 */
function findDelimiter(file: SourceFile, encoding: TextEncoding, quote: string): string {
  const declared = DELIMITER_LINE.exec(sampleLines(file, encoding, 1)[0]?.text ?? '')?.[1];
  if (declared !== undefined) return declared;
  let best = { delimiter: ',', lines: 0 };
  for (const delimiter of Object.keys(DELIMITER_NAMES)) {
    const rival = { delimiter: best.delimiter, quote };
    const linesByWidth = new Map<number, number>();
    const extend = quote === '' ? undefined : quotedLineExtender({ delimiter, quote });
    for (const { text } of sampleLines(file, encoding, LINES_SAMPLED, extend)) {
      const counted = delimiter === ',' && best.lines > 0 ? withoutNumbers(text, rival) : text;
      const width = cellSpans(counted, { delimiter, quote }).length;
      if (width > 1) linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    }
    const lines = Math.max(0, ...linesByWidth.values());
    if (lines > best.lines) best = { delimiter, lines };
  }
  return best.delimiter;
}

function withoutNumbers(text: string, dialect: Dialect): string {
  const cells = cellSpans(text, dialect).map(({ start, end }) => text.slice(start, end));
  if (cells.length < 2 || !cells.some((cell) => isNumber(cell.trim()))) return text;
  return cells.filter((cell) => !isNumber(cell.trim())).join(dialect.delimiter);
}

function* delimitedRows(
  file: SourceFile,
  encoding: TextEncoding,
  dialect: Dialect,
): Generator<Row> {
  const { delimiter, quote } = dialect;
  const extend = quote === '' ? undefined : quotedLineExtender(dialect);
  for (const batch of lineBatches(file, encoding, extend)) {
    for (const { offset, bytes, text } of batch) {
      if (offset === encoding.startOffset && DELIMITER_LINE.test(text)) continue;
      const cells = cellsOf(text, dialect);
      if (cells) yield { offset, bytes, cells };
      else yield { offset, bytes, cells: text.split(delimiter), damage: 'a quote is never closed' };
    }
  }
}
