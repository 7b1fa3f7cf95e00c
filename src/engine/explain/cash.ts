import { sql } from 'kysely';
import { type Amount, absolute, displayAmount } from '../../core/amount.js';
import { describeRow } from '../bank/register.js';
import type { Books } from '../books.js';
import type { Explanation } from '../check.js';
import { describeLine, type Lines } from '../lines.js';
import type { RegisterRows } from '../reconciliation.js';

const HAS_ROW = sql<boolean>`EXISTS (
  SELECT 1 FROM register_rows AS other
  WHERE other.company = journal_lines.company AND other.date = journal_lines.date
    AND other.amount = journal_lines.amount
)`;

/** The one line of a cash account, of this amount, that no register has on its day. */
export function lineWithoutRow(books: Books, lines: Lines, amount: Amount): Explanation | null {
  const lone = lines.selectAll().where('amount', '=', amount).where(sql<boolean>`NOT ${HAS_ROW}`);
  const [line, second] = books.store.all(lone.limit(2));
  if (line === undefined || second !== undefined) return null;
  const text = `It equals ${describeLine(line)}, which is in the ledger and not in the register.`;
  return { kind: 'ledger-only', text, sources: [line] };
}

/** The one row, of this amount, that the cash account does not have on its day. */
export function rowWithoutLine(
  books: Books,
  registers: readonly RegisterRows[],
  account: string,
  amount: Amount,
): Explanation | null {
  const lacksLine = sql<boolean>`NOT EXISTS (
    SELECT 1 FROM journal_lines AS line
    WHERE line.company = register_rows.company AND line.account = ${account}
      AND line.date = register_rows.date AND line.amount = register_rows.amount
  )`;
  const [row, second] = registers.flatMap((rows) =>
    books.store.all(rows.selectAll().where('amount', '=', amount).where(lacksLine).limit(2)),
  );
  if (row === undefined || second !== undefined) return null;
  const what = `${describeRow(row)}, ${displayAmount(absolute(amount))}`;
  const text = `It equals ${what}, which is in the register and not in the ledger.`;
  return { kind: 'register-only', text, sources: [row] };
}
