import { type SelectQueryBuilder, sql } from 'kysely';
import { AMOUNT_UNIT, type Amount, amountToDecimal, roundToAmount } from '../core/amount.js';
import { Decimal } from '../core/decimal.js';
import { query, type Schema } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import type { Books } from './books.js';

export type LaborEntry = ModelSchema['labor_entries'];
export type LaborEntries = SelectQueryBuilder<Schema, 'labor_entries', object>;

export interface LaborSum {
  readonly count: number;
  readonly hours: Amount;
  /** The sum of each line's pay, rounded by itself. */
  readonly pay: Amount;
  /** Rate times hours, summed and then rounded. */
  readonly payRoundedOnce: Amount;
}

export function whyLaborIsShort(books: Books): string | null {
  const isShort = books.setting('labor-entries') === 'some';
  return isShort ? 'only the entries that a payroll report lists are on file' : null;
}

export function hasLabor(books: Books): boolean {
  return books.has('labor_entries');
}

export function laborEntries(books: Books): LaborEntries {
  return query.selectFrom('labor_entries').where('labor_entries.company', '=', books.company);
}

export function sumOfLabor(books: Books, entries: LaborEntries): LaborSum {
  const byRate = entries
    .select([
      'rate',
      sql<bigint>`count(*)`.as('count'),
      sql<Amount>`sum(hours)`.as('hours'),
      sql<Amount>`sum(pay)`.as('pay'),
      // A line with no hours earns its rate once.
      sql<Amount>`sum(iif(hours = 0, ${AMOUNT_UNIT}, hours))`.as('times'),
    ])
    .groupBy('rate');
  const sum = { count: 0, hours: 0n, pay: 0n };
  let exact = new Decimal(0);
  for (const { rate, count, hours, pay, times } of books.store.each(byRate)) {
    sum.count += Number(count);
    sum.hours += hours;
    sum.pay += pay;
    exact = exact.plus(amountToDecimal(rate).times(amountToDecimal(times)));
  }
  return { ...sum, payRoundedOnce: roundToAmount(exact) };
}
