import { type SelectQueryBuilder, sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { CalendarDate } from '../core/calendar-date.js';
import { query, type Schema } from '../store/store.js';
import type { ModelSchema } from '../store/tables/index.js';
import type { Subledger } from '../store/tables/subledgers.js';
import type { Books } from './books.js';

export type OpenItem = ModelSchema['open_items'] & { readonly remaining: Amount };

/** Applications name a document. Where several items share one, they are set against the first. */
const SAME_DOCUMENT = sql`
  other.company = open_items.company AND other.ledger = open_items.ledger
  AND other.party = open_items.party AND other.document = open_items.document`;

/**
 * Every item with what remains of it, paid ones too. The system's own remainder is taken where it
 * keeps one. As of a date, later items are left out and later applications are undone.
 */
export function openItems(
  books: Books,
  ledger: Subledger,
  asOf: CalendarDate | null = null,
): SelectQueryBuilder<Schema, 'open_items', OpenItem> {
  const now = sql`coalesce(open_items.open, open_items.amount - ${applied(null)})`;
  const remaining = asOf === null ? now : sql`${now} + ${applied(asOf)}`;
  const items = query
    .selectFrom('open_items')
    .selectAll('open_items')
    .select(sql<Amount>`${remaining}`.as('remaining'))
    .where('open_items.company', '=', books.company)
    .where('open_items.ledger', '=', ledger);
  return asOf === null ? items : items.where('open_items.date', '<=', asOf);
}

function applied(after: CalendarDate | null): ReturnType<typeof sql<Amount>> {
  const isLater = after === null ? sql`1` : sql`other.date > ${after}`;
  return sql<Amount>`(
    SELECT coalesce(sum(other.amount + other.discount), 0) FROM applications AS other
    WHERE ${SAME_DOCUMENT} AND ${isLater}
      AND open_items.id = (SELECT min(other.id) FROM open_items AS other WHERE ${SAME_DOCUMENT})
  )`;
}

export function applicationsOf(
  books: Books,
  ledger: Subledger,
): SelectQueryBuilder<Schema, 'applications', object> {
  return query
    .selectFrom('applications')
    .where('company', '=', books.company)
    .where('ledger', '=', ledger);
}

/** For a query of applications: whether the item that one is set against exists. */
export const HAS_ITEM: ReturnType<typeof sql<boolean>> = sql<boolean>`EXISTS (
  SELECT 1 FROM open_items AS item
  WHERE item.company = applications.company AND item.ledger = applications.ledger
    AND item.party = applications.party AND item.document = applications.document
)`;

/** A receivable is a debit in the ledger, and a payable a credit. */
export function ledgerSign(ledger: Subledger): bigint {
  return ledger === 'receivables' ? 1n : -1n;
}

export function hasItems(books: Books, ledger: Subledger): boolean {
  const items = query.selectFrom('open_items').select('id').where('company', '=', books.company);
  return books.store.first(items.where('ledger', '=', ledger).limit(1)) !== undefined;
}
