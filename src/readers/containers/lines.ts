import { z } from 'zod';
import { LIMITS } from '../../core/limits.js';
import { SIGN_PLACES } from '../fields/written-number.js';
import type { SourceFile } from '../source-file.js';
import { detectEncoding, type TextEncoding, textDecoder } from '../text/encoding.js';
import { lineBatches } from '../text/lines.js';
import type { Container, RawRecord } from './container.js';
import { furnitureOfLine, type Row, selectionShape, selectRows } from './table.js';

const schema = z.strictObject({
  type: z.literal('lines'),
  length: z
    .int()
    .min(1)
    .max(LIMITS.recordBytes)
    .optional()
    .describe('A line with more than this has slipped, and is rejected. Found unless given.'),
  count: z
    .enum(['characters', 'bytes'])
    .optional()
    .describe('What offsets and lengths count, in UTF-8. Found unless given.'),
  ...selectionShape,
});
export type LinesSettings = z.output<typeof schema>;

/** A line of text for each record, with fields counted in characters. */
export const lines: Container<LinesSettings> = {
  type: 'lines',
  schema,
  open(file, settings, options) {
    const encoding = detectEncoding(file, options.encoding);
    return {
      description: `lines of text in ${encoding.name}`,
      form: settings.count === 'bytes' ? 'bytes' : 'line',
      settings,
      encoding: encoding.name,
      notes: new Set(encoding.note === undefined ? [] : [encoding.note]),
      losses: new Set(),
      records: () => lineRecords(selectRows(lineRows(file, encoding), settings), settings, file),
    };
  },
  split: (bytes, _settings, encoding) => ({
    cells: [textDecoder(encoding)(bytes, 0, bytes.length)],
    spans: [{ start: 0, end: bytes.length }],
  }),
};

function* lineRows(file: SourceFile, encoding: TextEncoding): Generator<Row> {
  for (const batch of lineBatches(file, encoding)) {
    for (const { offset, bytes, text } of batch) yield { offset, bytes, cells: [text] };
  }
}

function* lineRecords(
  rows: Iterable<Row>,
  settings: LinesSettings,
  file: SourceFile,
): Generator<RawRecord> {
  const { length = Number.POSITIVE_INFINITY, count } = settings;
  let [number, shortest, longest] = [0, Number.POSITIVE_INFINITY, 0];
  // Where no line ends in a blank, a trailing sign alone can make one line longer than another.
  let isPadded = false;
  for (const { offset, bytes, cells, skip } of rows) {
    number += 1;
    const text = cells[0] ?? '';
    const record = count === 'bytes' ? { number, offset, bytes } : { number, offset, bytes, cells };
    const reason = skip ?? furnitureOfLine(text);
    if (reason !== null) {
      yield { ...record, skip: reason };
      continue;
    }
    const found = count === 'bytes' ? bytes.length : text.length;
    const isUnended = offset + bytes.length === file.size && number > 2 && shortest === longest;
    if (found > length && found - (text.length - text.trimEnd().length) > length) {
      yield { ...record, damage: `it has ${found} ${count ?? 'characters'}, and not ${length}` };
    } else if (isUnended && found < shortest - (isPadded ? 0 : SIGN_PLACES)) {
      yield { ...record, damage: 'the file ends before the line does' };
    } else yield record;
    isPadded ||= text.endsWith(' ');
    shortest = Math.min(shortest, found);
    longest = Math.max(longest, found);
  }
}
