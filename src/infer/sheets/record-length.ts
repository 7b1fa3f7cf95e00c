import type { SourceFile } from '../../readers/source-file.js';
import { commonDivisor, countWhere, modulo, range, shareOf } from '../counting.js';
import { BINARY, classOf, NUL, SPACE, shareIn } from './byte-classes.js';
import {
  cutRecords,
  findPeriod,
  fold,
  LENGTH_MAX,
  LENGTH_MIN,
  recordsInBlock,
  shortestRepeat,
} from './rhythm.js';

/** The settings of a `fixed` container. */
export interface FixedFraming {
  readonly type: 'fixed';
  readonly length: number;
  readonly lineEnd: 'crlf' | 'lf' | 'none';
  readonly headerBytes?: number;
  readonly blockBytes?: number;
  readonly skipEmpty?: boolean;
}

const STUDIED_BYTES = 1 << 16;
const BLOCK_BYTES = [512, 1024, 2048, 4096];
const HEADER_BYTES_MAX = 4096;

/** Finds the record length, header and line end of a file that shows none. Null if it has no rhythm. */
export function findFixedFraming(file: SourceFile): FixedFraming | null {
  const whole = file.read(0, STUDIED_BYTES).toString('latin1');
  const text = whole.slice(0, usedLength(whole));
  const padded = paddedLength(text);
  if (padded !== null)
    return {
      type: 'fixed',
      length: padded,
      lineEnd: 'none',
      ...(hasEmptySlots(file, padded) && { skipEmpty: true }),
    };
  const period = findPeriod(text, file.size);
  if (period === null) return null;
  const stride = shortestRepeat(fold(text, period), period);
  const blocked = BLOCK_BYTES.includes(stride) ? recordsInBlock(fold(text, stride)) : null;
  const skipEmpty = hasEmptySlots(file, blocked ?? stride) ? { skipEmpty: true } : {};
  if (blocked !== null) {
    return { type: 'fixed', length: blocked, lineEnd: 'none', blockBytes: stride, ...skipEmpty };
  }
  const ending = findLineEnd(text, stride);
  const headerBytes = findHeader(file, text, stride, ending?.phase);
  return {
    type: 'fixed',
    length: stride - (ending?.bytes ?? 0),
    lineEnd: ending?.name ?? 'none',
    ...(headerBytes > 0 ? { headerBytes } : {}),
    ...skipEmpty,
  };
}

/** Records of terminated fields have no columns, but each starts where the padding of the last ends. */
function paddedLength(text: string): number | null {
  const starts = [...text.matchAll(/[\n\x8a]\0+(?=[^\0])/g)].map(
    ({ index, 0: end }) => index + end.length,
  );
  const length = commonDivisor(starts);
  const isWritten = !/[^\n\0\x20-\xff]/.test(text);
  return isWritten && starts.length >= 2 && length >= LENGTH_MIN ? length : null;
}

/** Without the unused space at the end of a file that was allocated ahead. */
function usedLength(text: string): number {
  let end = text.length;
  while (end > 0 && text[end - 1] === text.at(-1)) end -= 1;
  return text.length - end > LENGTH_MAX / 8 ? end : text.length;
}

function hasEmptySlots(file: SourceFile, length: number): boolean {
  const empty = Buffer.alloc(length);
  const tail = file.read(Math.max(0, file.size - length), length);
  return tail.equals(empty) || file.read(0, STUDIED_BYTES).includes(empty);
}

interface Ending {
  readonly name: 'crlf' | 'lf';
  readonly bytes: number;
  /** Where the records start, less any whole number of them. */
  readonly phase: number;
}

function findLineEnd(text: string, stride: number): Ending | null {
  const records = cutRecords(text, stride);
  const isAlways = (at: number, character: string): boolean =>
    shareOf(records, (record) => record[modulo(at, stride)] === character) > 0.8;
  const feeds = range(0, stride).filter((at) => isAlways(at, '\n'));
  const afterReturn = feeds.findLast((at) => isAlways(at - 1, '\r'));
  if (afterReturn !== undefined)
    return { name: 'crlf', bytes: 2, phase: (afterReturn + 1) % stride };
  // Line feeds elsewhere end fields, not records.
  const endsRecords = feeds.length === 1 && feeds[0] === stride - 1;
  const areRare = countWhere(text, (character) => character === '\n') < records.length * 1.9;
  return endsRecords && areRare ? { name: 'lf', bytes: 1, phase: 0 } : null;
}

/** A header is whatever, at the start, is unlike the same columns of the records after it. */
function findHeader(file: SourceFile, text: string, stride: number, phase?: number): number {
  const skipped = Math.ceil(Math.min(HEADER_BYTES_MAX, text.length / 3) / stride) * stride;
  const columns = fold(text.slice(skipped), stride);
  const isStray = (at: number): boolean => {
    const shares = columns[at % stride] ?? [];
    // A first record may have a longer name than any other, and any byte in a binary number.
    const isOpen = shareIn(shares, NUL, SPACE) > 0.6 || shareIn(shares, BINARY) > 0.6;
    if (isOpen && classOf(text.charCodeAt(at)) !== NUL) return false;
    return Math.max(...shares) > 0.6 && shareIn(shares, classOf(text.charCodeAt(at))) === 0;
  };
  const strays = (from: number, to: number): number => countWhere(range(from, to), isStray);
  const firm = countWhere(columns, (shares) => Math.max(...shares) > 0.99);
  let start = phase ?? likeliestPhase(file, stride, strays);
  while (start < skipped && strays(start, start + stride) > Math.max(3, firm / 4)) start += stride;
  return start;
}

/** The bytes that whole records leave over are a header, unless they read as the start of a record. */
function likeliestPhase(
  file: SourceFile,
  stride: number,
  strays: (from: number, to: number) => number,
): number {
  const over = file.size % stride;
  const tail = file.read(file.size - over, over).toString('latin1');
  const marks = tail.length - tail.replaceAll('\x1a', '').length;
  const left = over - (tail.endsWith('\x1a') ? marks : 0);
  if (left === 0) return 0;
  const isCutShort = left >= LENGTH_MIN && strays(0, stride) === 0;
  const isPadding = /^\0+$/.test(tail) && file.size % 128 === 0;
  return isCutShort && (isPadding || left > stride / 4) ? 0 : left;
}
