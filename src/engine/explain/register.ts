import { type Amount, absolute, displayAmount } from '../../core/amount.js';
import type { Books } from '../books.js';
import type { Explanation } from '../check.js';
import { type BankAccount, registerRows, totalOfRows } from '../reconciliation.js';
import { equalTotal, type KnownTotal } from './arithmetic.js';

export function explainByRows(
  books: Books,
  bank: BankAccount,
  difference: Amount,
): Explanation | null {
  const rows = registerRows(books, bank);
  const totals = (['unposted', 'void', 'stopped'] as const).map(
    (status): KnownTotal => ({
      kind: status,
      what: `the ${status} rows of the register`,
      amount: totalOfRows(books, rows.where('status', '=', status)).amount,
    }),
  );
  const known = equalTotal(difference, totals);
  if (known !== null) return known;
  for (const [kind, times] of [
    ['one-row', 1n],
    ['sign', 2n],
  ] as const) {
    if (difference % times !== 0n) continue;
    const amounts = [difference / times, -difference / times];
    const [row, second] = books.store.all(rows.selectAll().where('amount', 'in', amounts).limit(2));
    if (row === undefined || second !== undefined) continue;
    const named = `${row.type ?? 'row'} ${row.number ?? ''}`.trim();
    const what = `${named} of ${row.date}, ${displayAmount(absolute(row.amount))}`;
    const text =
      times === 1n ? `It equals ${what}.` : `It is twice ${what}, which may have the wrong sign.`;
    return { kind, text, sources: [row] };
  }
  return null;
}

/** What a register that is reconciled between two dates leaves out, or has only half done. */
export function explainByBounds(
  books: Books,
  bank: BankAccount,
  difference: Amount,
): Explanation | null {
  const { opening_date: first, closing_date: last } = bank;
  if (first === null || last === null) return null;
  const rows = registerRows(books, bank);
  const closed = rows.where('status', 'in', ['cleared', 'reconciled']);
  const open = rows.where('status', '=', 'outstanding');
  const sets = [
    ['before-opening', 'the open rows before the opening date', open.where('date', '<', first)],
    ['after-closing', 'the closed rows after the closing date', closed.where('date', '>', last)],
    ['part-done', 'the rows closed but not reconciled', rows.where('status', '=', 'cleared')],
  ] as const;
  return equalTotal(
    difference,
    sets.map(([kind, what, set]) => ({ kind, what, amount: totalOfRows(books, set).amount })),
  );
}
