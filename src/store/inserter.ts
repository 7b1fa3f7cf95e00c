import type { Statement } from 'better-sqlite3';
import type { Store } from './store.js';

export interface Insert {
  readonly sql: string;
  /** The inserter keeps these, so they must not be changed afterwards. */
  readonly parameters: readonly unknown[];
}

/** Where a file's rows and records go. It may store them later, and cannot be asked for them. */
export interface Inserter {
  run(insert: Insert): void;
  /** As `run`, for rows that take the next ids of their table. */
  append(table: string, rows: number, insert: Insert): void;
  /** Zero for an empty table. */
  lastId(table: string): bigint;
  /** Waits while too much is still to be stored. */
  keepUp(): Promise<void>;
}

/** Stores everything at once, on this thread. */
export class DirectInserter implements Inserter {
  readonly #store: Store;
  readonly #statements = new Map<string, Statement>();

  constructor(store: Store) {
    this.#store = store;
  }

  run({ sql, parameters }: Insert): void {
    this.#prepared(sql).run(...parameters);
  }

  append(_table: string, _rows: number, insert: Insert): void {
    this.run(insert);
  }

  lastId(table: string): bigint {
    return this.#prepared(`SELECT coalesce(max(id), 0) FROM ${table}`).pluck().get() as bigint;
  }

  async keepUp(): Promise<void> {}

  #prepared(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#store.database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
