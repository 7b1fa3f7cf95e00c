import { type Amount, sumAmounts } from '../../core/amount.js';
import { listOf } from '../../core/words.js';
import { cashBalance } from '../bank/cash-balance.js';
import type { Books } from '../books.js';
import type { Audit, Check, Explanation } from '../check.js';
import { equalTotal, explainFigures } from '../explain/arithmetic.js';
import { unposted } from '../explain/balance.js';
import { lineWithoutRow } from '../explain/cash.js';
import { explainByBounds, explainByRows } from '../explain/register.js';
import { whyNoBalance } from '../latest-balance.js';
import { journalLines } from '../lines.js';
import {
  type BankAccount,
  bankAccounts,
  bookBalance,
  outstandingRows,
  postedAfter,
  postedRows,
  type Reconciliation,
  reconcile,
  summariesOf,
  totalOfRows,
  whyRegisterIsShort,
} from '../reconciliation.js';
import { statedAgainst } from '../wording.js';
import { compareByPeriod } from './bank-posting/by-period.js';
import { lacksPostedRows, whyNoEvidence } from './bank-posting/exceptions.js';
import { REGISTER_CHECKS } from './register/index.js';
import { compareSummaries } from './register/summaries.js';

const BANK_RECONCILIATION: Check = {
  name: 'bank.reconciliation',
  title: 'the statement and what is outstanding against the book balance',
  tables: ['bank_accounts', 'register_rows', 'bank_summaries'],
  provesBalances: true,
  run(books, audit) {
    const banks = bankAccounts(books);
    if (banks.length === 0) audit.cannotVerify('there are no bank accounts');
    for (const bank of banks) {
      const reconciliation = reconcile(books, bank);
      compareStatement(books, reconciliation, audit);
      compareSummaries(books, reconciliation, audit);
    }
  },
};

const BANK_LEDGER: Check = {
  name: 'bank.ledger',
  title: 'the register against the cash account',
  tables: ['bank_accounts', 'register_rows', 'stated_balances', 'journal_lines'],
  provesBalances: true,
  run(books, audit) {
    const banks = bankAccounts(books);
    if (banks.length === 0) audit.cannotVerify('there are no bank accounts');
    for (const account of new Set(banks.map((bank) => bank.account))) {
      const sharing = banks.filter((bank) => bank.account === account);
      if (account !== null) compareLedger(books, account, sharing, audit);
      else audit.cannotVerify(`no ledger account is named for ${namesOf(sharing)}`);
    }
  },
};

export const BANK_CHECKS: readonly Check[] = [BANK_RECONCILIATION, BANK_LEDGER, ...REGISTER_CHECKS];

function namesOf(banks: readonly BankAccount[]): string {
  return `${banks.length === 1 ? 'bank' : 'banks'} ${listOf(banks.map(({ bank }) => bank))}`;
}

function compareStatement(books: Books, reconciliation: Reconciliation, audit: Audit): void {
  const { bank, book, bookBasis, adjusted, missing } = reconciliation;
  const excuse = missing ?? (book === adjusted ? null : whyNoEvidence(books, reconciliation));
  if (adjusted === null || excuse !== null) {
    audit.cannotVerify(`for bank ${bank.bank}, ${excuse}`);
    return;
  }
  if (audit.agrees(book, adjusted)) return;
  const figures = statedAgainst(book, 'the statement and what is outstanding give', adjusted);
  const caveat =
    bookBasis === 'register-from-zero' ? ' No opening balance is given, so zero was taken.' : '';
  audit.differ({
    subject: {
      bank: bank.bank,
      ...(bank.statement_date !== null && { date: bank.statement_date }),
    },
    stated: book,
    recomputed: adjusted,
    message: `Bank ${bank.bank}: the book balance ${figures}${caveat}`,
    *sources() {
      yield* bookBasis === 'printed' ? summariesOf(books, bank).slice(-1) : [bank];
      yield* books.store.each(outstandingRows(books, bank).selectAll());
    },
    explain: () =>
      explainByBounds(books, bank, book - adjusted) ??
      explainByLedger(books, reconciliation, book - adjusted) ??
      explainByRows(books, bank, book - adjusted) ??
      explainOpening(bank, book - adjusted),
  });
}

function explainByLedger(
  books: Books,
  { bank, bookBasis }: Reconciliation,
  difference: Amount,
): Explanation | null {
  if (bookBasis !== 'ledger' || bank.account === null) return null;
  return lineWithoutRow(books, journalLines(books).where('account', '=', bank.account), difference);
}

function explainOpening(
  { opening, statement_balance }: BankAccount,
  difference: Amount,
): Explanation | null {
  if (opening === null || opening - (statement_balance ?? 0n) !== difference) return null;
  const text =
    "It equals the register's opening balance less the statement's: nothing has cleared to take one to the other.";
  return { kind: 'opening', text };
}

function compareLedger(
  books: Books,
  account: string,
  banks: readonly BankAccount[],
  audit: Audit,
): void {
  const isByPeriod = books.setting('bank-ledger') === 'by-period';
  // The balance of a bank that has the account to itself is compared by bank.reconciliation.
  if (isByPeriod && compareByPeriod({ books, account, banks }, audit) && banks.length === 1) return;
  const balance = cashBalance(books, account);
  const registers = banks.map((bank) => registerBalance(books, bank));
  if (balance === null || registers.includes(null)) {
    const lacking =
      balance === null
        ? whyNoBalance(books)
        : (whyRegisterIsShort(books) ??
          `the register of ${namesOf(banks)} has no balance of its own`);
    audit.cannotVerify(lacking);
    return;
  }
  const register = sumAmounts(registers.map((amount) => amount ?? 0n));
  if (audit.agrees(balance.amount, register)) return;
  const difference = balance.amount - register;
  const figures = statedAgainst(
    balance.amount,
    `the register of ${namesOf(banks)} gives`,
    register,
  );
  audit.differ({
    subject: { account, ...(banks.length === 1 && { bank: banks[0]?.bank }) },
    stated: balance.amount,
    recomputed: register,
    message: `Account ${account} ${figures}`,
    *sources() {
      yield* [...balance.sources, ...banks];
      for (const bank of banks) yield* books.store.each(postedRows(books, bank).selectAll());
    },
    explain: () =>
      equalTotal(difference, [unposted(books, account)]) ??
      banks.map((bank) => explainByRows(books, bank, difference)).find(Boolean) ??
      explainFigures(balance.amount, register),
  });
}

/** From the rows where it can be, and never from the ledger that it is to be compared with. */
function registerBalance(books: Books, bank: BankAccount): Amount | null {
  if (whyRegisterIsShort(books) !== null) return bank.book_balance;
  if (bank.opening !== null)
    return bank.opening + totalOfRows(books, postedRows(books, bank)).amount;
  if (bank.book_balance !== null) return bookBalance(books, bank).book;
  if (lacksPostedRows(books)) return null;
  const { adjusted } = reconcile(books, bank);
  return adjusted === null ? null : adjusted + postedAfter(books, bank, bank.closing_date);
}
