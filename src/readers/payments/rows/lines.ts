import { parse } from 'csv-parse/sync';
import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, encodeText, textDecoder } from '../../text/encoding.js';
import { textLines } from '../../text/lines.js';
import type { LinePlace } from '../report.js';
import type { Cell, RowsDefinition } from './definition.js';

export interface RowLine extends LinePlace {
  readonly text: string;
  /** In characters without the trailing blanks, or in fields without the trailing empty ones. */
  readonly length: number;
  cell(cell: Cell): string;
}

/** Every line but the blank ones. */
export function* rowLines(
  file: SourceFile,
  definition: RowsDefinition,
  declared: string | undefined,
): Generator<RowLine> {
  const own = definition.encoding === 'ascii' ? undefined : definition.encoding;
  const { separator, quote, recordLength = 1, terminator } = definition;
  const texts =
    terminator === 'none'
      ? unendedRecords(file, declared ?? own, recordLength)
      : textLines(file, detectEncoding(file, declared ?? own));
  let line = 0;
  for (const { offset, text } of texts) {
    line += 1;
    if (text.trim() === '') continue;
    if (separator === undefined) {
      const cell = ({ position, length }: Cell): string =>
        text.slice(position - 1, position - 1 + length).padEnd(length);
      yield { line, offset, text, length: text.trimEnd().length, cell };
      continue;
    }
    const cells = splitLine(text, separator, quote);
    const length = cells.findLastIndex((cell) => cell !== '') + 1;
    yield { line, offset, text, length, cell: ({ position }) => cells[position - 1] ?? '' };
  }
}

function splitLine(text: string, delimiter: string, quote: string): string[] {
  if (quote === '') return text.split(delimiter);
  try {
    const rows: string[][] = parse(text, { delimiter, quote, escape: quote, relax_quotes: true });
    return rows[0] ?? [];
  } catch {
    // A quote that never closes leaves fields that fail their own checks.
    return text.split(delimiter);
  }
}

function* unendedRecords(
  file: SourceFile,
  declared: string | undefined,
  recordLength: number,
): Generator<{ offset: number; text: string }> {
  const encoding = detectEncoding(file, declared);
  const decode = textDecoder(encoding.name === 'utf-8' ? 'latin1' : encoding.name);
  const recordBytes = recordLength * encodeText('A', encoding.name).length;
  for (let offset = encoding.startOffset; offset < file.size; offset += recordBytes) {
    const bytes = file.read(offset, recordBytes);
    const text = decode(bytes, 0, bytes.length).replaceAll('\x1a', '').trimEnd();
    if (/[\r\n]/.test(text)) {
      throw new TieoutError(
        'unexpected-line-end',
        `${file.name} has a line end near byte ${offset}, and its definition says it has none.`,
        'Set the terminator in the definition, or fetch the file again as binary.',
      );
    }
    yield { offset, text };
  }
}
