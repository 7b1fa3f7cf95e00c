import Sqlite from 'better-sqlite3';
import { sql } from 'kysely';
import type { TableColumn } from '../../core/table.js';
import { columnList } from '../../store/schema-sql.js';
import { Store } from '../../store/store.js';
import type { QuerySource, RowsSource } from './listing.js';

const ALWAYS_CARRIED = ['style', 'file_id', 'record'];

/** Copies rows into a temporary database, which SQLite moves to disk if it grows. */
export function scratchTable(
  columns: readonly TableColumn[],
  { rows, carries = [] }: RowsSource,
): { store: Store; source: QuerySource } {
  const keys = [...new Set([...columns.map(({ key }) => key), ...ALWAYS_CARRIED, ...carries])];
  const store = new Store(new Sqlite(''));
  const { database } = store;
  // Columns with no type give back a bigint as a bigint, and a number as a number.
  database.exec(`CREATE TABLE listed (id INTEGER PRIMARY KEY, own_id, ${columnList(keys)})`);
  const places = keys.map(() => '?').join(', ');
  const insert = database.prepare(`INSERT INTO listed VALUES (NULL, ?, ${places})`);
  database.transaction(() => {
    for (const row of rows()) {
      insert.run(
        row.id ?? null,
        keys.map((key) => row[key] ?? null),
      );
    }
  })();
  return {
    store,
    source: { select: sql`SELECT * FROM listed`, present: (row) => ({ ...row, id: row.own_id }) },
  };
}
