import type { CalendarDate } from '../../core/calendar-date.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import { type BankAccount, postedRows } from '../reconciliation.js';
import type { Item } from './items.js';
import { withoutVoided } from './voids.js';

export type StoredStatement = ModelSchema['statements'];

export interface RegisterItem extends Item {
  readonly type: string | null;
  readonly status: ModelSchema['register_rows']['status'];
}

/** All that the bank and the books say of one account. */
export interface AccountSides {
  /** Oldest first. */
  readonly statements: readonly StoredStatement[];
  readonly lines: readonly Item[];
  readonly rows: readonly RegisterItem[];
  /** The days that the statements cover. */
  readonly firstDay: CalendarDate;
  readonly lastDay: CalendarDate;
}

const ITEM_COLUMNS = [
  'id',
  'date',
  'amount',
  'number',
  'reference',
  'description',
  'file_id',
  'record',
  'offset',
] as const;
type ItemRow = Pick<ModelSchema['statement_lines'], (typeof ITEM_COLUMNS)[number]>;

/** Null for an account that has no dated statement. */
export function accountSides(books: Books, account: BankAccount): AccountSides | null {
  const { store, company } = books;
  const statements = store.all(
    query
      .selectFrom('statements')
      .selectAll()
      .where('company', '=', company)
      .where('bank', '=', account.bank)
      .orderBy('date')
      .orderBy('id'),
  );
  const lastDay = statements.at(-1)?.date ?? null;
  if (lastDay === null) return null;
  const lineRows = query
    .selectFrom('statement_lines')
    .select(ITEM_COLUMNS)
    .where('company', '=', company)
    .where('bank', '=', account.bank);
  const lines = store.all(lineRows.orderBy('date').orderBy('id')).map(itemOf);
  const firstDay = lines[0]?.date ?? lastDay;
  const register = postedRows(books, account).select([...ITEM_COLUMNS, 'type', 'status']);
  const rows = store.all(register.orderBy('date').orderBy('id')).map((row) => {
    const { type, status, date } = row;
    const wasCleared = date < firstDay && (status === 'cleared' || status === 'reconciled');
    return Object.assign(itemOf(row), { type, status, wasCleared });
  });
  return { statements, lines, rows: withoutVoided(rows), firstDay, lastDay };
}

function itemOf(row: ItemRow): Item {
  const { date, amount, number, reference, file_id, record, offset } = row;
  return {
    id: Number(row.id),
    date,
    amount,
    number,
    reference,
    description: row.description ?? '',
    record: Number(record),
    source: { file_id, record, offset },
  };
}
