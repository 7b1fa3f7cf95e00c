import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import { query, type Schema } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import type { Books } from './books.js';
import type { Moment } from './moment.js';
import { sideOf } from './wording.js';

export type Line = ModelSchema['journal_lines'];
export type Lines<Row = object> = SelectQueryBuilder<Schema, 'journal_lines', Row>;

/** One account's lines after one moment, up to another. */
export interface AccountSpan {
  readonly account: string;
  readonly from: Moment;
  readonly to: Moment;
}

export function journalLines(books: Books): Lines {
  return query.selectFrom('journal_lines').where('company', '=', books.company);
}

export function linesIn(books: Books, { account, from, to }: AccountSpan): Lines {
  return journalLines(books)
    .where('account', '=', account)
    .where(compared('>', from))
    .where(compared('<=', to));
}

export function isInSpan(line: Line, { account, from, to }: AccountSpan): boolean {
  const isThrough = (moment: Moment): boolean =>
    'date' in moment ? line.date <= moment.date : line.year * 100n + line.period <= moment.stamp;
  return line.account === account && !isThrough(from) && isThrough(to);
}

function compared(operator: '>' | '<=', moment: Moment): RawBuilder<boolean> {
  if ('date' in moment) return sql<boolean>`date ${sql.raw(operator)} ${moment.date}`;
  const [year, period] = [BigInt(moment.stamp) / 100n, BigInt(moment.stamp) % 100n];
  return sql<boolean>`(year, period) ${sql.raw(operator)} (${year}, ${period})`;
}

/** Such as `the debit of 10.00 to account 1010 on 2024-03-01 (entry 7)`. */
export function describeLine({ amount, account, date, entry }: Line): string {
  const where = entry === null ? '' : ` (entry ${entry})`;
  return `the ${sideOf(amount)} to account ${account} on ${date}${where}`;
}
