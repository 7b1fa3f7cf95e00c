import { sql } from 'kysely';
import { listOf } from '../../../core/words.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { type Control, controlsOf } from '../../controls.js';
import { equalTotal, explainFigures } from '../../explain/arithmetic.js';
import { unposted } from '../../explain/balance.js';
import { whyNoBalance } from '../../latest-balance.js';
import { hasItems, openItems } from '../../open-items.js';
import { statedAgainst } from '../../wording.js';
import { explainItems } from './explain.js';
import type { Terms } from './terms.js';

export function controlCheck(terms: Terms): Check {
  return {
    name: `${terms.prefix}.control`,
    title: `open ${terms.ledger} against their control accounts`,
    tables: ['open_items', 'applications', 'stated_balances', 'journal_lines'],
    provesBalances: true,
    run(books, audit) {
      if (!hasItems(books, terms.ledger)) {
        return audit.cannotVerify(`there are no open ${terms.ledger}`);
      }
      const controls = controlsOf(books, terms.ledger);
      if (controls.length === 0) return audit.cannotVerify('no control account is named');
      for (const control of controls) compare(books, terms, control, audit);
    },
  };
}

function compare(books: Books, terms: Terms, control: Control, audit: Audit): void {
  const { accounts, open, isByAccount, balance } = control;
  if (balance === null) {
    audit.cannotVerify(whyNoBalance(books));
    return;
  }
  const stated = balance.amount;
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
