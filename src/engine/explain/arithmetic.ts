import { type Amount, absolute, displayAmount } from '../../core/amount.js';
import type { Explanation } from '../check.js';

/** A sum that a difference is often found to equal, such as the discounts taken. */
export interface KnownTotal {
  readonly kind: string;
  /** Follows "It equals". */
  readonly what: string;
  readonly amount: Amount;
}

/** True where swapping two neighbouring digits of one gives the other. */
export function isTransposition(left: Amount, right: Amount): boolean {
  if (left === right || left < 0n !== right < 0n) return false;
  const width = Math.max(String(absolute(left)).length, String(absolute(right)).length);
  const one = String(absolute(left)).padStart(width, '0');
  const other = String(absolute(right)).padStart(width, '0');
  const at = [...one].findIndex((digit, place) => digit !== other[place]);
  return `${one.slice(0, at)}${one[at + 1]}${one[at]}${one.slice(at + 2)}` === other;
}

/** The first total that the difference equals, either way. */
export function equalTotal(difference: Amount, totals: readonly KnownTotal[]): Explanation | null {
  const total = totals.find(({ amount }) => absolute(amount) === absolute(difference));
  if (total === undefined || difference === 0n) return null;
  return {
    kind: total.kind,
    text: `It equals ${total.what}, ${displayAmount(absolute(difference))}.`,
  };
}

/** What two totals show by themselves: a wrong sign, or two digits swapped. */
export function explainFigures(stated: Amount, recomputed: Amount): Explanation | null {
  if (stated === -recomputed) return { kind: 'sign', text: 'The two figures differ only in sign.' };
  if (!isTransposition(stated, recomputed)) return null;
  return { kind: 'transposed', text: 'The two figures differ only by two digits transposed.' };
}
