import { countWhere, range, ranked, spread, sumOf } from '../counting.js';
import {
  CLASS_COUNT,
  classOf,
  columnShares,
  conflicts,
  type Shares,
  shareIn,
} from './byte-classes.js';

export const LENGTH_MIN: number = 8;
export const LENGTH_MAX: number = 4200;
const POINTS_COMPARED = 400;
/** The weight, in records, of expecting a column to be like the file as a whole. */
const PRIOR = 0.6;
const LENGTHS_WEIGHED = 24;
const TURNS_MAX = 4;
const CONFLICTS_MAX = 2;
const USUAL_HEADERS = [0, 1, 32, 64, 128, 256, 512];
export function cutRecords(text: string, length: number, from: number = 0): string[] {
  const count = Math.floor((text.length - from) / length);
  return range(0, count).map((index) =>
    text.slice(from + index * length, from + (index + 1) * length),
  );
}

export function fold(text: string, length: number): Shares[] {
  const used = cutRecords(text, length).filter((record) => /[^\0]/.test(record));
  return columnShares(used, length);
}

/** The length at which the file is cheapest to describe column by column; it may be a multiple. */
export function findPeriod(text: string, size: number): number | null {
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
export function shortestRepeat(columns: readonly Shares[], period: number): number {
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
export function recordsInBlock(columns: readonly Shares[]): number | null {
  const block = columns.length;
  const found = range(LENGTH_MIN * 2, block / 2).find((length) => {
    const used = block - (block % length);
    const isSlack = columns.slice(used).every((shares) => Math.max(...shares) > 0.95);
    return used < block && isSlack && repeats(columns, length, used, CONFLICTS_MAX);
  });
  return found ?? null;
}
