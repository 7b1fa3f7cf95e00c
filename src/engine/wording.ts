import { type Amount, absolute, displayAmount } from '../core/amount.js';

/** `is stated as 10.00, but its lines give 8.00: out by 2.00.` */
export function statedAgainst(stated: Amount, against: string, recomputed: Amount): string {
  const figures = `is stated as ${displayAmount(stated)}, but ${against} ${displayAmount(recomputed)}`;
  return `${figures}: out by ${displayAmount(absolute(stated - recomputed))}.`;
}

/** `debit of 10.00`, or `credit of 10.00`. */
export function sideOf(amount: Amount): string {
  return `${amount < 0n ? 'credit' : 'debit'} of ${displayAmount(absolute(amount))}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
