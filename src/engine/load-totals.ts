import { sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import { query, type Store } from '../store/store.js';
import { amountColumnsOf } from '../store/table-definition.js';
import { MODEL_TABLES, type ModelTable } from '../store/tables/index.js';

interface Count {
  readonly rows: bigint;
  readonly total: Amount;
}

/** What one file put in one table: as counted while reading, and as the database has it now. */
export interface LoadComparison {
  readonly path: string;
  readonly table: string;
  readonly read: Count;
  readonly stored: Count;
}

const NOTHING: Count = { rows: 0n, total: 0n };
const known = new WeakMap<Store, readonly LoadComparison[]>();

export function loadComparisons(store: Store): readonly LoadComparison[] {
  const comparisons = known.get(store) ?? MODEL_TABLES.flatMap((table) => compare(store, table));
  known.set(store, comparisons);
  return comparisons;
}

/** Makes the next question go to the database again. */
export function forgetLoadComparisons(store: Store): void {
  known.delete(store);
}

export function storeMismatches(store: Store): LoadComparison[] {
  return loadComparisons(store).filter(
    ({ read, stored }) => read.rows !== stored.rows || read.total !== stored.total,
  );
}

function compare(store: Store, table: ModelTable): LoadComparison[] {
  const totals = query.selectFrom('load_totals').selectAll().where('table_name', '=', table.name);
  const read = new Map(
    store.all(totals).map((row) => [row.file_id, { rows: row.rows, total: BigInt(row.total) }]),
  );
  const stored = storedCounts(store, table, [...read.keys()]);
  return [...new Set([...read.keys(), ...stored.keys()])].map((fileId) => ({
    path: store.positionOf({ file_id: fileId, record: 0n, offset: 0n }).file,
    table: table.name,
    read: read.get(fileId) ?? NOTHING,
    stored: stored.get(fileId) ?? NOTHING,
  }));
}

function storedCounts(store: Store, table: ModelTable, files: bigint[]): Map<bigint, Count> {
  const sums = amountColumnsOf(table).map((name) => sql`coalesce(sum(${sql.ref(name)}), 0)`);
  const counts = query
    .selectFrom(table.name)
    .select([
      sql<bigint>`count(*)`.as('rows'),
      sql<Amount>`${sql.join([sql`0`, ...sums], sql` + `)}`.as('total'),
    ]);
  const [only] = files;
  if (files.length === 1 && only !== undefined) {
    // Grouping would sort the whole table.
    return new Map([[only, store.first(counts) ?? NOTHING]]);
  }
  const rows = store.all(counts.select('file_id').groupBy('file_id'));
  return new Map(rows.map((row) => [row.file_id, row]));
}
