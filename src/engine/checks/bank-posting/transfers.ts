import { absolute, displayAmount, sumAmounts } from '../../../core/amount.js';
import { countOf, listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import { ownJournal, type RegisterRow } from '../../bank/register.js';
import type { Books } from '../../books.js';
import type { Check } from '../../check.js';
import { type BankAccount, bankAccounts, registerRows } from '../../reconciliation.js';

export const BANK_TRANSFERS: Check = {
  name: 'bank.transfers',
  title: 'each transfer has an equal and opposite row in another bank account',
  tables: ['register_rows'],
  appliesTo: (books) => ownJournal(books) !== null && books.has('register_rows'),
  run(books, audit) {
    const banks = bankAccounts(books).filter(({ kind }) => kind === 'bank');
    let purged = 0;
    for (const [date, legs] of legsByDay(books)) {
      const lone = loneLegs(legs);
      audit.counted((legs.length - lone.length) / 2);
      if (lone.length === 0) continue;
      const isOneWay = new Set(lone.map(({ amount }) => amount > 0n)).size === 1;
      if (isOneWay && lone.every((leg) => banks.some((bank) => mayHavePurged(books, bank, leg)))) {
        purged += lone.length;
        continue;
      }
      audit.counted(1);
      audit.differ({
        subject: { date, ...(lone.length === 1 && { bank: lone[0]?.bank }) },
        difference: sumAmounts(lone.map(({ amount }) => amount)),
        keys: {},
        message: `On ${date}, no other bank account has the other side of ${listOf(lone.map(describeLeg))}.`,
        sources: () => lone,
      });
    }
    if (purged > 0) {
      audit.cannotVerify(`the other side of ${countOf(purged, 'transfer')} may have been purged`);
    }
  },
};

function* legsByDay(books: Books): Generator<[string, RegisterRow[]]> {
  const legs = query
    .selectFrom('register_rows')
    .selectAll()
    .where('company', '=', books.company)
    .where('type', '=', 'transfer')
    .where('status', 'is not', 'unposted');
  let day: [string, RegisterRow[]] | undefined;
  for (const leg of books.store.each(legs.orderBy('date').orderBy('id'))) {
    if (day?.[0] !== leg.date) {
      if (day !== undefined) yield day;
      day = [leg.date, []];
    }
    day[1].push(leg);
  }
  if (day !== undefined) yield day;
}

/** Money may pass through one bank to a third, so the busiest bank's legs are paired first. */
function loneLegs(legs: readonly RegisterRow[]): RegisterRow[] {
  const likeIt = (leg: RegisterRow): number =>
    legs.filter(
      ({ bank, amount }) => bank === leg.bank && absolute(amount) === absolute(leg.amount),
    ).length;
  const lone = new Set(legs.toSorted((left, right) => likeIt(right) - likeIt(left)));
  for (const leg of lone) {
    const other = [...lone].find(({ bank, amount }) => bank !== leg.bank && amount === -leg.amount);
    if (other === undefined) continue;
    lone.delete(leg);
    lone.delete(other);
  }
  return [...lone];
}

/** Each bank is purged by itself. An old check proves nothing, since it may have cleared late. */
function mayHavePurged(books: Books, bank: BankAccount, leg: RegisterRow): boolean {
  if (bank.bank === leg.bank || leg.date > (bank.statement_date ?? leg.date)) return false;
  const survivor = registerRows(books, bank)
    .select('id')
    .where('date', '<=', leg.date)
    .where('type', '!=', 'check')
    .where('status', 'in', ['cleared', 'reconciled']);
  return books.store.first(survivor.limit(1)) === undefined;
}

function describeLeg({ bank, amount }: RegisterRow): string {
  return `the transfer of ${displayAmount(absolute(amount))} ${amount < 0n ? 'out of' : 'into'} ${bank}`;
}
