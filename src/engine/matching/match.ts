import { sumAmounts } from '../../core/amount.js';
import { findBatches } from './batches.js';
import {
  type Group,
  type Item,
  type Match,
  type Matching,
  type MatchRule,
  numberKey,
} from './items.js';
import {
  type Candidate,
  candidatesOf,
  groupSides,
  type Pairing,
  pairUp,
  type Sides,
  tiesIn,
} from './pairing.js';
import { groupByReference } from './references.js';

export const WINDOW_DAYS_DEFAULT: number = 5;
/** A check may be kept in a drawer for a long time, but its number comes round again in the end. */
const BY_NUMBER: Pairing = { windowDays: 400, checksDiffer: false };
const REFERENCE_DAYS = 90;

export interface MatchOptions {
  /** How many days apart equal amounts may be. */
  readonly windowDays?: number | undefined;
  readonly manual?: readonly Match[] | undefined;
}

/** Applies the rules, strongest first. The order in which items are given changes nothing. */
export function matchItems(
  lines: readonly Item[],
  rows: readonly Item[],
  { windowDays = WINDOW_DAYS_DEFAULT, manual = [] }: MatchOptions = {},
): Matching {
  const pool = new Pool(lines, rows);
  const byDate: Pairing = { windowDays, checksDiffer: true };
  const byReference = { windowDays: Math.max(windowDays, REFERENCE_DAYS), checksDiffer: true };
  const pair = (rule: MatchRule, groups: Sides[], pairing: Pairing): Match[] =>
    pool.take(
      rule,
      groups.flatMap((group) => pairUp(group, pairing)),
    );
  const tie = (rule: MatchRule, groups: Sides[], pairing: Pairing): Match[] =>
    pool.take(
      rule,
      groups.flatMap((group) => tiesIn(group, pairing)),
    );
  const sameAmount = (): Sides[] => groupSides(pool.left, (item) => item.amount);
  const sameAmountOpen = (): Sides[] =>
    groupSides(pool.left, (item) => (item.wasCleared ? null : item.amount));

  pool.take('manual', manual);
  const numbered = pair('number', groupSides(pool.left, numberAndAmount), BY_NUMBER);
  const netted = pool.take('number', groupSides(pool.left, numberOf).filter(isAdjustedCheck));
  const referenced = pair('reference', groupByReference(pool.left), byReference);
  const numberTies = tie('number', groupSides(pool.left, numberAndAmount), BY_NUMBER);
  const misread = pair(
    'number',
    groupSides(pool.left, (item) => item.check),
    BY_NUMBER,
  );
  const dated = pair('amount-date', sameAmountOpen(), byDate);
  const dateTies = tie('amount-date', sameAmountOpen(), byDate);
  const redated = pair('amount-date', sameAmount(), byDate);
  const clearedTies = tie('amount-date', sameAmount(), byDate);
  const batches = findBatches(pool.left, windowDays);
  const batched = pool.take('batch', batches.found);
  const batchTies = pool.take('batch', batches.tied);

  const matches = [manual, numbered, netted, referenced, misread, dated, redated, batched].flat();
  return {
    cleared: matches.filter((match) => differenceOf(match) === 0n),
    mismatches: matches.filter((match) => differenceOf(match) !== 0n),
    undecided: [numberTies, dateTies, clearedTies, batchTies].flat(),
    bankOnly: pool.left.lines,
    unmatchedRows: pool.left.rows,
  };
}

export function totalOf(items: readonly Item[]): bigint {
  return sumAmounts(items.map((item) => item.amount));
}

/** The bank's side less the register's. */
export function differenceOf(group: Group): bigint {
  return totalOf(group.lines) - totalOf(group.rows);
}

/** A check that was corrected after it was posted has several rows under its number. */
function isAdjustedCheck(group: Sides): boolean {
  const [line, other] = group.lines;
  const isOneCheck = line?.check !== null && other === undefined;
  return isOneCheck && group.rows.length > 1 && differenceOf(group) === 0n;
}

function numberOf(item: Candidate): string | null {
  return numberKey(item.number);
}

function numberAndAmount(item: Candidate): string | null {
  const number = numberOf(item);
  return number !== null && /\d/.test(number) ? `${number} ${item.amount}` : null;
}

/** The items that no rule has taken yet. */
class Pool {
  left: Sides;

  constructor(lines: readonly Item[], rows: readonly Item[]) {
    this.left = { lines: candidatesOf(lines), rows: candidatesOf(rows) };
  }

  take(rule: MatchRule, groups: readonly Group[]): Match[] {
    const without = (side: keyof Sides): Candidate[] => {
      const taken = new Set(groups.flatMap((group) => group[side].map((item) => item.id)));
      return this.left[side].filter((item) => !taken.has(item.id));
    };
    if (groups.length > 0) this.left = { lines: without('lines'), rows: without('rows') };
    return groups.map(({ lines, rows }) => ({ rule, lines, rows }));
  }
}
