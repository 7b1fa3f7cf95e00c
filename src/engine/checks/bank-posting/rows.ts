import { absolute, displayAmount } from '../../../core/amount.js';
import { voidedChecks } from '../../bank/movements.js';
import { describeRow, ownJournal, printedBalances } from '../../bank/register.js';
import type { Books } from '../../books.js';
import type { Check } from '../../check.js';
import { type BankAccount, bankAccounts, registerRows, totalOfRows } from '../../reconciliation.js';
import { statedAgainst } from '../../wording.js';

export const BANK_VOIDS: Check = {
  name: 'bank.voids',
  title: 'each voided check has no amount left, and is marked as cleared',
  tables: ['voided_checks'],
  appliesTo: (books) => books.has('voided_checks'),
  run(books, audit) {
    for (const check of bankAccounts(books).flatMap(({ bank }) => voidedChecks(books, bank))) {
      const { bank, number, date, remainder, mark } = check;
      const faults = [
        ...(remainder === 0n ? [] : [`still holds ${displayAmount(absolute(remainder))}`]),
        ...(mark === 'outstanding' ? ['is not marked as cleared'] : []),
      ];
      audit.counted(1);
      if (faults.length === 0) continue;
      const name = describeRow({ type: 'check', number, date });
      audit.differ({
        subject: { bank, date, ...(number !== null && { reference: number }) },
        ...(remainder !== 0n && { stated: remainder, recomputed: 0n }),
        message: `Bank ${bank}: ${name} is void, but ${faults.join(' and ')}.`,
        sources: () => [check],
      });
    }
  },
};

export const BANK_CARDS: Check = {
  name: 'bank.cards',
  title: 'only adjustments are keyed straight into a card account',
  tables: ['register_rows', 'bank_accounts'],
  appliesTo: (books) => ownJournal(books) !== null && cardsOf(books).length > 0,
  run(books, audit) {
    for (const card of cardsOf(books)) {
      const keyed = registerRows(books, card).selectAll().where('journal', '=', ownJournal(books));
      for (const row of books.store.each(keyed)) {
        audit.counted(1);
        if (row.type === 'adjustment') continue;
        const { bank, date, number } = row;
        audit.differ({
          subject: { bank, date, ...(number !== null && { reference: number }) },
          message: `Card ${bank}: ${describeRow(row)} was keyed in ${row.journal}, where a card takes only adjustments.`,
          sources: () => [row],
        });
      }
    }
  },
};

export const BANK_REGISTER: Check = {
  name: 'bank.register',
  title: "the balance forward and the rows against a printed register's ending balance",
  tables: ['register_balances', 'register_rows'],
  provesBalances: true,
  appliesTo: (books) => books.has('register_balances'),
  run(books, audit) {
    for (const bank of bankAccounts(books)) {
      const { forward, ending } = printedBalances(books, bank.bank);
      if (forward === undefined || ending === undefined) {
        audit.cannotVerify(`no balances are printed for bank ${bank.bank}`);
        continue;
      }
      const rows = registerRows(books, bank).where('file_id', '=', ending.file_id);
      const recomputed = forward.amount + totalOfRows(books, rows).amount;
      if (audit.agrees(ending.amount, recomputed)) continue;
      const against = 'the balance forward and the rows give';
      audit.differ({
        subject: { bank: bank.bank },
        stated: ending.amount,
        recomputed,
        message: `Bank ${bank.bank}: the ending balance ${statedAgainst(ending.amount, against, recomputed)}`,
        *sources() {
          yield* [ending, forward];
          yield* books.store.each(rows.selectAll());
        },
      });
    }
  },
};

function cardsOf(books: Books): BankAccount[] {
  return bankAccounts(books).filter(({ kind }) => kind === 'card');
}
