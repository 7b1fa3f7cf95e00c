import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';

export type RegisterRow = ModelSchema['register_rows'];
export type RegisterBalance = ModelSchema['register_balances'];

/** The source code of rows that were keyed in the bank module, in a system that has such a code. */
export function ownJournal(books: Books): string | null {
  return books.setting('bank-source');
}

/** The balances above and below a bank's printed register. */
export function printedBalances(
  books: Books,
  bank: string,
): { forward: RegisterBalance | undefined; ending: RegisterBalance | undefined } {
  const select = query
    .selectFrom('register_balances')
    .selectAll()
    .where('company', '=', books.company)
    .where('bank', '=', bank);
  const all = books.store.all(select.orderBy('id'));
  return {
    forward: all.find(({ kind }) => kind === 'forward'),
    ending: all.findLast(({ kind }) => kind === 'ending'),
  };
}

/** Such as `check 1045 of 2013-12-04`. */
export function describeRow(row: Pick<RegisterRow, 'type' | 'number' | 'date'>): string {
  return [row.type ?? 'row', row.number, 'of', row.date].filter(Boolean).join(' ');
}
