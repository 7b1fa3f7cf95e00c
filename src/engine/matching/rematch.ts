import type { Amount } from '../../core/amount.js';
import type { Store } from '../../store/store.js';
import type { BankAccount } from '../reconciliation.js';
import type { Match } from './items.js';
import { type ManualMatch, resolveManualMatches } from './manual.js';
import { matchItems, WINDOW_DAYS_DEFAULT } from './match.js';
import type { AccountSides } from './sides.js';
import { saveMatching, storedMatching, storedSettings } from './stored-matches.js';

/** What is left out stays as it was the last time. */
export interface RematchOptions {
  readonly windowDays?: number | undefined;
  readonly manual?: readonly ManualMatch[] | undefined;
  /** The balance at the end of the latest statement. */
  readonly closing?: Amount | undefined;
}

/** Matches every stored line of an account afresh, so the order of the imports changes nothing. */
export function rematch(
  store: Store,
  account: BankAccount,
  sides: AccountSides,
  options: RematchOptions,
): void {
  const earlier = storedSettings(store, account);
  let manual: readonly Match[] = [];
  if (options.manual !== undefined) {
    manual = resolveManualMatches(options.manual, sides.lines, sides.rows);
  } else if (earlier !== undefined) {
    const { cleared, mismatches } = storedMatching(store, earlier.id, sides);
    manual = [...cleared, ...mismatches].filter((match) => match.rule === 'manual');
  }
  const windowDays = options.windowDays ?? Number(earlier?.window_days ?? WINDOW_DAYS_DEFAULT);
  // A void whose check is gone looks like a deposit, and never reaches the bank.
  const rows = sides.rows.filter((row) => row.type !== 'void');
  const settings = {
    window_days: BigInt(windowDays),
    given_closing: options.closing ?? earlier?.given_closing ?? null,
    given_date: options.closing === undefined ? (earlier?.given_date ?? null) : sides.lastDay,
  };
  saveMatching(store, account, settings, matchItems(sides.lines, rows, { windowDays, manual }));
}
