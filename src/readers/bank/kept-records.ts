import type { SourcePosition } from '../../core/source-position.js';
import type { RawRecord } from '../containers/container.js';
import { maskCardNumbers } from '../masking.js';
import type { Reading } from '../reading.js';
import type { SourceFile } from '../source-file.js';
import { encodeText, type TextEncoding, textDecoder } from '../text/encoding.js';
import type { KeptRecords } from './statement.js';
import type { StatementLog } from './statement-log.js';

/** No card number starts as a time stamp does, with 19 or 20. */
const CARD_LIKE = /(?<!\d)(?:[3-6]|2[2-7])(?:[ -]?\d){12,}/g;

export function withoutCardNumbers(text: string): string {
  return text.replace(CARD_LIKE, maskCardNumbers);
}

/** The records of a file that has been read into `log`, so that each line can show its bytes. */
export function keptRecords(
  file: SourceFile,
  encoding: TextEncoding | null,
  log: StatementLog,
): KeptRecords {
  const { reading, records } = log.cut ?? {
    reading: textReading(encoding?.name ?? 'latin1'),
    records: cutAtStarts(file, log),
  };
  const skips = new Map(log.attempts.map(({ source, skip }) => [source.record, skip]));
  const decode = textDecoder(reading.encoding);
  const kept = records.map((record): RawRecord => {
    const text = decode(record.bytes, 0, record.bytes.length);
    const masked = withoutCardNumbers(text);
    return {
      ...record,
      bytes: masked === text ? record.bytes : encodeText(masked, reading.encoding),
      cells: record.cells?.map((cell) => cell && withoutCardNumbers(cell)),
      skip: skips.get(record.number),
    };
  });
  return { size: file.size, reading, records: kept };
}

function textReading(encoding: string): Reading {
  return {
    evidence: 'verified',
    basis: 'a standard statement format',
    container: { type: 'lines' },
    form: 'line',
    encoding,
    types: [{ name: null, when: {}, fields: [{ name: 'text' }] }],
  };
}

/**
 * Each heading or transaction runs to the start of the next. OFX and camt number only their
 * transactions, so their headings are given numbers after the last.
 */
function cutAtStarts(file: SourceFile, log: StatementLog): RawRecord[] {
  const starts: SourcePosition[] = log.attempts.map(({ source }) => source);
  const taken = new Set(starts.map((source) => source.record));
  const offsets = new Set(starts.map((source) => source.offset));
  let last = starts.reduce((most, source) => Math.max(most, source.record), 0);
  last = log.statements.reduce((most, { source }) => Math.max(most, source.record), last);
  for (const { source } of log.statements) {
    if (offsets.has(source.offset)) continue;
    if (taken.has(source.record)) last += 1;
    const record = taken.has(source.record) ? last : source.record;
    taken.add(record);
    starts.push({ ...source, record });
  }
  const whole = file.read(0, file.size);
  return starts
    .sort((left, right) => left.offset - right.offset)
    .map(({ record, offset }, index) => ({
      number: record,
      offset,
      bytes: whole.subarray(offset, starts[index + 1]?.offset),
    }))
    .sort((left, right) => left.number - right.number);
}
