import type { Bearing } from '../store/file-writer.js';
import { storedFiles } from '../store/source-files.js';
import { query, type Store } from '../store/store.js';
import type { RowSource } from '../store/table-definition.js';
import { accountTotals } from './account-totals.js';
import type { Books } from './books.js';
import type { RowKeys } from './check.js';
import { storeMismatches } from './load-totals.js';

/** Past so many different ones, a rejected record is taken to bear on all of its table. */
const BEARINGS_KEPT = 20_000;

interface Rejected extends Bearing {
  readonly company: string | null;
  readonly source: RowSource;
  readonly message: string;
}

/** A fault of the conversion that may account for a difference. */
export interface ReadingFault {
  readonly text: string;
  readonly sources: readonly RowSource[];
}

/** Everything that went wrong in reading, by the table that it would have filled. */
export class ReadingFaults {
  readonly #rejected = new Map<string, Rejected>();
  readonly #wholeTables = new Map<string, string>();
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
    for (const { summary, tables } of storedFiles(store)) {
      if (summary.losses.length === 0) continue;
      const text = `${summary.path} was not read whole: ${summary.losses[0]}.`;
      for (const table of tables) this.#wholeTables.set(table, text);
    }
    for (const { table, path } of storeMismatches(store)) {
      this.#wholeTables.set(table, `The database no longer holds what was read from ${path}.`);
    }
    for (const row of store.each(query.selectFrom('rejected_records').selectAll())) {
      const { file_id, record, offset, company, message } = row;
      const bearings: Bearing[] = JSON.parse(row.bears_on);
      for (const { table, keys } of bearings) {
        const kept = this.#rejected.size < BEARINGS_KEPT ? keys : {};
        const key = JSON.stringify([company, table, kept]);
        const source = { file_id, record, offset };
        if (!this.#rejected.has(key))
          this.#rejected.set(key, { table, keys: kept, company, source, message });
      }
    }
  }

  bearingOn(books: Books, tables: readonly string[], keys: RowKeys): ReadingFault | null {
    for (const rejected of this.#rejected.values()) {
      const isOwn = [null, '*', books.company].includes(rejected.company);
      if (!isOwn || !tables.includes(rejected.table) || !mayBear(books, rejected, keys)) continue;
      const { file, record } = this.#store.positionOf(rejected.source);
      return {
        text: `${file} record ${record} bears on this figure and was rejected: ${rejected.message}.`,
        sources: [rejected.source],
      };
    }
    const text = tables.map((table) => this.#wholeTables.get(table)).find(Boolean);
    return text === undefined ? null : { text, sources: [] };
  }
}

function mayBear(books: Books, { keys: own }: Bearing, keys: RowKeys): boolean {
  // A record whose account makes no sense has slipped, and none of its keys can be believed.
  if (own.account !== undefined && !isKnownAccount(books, own.account)) return true;
  return Object.entries(keys).every(([name, wanted]) => {
    const value = own[name];
    return value === undefined || [wanted].flat().map(String).includes(value);
  });
}

function isKnownAccount(books: Books, account: string): boolean {
  return (
    books.accounts.has(account) || accountTotals(books).some((total) => total.account === account)
  );
}
