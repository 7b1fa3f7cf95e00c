import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../../../core/amount.js';
import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { equalTotal, explainFigures } from '../../explain/arithmetic.js';
import { unposted } from '../../explain/balance.js';
import { latestBalance } from '../../latest-balance.js';
import { ledgerSign, openItems } from '../../open-items.js';
import { statedAgainst } from '../../wording.js';
import { explainItems } from './explain.js';
import type { Terms } from './terms.js';

/** Control accounts, and the items that they stand for between them. */
interface Control {
  readonly accounts: readonly string[];
  readonly open: Amount;
  /** False where items do not say which account is theirs, so that all are compared at once. */
  readonly isByAccount: boolean;
}

export function controlCheck(terms: Terms): Check {
  return {
    name: `${terms.prefix}.control`,
    title: `open ${terms.ledger} against their control accounts`,
    tables: ['open_items', 'applications', 'stated_balances', 'journal_lines'],
    provesBalances: true,
    run(books, audit) {
      const totals = openByAccount(books, terms);
      if (totals.size === 0) return audit.cannotVerify(`there are no open ${terms.ledger}`);
      const named = [...totals.keys()].filter((account) => account !== null);
      const accounts = [...new Set([...named, ...books.accountsOf(terms.ledger)])].sort();
      if (accounts.length === 0) return audit.cannotVerify('no control account is named');
      const controls: Control[] = totals.has(null)
        ? [{ accounts, open: sumAmounts(totals.values()), isByAccount: false }]
        : accounts.map((each) => ({
            accounts: [each],
            open: totals.get(each) ?? 0n,
            isByAccount: true,
          }));
      for (const control of controls) compare(books, terms, control, audit);
    },
  };
}

function openByAccount(books: Books, { ledger }: Terms): Map<string | null, Amount> {
  const select = query
    .selectFrom(openItems(books, ledger).as('item'))
    .select(['account', sql<Amount>`sum(remaining)`.as('open')])
    .groupBy('account');
  return new Map(books.store.all(select).map((row) => [row.account, row.open]));
}

function compare(books: Books, terms: Terms, control: Control, audit: Audit): void {
  const { accounts, open, isByAccount } = control;
  const balance = latestBalance(books, accounts);
  if (balance === null) {
    audit.cannotVerify('there is no general ledger');
    return;
  }
  const stated = balance.amount * ledgerSign(terms.ledger);
  if (audit.agrees(stated, open)) return;
  const [only] = accounts.length === 1 ? accounts : [];
  const name =
    only === undefined
      ? `The sum of control accounts ${listOf(accounts)}`
      : `Control account ${only}`;
  const items = openItems(books, terms.ledger).where(sql`remaining`, '!=', 0n);
  audit.differ({
    subject: only === undefined ? { key: accounts.join(' ') } : { account: only },
    stated,
    recomputed: open,
    keys: { ledger: terms.ledger, account: accounts },
    message: `${name} ${statedAgainst(stated, `the open ${terms.ledger} are`, open)}`,
    *sources() {
      yield* balance.sources;
      yield* books.store.each(isByAccount ? items.where('account', 'in', accounts) : items);
    },
    explain: () =>
      explainItems(books, terms, open - stated, null) ??
      equalTotal(stated - open, [unposted(books, ...accounts)]) ??
      explainFigures(stated, open),
  });
}
