import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import { query, type Store } from '../../store/store.js';
import { Books } from '../books.js';
import { accountCalled, accountsOf } from '../intake/statements/choose-account.js';
import {
  forgetStatements,
  type Receipt,
  type ReceiveOptions,
  receiveStatement,
} from '../intake/statements/receive.js';
import type { BankAccount } from '../reconciliation.js';
import { runChecks } from '../run-checks.js';
import type { ManualMatch } from './manual.js';
import { type RematchOptions, rematch } from './rematch.js';
import { accountSides } from './sides.js';
import { type BankReconciliation, reconciliationOf } from './stored.js';

export interface MatchRequest extends ReceiveOptions, RematchOptions {
  /** Removes every stored statement and match first. */
  readonly reset?: boolean | undefined;
}

export interface MatchResult {
  readonly receipts: readonly Receipt[];
  readonly reconciliations: readonly BankReconciliation[];
}

/**
 * Takes in statement files, matches their accounts afresh and reruns the checks, all in one
 * transaction. With no files, it matches what is stored.
 */
export function matchStatements(
  store: Store,
  paths: readonly string[],
  request: MatchRequest,
): Promise<MatchResult> {
  return store.transaction(async () => {
    const known = accountsOf(store, request.company);
    if (request.reset) forgetStatements(store);
    const receipts: Receipt[] = [];
    for (const path of paths) receipts.push(await receiveStatement(store, path, request));
    const wanted =
      paths.length === 0 ? namedAccounts(known, request) : receipts.flatMap(accountsToMatch);
    const accounts = known.filter(
      (account) => wanted.some(({ id }) => id === account.id) && hasStatements(store, account),
    );
    if (paths.length === 0 && accounts.length === 0 && !request.reset) throw noStatements();
    assertOneAccountWhereNeeded(accounts, request);
    const reconciliations = accounts.flatMap((account) => {
      const books = new Books(store, account.company);
      const manual = request.manual?.filter((entry) => isOf(entry, account, known));
      const sides = accountSides(books, account);
      if (sides === null) return [];
      rematch(store, account, sides, { ...request, manual });
      return reconciliationOf(books, account, sides) ?? [];
    });
    runChecks(store, { save: true });
    return { receipts, reconciliations };
  });
}

/** A refusal changes nothing, unless the file is only one that is stored already. */
function accountsToMatch(receipt: Receipt): readonly BankAccount[] {
  return isTaken(receipt) ? receipt.accounts : [];
}

/** True where the database holds the file, whether from now or from before. */
export function isTaken({ acknowledgement, wasAccepted }: Receipt): boolean {
  return acknowledgement.refusal === null || wasAccepted;
}

function namedAccounts(known: readonly BankAccount[], { bank = [] }: MatchRequest): BankAccount[] {
  return bank.length === 0 ? [...known] : bank.map((code) => accountCalled(known, code));
}

function hasStatements(store: Store, { company, bank }: BankAccount): boolean {
  const statement = query.selectFrom('statements').select('id').where('company', '=', company);
  return store.first(statement.where('bank', '=', bank)) !== undefined;
}

function isOf(entry: ManualMatch, account: BankAccount, known: readonly BankAccount[]): boolean {
  if (entry.bank === undefined) return true;
  const ofCompany = known.filter(({ company }) => company === account.company);
  return accountCalled(ofCompany, entry.bank).id === account.id;
}

function assertOneAccountWhereNeeded(
  accounts: readonly BankAccount[],
  { closing, manual }: MatchRequest,
): void {
  if (accounts.length < 2) return;
  const several = `banks ${listOf(accounts.map(({ bank }) => bank))} are being matched`;
  if (closing !== undefined) {
    const message = `--closing is the balance of one account, and ${several}.`;
    throw new TieoutError('ambiguous-bank', message, 'Give it with --bank CODE and no file.');
  }
  const unplaced = manual?.find((entry) => entry.bank === undefined);
  if (unplaced === undefined) return;
  const message = `${unplaced.place} names no bank, and ${several}.`;
  throw new TieoutError('bad-manual-match', message, 'Add "bank: CODE" to it.');
}

function noStatements(): TieoutError {
  return new TieoutError(
    'no-statement',
    'No statement is stored for those accounts.',
    'Name a statement file after the database.',
  );
}
