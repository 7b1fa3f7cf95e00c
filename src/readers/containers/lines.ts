import { z } from 'zod';
import type { SourceFile } from '../source-file.js';
import { detectEncoding, type TextEncoding, textDecoder } from '../text/encoding.js';
import { textLines } from '../text/lines.js';
import type { Container, RawRecord } from './container.js';
import { type Row, selectionShape, selectRows } from './table.js';

const schema = z.strictObject({ type: z.literal('lines'), ...selectionShape });
type Settings = z.output<typeof schema>;

/** A line of text for each record, with fields counted in characters. */
export const lines: Container<Settings> = {
  type: 'lines',
  schema,
  open(file, settings, options) {
    const encoding = detectEncoding(file, options.encoding);
    return {
      description: `lines of text in ${encoding.name}`,
      form: 'line',
      settings,
      encoding: encoding.name,
      notes: new Set(encoding.note === undefined ? [] : [encoding.note]),
      losses: new Set(),
      records: () => numbered(selectRows(lineRows(file, encoding), settings)),
    };
  },
  split: (bytes, _settings, encoding) => ({
    cells: [textDecoder(encoding)(bytes, 0, bytes.length)],
    spans: [{ start: 0, end: bytes.length }],
  }),
};

function* lineRows(file: SourceFile, encoding: TextEncoding): Generator<Row> {
  for (const { offset, bytes, text } of textLines(file, encoding)) {
    yield { offset, bytes, cells: [text] };
  }
}

function* numbered(rows: Iterable<Row>): Generator<RawRecord> {
  let number = 0;
  for (const row of rows) {
    number += 1;
    yield { number, ...row };
  }
}
