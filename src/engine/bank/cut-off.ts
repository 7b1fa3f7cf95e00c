import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { Books } from '../books.js';
import { type Moment, stampOf } from '../moment.js';
import { periodOn } from '../periods.js';
import {
  type BankAccount,
  outstandingRows,
  postedRows,
  type Reconciliation,
  type RegisterRows,
  reconcile,
  totalOfRows,
} from '../reconciliation.js';
import { cashBalanceAt } from './cash-balance.js';
import { type VoidedCheck, voidedChecks, voidStampOf } from './movements.js';

/** A bank account at the end of a period or a day, against its latest statement. */
export interface CutOff {
  readonly latest: Reconciliation;
  readonly book: Amount;
  readonly outstanding: RegisterRows;
  /** Checks that were voided only afterwards, and so were outstanding too. */
  readonly laterVoids: readonly (VoidedCheck & { readonly amount: Amount })[];
}

/** With no moment, nothing is cut off. */
export function cutOff(books: Books, stored: BankAccount, moment: Moment | null): CutOff {
  // A moment that is asked for takes the place of the account's own closing date.
  const bank = moment === null ? stored : { ...stored, closing_date: null };
  const latest = reconcile(books, bank);
  const outstanding = outstandingRows(books, bank);
  if (moment === null) return { latest, book: latest.book, outstanding, laterVoids: [] };
  const isWithin =
    'date' in moment
      ? sql<boolean>`date <= ${moment.date}`
      : sql<boolean>`year * 100 + period <= ${BigInt(moment.stamp)}`;
  const laterVoids = voidedAfter(books, bank, moment);
  const laterRows = postedRows(books, bank).where(sql<boolean>`NOT (${isWithin})`);
  const undone = totalOfRows(books, laterRows).amount;
  const book =
    'stamp' in moment && latest.bookBasis === 'ledger' && bank.account !== null
      ? cashBalanceAt(books, bank.account, moment.stamp)
      : latest.book - undone + sumAmounts(laterVoids.map(({ amount }) => amount));
  return { latest, book, outstanding: outstanding.where(isWithin), laterVoids };
}

export function precedes(books: Books, moment: Moment, date: CalendarDate): boolean {
  return 'date' in moment ? moment.date < date : moment.stamp < periodOn(books, date);
}

/** A void has a period and no date, so on any day of that period it has already happened. */
function voidedAfter(books: Books, bank: BankAccount, moment: Moment): CutOff['laterVoids'] {
  const stamp = 'date' in moment ? periodOn(books, moment.date) : moment.stamp;
  return voidedChecks(books, bank.bank).flatMap((check) => {
    const { amount, date, year, period } = check;
    const wasIssued = 'date' in moment ? date <= moment.date : stampOf(year, period) <= stamp;
    const wasLive = wasIssued && (voidStampOf(check) ?? 0) > stamp;
    return wasLive && amount !== null ? [{ ...check, amount }] : [];
  });
}
