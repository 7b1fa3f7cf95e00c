import { allBooks, type Books } from '../engine/books.js';
import type { Comparison } from '../engine/diff/comparison.js';
import { type Outcome, outcomeOf } from '../engine/outcome.js';
import { type StoredFile, storedFiles } from '../store/source-files.js';
import type { Store } from '../store/store.js';
import type { Page } from './page.js';
import { Recent } from './recent.js';

const PAGES_KEPT = 24;

export interface ViewerOptions {
  /** What the database is called. */
  readonly name: string;
  /** Serves the books, and nothing of their conversion. */
  readonly customer?: boolean | undefined;
  readonly comparison?: { readonly name: string; readonly result: Comparison } | undefined;
  /** Told of a failure that is a bug. */
  onError?(error: unknown): void;
}

/** What has been read from one state of the database. */
export interface Snapshot {
  readonly version: unknown;
  /** Those with figures first. */
  readonly companies: readonly Books[];
  readonly outcome: Outcome;
  readonly files: readonly StoredFile[];
  readonly pages: Recent<Page>;
}

export class Viewer {
  readonly store: Store;
  readonly options: ViewerOptions;
  /** Each holds a query open until it ends. */
  readonly downloads = new Set<Generator<string>>();
  #snapshot: Snapshot | null = null;

  constructor(store: Store, options: ViewerOptions) {
    this.store = store;
    this.options = options;
    // A damaged database is better refused now than on the first page.
    this.snapshot();
  }

  /** Another program may write meanwhile, as `bank match` does. */
  snapshot(): Snapshot {
    const { store } = this;
    const version = store.database.prepare('SELECT * FROM pragma_data_version').pluck().get();
    if (this.#snapshot !== null && this.#snapshot.version === version) return this.#snapshot;
    const all = allBooks(store, { savedTotals: true });
    const withFigures = all.filter((books) => books.hasFigures);
    this.#snapshot = {
      version,
      companies: [...new Set([...withFigures, ...all])],
      outcome: outcomeOf(store),
      files: storedFiles(store),
      pages: new Recent(PAGES_KEPT),
    };
    return this.#snapshot;
  }

  endDownloads(): void {
    for (const download of this.downloads) download.return(undefined);
  }
}
