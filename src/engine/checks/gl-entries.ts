import { absolute, displayAmount } from '../../core/amount.js';
import { balanceComparison } from '../balance-comparison.js';
import type { Check } from '../check.js';
import { describeEntry, entryBalances, linesOfEntry } from '../entries.js';
import { explainEntry } from '../explain/entry.js';
import { capitalised } from '../wording.js';

export const GL_ENTRIES: Check = {
  name: 'gl.entries',
  title: 'each entry sums to zero',
  tables: ['journal_lines'],
  run(books, audit) {
    if (!books.has('journal_lines')) return audit.cannotVerify('there is no journal');
    const { count, unbalanced, unlisted } = entryBalances(books);
    audit.counted(count);
    for (const entry of unbalanced) {
      const { subject, sum } = entry;
      const sides = sum > 0n ? 'debits exceed credits' : 'credits exceed debits';
      const excess = `${sides} by ${displayAmount(absolute(sum))}`;
      audit.differ({
        subject,
        difference: sum,
        keys: { entry: subject.entry },
        message: `${capitalised(describeEntry(entry))} does not balance: ${excess}.`,
        sources: () => books.store.each(linesOfEntry(books, entry)),
        explain: () => explainEntry(books, entry, balanceComparison(books).gaps),
      });
    }
    if (unlisted === 0) return;
    const message = `${unlisted} more entries do not balance.`;
    audit.differ({ subject: { figure: 'more' }, count: unlisted, message, sources: () => [] });
  },
};
