// The far end of a ThreadInserter. It runs on a worker thread, with a connection of its own.
import { parentPort, workerData } from 'node:worker_threads';
import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { messageOf, systemCodeOf } from '../core/errors.js';
import { tuneForDraft } from './draft-connection.js';

export interface Step {
  /** Statements are numbered in the order in which their SQL is first sent. */
  readonly statement: number;
  readonly sql: string | null;
  readonly parameters: readonly unknown[];
  /** The id that the sender has counted on for the last row. */
  readonly lastId: number | null;
}

/** The answer to each batch of steps: null, or why it failed. */
export type Failure = { readonly code: string | undefined; readonly message: string } | null;

const statements: Statement[] = [];
let database: Database | undefined;

function opened(): Database {
  if (database !== undefined) return database;
  database = new Sqlite(workerData, { fileMustExist: true });
  tuneForDraft(database);
  return database;
}

function take({ statement, sql, parameters, lastId }: Step): void {
  if (sql !== null) statements[statement] = opened().prepare(sql);
  const result = statements[statement]?.run(...parameters);
  if (lastId !== null && result?.lastInsertRowid !== lastId) {
    throw new Error(`row ${lastId} was stored as ${result?.lastInsertRowid}`);
  }
}

parentPort?.on('message', (steps: readonly Step[]) => {
  try {
    steps.forEach(take);
    parentPort?.postMessage(null);
  } catch (error) {
    parentPort?.postMessage({ code: systemCodeOf(error), message: messageOf(error) });
    parentPort?.close();
  }
});
