import { createHash } from 'node:crypto';
import { type ReadRecordsOptions, readRecords } from '../../src/readers/read-records.js';
import { scratchFile } from './scratch.js';

export { mkeyedBytes } from '../../scripts/encoders/mkeyed.js';

/** `size` zeros, with hex (blanks allowed) or a buffer laid at each offset. */
export function spelled(size: number, parts: [number, string | Buffer][]) {
  const bytes = Buffer.alloc(size);
  for (const [offset, part] of parts) {
    bytes.set(
      typeof part === 'string' ? Buffer.from(part.replaceAll(' ', ''), 'hex') : part,
      offset,
    );
  }
  return bytes;
}

export function hexOf(text: string) {
  return Buffer.from(text, 'latin1').toString('hex');
}

export function hexNumber(value: number, bytes: number) {
  return value.toString(16).padStart(bytes * 2, '0');
}

export function sha256OfHex(pieces: string[]) {
  return createHash('sha256').update(pieces.join(''), 'hex').digest('hex');
}

/** What becomes of a file: the text of each sound record, and every complaint. */
export async function outcomeOf(bytes: Buffer | string, options: ReadRecordsOptions = {}) {
  const path = scratchFile('SAMPLE', bytes);
  const file = await readRecords(path, { raw: true, dictionary: false, ...options });
  const records = [...file];
  const sound = records.filter((record) => record.status === 'read');
  const textOf = (hex = '') => Buffer.from(hex, 'hex').toString('latin1').replace(/\0+$/, '');
  return {
    records,
    texts: sound.map((record) => textOf(record.hex)),
    keys: sound.map((record) => textOf(record.key)),
    fields: sound.map((record) => record.fields),
    faults: records.flatMap((each) => (each.status === 'rejected' ? each.faults[0]?.message : [])),
    losses: file.losses,
    warnings: file.warnings,
  };
}
