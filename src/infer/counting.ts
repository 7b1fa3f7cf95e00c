import { groupBy } from '../core/group-by.js';

/** Small statistics that every stage of the search uses. */

export function countBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, number> {
  const counts = new Map<Key, number>();
  for (const item of items) {
    const key = keyOf(item);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

export function countWhere<Item>(items: Iterable<Item>, test: (item: Item) => boolean): number {
  let count = 0;
  for (const item of items) if (test(item)) count += 1;
  return count;
}

/** From 0 to 1, and 0 of nothing. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : countWhere(items, test) / items.length;
}

export function sumOf<Item>(items: Iterable<Item>, numberOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += numberOf(item);
  return total;
}

export function distinctCount<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): number {
  const keys = new Set<unknown>();
  for (const item of items) keys.add(keyOf(item));
  return keys.size;
}

/** Highest first. Each score is a list, whose later numbers break ties; full ties keep their order. */
export function ranked<Item>(
  items: Iterable<Item>,
  scoreOf: (item: Item) => readonly number[],
): Item[] {
  const scored = [...items].map((item) => ({ item, score: scoreOf(item) }));
  scored.sort((left, right) => {
    let at = 0;
    while (at < left.score.length && left.score[at] === right.score[at]) at += 1;
    return (right.score[at] ?? 0) - (left.score[at] ?? 0);
  });
  return scored.map(({ item }) => item);
}

export function commonest<Key>(keys: Iterable<Key>): Key | undefined {
  const counts = countBy(keys, (key) => key);
  return ranked(counts, ([, count]) => [count])[0]?.[0];
}

/** The first item for each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  return [...groupBy(items, keyOf).values()].flatMap((group) => group.slice(0, 1));
}

const GOLDEN_RATIO = 0.618_033_988_75;

/** At most `most` items from all over the list, at uneven steps so as to miss any cycle in it. */
export function spread<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  const step = items.length / most;
  const chosen = range(0, most).map((index) => {
    const [from, to] = [Math.floor(index * step), Math.floor((index + 1) * step)];
    return items[from + Math.floor(((index * GOLDEN_RATIO) % 1) * (to - from))];
  });
  return chosen.filter((item) => item !== undefined);
}

/** From `from` up to, and without, `to`. */
export function range(from: number, to: number): number[] {
  const numbers: number[] = [];
  for (let number = from; number + 1 <= to; number += 1) numbers.push(number);
  return numbers;
}

/** The same for two lists of equal numbers, and all but never for any other two. */
export function fingerprint(values: Iterable<number>): string {
  let [low, high] = [17, 31];
  for (const each of values) {
    const value = Number.isNaN(each) ? -7 : each;
    low = Math.imul(low ^ (value | 0), 16_777_619) ^ (low >>> 13);
    high = (Math.imul(high, 2_654_435_761) + ((value / 4099) | 0) + 1) | 0;
  }
  return `${low}/${high}`;
}

/** The same for two ways of sorting the items into the same groups. */
export function partitionOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): string {
  const numbers = new Map<unknown, number>();
  return fingerprint(
    items.map((item) => {
      const key = keyOf(item);
      if (!numbers.has(key)) numbers.set(key, numbers.size);
      return numbers.get(key) ?? 0;
    }),
  );
}

/** Remembers the result for each object for as long as the object lives. */
export function remembered<Owner extends object, Result>(
  compute: (owner: Owner) => Result,
): (owner: Owner) => Result {
  const results = new WeakMap<Owner, { result: Result }>();
  return (owner) => {
    const known = results.get(owner) ?? { result: compute(owner) };
    results.set(owner, known);
    return known.result;
  };
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** The greatest, of whole numbers that are not negative. */
export function commonDivisor(values: readonly number[]): number {
  const ofPair = (left: number, right: number): number =>
    right === 0 ? left : ofPair(right, left % right);
  return values.reduce(ofPair, 0);
}

/** About how often whole numbers of these sizes, given signs at random, would sum to zero. */
export function chanceOfZeroSum(values: readonly number[]): number {
  const step = commonDivisor(values.map((value) => Math.abs(Math.round(value))));
  const variance = sumOf(values, (value) => value ** 2);
  return (2 * step) / Math.sqrt(2 * Math.PI * variance);
}
