import { sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { type Stamp, stampOf, yearOfStamp } from '../moment.js';
import { type BankAccount, postedRows } from '../reconciliation.js';
import { waitingTotals } from './cash-balance.js';

export type VoidedCheck = ModelSchema['voided_checks'];

/** What one period did to a cash account, by the ledger and by the registers that post to it. */
export interface CashMovement {
  readonly stamp: Stamp;
  ledger: Amount;
  register: Amount;
  rows: number;
  /** It has a check that was voided, and nothing says when or for how much. */
  hasBlindVoid: boolean;
}

export function voidedChecks(books: Books, bank: string): VoidedCheck[] {
  const select = query.selectFrom('voided_checks').selectAll().where('company', '=', books.company);
  return books.store.all(select.where('bank', '=', bank).orderBy('date').orderBy('id'));
}

export function voidStampOf({ void_year, void_period }: VoidedCheck): Stamp | null {
  return void_year === null || void_period === null ? null : stampOf(void_year, void_period);
}

/** The periods of the years that the ledger holds, in order. */
export function cashMovements(
  books: Books,
  account: string,
  banks: readonly BankAccount[],
): CashMovement[] {
  const movements = new Map<Stamp, CashMovement>();
  const at = (stamp: Stamp): CashMovement => {
    const idle = { stamp, ledger: 0n, register: 0n, rows: 0, hasBlindVoid: false };
    if (!movements.has(stamp)) movements.set(stamp, idle);
    return movements.get(stamp) ?? idle;
  };
  const { totals, years } = ledgerOf(books);
  for (const total of totals) {
    if (total.account === account) at(total.stamp).ledger += total.debits - total.credits;
  }
  for (const { stamp, amount } of waitingTotals(books, account)) at(stamp).ledger += amount;
  for (const bank of banks) addRegister(books, bank, at);
  return [...movements.values()]
    .filter(({ stamp }) => years.includes(yearOfStamp(stamp)))
    .sort((left, right) => left.stamp - right.stamp);
}

/** A voided check left the account in its own period, and came back in that of the void. */
function addRegister(books: Books, bank: BankAccount, at: (stamp: Stamp) => CashMovement): void {
  const byPeriod = postedRows(books, bank)
    .select([
      'year',
      'period',
      sql<Amount>`sum(amount)`.as('amount'),
      sql<bigint>`count(*)`.as('rows'),
    ])
    .groupBy(['year', 'period']);
  for (const { year, period, amount, rows } of books.store.each(byPeriod)) {
    const movement = at(stampOf(year, period));
    movement.register += amount;
    movement.rows += Number(rows);
  }
  for (const check of voidedChecks(books, bank.bank)) {
    const [issued, voidStamp] = [at(stampOf(check.year, check.period)), voidStampOf(check)];
    if (voidStamp === null || check.amount === null) {
      issued.hasBlindVoid = true;
    } else {
      issued.register += check.amount;
      at(voidStamp).register -= check.amount;
    }
  }
}
