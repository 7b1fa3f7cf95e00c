import { type Amount, absolute, displayAmount } from '../../../core/amount.js';
import { TieoutError } from '../../../core/errors.js';
import type { Direction } from '../statement.js';
import type { Written } from './role-values.js';
import type { TableRow } from './rows.js';
import { directionOf } from './vocabulary.js';

/** The row's amount with deposits positive, or why it has none. */
export type Signer = (row: TableRow) => Amount | string;

/** On a balance, CR is always money in the account. */
export function balanceOf(written: Written | null | undefined): Amount | null {
  if (!written) return null;
  return written.mark === 'DR' ? -written.value : written.value;
}

/** Looks down the columns to see how this file writes a withdrawal. */
export function signerFor(
  rows: readonly TableRow[],
  positive: Direction | undefined,
  fileName: string,
): Signer {
  const columnOf = (role: 'amount' | 'debit' | 'credit'): Written[] =>
    rows.flatMap((row) => row.amounts[role] ?? []).filter(({ value }) => value !== 0n);
  const [debitSign, creditSign] = [usualSign(columnOf('debit')), usualSign(columnOf('credit'))];
  const amounts = columnOf('amount');
  const hasPositive = amounts.some(({ value }) => value > 0n);
  const hasW = rows.some((row) => /^w$/i.test(row.indicator ?? ''));
  let signs: ReturnType<typeof markSigns> | undefined;
  return ({ kind, indicator, amounts: { amount, debit, credit } }) => {
    if (!amount) return sideOf(credit, creditSign) - sideOf(debit, debitSign);
    if (amount.value === 0n) return 0n;
    const typed = kind === 'deposit' || kind === 'withdrawal' ? kind : null;
    const direction = indicator === null ? typed : directionOf(indicator, hasW);
    if (indicator !== null && direction === null) {
      return `the indicator "${indicator}" is neither a debit nor a credit`;
    }
    if (direction === 'deposit' && amount.value < 0n && hasPositive) {
      return 'it is marked as a deposit, and its amount is negative';
    }
    if (direction !== null) return absolute(amount.value) * (direction === 'deposit' ? 1n : -1n);
    signs ??= markSigns(amounts, positive, fileName);
    return amount.value * signs[amount.mark ?? 'none'];
  };
}

/** Some banks sign the whole debit column. A value against the run of its column is a reversal. */
function usualSign(column: readonly Written[]): bigint {
  return column.filter(({ value }) => value < 0n).length * 2 > column.length ? -1n : 1n;
}

function sideOf(written: Written | null | undefined, sign: bigint): Amount {
  return written ? written.value * (written.mark === null ? sign : 1n) : 0n;
}

/** To a bank CR is a deposit, and to a ledger it is a minus. A column with no DR could be either. */
function markSigns(
  column: readonly Written[],
  positive: Direction | undefined,
  fileName: string,
): Record<'CR' | 'DR' | 'none', bigint> {
  const none = positive === 'withdrawal' ? -1n : 1n;
  const credited = column.find(({ mark }) => mark === 'CR');
  const unmarked = column.filter(({ mark }) => mark === null);
  const isOnlyOtherSign = unmarked.length > 0 && unmarked.every(({ value }) => value > 0n);
  if (credited === undefined || !isOnlyOtherSign || column.some(({ mark }) => mark === 'DR')) {
    return { CR: 1n, DR: -1n, none };
  }
  if (positive !== undefined) return { CR: -none, DR: -1n, none };
  throw new TieoutError(
    'ambiguous-column',
    `${fileName}: "${displayAmount(credited.value)} CR" could be a deposit, as a bank means it, ` +
      'or a withdrawal, as a ledger does, and no other value settles it.',
    'Say what an amount without CR is, with --positive deposit or --positive withdrawal.',
  );
}
