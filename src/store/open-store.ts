import Sqlite, { type Database } from 'better-sqlite3';
import { TieoutError } from '../core/errors.js';
import { withSourceFile } from '../readers/source-file.js';
import { tuneForDraft } from './draft-connection.js';
import {
  APPLICATION_ID,
  formatOf,
  latestFormat,
  MIGRATIONS,
  type Migration,
  migrate,
} from './format.js';
import { tablesSql } from './schema-sql.js';
import { Store, storeError } from './store.js';

const SQLITE_MAGIC = 'SQLite format 3\0';
const APPLICATION_ID_OFFSET = 68;

export interface OpenStoreOptions {
  readonly writable?: boolean | undefined;
  readonly migrations?: readonly Migration[];
}

/** Fills an empty draft file. */
export function createStore(path: string): Store {
  const database = new Sqlite(path);
  try {
    database.pragma('page_size = 16384');
    tuneForDraft(database);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${latestFormat()}`);
    database.exec(tablesSql());
    return new Store(database);
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Read-only unless asked. An older format is then migrated in memory, and the file left alone. */
export function openStore(path: string, options: OpenStoreOptions = {}): Store {
  const { writable = false, migrations = MIGRATIONS } = options;
  assertOurs(path);
  let database: Database | null = null;
  try {
    database = new Sqlite(path, { readonly: !writable, fileMustExist: true });
    const format = formatOf(database);
    if (format > latestFormat(migrations)) throw tooNew(path, format, latestFormat(migrations));
    if (format < latestFormat(migrations)) {
      if (!writable) database = copyInMemory(database);
      migrate(database, migrations);
    }
    return new Store(database);
  } catch (error) {
    database?.close();
    throw storeError(path, error);
  }
}

/** Opens a database for one piece of work, and words what SQLite may throw meanwhile. */
export async function withStore<Result>(
  path: string,
  options: OpenStoreOptions,
  work: (store: Store) => Result | Promise<Result>,
): Promise<Result> {
  const store = openStore(path, options);
  try {
    return await work(store);
  } catch (error) {
    throw storeError(path, error);
  } finally {
    store.close();
  }
}

/** By its header, without opening it as a database. */
export function isStoreFile(path: string): boolean {
  const head = withSourceFile(path, (file) => file.read(0, APPLICATION_ID_OFFSET + 4));
  return (
    head.length === APPLICATION_ID_OFFSET + 4 &&
    head.toString('latin1', 0, SQLITE_MAGIC.length) === SQLITE_MAGIC &&
    head.readUInt32BE(APPLICATION_ID_OFFSET) === APPLICATION_ID
  );
}

function assertOurs(path: string): void {
  if (isStoreFile(path)) return;
  throw new TieoutError(
    'not-a-tieout-database',
    `${path} is not a Tieout database.`,
    'Name the file that "tieout convert" wrote.',
  );
}

function tooNew(path: string, format: number, latest: number): TieoutError {
  return new TieoutError(
    'newer-database',
    `${path} was written by a newer release: it has format ${format}, and this one reads up to ${latest}.`,
    'Update Tieout to open it.',
  );
}

function copyInMemory(database: Database): Database {
  const copy = new Sqlite(database.serialize());
  database.close();
  return copy;
}
