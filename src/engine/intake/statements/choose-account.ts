import { maskAccountNumber } from '../../../core/account-number.js';
import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import { withoutCardNumbers } from '../../../readers/bank/kept-records.js';
import type { Statement } from '../../../readers/bank/statement.js';
import { query, type Store } from '../../../store/store.js';
import type { BankAccount } from '../../reconciliation.js';

const DIGITS_TELLING = 4;

export interface AccountChoice {
  readonly company?: string | undefined;
  /** Each is a bank's code, or `DIGITS=CODE` for the file's account that ends in those digits. */
  readonly bank?: readonly string[] | undefined;
}

/** The bank accounts of one company, or of all. */
export function accountsOf(store: Store, company: string | undefined): BankAccount[] {
  const select = query.selectFrom('bank_accounts').selectAll().orderBy('company').orderBy('bank');
  const all = store.all(select);
  const wanted = all.filter((account) => isSame(account.company, company ?? account.company));
  if (wanted.length > 0) return wanted;
  const companies = listOf([...new Set(all.map((account) => account.company))]);
  throw new TieoutError(
    'no-register',
    `${company === undefined ? 'The database' : `Company ${company}`} has no bank account.`,
    all.length > 0
      ? `The companies that have one are ${companies}.`
      : 'Convert a folder that holds the check register.',
  );
}

export function accountCalled(accounts: readonly BankAccount[], code: string): BankAccount {
  const [found, other] = accounts.filter((account) => isSame(account.bank, code));
  if (found === undefined) {
    const hint = `The bank accounts are ${describeAccounts(accounts)}.`;
    throw new TieoutError('unknown-bank', `There is no bank account ${code}.`, hint);
  }
  if (other === undefined) return found;
  const message = `Companies ${found.company} and ${other.company} both have a bank ${code}.`;
  throw new TieoutError('ambiguous-bank', message, 'Say which with --company.');
}

/** The books' account for each statement. One of several that the books lack is left out. */
export function chooseAccounts(
  store: Store,
  statements: readonly Statement[],
  choice: AccountChoice,
): Map<Statement, BankAccount> {
  const accounts = accountsOf(store, choice.company);
  const numbers = [...new Set(statements.map((statement) => statement.account))];
  const given = (choice.bank ?? []).map((text) => {
    const [, digits = null, code = text] = /^(\d+)=(.+)$/.exec(text) ?? [];
    return { digits, account: accountCalled(accounts, code) };
  });
  const named = given.filter(({ digits }) => digits === null).map(({ account }) => account);
  const candidates = given.length > 0 ? named : accounts;
  const accountFor = (number: string | null): BankAccount | undefined => {
    const paired = given.find(({ digits }) => digits && digitsOf(number).endsWith(digits));
    if (paired !== undefined) return paired.account;
    const [only, other] = candidates;
    const isOnlyChoice = numbers.length === 1 && other === undefined;
    if (isOnlyChoice && (named.length > 0 || number === null)) return only;
    const known = byNumber(store, candidates, number);
    return known ?? (isOnlyChoice && only?.number === null ? only : undefined);
  };
  const found = new Map(numbers.map((number) => [number, accountFor(number)]));
  const chosen = new Map<Statement, BankAccount>();
  for (const statement of statements) {
    const account = found.get(statement.account);
    if (account !== undefined) chosen.set(statement, account);
  }
  if (chosen.size === 0) throw whichAccount(numbers, accounts);
  return chosen;
}

/** The one account that an earlier statement of this number went to, or that has the number. */
function byNumber(
  store: Store,
  accounts: readonly BankAccount[],
  number: string | null,
): BankAccount | undefined {
  if (number === null) return undefined;
  const earlier = store.all(
    query
      .selectFrom('statements')
      .select(['company', 'bank'])
      .distinct()
      .where('number', '=', withoutCardNumbers(number)),
  );
  const tests: ((account: BankAccount) => boolean)[] = [
    ({ company, bank }) => earlier.some((row) => row.company === company && row.bank === bank),
    (account) => significant(number) !== '' && significant(account.number) === significant(number),
    (account) => endsAlike(digitsOf(account.number), digitsOf(number)),
  ];
  const [found, other] = tests.map((test) => accounts.filter(test)).find(([any]) => any) ?? [];
  return other === undefined ? found : undefined;
}

/** The digits after any mask. A bank may put a routing number or a country's code before them. */
function digitsOf(number: string | null): string {
  return (number ?? '').replace(/^.*[*Xx•](?=[\s.-]*\d)/, '').replace(/\D/g, '');
}

function significant(number: string | null): string {
  return digitsOf(number).replace(/^0+/, '');
}

function endsAlike(left: string, right: string): boolean {
  const isTelling = Math.min(left.length, right.length) >= DIGITS_TELLING;
  return isTelling && (left.endsWith(right) || right.endsWith(left));
}

function isSame(left: string, right: string): boolean {
  return left.toUpperCase() === right.toUpperCase();
}

function describeAccounts(accounts: readonly BankAccount[]): string {
  const described = accounts.map(({ bank, name, number }) => {
    const about = [name, number && maskAccountNumber(number)].filter(Boolean).join(', ');
    return about === '' ? bank : `${bank} (${about})`;
  });
  return listOf(described);
}

function whichAccount(
  numbers: readonly (string | null)[],
  accounts: readonly BankAccount[],
): TieoutError {
  const shown = numbers.flatMap((number) => (number === null ? [] : maskAccountNumber(number)));
  const flag = numbers.length > 1 ? '--bank DIGITS=CODE' : '--bank CODE';
  return new TieoutError(
    'ambiguous-bank',
    shown.length === 0
      ? 'The statement does not say which account it is of.'
      : `No one bank account in the books has the number ${listOf(shown, 'or')}.`,
    `Say which with ${flag}. The bank accounts are ${describeAccounts(accounts)}.`,
  );
}
