import { type Amount, absolute, displayAmount, sumAmounts } from '../../core/amount.js';
import { type Books, oneSidedAccounts } from '../books.js';
import type { Check, Explanation } from '../check.js';
import { entryBalances } from '../entries.js';
import { describeStatement, type Statement, statementsOf } from '../stated-balances.js';
import { sideOf } from '../wording.js';

export const GL_TRIAL_BALANCE: Check = {
  name: 'gl.trial-balance',
  title: 'the stated balances sum to zero',
  tables: ['stated_balances'],
  run(books, audit) {
    const statements = statementsOf(books).filter((statement) => statement.isWhole);
    if (statements.length === 0)
      return audit.cannotVerify('no balances are stated for all accounts');
    const oneSided = oneSidedAccounts(books);
    const sums = new Map<Statement, Amount>();
    for (const statement of statements) {
      const figures = [...statement.figures].filter(([account]) => !oneSided.includes(account));
      const amounts = figures.map(([, figure]) => figure.amount);
      if (amounts.every((amount) => amount === 0n)) continue;
      const sum = sumAmounts(amounts);
      audit.counted(1);
      if (sum === 0n) continue;
      const { year, period, date, kind } = statement;
      const earlier = [...sums].find(([, amount]) => amount === sum)?.[0];
      sums.set(statement, sum);
      audit.differ({
        subject: {
          ...(year !== null && { year }),
          ...(period !== null && { period }),
          ...(date !== null && { date }),
          figure: kind,
        },
        stated: sum,
        recomputed: 0n,
        message: `Over all accounts, ${describeStatement(statement)} is a ${sideOf(sum)}, not zero.`,
        sources: () =>
          figures.flatMap(([, figure]) => (figure.amount === 0n ? [] : figure.sources)),
        explain: () => explain(books, statement, sum, earlier),
      });
    }
  },
};

function explain(
  books: Books,
  statement: Statement,
  sum: Amount,
  earlier: Statement | undefined,
): Explanation | null {
  if (earlier !== undefined && statement.kind !== 'change') {
    return { kind: 'carried', text: `It is carried from ${describeStatement(earlier)}.` };
  }
  const entries = entryBalances(books).unbalanced;
  if (entries.length > 0 && sumAmounts(entries.map((entry) => entry.sum)) === sum) {
    return { kind: 'entry', text: 'It equals the entries that do not balance.' };
  }
  const figures = [...statement.figures];
  const halves = figures.filter(([, { amount }]) => amount * 2n === sum);
  const [half] = halves;
  if (half !== undefined && halves.length === 1) {
    const text = `It is twice the ${sideOf(half[1].amount)} of account ${half[0]}, whose sign may be wrong.`;
    return { kind: 'sign', text, sources: half[1].sources };
  }
  const equal = figures.find(([, { amount }]) => amount === sum);
  if (equal === undefined) return null;
  const text = `It equals the ${displayAmount(absolute(sum))} stated for account ${equal[0]}.`;
  return { kind: 'one-account', text, sources: equal[1].sources };
}
