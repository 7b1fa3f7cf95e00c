import { countOf } from '../../../core/words.js';
import { SOURCE_COLUMNS } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import {
  type BankAccount,
  bankAccounts,
  type RegisterRows,
  registerRows,
  totalOfRows,
} from '../../reconciliation.js';

/** The journal of rows that were typed in, which may name any account in the chart. */
const OWN_JOURNAL = 'register-own-journal';

export const BANK_CASH_ACCOUNTS: Check = {
  name: 'bank.cash-accounts',
  title: "each register's account is in the chart, and is one that the system reconciles",
  tables: ['accounts', 'account_roles', 'register_rows'],
  appliesTo: (books) => books.setting(OWN_JOURNAL) !== null && books.has('register_rows'),
  run(books, audit) {
    const reconciled = books.accountsOf('reconciled');
    if (books.accounts.size === 0) audit.cannotVerify('there is no chart of accounts');
    if (reconciled.length === 0) audit.cannotVerify('no control record names the cash accounts');
    for (const bank of bankAccounts(books)) {
      const { account } = bank;
      if (account === null) continue;
      const rows = registerRows(books, bank);
      const generated = rows.where('journal', '!=', books.setting(OWN_JOURNAL));
      if (books.accounts.size > 0) {
        audit.counted(1);
        if (!books.accounts.has(account)) report(books, bank, rows, 'the chart', audit);
      }
      if (reconciled.length > 0 && totalOfRows(books, generated).count > 0) {
        audit.counted(1);
        if (!reconciled.includes(account))
          report(books, bank, generated, 'the control record', audit);
      }
    }
  },
};

function report(
  books: Books,
  bank: BankAccount,
  rows: RegisterRows,
  list: string,
  audit: Audit,
): void {
  const { count } = totalOfRows(books, rows);
  audit.differ({
    subject: { bank: bank.bank, figure: list },
    count,
    message: `Account ${bank.account} is not in ${list}, but has ${countOf(count, 'register row')}.`,
    *sources() {
      yield bank;
      yield* books.store.each(rows.select(SOURCE_COLUMNS));
    },
  });
}
