import { type Amount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { Item, Matching } from './items.js';
import { differenceOf, totalOf } from './match.js';

export interface Balances {
  /** The day at which the two are compared. */
  readonly date: CalendarDate;
  /** Null where the bank's file gives none. */
  readonly statement: Amount | null;
  /** Before the register's first row; null where the books give none. */
  readonly bookOpening: Amount | null;
}

export interface Reconciliation extends Matching {
  readonly date: CalendarDate;
  /** In the register by that day, and not yet at the bank. */
  readonly outstanding: readonly Item[];
  readonly statementBalance: Amount | null;
  readonly outstandingDeposits: Amount;
  /** Negative, as withdrawals are. */
  readonly outstandingChecks: Amount;
  /** At that day, with any later row that the bank had already shown. */
  readonly bookBalance: Amount | null;
  /** The statement balance and what is outstanding, less the book balance. */
  readonly difference: Amount | null;
  /** The parts of the difference that have a name: each is the bank's side less the books'. */
  readonly bankOnlyTotal: Amount;
  readonly mismatchTotal: Amount;
  readonly undecidedTotal: Amount;
  /** The rest of the difference, which lies before or between the statements. */
  readonly unexplained: Amount | null;
}

export function reconcile(matching: Matching, balances: Balances): Reconciliation {
  const { date, statement, bookOpening } = balances;
  const { cleared, mismatches, undecided, bankOnly, unmatchedRows } = matching;
  const byThen = unmatchedRows.filter((row) => row.date <= date);
  const outstanding = byThen.filter((row) => !row.wasCleared);
  const atBank = [cleared, mismatches, undecided].flat().flatMap((match) => match.rows);
  const bookBalance = bookOpening === null ? null : bookOpening + totalOf(byThen) + totalOf(atBank);
  const difference =
    statement === null || bookBalance === null
      ? null
      : statement + totalOf(outstanding) - bookBalance;
  const bankOnlyTotal = totalOf(bankOnly);
  const mismatchTotal = sumAmounts(mismatches.map(differenceOf));
  const undecidedTotal = sumAmounts(undecided.map(differenceOf));
  return {
    ...matching,
    date,
    outstanding,
    statementBalance: statement,
    outstandingDeposits: totalOf(outstanding.filter((row) => row.amount > 0n)),
    outstandingChecks: totalOf(outstanding.filter((row) => row.amount < 0n)),
    bookBalance,
    difference,
    bankOnlyTotal,
    mismatchTotal,
    undecidedTotal,
    unexplained:
      difference === null ? null : difference - bankOnlyTotal - mismatchTotal - undecidedTotal,
  };
}
