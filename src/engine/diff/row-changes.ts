import { sql } from 'kysely';
import { query, type Store } from '../../store/store.js';
import type { RowSource, StoredValue } from '../../store/table-definition.js';
import type { ModelTable } from '../../store/tables/index.js';

export type Row = RowSource & Readonly<Record<string, StoredValue>>;

/** With no `before` it was added, and with no `after` removed. */
export interface RowChange {
  readonly table: ModelTable;
  readonly before: Row | null;
  readonly after: Row | null;
  /** Those that differ, where there are both. */
  readonly columns: readonly string[];
}

/** Old systems renumber these when they rebuild a file, which changes nothing in the books. */
const SERIAL_COLUMNS: ReadonlySet<string> = new Set(['entry', 'batch']);

interface KeyGroup {
  readonly key: string;
  readonly rows: Row[];
}

/** Walks one table of two databases side by side, in order of business key. */
export function* rowChanges(table: ModelTable, older: Store, newer: Store): Generator<RowChange> {
  const [olds, news] = [keyGroups(table, older), keyGroups(table, newer)];
  try {
    let [before, after] = [olds.next().value, news.next().value];
    while (before !== undefined || after !== undefined) {
      const order = orderOf(before, after);
      const [left, right] = [order <= 0 ? before : undefined, order >= 0 ? after : undefined];
      yield* groupChanges(table, left?.rows ?? [], right?.rows ?? []);
      if (left !== undefined) before = olds.next().value;
      if (right !== undefined) after = news.next().value;
    }
  } finally {
    olds.return(undefined);
    news.return(undefined);
  }
}

/** As SQLite orders text: by its UTF-8 bytes. */
function orderOf(before: KeyGroup | undefined, after: KeyGroup | undefined): number {
  if (before === undefined || after === undefined) return before === undefined ? 1 : -1;
  if (before.key === after.key) return 0;
  return Buffer.compare(Buffer.from(before.key), Buffer.from(after.key));
}

function* keyGroups(table: ModelTable, store: Store): Generator<KeyGroup, undefined> {
  const keys = ['company', ...table.businessKey].map((name) => sql.ref(name));
  const select = query
    .selectFrom(table.name)
    .selectAll()
    .select(sql<string>`json_array(${sql.join(keys)})`.as('business_key'))
    .orderBy('business_key')
    .orderBy('id');
  let group: KeyGroup | undefined;
  for (const row of store.each(select)) {
    if (group !== undefined && group.key !== row.business_key) yield group;
    if (group?.key !== row.business_key) group = { key: row.business_key, rows: [] };
    group.rows.push(row);
  }
  if (group !== undefined) yield group;
  return undefined;
}

/** Rows may share a key. The most alike are paired first. */
function* groupChanges(table: ModelTable, olds: Row[], news: Row[]): Generator<RowChange> {
  const compared = Object.keys(table.columns).filter((name) => !SERIAL_COLUMNS.has(name));
  const isAmount = (name: string): boolean => table.columns[name]?.type === 'amount';
  const likenesses = [
    compared,
    compared.filter((name) => !isAmount(name)),
    compared.filter(isAmount),
  ];
  let left = { olds, news };
  for (const alike of [...likenesses, []]) {
    // Rows with nothing in common but the key are one row only where there is no other.
    if (alike.length === 0 && olds.length + news.length > 2) break;
    const { pairs, ...unpaired } = pairRows(left.olds, left.news, alike);
    for (const [before, after] of pairs) {
      const columns = compared.filter((name) => before[name] !== after[name]);
      if (columns.length > 0) yield { table, before, after, columns };
    }
    left = unpaired;
    if (left.olds.length === 0 || left.news.length === 0) break;
  }
  for (const before of left.olds) yield { table, before, after: null, columns: [] };
  for (const after of left.news) yield { table, before: null, after, columns: [] };
}

function pairRows(
  olds: readonly Row[],
  news: readonly Row[],
  alike: readonly string[],
): { pairs: [Row, Row][]; olds: Row[]; news: Row[] } {
  const likenessOf = (row: Row): string => alike.map((name) => row[name]).join('\0');
  const waiting = new Map<string, Row[]>();
  for (const row of olds.toReversed()) {
    const likeness = likenessOf(row);
    const same = waiting.get(likeness) ?? [];
    same.push(row);
    waiting.set(likeness, same);
  }
  const pairs: [Row, Row][] = [];
  const unpaired: Row[] = [];
  for (const after of news) {
    const before = waiting.get(likenessOf(after))?.pop();
    if (before === undefined) unpaired.push(after);
    else pairs.push([before, after]);
  }
  const paired = new Set(pairs.map(([before]) => before));
  return { pairs, olds: olds.filter((row) => !paired.has(row)), news: unpaired };
}
