import { type Amount, displayAmount } from '../../core/amount.js';
import { countOf } from '../../core/words.js';
import { SOURCE_COLUMNS } from '../../store/table-definition.js';
import { accountTotals } from '../account-totals.js';
import type { Check } from '../check.js';
import { journalLines } from '../lines.js';

export const GL_ACCOUNTS: Check = {
  name: 'gl.accounts',
  title: "every line's account is in the chart",
  tables: ['accounts', 'journal_lines'],
  run(books, audit) {
    if (books.accounts.size === 0) return audit.cannotVerify('there is no chart of accounts');
    if (!books.has('journal_lines')) return audit.cannotVerify('there is no journal');
    const used = new Map<string, { lines: number; amount: Amount }>();
    for (const { account, lines, debits, credits } of accountTotals(books)) {
      const sum = used.get(account) ?? { lines: 0, amount: 0n };
      used.set(account, { lines: sum.lines + lines, amount: sum.amount + debits - credits });
    }
    audit.counted(used.size);
    for (const [account, { lines, amount }] of used) {
      if (books.accounts.has(account)) continue;
      const posted = `${countOf(lines, 'line')} totalling ${displayAmount(amount)}`;
      audit.differ({
        subject: { account },
        count: lines,
        stated: 0n,
        recomputed: amount,
        message: `Account ${account} is not in the chart, but has ${posted}.`,
        sources: () =>
          books.store.each(
            journalLines(books).select(SOURCE_COLUMNS).where('account', '=', account),
          ),
      });
    }
  },
};
