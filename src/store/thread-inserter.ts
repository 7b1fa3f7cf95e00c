import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { packagePath } from '../core/package-files.js';
import type { Failure, Step } from './insert-thread.js';
import { DirectInserter, type Insert, type Inserter } from './inserter.js';
import type { Store } from './store.js';

/** A worker runs only JavaScript, so even the source takes it from the build. */
const THREAD_PATH = packagePath('dist', 'store', 'insert-thread.js');
/** For less, a thread takes longer to start than it saves. */
const THREAD_BYTES_MIN = 4 << 20;
const VALUES_PER_BATCH = 5000;
const BATCHES_IN_FLIGHT = 32;

/** Fills an empty store in one transaction: on a second thread, where the sources are large. */
export async function fillStore<Result>(
  store: Store,
  sourceBytes: number,
  fill: (inserter: Inserter) => Promise<Result>,
): Promise<Result> {
  const isWorthIt = sourceBytes >= THREAD_BYTES_MIN && availableParallelism() > 1;
  if (!isWorthIt || store.database.memory || !existsSync(THREAD_PATH)) {
    return store.transaction(() => fill(new DirectInserter(store)));
  }
  const inserter = new ThreadInserter(store.database.name);
  try {
    inserter.run({ sql: 'BEGIN IMMEDIATE', parameters: [] });
    const result = await fill(inserter);
    inserter.run({ sql: 'COMMIT', parameters: [] });
    await inserter.finish();
    return result;
  } finally {
    await inserter.close();
  }
}

/** SQLite stores one batch of rows while the next is read. */
class ThreadInserter implements Inserter {
  readonly #worker: Worker;
  readonly #statements = new Map<string, number>();
  readonly #lastIds = new Map<string, number>();
  #batch: Step[] = [];
  #values = 0;
  #inFlight = 0;
  #failure: Error | null = null;
  #wake: () => void = () => {};

  constructor(path: string) {
    // The flags that started the program may be ones that a worker refuses.
    this.#worker = new Worker(THREAD_PATH, { workerData: path, execArgv: [] });
    this.#worker.on('message', (failure: Failure) => {
      if (failure !== null) this.#fail(Object.assign(new Error(), failure));
      this.#inFlight -= 1;
      this.#wake();
    });
    this.#worker.on('error', (error) => this.#fail(error));
    this.#worker.on('exit', () => this.#fail(new Error('the thread that stores rows has ended')));
  }

  run(insert: Insert): void {
    this.#add(insert, null);
  }

  append(table: string, rows: number, insert: Insert): void {
    const lastId = (this.#lastIds.get(table) ?? 0) + rows;
    this.#lastIds.set(table, lastId);
    this.#add(insert, lastId);
  }

  lastId(table: string): bigint {
    return BigInt(this.#lastIds.get(table) ?? 0);
  }

  keepUp(): Promise<void> {
    this.#send();
    return this.#waitFor(BATCHES_IN_FLIGHT);
  }

  finish(): Promise<void> {
    this.#send();
    return this.#waitFor(0);
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }

  #add({ sql, parameters }: Insert, lastId: number | null): void {
    const known = this.#statements.get(sql);
    const statement = known ?? this.#statements.size;
    this.#statements.set(sql, statement);
    this.#batch.push({ statement, sql: known === undefined ? sql : null, parameters, lastId });
    this.#values += parameters.length;
    if (this.#values >= VALUES_PER_BATCH) this.#send();
  }

  #send(): void {
    this.#worker.postMessage(this.#batch);
    this.#batch = [];
    this.#values = 0;
    this.#inFlight += 1;
  }

  async #waitFor(inFlight: number): Promise<void> {
    while (this.#failure === null && this.#inFlight > inFlight) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    if (this.#failure !== null) throw this.#failure;
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#wake();
  }
}
