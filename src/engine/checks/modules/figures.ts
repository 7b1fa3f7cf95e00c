import { type Compilable, type RawBuilder, sql } from 'kysely';
import { AMOUNT_UNIT, type Amount, CENT } from '../../../core/amount.js';
import { query, type Store } from '../../../store/store.js';
import type { TableName } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';

/** SQL written in a check. Nothing from a source file or a profile is ever put in one. */
export type Expression = string;

/** Amounts taken from the rows of one table. */
export interface Figures {
  readonly table: TableName;
  /** Further tables, as in `JOIN items USING (company, item)`. The table itself is `own`. */
  readonly join?: Expression;
  readonly where?: Expression;
  /** What each amount belongs to, in up to three parts. */
  readonly key: readonly Expression[];
  /** A row for which it is null takes no part. */
  readonly amount: Expression;
}

export const KEY_PARTS = ['key_0', 'key_1', 'key_2'] as const;

/** Selects each row's key, `amount` and source. */
export function selectFigures(books: Books, figures: Figures): RawBuilder<unknown> {
  const { table, join = '', where = '1', key, amount } = figures;
  const parts = KEY_PARTS.map((name, index) => `${key[index] ?? 'NULL'} AS ${name}`);
  defineArithmetic(books.store);
  return sql`
    SELECT ${sql.raw(parts.join(', '))}, ${sql.raw(amount)} AS amount,
      own.file_id, own.record, own.offset
    FROM ${sql.table(table)} AS own ${sql.raw(join)}
    WHERE own.company = ${books.company} AND (${sql.raw(where)})
      AND (${sql.raw(amount)}) IS NOT NULL`;
}

export function hasFigures(books: Books, figures: Figures): boolean {
  const first = sql`${selectFigures(books, figures)} LIMIT 1`;
  return books.store.first(runnable(first)) !== undefined;
}

export function runnable<Row>(statement: RawBuilder<Row>): Compilable<Row> {
  return { compile: () => statement.compile(query) };
}

/** The sum of columns, in which a blank is zero. */
export function total(...columns: readonly Expression[]): Expression {
  return `(${columns.map((column) => `coalesce(${column}, 0)`).join(' + ')})`;
}

/** Half away from zero. */
export function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  const half = dividend < 0n ? -divisor : divisor;
  return (dividend * 2n + half) / (divisor * 2n);
}

export function toCents(amount: Amount): Amount {
  return roundedQuotient(amount, CENT) * CENT;
}

const HUNDRED = 100n * AMOUNT_UNIT;
const prepared = new WeakSet<Store>();

/** SQLite turns a product that overflows into a float, so products are worked out here. */
function defineArithmetic(store: Store): void {
  if (prepared.has(store)) return;
  prepared.add(store);
  const define = (name: string, compute: (...amounts: Amount[]) => Amount): void => {
    const options = { deterministic: true, safeIntegers: true, varargs: true };
    store.database.function(name, options, (...amounts: (Amount | null)[]) =>
      compute(...amounts.map((amount) => amount ?? 0n)),
    );
  };
  define('times', (left, right) => roundedQuotient(left * right, AMOUNT_UNIT));
  define('percent_of', (amount, rate) => roundedQuotient(amount * rate, HUNDRED));
  define('extension', (units, price, discount = 0n) => {
    const exact = units * price * (HUNDRED - discount);
    return roundedQuotient(exact, AMOUNT_UNIT * HUNDRED * CENT) * CENT;
  });
}
