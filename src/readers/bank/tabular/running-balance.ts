import type { Amount } from '../../../core/amount.js';
import type { StatementLine } from '../statement.js';

export interface BalanceStep {
  readonly line: StatementLine;
  readonly balance: Amount | null;
}

export interface BalanceBreak {
  readonly line: StatementLine;
  readonly stated: Amount;
  readonly recomputed: Amount;
}

export interface BalanceRun {
  /** Steps from one balance to the next that the amounts between them explain. */
  readonly agreeing: number;
  readonly breaks: readonly BalanceBreak[];
  readonly closing: Amount | null;
}

/** Follows the balance column in whichever order of the rows explains it best. */
export function followBalances(steps: readonly BalanceStep[]): BalanceRun {
  const isNewestFirst = (steps[0]?.line.date ?? '') > (steps.at(-1)?.line.date ?? '');
  const oldestFirst = isNewestFirst ? steps.toReversed() : steps;
  const plain = follow(oldestFirst);
  if (plain.breaks.length === 0) return plain;
  const others = [
    oldestFirst.toReversed(),
    // The days may run one way and the rows within each day the other.
    oldestFirst.toReversed().toSorted(byDate),
    dayEndsOnly(oldestFirst),
  ];
  const best = others
    .map(follow)
    .filter((run) => run.agreeing > 0)
    .reduce((kept, run) => (run.breaks.length < kept.breaks.length ? run : kept), plain);
  return best.breaks.length === 0 ? best : (inAnyOrder(steps) ?? best);
}

function byDate(left: BalanceStep, right: BalanceStep): number {
  return Number(left.line.date > right.line.date) - Number(left.line.date < right.line.date);
}

function follow(steps: readonly BalanceStep[]): BalanceRun {
  const breaks: BalanceBreak[] = [];
  let agreeing = 0;
  let running: Amount | null = null;
  for (const { line, balance } of steps) {
    if (running !== null) running += line.amount;
    if (balance === null) continue;
    if (running === balance) agreeing += 1;
    else if (running !== null) breaks.push({ line, stated: balance, recomputed: running });
    running = balance;
  }
  return { agreeing, breaks, closing: running };
}

/** Some banks print the day's last balance on each of its rows. */
function dayEndsOnly(steps: readonly BalanceStep[]): BalanceStep[] {
  return steps.map((step, index) => {
    const next = steps[index + 1];
    const isRepeated = next?.line.date === step.line.date && next.balance === step.balance;
    return isRepeated ? { ...step, balance: null } : step;
  });
}

/** In rows sorted by something else, every balance but the last is still where another row starts. */
function inAnyOrder(steps: readonly BalanceStep[]): BalanceRun | null {
  const ends = new Map<Amount, number>();
  for (const { line, balance } of steps) {
    if (balance === null) return null;
    ends.set(balance, (ends.get(balance) ?? 0) + 1);
    ends.set(balance - line.amount, (ends.get(balance - line.amount) ?? 0) - 1);
  }
  const [last, ...others] = [...ends].filter(([, count]) => count > 0);
  if (last?.[1] !== 1 || others.length > 0) return null;
  return { agreeing: steps.length - 1, breaks: [], closing: last[0] };
}
