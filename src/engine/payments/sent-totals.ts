import { type Amount, sumAmounts } from '../../core/amount.js';
import type { SentPayment } from './batches.js';

export interface SentTotals {
  readonly debits: Amount;
  readonly credits: Amount;
  readonly entries: number;
}

/** As a batch's control counts them: offsets and prenotes too. */
export function totalsOf(entries: readonly SentPayment[]): SentTotals {
  const total = (side: SentPayment['side']): Amount =>
    sumAmounts(entries.filter((entry) => entry.side === side).map((entry) => entry.amount));
  return { debits: total('debit'), credits: total('credit'), entries: entries.length };
}
