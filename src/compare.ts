import { basename, dirname } from 'node:path';
import type { CalendarDate } from './core/calendar-date.js';
import { TieoutError } from './core/errors.js';
import { describePosition } from './core/source-position.js';
import { balancesIn } from './engine/balances.js';
import { allBooks } from './engine/books.js';
import type { Comparison } from './engine/diff/comparison.js';
import { compareConversions } from './engine/diff/conversions.js';
import { compareTrialBalance, type OutsideBalances } from './engine/diff/trial-balances.js';
import { chooseBooks } from './engine/reports/choose-books.js';
import { statementsOf } from './engine/stated-balances.js';
import { type LoadOptions, loadFolder } from './mappers/load-folder.js';
import { shippedProfile } from './mappers/profile.js';
import { createStore, isStoreFile, withStore } from './store/open-store.js';
import { storedFiles } from './store/source-files.js';
import { query, type Store } from './store/store.js';

export interface CompareOptions extends LoadOptions {
  /** The day of a trial balance that does not give its own. */
  readonly asOf?: CalendarDate | undefined;
  /** Which of two conversions the open database is. */
  readonly storeIs: 'older' | 'newer';
  warn(message: string): void;
}

/** Compares an open database with another, or with a trial balance, for as long as `work` takes. */
export async function withComparison<Result>(
  store: Store,
  path: string,
  options: CompareOptions,
  work: (comparison: Comparison) => Promise<Result>,
): Promise<Result> {
  const { company, asOf, storeIs, warn, ...conventions } = options;
  if (!isStoreFile(path)) {
    const outside = await readTrialBalance(path, conventions, asOf);
    return work(compareTrialBalance(chooseBooks(store, company, warn), outside));
  }
  if (company !== undefined || asOf !== undefined) {
    const message = 'Two conversions are compared whole.';
    throw new TieoutError('option-not-taken', message, 'Leave out --company and --as-of.');
  }
  return withStore(path, {}, (other) =>
    work(storeIs === 'older' ? compareConversions(store, other) : compareConversions(other, store)),
  );
}

/** Reads it as the `balances` file of generic books, whatever it is called. */
async function readTrialBalance(
  path: string,
  conventions: LoadOptions,
  asOf: CalendarDate | undefined,
): Promise<OutsideBalances> {
  const generic = shippedProfile('generic');
  const files = generic.files.balances && { balances: { ...generic.files.balances, match: ['*'] } };
  const folder = { path: dirname(path), entries: [{ path, name: basename(path) }] };
  const store = createStore(':memory:');
  try {
    await loadFolder(store, folder, { ...generic, files: files ?? {} }, conventions);
    assertWhole(store);
    const closings = allBooks(store)
      .flatMap(statementsOf)
      .filter(({ kind, date }) => kind === 'closing' && (date === null || date === (asOf ?? date)));
    const closing = closings.at(-1);
    if (closing === undefined) {
      const message = `${path} holds no closing balances${asOf === undefined ? '' : ` of ${asOf}`}.`;
      throw new TieoutError('no-balances', message, 'Export a trial balance with its headings.');
    }
    return { date: closing.date ?? asOf ?? null, balances: balancesIn([closing]) };
  } finally {
    store.close();
  }
}

/** A row that was left out would pass for a balance of zero. */
function assertWhole(store: Store): void {
  const row = store.first(query.selectFrom('rejected_records').selectAll());
  const rejection = row && `${describePosition(store.positionOf(row))}: ${row.message}`;
  const fault = rejection ?? storedFiles(store)[0]?.summary.losses[0];
  if (fault === undefined) return;
  const message = `The trial balance cannot be read whole: ${fault}.`;
  throw new TieoutError('bad-trial-balance', message, 'Mend the file, and compare again.');
}
