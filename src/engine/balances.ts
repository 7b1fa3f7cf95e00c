import type { Amount } from '../core/amount.js';
import type { Books } from './books.js';
import type { Statement } from './stated-balances.js';

/** An amount for each account. One that is absent has zero. */
export type Balances = Map<string, Amount>;

export function addTo(balances: Balances, account: string, amount: Amount): void {
  balances.set(account, (balances.get(account) ?? 0n) + amount);
}

export function balancesIn(statements: readonly Statement[]): Balances {
  const balances: Balances = new Map();
  for (const { figures } of statements) {
    for (const [account, { amount }] of figures) addTo(balances, account, amount);
  }
  return balances;
}

export function isEarningsAccount(books: Books, account: string): boolean {
  const type = books.accounts.get(account)?.type;
  return type === 'income' || type === 'expense';
}

/** Moves income and expense to retained earnings, where the books say which account that is. */
export function closeYear(books: Books, balances: Balances): void {
  const [retained] = books.accountsOf('retained-earnings');
  if (retained === undefined) return;
  for (const [account, amount] of [...balances]) {
    if (!isEarningsAccount(books, account)) continue;
    balances.set(account, 0n);
    addTo(balances, retained, amount);
  }
  for (const account of books.accountsOf('current-earnings')) balances.delete(account);
}
