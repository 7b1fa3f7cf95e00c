import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { type LatestBalance, latestBalance } from '../latest-balance.js';
import { ledgerOf } from '../ledger.js';
import { type Stamp, stampOf, yearOfStamp } from '../moment.js';
import { changesIn, yearStatement } from '../stated-balances.js';

/** What the ledger holds in a cash account. Null where the books have no ledger. */
export function cashBalance(books: Books, account: string): LatestBalance | null {
  const posted = latestBalance(books, [account]);
  const waiting = sumAmounts(waitingTotals(books, account).map(({ amount }) => amount));
  return posted && { ...posted, amount: posted.amount + waiting };
}

/** The same at the end of a period: as the old system stated it, or else reposted. */
export function cashBalanceAt(books: Books, account: string, stamp: Stamp): Amount {
  const waiting = waitingTotals(books, account).filter((total) => total.stamp <= stamp);
  return postedAt(books, account, stamp) + sumAmounts(waiting.map(({ amount }) => amount));
}

function postedAt(books: Books, account: string, stamp: Stamp): Amount {
  const year = yearOfStamp(stamp);
  const opening = yearStatement(books, 'opening', year);
  const changes = changesIn(books, year).filter(({ period }) => period !== null);
  if (opening === undefined || changes.length === 0) {
    return ledgerOf(books).balancesAt({ stamp }).get(account) ?? 0n;
  }
  const through = changes.filter(({ period }) => stampOf(year, period ?? 0) <= stamp);
  return sumAmounts([opening, ...through].map(({ figures }) => figures.get(account)?.amount ?? 0n));
}

/** The lines that wait to be posted to an account, by period, where the book balance counts them. */
export function waitingTotals(books: Books, account: string): { stamp: Stamp; amount: Amount }[] {
  if (books.setting('bank-book') !== 'with-unposted') return [];
  const select = query
    .selectFrom('unposted_lines')
    .select(['year', 'period', sql<Amount>`sum(amount)`.as('amount')])
    .where('company', '=', books.company)
    .where('account', '=', account)
    .groupBy(['year', 'period']);
  return books.store
    .all(select)
    .map(({ year, period, amount }) => ({ stamp: stampOf(year, period), amount }));
}
