import { sql } from 'kysely';
import type { Amount } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { equalTotal, explainFigures } from '../../explain/arithmetic.js';
import { latestBalance, whyNoBalance } from '../../latest-balance.js';
import { statedAgainst } from '../../wording.js';

export const BANK_CLEARING: Check = {
  name: 'bank.clearing',
  title: 'each clearing account against undeposited receipts and half-posted transfers',
  tables: ['bank_transactions', 'bank_receipts', 'stated_balances', 'journal_lines'],
  provesBalances: true,
  appliesTo: (books) => books.has('bank_transactions'),
  run(books, audit) {
    const rows = (['bank_transactions', 'bank_receipts'] as const).flatMap((table) => {
      const named = query.selectFrom(table).select('clearing_account').distinct();
      return books.store.all(named.where('company', '=', books.company));
    });
    const accounts = new Set(rows.flatMap((row) => row.clearing_account ?? []).sort());
    if (accounts.size === 0) audit.cannotVerify('no clearing account is named');
    for (const account of accounts) compare(books, account, audit);
  },
};

function compare(books: Books, account: string, audit: Audit): void {
  const { store, company } = books;
  const total = sql<Amount>`coalesce(sum(amount), 0)`.as('total');
  const receipts = query
    .selectFrom('bank_receipts')
    .where('company', '=', company)
    .where('clearing_account', '=', account);
  const transactions = query
    .selectFrom('bank_transactions')
    .where('company', '=', company)
    .where('clearing_account', '=', account);
  const totalOf = (posting: 'open' | 'posted'): Amount =>
    store.first(transactions.select(total).where('posting', '=', posting))?.total ?? 0n;
  const deposit = transactions.select('id').where('type', 'in', ['deposit', 'non-bank']);
  const balance = latestBalance(books, [account]);
  if (balance === null || (!books.has('bank_receipts') && store.first(deposit))) {
    audit.cannotVerify(balance === null ? whyNoBalance(books) : 'there are no receipts');
    return;
  }
  // Whatever reaches a bank has left the clearing account, and a transfer out is negative.
  const waiting = (store.first(receipts.select(total))?.total ?? 0n) - totalOf('posted');
  if (audit.agrees(balance.amount, waiting)) return;
  const figures = statedAgainst(balance.amount, 'what has not reached a bank is', waiting);
  const open = { kind: 'unposted', what: 'the open transactions', amount: totalOf('open') };
  audit.differ({
    subject: { account },
    stated: balance.amount,
    recomputed: waiting,
    keys: {},
    message: `Clearing account ${account} ${figures}`,
    *sources() {
      yield* balance.sources;
      yield* store.each(transactions.selectAll().orderBy('date', 'desc'));
    },
    explain: () =>
      equalTotal(balance.amount - waiting, [open]) ?? explainFigures(balance.amount, waiting),
  });
}
