import { type Code, keyAt } from '../columns/code-columns.js';
import type { Sheet } from '../sheets/sheet.js';
import { type Calendar, spanOf } from './calendars.js';
import { type Figure, figureAt } from './figure.js';

/** The net of one span's lines for each account. Accounts that net to nothing are left out. */
export type Totals = ReadonlyMap<string, number>;

export interface Tally {
  /** Every account that has a line. */
  readonly accounts: ReadonlySet<string>;
  /** By span, earliest first. */
  totals(calendar: Calendar, figure: Figure): ReadonlyMap<number, Totals>;
}

/** No chart has so many accounts, so what has is some other key. */
const ACCOUNTS_MAX = 60_000;
const CELLS_MAX = 1_500_000;

/** Reposts the whole file in one pass, under every calendar and amount at once. */
export function tallyLines(
  sheet: Sheet,
  key: readonly Code[],
  calendars: readonly Calendar[],
  figures: readonly Figure[],
): Tally | null {
  const numbers = new Map<string, number>();
  const sums = calendars.map(() => new Map<number, Float64Array[]>());
  const values = new Float64Array(figures.length);
  let cells = 0;
  for (const row of sheet.rows()) {
    const account = keyAt(row, key);
    const number = numbers.get(account) ?? numbers.size;
    if (number === numbers.size) numbers.set(account, number);
    if (number > ACCOUNTS_MAX || cells > CELLS_MAX) return null;
    figures.forEach((figure, index) => {
      values[index] = figureAt(row, figure) || 0;
    });
    calendars.forEach((calendar, index) => {
      const span = spanOf(row, calendar);
      const byAccount = sums[index]?.get(span) ?? [];
      if (byAccount.length === 0) sums[index]?.set(span, byAccount);
      if (byAccount[number] === undefined) cells += 1;
      byAccount[number] = added(byAccount[number], values);
    });
  }
  const accounts = [...numbers.keys()];
  return {
    accounts: new Set(accounts),
    totals(calendar, figure) {
      const spans = [...(sums[calendars.indexOf(calendar)] ?? [])].filter(
        ([span]) => !Number.isNaN(span),
      );
      const at = figures.indexOf(figure);
      const totals = spans
        .sort(([left], [right]) => left - right)
        .map(([span, byAccount]) => [span, netsOf(accounts, byAccount, at)] as const);
      return new Map(totals.filter(([, nets]) => nets.size > 0));
    },
  };
}

function added(sums: Float64Array | undefined, values: Float64Array): Float64Array {
  if (sums === undefined) return values.slice();
  for (let index = 0; index < values.length; index += 1) {
    sums[index] = (sums[index] ?? 0) + (values[index] ?? 0);
  }
  return sums;
}

function netsOf(
  accounts: readonly string[],
  byAccount: readonly Float64Array[],
  at: number,
): Totals {
  const nets = new Map<string, number>();
  byAccount.forEach((sums, number) => {
    if (sums[at] !== 0) nets.set(accounts[number] ?? '', sums[at] ?? 0);
  });
  return nets;
}
