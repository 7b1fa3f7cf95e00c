import { z } from 'zod';
import { LIMITS } from '../../core/limits.js';
import type { SourceFile } from '../source-file.js';
import type { Container, RawRecord } from './container.js';

const LINE_ENDS = { crlf: '\r\n', lfcr: '\n\r', lf: '\n', cr: '\r', none: '' } as const;
type LineEnd = keyof typeof LINE_ENDS;

const schema = z.strictObject({
  type: z.literal('fixed'),
  length: z.int().min(1).max(LIMITS.recordBytes).describe('In bytes, without any line end.'),
  lineEnd: z.enum(['crlf', 'lfcr', 'lf', 'cr', 'none']).optional().describe('Found unless given.'),
  headerBytes: z.int().min(0).optional(),
  blockBytes: z.int().min(1).optional().describe('Records never cross a block of this size.'),
  skipEmpty: z.boolean().optional().describe('A slot of nothing but NULs was never used.'),
});
type Settings = z.output<typeof schema>;

const END_OF_FILE = 0x1a;
const RECORDS_SAMPLED = 20;
/** Old systems fill the last disk block after the end mark. */
const PADDING_MAX = 512;
const BYTE_ORDER_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** Records of one length, cut by counting bytes, so that binary fields may hold line feeds. */
export const fixed: Container<Settings> = {
  type: 'fixed',
  schema,
  open(file, given, options) {
    const hasMark = file.read(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
    const headerBytes = given.headerBytes ?? (hasMark ? BYTE_ORDER_MARK.length : 0);
    const lineEnd = given.lineEnd ?? findLineEnd(file, headerBytes, given.length);
    const settings = { ...given, headerBytes, lineEnd };
    const ending = lineEnd === 'none' ? '' : `, each followed by ${lineEnd.toUpperCase()}`;
    return {
      description: `fixed records of ${given.length} bytes${ending}`,
      form: 'bytes',
      settings,
      encoding: hasMark ? 'utf-8' : options.encoding,
      recordLength: given.length,
      notes: new Set(),
      losses: new Set(),
      records: () => fixedRecords(file, settings, Buffer.from(LINE_ENDS[lineEnd])),
    };
  },
};

/** The line end that follows most of the first records; one damaged record does not hide it. */
function findLineEnd(file: SourceFile, start: number, length: number): LineEnd {
  for (const name of ['crlf', 'lfcr', 'lf', 'cr'] as const) {
    const ending = Buffer.from(LINE_ENDS[name]);
    let [offset, whole, tried] = [start, 0, 0];
    while (tried < RECORDS_SAMPLED && offset + length + ending.length <= file.size) {
      const found = recordEnd(file, offset, length, ending);
      if (found === length) whole += 1;
      tried += 1;
      offset += found + ending.length;
    }
    // In a file that divides evenly without them, a few such bytes are data.
    const needed =
      (file.size - start) % length === 0 && tried < RECORDS_SAMPLED ? tried : tried / 2;
    if (whole > 0 && whole >= needed) return name;
  }
  return 'none';
}

/** The record's real length: as expected, or up to the next line end where that is misplaced. */
function recordEnd(file: SourceFile, offset: number, length: number, ending: Buffer): number {
  if (file.read(offset + length, ending.length).equals(ending)) return length;
  const ahead = file.read(offset, length * 2 + ending.length);
  const found = ahead.indexOf(ending);
  if (found >= 0) return found;
  return ahead.length >= length && isOnlyEndMarks(ahead.subarray(length)) ? length : ahead.length;
}

function isOnlyEndMarks(bytes: Buffer): boolean {
  if (bytes[0] === END_OF_FILE && bytes.every((byte) => byte === 0 || byte === END_OF_FILE)) {
    return true;
  }
  return bytes.every((byte) => byte === END_OF_FILE || byte === 0x0d || byte === 0x0a);
}

/** Whether the last bytes of a file are its end mark. A whole record of them is data, if it may be. */
function isPadding(rest: Buffer, length: number): boolean {
  if (rest.length < length) return isOnlyEndMarks(rest);
  if (rest[0] !== END_OF_FILE || !isOnlyEndMarks(rest)) return false;
  return rest.length % length !== 0 || (rest.length > 1 && !rest.includes(0));
}

function* fixedRecords(file: SourceFile, settings: Settings, ending: Buffer): Generator<RawRecord> {
  const { length, headerBytes = 0, blockBytes = 0 } = settings;
  let number = 0;
  for (let offset = headerBytes; offset < file.size; ) {
    const roomInBlock = blockBytes - ((offset - headerBytes) % blockBytes);
    if (blockBytes >= length && roomInBlock < length) {
      offset += roomInBlock;
      continue;
    }
    const left = file.size - offset;
    if (left <= Math.max(length, PADDING_MAX) && isPadding(file.read(offset, left), length)) return;
    const found =
      ending.length === 0 ? Math.min(length, left) : recordEnd(file, offset, length, ending);
    const bytes = file.read(offset, found);
    number += 1;
    if (found !== length) {
      yield { number, offset, bytes, damage: `it has ${found} bytes where ${length} are expected` };
    } else if (settings.skipEmpty && bytes.every((byte) => byte === 0)) {
      yield { number, offset, bytes, skip: 'a slot that was never used' };
    } else {
      yield { number, offset, bytes };
    }
    offset += found + ending.length;
  }
}
