import { type Amount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { compareText } from '../../core/words.js';
import type { Balances } from '../balances.js';

export interface EntryLine {
  /** The new system's code. */
  readonly account: string;
  readonly amount: Amount;
  readonly description?: string | null | undefined;
  readonly reference?: string | null | undefined;
  readonly party?: string | null | undefined;
}

/** Lines of one day that go to the new system together. */
export interface Entry {
  /** Only a `posted` entry has lines of the old journal. */
  readonly kind: 'posted' | 'opening' | 'summary' | 'year-end' | 'open-items';
  readonly date: CalendarDate;
  readonly year: number;
  readonly period: number;
  readonly description: string | null;
  /** The old system's journal and number for it. */
  readonly journal?: string | null | undefined;
  readonly number?: string | null | undefined;
  readonly lines: readonly EntryLine[];
}

/** A line that the old books do not have, and that an entry needed in order to balance. */
export interface BalancingLine {
  readonly date: CalendarDate;
  readonly entry: string;
  readonly account: string;
  readonly amount: Amount;
  readonly reason: string;
}

export function sumOfLines(lines: readonly EntryLine[]): Amount {
  return sumAmounts(lines.map((line) => line.amount));
}

export function linesOfBalances(balances: Balances): EntryLine[] {
  const lines = [...balances].map(([account, amount]) => ({ account, amount }));
  return lines
    .filter(({ amount }) => amount !== 0n)
    .sort((left, right) => compareText(left.account, right.account));
}

/** Such as `AR 1042`, or what a made entry is for. */
export function nameOfEntry({ journal, number, description, date }: Entry): string {
  return number ? [journal, number].filter(Boolean).join(' ') : (description ?? date);
}
