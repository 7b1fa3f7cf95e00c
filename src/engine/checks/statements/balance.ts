import { absolute, displayAmount } from '../../../core/amount.js';
import type { Audit, Check, Explanation } from '../../check.js';
import { type BankReconciliation, reconciliationsOf } from '../../matching/stored.js';
import { statedAgainst } from '../../wording.js';
import { nameOf, sourcesOf } from './matches.js';

export const BANK_STATEMENT: Check = {
  name: 'bank.statement',
  title: "the bank's own balance and what is outstanding against the book balance",
  tables: ['statements', 'statement_lines', 'bank_accounts', 'register_rows'],
  provesBalances: true,
  appliesTo: (books) => books.has('statements'),
  run(books, audit) {
    for (const result of reconciliationsOf(books)) compare(result, audit);
  },
};

function compare(result: BankReconciliation, audit: Audit): void {
  const { bank, date, statementBalance, bookBalance, difference } = result;
  if (bookBalance === null || difference === null) {
    const lacking =
      statementBalance === null
        ? 'the statement gives no balance (--closing supplies one)'
        : 'the books give no opening balance';
    audit.cannotVerify(`for bank ${bank}, ${lacking}`);
    return;
  }
  const adjusted = bookBalance + difference;
  if (audit.agrees(adjusted, bookBalance)) return;
  const figures = statedAgainst(adjusted, 'the books give', bookBalance);
  audit.differ({
    subject: { bank, date },
    stated: adjusted,
    recomputed: bookBalance,
    message: `Bank ${bank} at ${date}: the statement with what is outstanding ${figures}`,
    sources: () => [...result.statements.slice(-1), result.account],
    explain: () => explain(result),
  });
}

function explain(result: BankReconciliation): Explanation | null {
  const unexplained = result.unexplained ?? 0n;
  if (unexplained === 0n) {
    return {
      kind: 'not-cleared',
      text: 'It equals the lines that did not clear: see bank.matches.',
    };
  }
  const subject =
    unexplained === result.difference
      ? 'It'
      : `Apart from the lines that did not clear, ${displayAmount(absolute(unexplained))} is left. That`;
  if (unexplained === result.gap) {
    const text = `${subject} equals the change in the bank's balance that no stored line accounts for: a statement may be missing.`;
    return { kind: 'missing-statement', text };
  }
  // Either it cleared before the first statement unmarked, or it is marked and cleared after the last.
  const [row, other] = result.unmatchedRows.filter(
    ({ date, amount, wasCleared }) =>
      date <= result.date && amount === (wasCleared ? -unexplained : unexplained),
  );
  if (row === undefined || other !== undefined) return null;
  const doubt = row.wasCleared ? 'is marked as cleared' : 'is taken to be outstanding';
  const text = `${subject} equals ${nameOf(row)}, which ${doubt}.`;
  return { kind: 'one-row', text, sources: sourcesOf([row]) };
}
