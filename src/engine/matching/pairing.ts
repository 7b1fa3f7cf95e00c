import { daysOf } from '../../core/calendar-date.js';
import { firstAtLeast } from '../../core/sorted.js';
import { checkKey, type Group, type Item } from './items.js';

/** An item with what the rules ask of it again and again. */
export interface Candidate extends Item {
  readonly day: number;
  readonly check: string | null;
}

export interface Sides {
  readonly lines: Candidate[];
  readonly rows: Candidate[];
}

export interface Pairing {
  readonly windowDays: number;
  /** Two checks with different numbers are never one, whatever their amounts. */
  readonly checksDiffer: boolean;
}

export function candidatesOf(items: readonly Item[]): Candidate[] {
  const days = new Map<string, number>();
  const candidates = items.map((item) => {
    const day = days.get(item.date) ?? daysOf(item.date);
    days.set(item.date, day);
    // Spelled out, since a spread here doubles the time that matching takes.
    const { id, date, amount, number, reference, description, record, source, wasCleared } = item;
    const check = checkKey(item);
    return {
      id,
      date,
      amount,
      number,
      reference,
      description,
      record,
      source,
      wasCleared,
      day,
      check,
    };
  });
  return candidates.sort((left, right) => left.day - right.day || left.id - right.id);
}

/** The groups that have both lines and rows. Items keep their order; a null key is in no group. */
export function groupSides(
  sides: Sides,
  keyOfLine: (line: Candidate) => string | bigint | null,
  keyOfRow: (row: Candidate) => string | bigint | null = keyOfLine,
): Sides[] {
  const groups = new Map<string | bigint | null, Sides>();
  for (const line of sides.lines) {
    const key = keyOfLine(line);
    if (key === null || groups.get(key)?.lines.push(line) !== undefined) continue;
    groups.set(key, { lines: [line], rows: [] });
  }
  for (const row of sides.rows) groups.get(keyOfRow(row))?.rows.push(row);
  return [...groups.values()].filter((group) => group.rows.length > 0);
}

/** Items in order of day, to be searched by day. */
class Timeline {
  readonly #items: readonly Candidate[];
  readonly #days: readonly number[];

  constructor(items: readonly Candidate[]) {
    this.#items = items;
    this.#days = items.map((item) => item.day);
  }

  /** The nearest two within the window, nearest first. */
  nearest(day: number, windowDays: number): Candidate[] {
    const at = firstAtLeast(this.#days, day);
    return this.#items
      .slice(Math.max(0, at - 2), at + 2)
      .filter((item) => Math.abs(item.day - day) <= windowDays)
      .sort((left, right) => Math.abs(left.day - day) - Math.abs(right.day - day))
      .slice(0, 2);
  }
}

type Nearest = (item: Candidate) => Candidate[];

function nearestAmong(others: readonly Candidate[], pairing: Pairing): Nearest {
  const all = new Timeline(others);
  const unnumbered = pairing.checksDiffer
    ? new Timeline(others.filter((other) => other.check === null))
    : all;
  return (item) => (item.check === null ? all : unnumbered).nearest(item.day, pairing.windowDays);
}

/** The nearest, if the runner-up is more than twice as far. Anything closer than that is a tie. */
function clearFavourite(item: Candidate, nearest: Nearest): Candidate | undefined {
  const [best, second] = nearest(item);
  if (best === undefined || second === undefined) return best;
  return Math.abs(second.day - item.day) > 2 * Math.abs(best.day - item.day) ? best : undefined;
}

/** Each round frees the neighbours of the last; a longer chain than this is left to a person. */
const ROUNDS_MAX = 20;

/** Pairs the lines and rows of one group that are each other's clear favourite. */
export function pairUp(group: Sides, pairing: Pairing): Group[] {
  const pairs: Group[] = [];
  let { lines, rows } = group;
  for (let round = 0; round < ROUNDS_MAX && lines.length > 0 && rows.length > 0; round += 1) {
    const [nearestRows, nearestLines] = [nearestAmong(rows, pairing), nearestAmong(lines, pairing)];
    const taken = new Set<Candidate>();
    for (const line of lines) {
      const row = clearFavourite(line, nearestRows);
      if (row === undefined || clearFavourite(row, nearestLines) !== line) continue;
      pairs.push({ lines: [line], rows: [row] });
      taken.add(line).add(row);
    }
    if (taken.size === 0) break;
    lines = lines.filter((line) => !taken.has(line));
    rows = rows.filter((row) => !taken.has(row));
  }
  return pairs;
}

/** What is left of a group and still has a candidate, cut wherever the window cannot reach across. */
export function tiesIn({ lines, rows }: Sides, pairing: Pairing): Group[] {
  const [nearestRows, nearestLines] = [nearestAmong(rows, pairing), nearestAmong(lines, pairing)];
  const tied = [
    ...lines.filter((line) => nearestRows(line).length > 0).map((item) => ({ item, isLine: true })),
    ...rows.filter((row) => nearestLines(row).length > 0).map((item) => ({ item, isLine: false })),
  ].sort((left, right) => left.item.day - right.item.day);
  const ties: Sides[] = [];
  let lastDay = Number.NEGATIVE_INFINITY;
  for (const { item, isLine } of tied) {
    if (ties.length === 0 || item.day - lastDay > pairing.windowDays) {
      ties.push({ lines: [], rows: [] });
    }
    ties.at(-1)?.[isLine ? 'lines' : 'rows'].push(item);
    lastDay = item.day;
  }
  return ties;
}
