import { SOURCE_COLUMNS } from '../../store/table-definition.js';
import { type BalanceGap, balanceComparison } from '../balance-comparison.js';
import type { Books } from '../books.js';
import type { Check, Difference } from '../check.js';
import { explainBalance } from '../explain/balance.js';
import { linesIn } from '../lines.js';
import { describeStatement } from '../stated-balances.js';
import { statedAgainst } from '../wording.js';

export const GL_BALANCES: Check = {
  name: 'gl.balances',
  title: 'the detail, reposted, against the stated balances',
  tables: ['journal_lines', 'stated_balances'],
  provesBalances: true,
  run(books, audit) {
    const { agreements, zeros, gaps, reasons } = balanceComparison(books);
    audit.counted(agreements + gaps.length);
    // Zero against zero is counted only in books that state nothing else.
    if (agreements + gaps.length === 0) {
      for (let zero = 0; zero < zeros; zero += 1) audit.agrees(0n, 0n);
    }
    for (const reason of reasons) audit.cannotVerify(reason);
    for (const gap of gaps) audit.differ(differenceOf(books, gap, gaps));
  },
};

function differenceOf(books: Books, gap: BalanceGap, gaps: readonly BalanceGap[]): Difference {
  const { account, statement, stated, recomputed } = gap;
  const { year, period, date, kind } = statement;
  const time = {
    ...(year !== null && { year }),
    ...(period !== null && { period }),
    ...(date !== null && { date }),
  };
  const figures = statedAgainst(stated, 'the lines give', recomputed);
  return {
    subject: { account, ...time, figure: kind },
    stated,
    recomputed,
    keys: kind === 'change' ? { account, year: time.year, period: time.period } : { account },
    message: `Account ${account}: ${describeStatement(statement)} ${figures}`,
    *sources() {
      yield* statement.figures.get(account)?.sources ?? [];
      yield* books.store.each(linesIn(books, gap).select(SOURCE_COLUMNS));
    },
    explain: () => explainBalance(books, gap, gaps),
  };
}
