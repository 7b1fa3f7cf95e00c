import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../core/amount.js';
import { query } from '../store/store.js';
import type { Subledger } from '../store/tables/subledgers.js';
import type { Books } from './books.js';
import { type LatestBalance, latestBalance } from './latest-balance.js';
import { ledgerSign, openItems } from './open-items.js';

/** Control accounts, and the items that they stand for between them. */
export interface Control {
  readonly accounts: readonly string[];
  readonly open: Amount;
  /** What is owed, either way, is positive. Null where there is no general ledger. */
  readonly balance: LatestBalance | null;
  /** False where items do not say which account is theirs, so that all are compared at once. */
  readonly isByAccount: boolean;
}

/** None where no control account is named. */
export function controlsOf(books: Books, ledger: Subledger): Control[] {
  const totals = openByAccount(books, ledger);
  const named = [...totals.keys()].filter((account) => account !== null);
  const all = [...new Set([...named, ...books.accountsOf(ledger)])].sort();
  const control = (accounts: readonly string[], open: Amount): Control => {
    const latest = latestBalance(books, accounts);
    const balance = latest && { ...latest, amount: latest.amount * ledgerSign(ledger) };
    return { accounts, open, balance, isByAccount: !totals.has(null) };
  };
  if (all.length === 0) return [];
  if (totals.has(null)) return [control(all, sumAmounts(totals.values()))];
  return all.map((account) => control([account], totals.get(account) ?? 0n));
}

function openByAccount(books: Books, ledger: Subledger): Map<string | null, Amount> {
  const select = query
    .selectFrom(openItems(books, ledger).as('item'))
    .select(['account', sql<Amount>`sum(remaining)`.as('open')])
    .groupBy('account');
  return new Map(books.store.all(select).map((row) => [row.account, row.open]));
}
