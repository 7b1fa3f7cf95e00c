import type { SourceFile } from '../../readers/source-file.js';
import { countWhere, modulo, range, ranked, shareOf, spread, sumOf } from '../counting.js';
import {
  CLASS_COUNT,
  classOf,
  columnShares,
  conflicts,
  NUL,
  type Shares,
  SPACE,
  shareIn,
} from './byte-classes.js';

/** The settings of a `fixed` container. */
export interface FixedFraming {
  readonly type: 'fixed';
  readonly length: number;
  readonly lineEnd: 'crlf' | 'lf' | 'none';
  readonly headerBytes?: number;
  readonly blockBytes?: number;
  readonly skipEmpty?: boolean;
}

const LENGTH_MIN = 8;
const LENGTH_MAX = 4200;
const STUDIED_BYTES = 1 << 16;
const POINTS_COMPARED = 400;
/** The weight, in records, of expecting a column to be like the file as a whole. */
const PRIOR = 0.6;
const LENGTHS_WEIGHED = 24;
const TURNS_MAX = 4;
const CONFLICTS_MAX = 2;
const BLOCK_BYTES = [512, 1024, 2048, 4096];
const USUAL_HEADERS = [0, 1, 32, 64, 128, 256, 512];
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
  const divisorOf = (left: number, right: number): number =>
    right === 0 ? left : divisorOf(right, left % right);
  const length = starts.reduce(divisorOf, 0);
  const isWritten = !/[^\n\0\x20-\xff]/.test(text);
  return isWritten && starts.length >= 2 && length >= LENGTH_MIN ? length : null;
}

/** Without the unused space at the end of a file that was allocated ahead. */
function usedLength(text: string): number {
  let end = text.length;
  while (end > 0 && text[end - 1] === text.at(-1)) end -= 1;
  return text.length - end > LENGTH_MAX / 8 ? end : text.length;
}

function slices(text: string, length: number, from: number = 0): string[] {
  const count = Math.floor((text.length - from) / length);
  return range(0, count).map((index) =>
    text.slice(from + index * length, from + (index + 1) * length),
  );
}

function fold(text: string, length: number): Shares[] {
  const used = slices(text, length).filter((record) => /[^\0]/.test(record));
  return columnShares(used, length);
}

/** The length at which the file is cheapest to describe column by column; it may be a multiple. */
function findPeriod(text: string, size: number): number | null {
  const classes = new Uint8Array(Buffer.from(text, 'latin1')).map(classOf);
  const lags = range(LENGTH_MIN, Math.min(LENGTH_MAX, Math.floor(text.length / 2)) + 1);
  const half = range(1, classes.length >> 1);
  const changes = spread(
    half.filter((at) => classes[at] !== classes[at - 1]),
    POINTS_COMPARED,
  );
  const likely = ranked(lags, (lag) => [likeness(classes, changes, lag)]).slice(0, LENGTHS_WEIGHED);
  // In a record that is mostly an array, the likeliest lags are all multiples of one element.
  const dividing = lags.filter(
    (lag) => lag > 64 && USUAL_HEADERS.some((header) => (size - header) % lag === 0),
  );
  const withDivisors = new Set([
    ...likely.flatMap(divisorsOf),
    ...ranked(dividing, (lag) => [likeness(classes, changes, lag)]).slice(0, LENGTHS_WEIGHED),
  ]);
  const [best] = ranked(withDivisors, (length) => [-describingCost(classes, length)]);
  if (best === undefined) return null;
  return describingCost(classes, best) < describingCost(classes, 1) * 0.95 ? best : null;
}

function divisorsOf(length: number): number[] {
  return range(LENGTH_MIN, length + 1).filter((divisor) => length % divisor === 0);
}

/** How often a change of class comes again `lag` bytes on. */
function likeness(classes: Uint8Array, changes: readonly number[], lag: number): number {
  let same = 0;
  for (const at of changes) {
    if (classes[at] === classes[at + lag] && classes[at - 1] === classes[at + lag - 1]) same += 1;
  }
  return same;
}

/** Each column is learnt as it goes, so that a length with few records pays for its many columns. */
function describingCost(classes: Uint8Array, length: number): number {
  const counts = new Uint32Array(length * CLASS_COUNT);
  for (let at = 0, column = 0; at < classes.length; at += 1) {
    const slot = column * CLASS_COUNT + (classes[at] ?? 0);
    counts[slot] = (counts[slot] ?? 0) + 1;
    column = column + 1 === length ? 0 : column + 1;
  }
  const [records, over] = [Math.floor(classes.length / length), classes.length % length];
  const priors = range(0, CLASS_COUNT).map((each) => {
    const total = sumOf(range(0, length), (column) => counts[column * CLASS_COUNT + each] ?? 0);
    return (PRIOR * (total + 1)) / (classes.length + CLASS_COUNT);
  });
  const whole = (seen: number): number => logRising(PRIOR, seen);
  const saved = counts.reduce(
    (sum, count, slot) => sum + logRising(priors[slot % CLASS_COUNT] ?? 0, count),
    0,
  );
  return whole(records + 1) * over + whole(records) * (length - over) - saved;
}

/** The logarithm of from × (from + 1) × ..., to so many factors; by Stirling after the first. */
function logRising(from: number, factors: number): number {
  const logGamma = (x: number): number => (x - 0.5) * Math.log(x) - x + 1 / (12 * x);
  if (factors === 0) return 0;
  return Math.log(from) + logGamma(from + factors) - logGamma(from + 1);
}

/** Records that take turns, as debits and credits do, make the period a multiple of their length. */
function shortestRepeat(columns: readonly Shares[], period: number): number {
  // A record of little but digits looks alike at any length, except for a mark or two.
  const isRepeat = (length: number): boolean =>
    repeats(columns, length, period, period / length > TURNS_MAX ? 0 : CONFLICTS_MAX);
  return divisorsOf(period).find(isRepeat) ?? period;
}

function repeats(
  columns: readonly Shares[],
  length: number,
  end: number,
  conflictsMax: number,
): boolean {
  const pairs = range(length, end).map((at) => [columns[at], columns[at % length]] as const);
  const distance = sumOf(pairs, ([left, right]) =>
    sumOf(range(0, CLASS_COUNT), (each) => Math.abs(shareIn(left, each) - shareIn(right, each))),
  );
  const conflicting = countWhere(pairs, ([left, right]) => conflicts(left, right));
  return (
    conflicting <= Math.min(pairs.length / length / 2, conflictsMax) &&
    distance <= pairs.length * 0.7
  );
}

/** The length of records that do not fill their block. */
function recordsInBlock(columns: readonly Shares[]): number | null {
  const block = columns.length;
  const found = range(LENGTH_MIN * 2, block / 2).find((length) => {
    const used = block - (block % length);
    const isSlack = columns.slice(used).every((shares) => Math.max(...shares) > 0.95);
    return used < block && isSlack && repeats(columns, length, used, CONFLICTS_MAX);
  });
  return found ?? null;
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
  const records = slices(text, stride);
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
    // A first record may well have a longer name than any other, where the rest have padding.
    if (shareIn(shares, NUL, SPACE) > 0.6 && classOf(text.charCodeAt(at)) !== NUL) return false;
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
