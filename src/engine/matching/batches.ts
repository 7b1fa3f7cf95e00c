import { type Amount, sumAmounts } from '../../core/amount.js';
import { firstAtLeast } from '../../core/sorted.js';
import { type Group, numberKey } from './items.js';
import type { Candidate, Sides } from './pairing.js';

/** Among more receipts than this, some set adds up to nearly any amount by chance. */
const FREE_CHOICE_MAX = 12;
const DAYS_IN_BUNDLE_MAX = 7;
const ROUNDS_MAX = 5;

/** Receipts that may have been banked together. */
type Bundle = readonly Candidate[];

interface Claim {
  readonly line: Candidate;
  /** At most two sets of receipts that add up to it. */
  readonly choices: readonly Bundle[];
}

/**
 * Finds the receipts of the days up to each deposit that add up to it. A deposit is matched only
 * where one set does, and no other deposit could claim any of it.
 */
export function findBatches(sides: Sides, windowDays: number): { found: Group[]; tied: Group[] } {
  let lines = sides.lines.filter((line) => line.amount > 0n);
  let rows = sides.rows.filter((row) => row.amount > 0n);
  const found: Group[] = [];
  for (let round = 1; ; round += 1) {
    const receipts = new Receipts(rows, windowDays);
    const claims = lines
      .map((line) => ({ line, choices: receipts.choicesFor(line) }))
      .filter((claim) => claim.choices.length > 0);
    const sure = round > ROUNDS_MAX ? [] : uncontested(claims);
    if (sure.length === 0) return { found, tied: mergeClaims(claims) };
    const taken = new Set(sure.flatMap((group) => [...group.lines, ...group.rows]));
    for (const group of sure) found.push(group);
    lines = lines.filter((line) => !taken.has(line));
    rows = rows.filter((row) => !taken.has(row));
  }
}

function uncontested(claims: readonly Claim[]): Group[] {
  const single = claims.filter((claim) => claim.choices.length === 1);
  const claimants = new Map<Candidate, number>();
  for (const row of single.flatMap((claim) => claim.choices.flat())) {
    claimants.set(row, (claimants.get(row) ?? 0) + 1);
  }
  return single
    .map(({ line, choices }) => ({ lines: [line], rows: choices.flat() }))
    .filter((group) => group.rows.every((row) => claimants.get(row) === 1));
}

/** Claims on the same receipts become one question, and each receipt is listed once. */
function mergeClaims(claims: readonly Claim[]): Group[] {
  const groupOf = new Map<Candidate, Sides>();
  const groups = new Set<Sides>();
  for (const { line, choices } of claims) {
    const rows = choices.flat();
    const group = rows.map((row) => groupOf.get(row)).find(Boolean) ?? { lines: [], rows: [] };
    groups.add(group);
    group.lines.push(line);
    for (const row of rows) {
      if (!groupOf.has(row)) group.rows.push(row);
      groupOf.set(row, groupOf.get(row) ?? group);
    }
  }
  return [...groups];
}

class Receipts {
  readonly #rows: readonly Candidate[];
  readonly #days: readonly number[];
  readonly #windowDays: number;
  readonly #bundles = new Map<number, ReadonlyMap<Amount, Bundle[]>>();

  constructor(rows: readonly Candidate[], windowDays: number) {
    this.#rows = rows;
    this.#days = rows.map((row) => row.day);
    this.#windowDays = windowDays;
  }

  choicesFor(line: Candidate): Claim['choices'] {
    const from = firstAtLeast(this.#days, line.day - this.#windowDays);
    const to = firstAtLeast(this.#days, line.day + 1);
    const smaller: Candidate[] = [];
    for (let index = from; index < to && smaller.length <= FREE_CHOICE_MAX; index += 1) {
      const row = this.#rows[index];
      if (row !== undefined && row.amount < line.amount) smaller.push(row);
    }
    if (smaller.length <= FREE_CHOICE_MAX) return setsAddingTo(line.amount, smaller);
    const bundles = this.#bundles.get(line.day) ?? bundlesOf(this.#rows.slice(from, to));
    this.#bundles.set(line.day, bundles);
    return bundles.get(line.amount) ?? [];
  }
}

/** Stops at the second, which is enough to show a tie. */
function setsAddingTo(target: Amount, rows: readonly Candidate[]): Candidate[][] {
  const sets: Candidate[][] = [];
  const search = (index: number, left: Amount, available: Amount, chosen: Candidate[]): void => {
    const row = rows[index];
    if (left === 0n) sets.push(chosen);
    if (left <= 0n || left > available || row === undefined || sets.length > 1) return;
    search(index + 1, left - row.amount, available - row.amount, [...chosen, row]);
    if (sets.length < 2) search(index + 1, left, available - row.amount, chosen);
  };
  search(0, target, sumAmounts(rows.map((row) => row.amount)), []);
  return sets;
}

/** By total: the receipts of one deposit slip, and those of one day or of days in a row. */
function bundlesOf(rows: readonly Candidate[]): Map<Amount, Bundle[]> {
  const days = partition(rows, (row) => row.day);
  const runs = days.flatMap((_, first) =>
    days
      .slice(first, first + DAYS_IN_BUNDLE_MAX)
      .map((_, more) => days.slice(first, first + more + 1).flat()),
  );
  const slips = partition(rows, (row) => numberKey(row.number));
  const byTotal = new Map<Amount, Bundle[]>();
  for (const members of [...runs, ...slips].filter((each) => each.length > 1)) {
    const total = sumAmounts(members.map((row) => row.amount));
    const rivals = byTotal.get(total) ?? [];
    const isKnown = rivals.some(
      (rival) =>
        rival.length === members.length && rival.every((row, index) => row === members[index]),
    );
    if (!isKnown) byTotal.set(total, [...rivals.slice(0, 1), members]);
  }
  return byTotal;
}

function partition(
  rows: readonly Candidate[],
  keyOf: (row: Candidate) => string | number | null,
): Candidate[][] {
  const parts = new Map<string | number, Candidate[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (key !== null && parts.get(key)?.push(row) === undefined) parts.set(key, [row]);
  }
  return [...parts.values()];
}
