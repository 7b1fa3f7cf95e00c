import { type RawBuilder, sql } from 'kysely';
import type { TableRow } from '../../core/table.js';
import { query, type Store } from '../../store/store.js';
import { Recent } from '../recent.js';
import type { Listing, QuerySource, StoredRow } from './listing.js';
import { scratchTable } from './scratch-table.js';

/** Further than this from either end, a sorted page is cut from a list of ids that is kept. */
const SHALLOW_ROWS = 2000;
const ORDERINGS_KEPT = 2;

export interface Sort {
  readonly key: string;
  readonly isDescending: boolean;
}

const pagers = new WeakMap<Listing, Pager>();

export function pagerOf(listing: Listing, store: Store): Pager {
  const pager = pagers.get(listing) ?? new Pager(listing, store);
  pagers.set(listing, pager);
  return pager;
}

/** Sorts and pages one listing in SQL. */
export class Pager {
  readonly count: number;
  readonly #store: Store;
  readonly #source: QuerySource;
  readonly #orderings = new Recent<Uint32Array>(ORDERINGS_KEPT);

  constructor({ columns, source }: Listing, store: Store) {
    const held = 'select' in source ? { store, source } : scratchTable(columns, source);
    this.#store = held.store;
    this.#source = held.source;
    this.count = held.source.isCostly
      ? this.#idsInOrder(null).length
      : (this.#numbers(sql`SELECT count(*) FROM (${held.source.select})`)[0] ?? 0);
  }

  slice(sort: Sort | null, offset: number, most: number): TableRow[] {
    const limit = Math.min(most, this.count - offset);
    if (limit <= 0) return [];
    const ids = sql.join(this.#idsOfSlice(sort, offset, limit).map((id) => sql.lit(id)));
    return [...this.#rows(sql`WHERE id IN (${ids}) ${this.#orderBy(sort)}`)];
  }

  all(sort: Sort | null): Generator<TableRow> {
    return this.#rows(this.#orderBy(sort));
  }

  #idsOfSlice(sort: Sort | null, offset: number, limit: number): number[] {
    const fromEnd = this.count - offset - limit;
    const skipped = Math.min(offset, fromEnd);
    const isOrdered = sort !== null || this.#source.order !== undefined;
    if (this.#source.isCostly || (isOrdered && skipped > SHALLOW_ROWS)) {
      return [...this.#idsInOrder(sort).subarray(offset, offset + limit)];
    }
    const order = this.#orderBy(sort, fromEnd < offset);
    const bounds = sql`LIMIT ${BigInt(limit)} OFFSET ${BigInt(skipped)}`;
    return this.#numbers(sql`SELECT id FROM (${this.#source.select}) ${order} ${bounds}`);
  }

  #idsInOrder(sort: Sort | null): Uint32Array {
    const ids = sql`SELECT id FROM (${this.#source.select}) ${this.#orderBy(sort)}`;
    return this.#orderings.get(JSON.stringify(sort), () => Uint32Array.from(this.#numbers(ids)));
  }

  #orderBy(sort: Sort | null, isReversed: boolean = false): RawBuilder<unknown> {
    const keys = [...(sort === null ? (this.#source.order ?? []) : [sort.key]), 'id'];
    const direction = (sort?.isDescending ?? false) === isReversed ? sql`ASC` : sql`DESC`;
    return sql`ORDER BY ${sql.join(keys.map((key) => sql`${sql.id(key)} ${direction}`))}`;
  }

  #numbers(select: RawBuilder<unknown>): number[] {
    const { sql: text, parameters } = select.compile(query);
    const statement = this.#store.database.prepare<unknown[], number>(text);
    return statement
      .pluck()
      .safeIntegers(false)
      .all(...parameters);
  }

  *#rows(rest: RawBuilder<unknown>): Generator<TableRow> {
    const select = sql<StoredRow>`SELECT * FROM (${this.#source.select}) ${rest}`;
    for (const row of this.#store.each({ compile: () => select.compile(query) })) {
      yield this.#source.present(row);
    }
  }
}
