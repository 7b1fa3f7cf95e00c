import { sql } from 'kysely';
import { absolute } from '../../../core/amount.js';
import { type Books, perBooks } from '../../books.js';
import { type Expression, type Figures, runnable } from './figures.js';
import type { Footed } from './footing.js';

type Owner = 'customer' | 'vendor' | 'item' | 'employee';

export const SPAN: Expression = "first_day || ' to ' || last_day";

/** Running totals, keyed by their owner's code, their days and the figure. */
export function totalsOverDays(owner: Owner, where: Expression = '1'): Figures {
  return {
    table: 'stated_totals',
    where: `owner = '${owner}' AND first_day IS NOT NULL AND ${where}`,
    key: ['code', SPAN, 'figure'],
    amount: 'amount',
  };
}

/** Sets each dated row of a history against every span of days for which such totals are kept. */
export function joinSpans(owner: Owner): Expression {
  return `JOIN (
    SELECT DISTINCT company AS span_company, first_day, last_day FROM stated_totals
    WHERE owner = '${owner}' AND first_day IS NOT NULL
  ) ON span_company = own.company AND own.date BETWEEN first_day AND last_day`;
}

/**
 * A total may be more than its history if that was purged, or if the total was typed in at the
 * start. Neither leaves a mark, and neither can be so where the history begins before the total.
 */
export function unlessHistoryIsShort(
  history: Pick<Figures, 'table' | 'where'>,
): (footed: Footed, books: Books) => string | null {
  const firstKept = perBooks((books) => {
    const select = sql<{ date: string | null }>`
      SELECT min(date) AS date FROM ${sql.table(history.table)}
      WHERE company = ${books.company} AND ${sql.raw(history.where ?? '1')}`;
    return books.store.first(runnable(select))?.date ?? null;
  });
  return ({ key: [, days], stated, recomputed }, books) => {
    const [first = '', kept] = [days.split(' ')[0], firstKept(books)];
    const isShort = (kept === null || first <= kept) && absolute(stated) > absolute(recomputed);
    return isShort ? `the history starts only on ${kept}` : null;
  };
}
