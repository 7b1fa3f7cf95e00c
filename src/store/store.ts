import type { Database, Statement } from 'better-sqlite3';
import {
  type Compilable,
  DummyDriver,
  Kysely,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely';
import { messageOf, systemCodeOf, TieoutError } from '../core/errors.js';
import type { SourcePosition } from '../core/source-position.js';
import type { AuditSchema } from './audit-schema.js';
import type { CollectionSchema } from './collection-schema.js';
import type { ExchangeSchema } from './exchange-schema.js';
import type { RowSource } from './table-definition.js';
import type { ModelSchema } from './tables/index.js';

export type Schema = ModelSchema & AuditSchema & ExchangeSchema & CollectionSchema;

/** Builds typed queries. A Store runs them, synchronously. */
export const query: Kysely<Schema> = new Kysely<Schema>({
  dialect: {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (database) => new SqliteIntrospector(database),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  },
});

/** An open database. Every integer comes back as a bigint, so no amount meets a float. */
export class Store {
  readonly database: Database;
  readonly #filePaths = new Map<bigint, string>();

  constructor(database: Database) {
    this.database = database.defaultSafeIntegers(true);
  }

  all<Row>(built: Compilable<Row>): Row[] {
    return this.#bound(built).all();
  }

  first<Row>(built: Compilable<Row>): Row | undefined {
    return this.#bound(built).get();
  }

  /** A row at a time. Other queries may read meanwhile, but none may write. */
  *each<Row>(built: Compilable<Row>): Generator<Row> {
    yield* this.#bound(built).iterate();
  }

  /** Gives the id of the last row inserted. */
  run(built: Compilable<unknown>): bigint {
    return BigInt(this.#bound(built).run().lastInsertRowid);
  }

  /** All of the work is stored, or none of it. */
  async transaction<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    this.database.exec('BEGIN IMMEDIATE');
    try {
      const result = await work();
      this.database.exec('COMMIT');
      return result;
    } catch (error) {
      if (this.database.inTransaction) this.database.exec('ROLLBACK');
      throw error;
    }
  }

  positionOf(source: RowSource): SourcePosition {
    if (!this.#filePaths.has(source.file_id)) {
      for (const { id, path } of this.all(
        query.selectFrom('source_files').select(['id', 'path']),
      )) {
        this.#filePaths.set(id, path);
      }
    }
    const file = this.#filePaths.get(source.file_id) ?? '';
    return { file, record: Number(source.record), offset: Number(source.offset) };
  }

  close(): void {
    this.database.close();
  }

  #bound<Row>(built: Compilable<Row>): Statement<[], Row> {
    const { sql, parameters } = built.compile();
    return this.database.prepare<unknown[], Row>(sql).bind(...parameters);
  }
}

/** Words a failure of SQLite that the user can mend, and passes any other error through. */
export function storeError(path: string, error: unknown): unknown {
  const code = systemCodeOf(error) ?? '';
  if (!code.startsWith('SQLITE_')) return error;
  const cause = messageOf(error);
  if (/^SQLITE_(?:FULL|IOERR|READONLY|CANTOPEN)/.test(code)) {
    const hint = 'Check that the disk has room, and that you may write there.';
    return new TieoutError('cannot-write', `Cannot write ${path}: ${cause}.`, hint);
  }
  if (code.startsWith('SQLITE_BUSY')) {
    const hint = 'Wait for the other program to finish with it, and try again.';
    return new TieoutError('database-busy', `Another program is using ${path}.`, hint);
  }
  if (/^SQLITE_(?:CORRUPT|NOTADB)/.test(code) || cause.startsWith('no such ')) {
    const hint = 'Restore it from a copy, or convert the folder again.';
    return new TieoutError('database-damaged', `${path} is damaged: ${cause}.`, hint);
  }
  if (cause === 'integer overflow') {
    const hint = 'Amounts so large mean that a layout is wrong. Look with "tieout inspect".';
    return new TieoutError('amount-too-large', 'The amounts are too large to add up.', hint);
  }
  return error;
}
