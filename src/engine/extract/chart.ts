import { TieoutError } from '../../core/errors.js';
import { compareText, countOf, listOf } from '../../core/words.js';
import { ACCOUNT_TYPES, type AccountType } from '../../store/tables/ledger.js';
import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import { type Books, oneSidedAccounts } from '../books.js';
import { controlsOf } from '../controls.js';
import { ledgerOf } from '../ledger.js';
import { bankAccounts } from '../reconciliation.js';
import { statementsOf } from '../stated-balances.js';

/** The kinds of account that other systems treat specially, each with its type. */
const SPECIAL_TYPES = {
  bank: 'asset',
  receivables: 'asset',
  payables: 'liability',
  'retained-earnings': 'equity',
} as const;

export type AccountKind = AccountType | keyof typeof SPECIAL_TYPES;

export const ACCOUNT_KINDS: readonly AccountKind[] = [
  ...ACCOUNT_TYPES,
  'bank',
  'receivables',
  'payables',
  'retained-earnings',
];

const ACCOUNTS_LISTED = 40;

/** An account as the new system will have it. */
export interface NewAccount {
  readonly code: string;
  readonly name: string | null;
  readonly kind: AccountKind | null;
}

/** By the old account's code. What is left out stays as it was. */
export type AccountMap = ReadonlyMap<string, Partial<NewAccount>>;

export interface ChartOptions {
  readonly map?: AccountMap | undefined;
  readonly needsTypes?: boolean | undefined;
  /** The new system has one account for receivables, and one for payables. */
  readonly mergesControls?: boolean | undefined;
}

export function typeOf({ kind }: NewAccount): AccountType | null {
  if (kind === null) return null;
  return (
    ACCOUNT_TYPES.find((type) => type === kind) ?? SPECIAL_TYPES[kind as keyof typeof SPECIAL_TYPES]
  );
}

/** Every account within double entry, as the books describe it. */
export function oldAccounts(books: Books): NewAccount[] {
  const special = new Map<string, AccountKind>();
  for (const { account, kind } of bankAccounts(books)) {
    if (account !== null && kind === 'bank') special.set(account, 'bank');
  }
  for (const ledger of SUBLEDGERS) {
    const controls = controlsOf(books, ledger).flatMap((control) => control.accounts);
    for (const account of controls) special.set(account, ledger);
  }
  for (const account of books.accountsOf('retained-earnings'))
    special.set(account, 'retained-earnings');
  const codes = new Set([...books.accounts.keys(), ...usedAccounts(books), ...special.keys()]);
  for (const account of oneSidedAccounts(books)) codes.delete(account);
  return [...codes].sort(compareText).map((code) => {
    const { name = null, type = null } = books.accounts.get(code) ?? {};
    return { code, name, kind: special.get(code) ?? type };
  });
}

function usedAccounts(books: Books): Set<string> {
  const stated = statementsOf(books).flatMap(({ figures }) =>
    [...figures].filter(([, { amount }]) => amount !== 0n).map(([account]) => account),
  );
  return new Set([...ledgerOf(books).totals.map((total) => total.account), ...stated]);
}

/** The new account of each old one. Idle accounts that the map or a type is lacking for are left out. */
export function newChart(books: Books, options: ChartOptions): Map<string, NewAccount> {
  const { map, needsTypes, mergesControls } = options;
  const [all, used] = [oldAccounts(books), usedAccounts(books)];
  const isMapped = ({ code }: NewAccount): boolean => map?.has(code) ?? true;
  refuse(
    'unmapped-accounts',
    'The map does not list',
    all.filter((account) => used.has(account.code) && !isMapped(account)),
  );
  const merged = new Map<string, NewAccount>();
  const codes = new Map<string, string>();
  for (const old of all.filter(isMapped)) {
    const wanted = map?.get(old.code) ?? {};
    const code = wanted.code ?? old.code;
    const [earlier, kind] = [merged.get(code), wanted.kind ?? old.kind];
    if (earlier?.kind && kind && typeOf(earlier) !== typeOf({ ...earlier, kind })) {
      const message = `The map merges accounts of two types into ${code}: ${earlier.kind} and ${kind}.`;
      throw new TieoutError('bad-map', message, 'Give them one type, or keep them apart.');
    }
    const name = earlier?.name ?? wanted.name ?? old.name;
    merged.set(code, { code, name, kind: earlier?.kind ?? kind });
    codes.set(old.code, code);
  }
  const chart = new Map<string, NewAccount>();
  for (const [old, code] of codes) {
    const account = merged.get(code);
    const isControl = mergesControls && SUBLEDGERS.some((ledger) => ledger === account?.kind);
    const kept = isControl
      ? [...merged.values()].find(({ kind }) => kind === account?.kind)
      : account;
    if (kept !== undefined && (kept.kind !== null || !needsTypes)) chart.set(old, kept);
  }
  refuse(
    'untyped-accounts',
    'This format needs a type for',
    all.filter(({ code }) => used.has(code) && !chart.has(code)),
  );
  return chart;
}

function refuse(code: string, lead: string, accounts: readonly NewAccount[]): void {
  if (accounts.length === 0) return;
  const names = accounts.map((account) => `${account.code} ${account.name ?? ''}`.trim());
  throw new TieoutError(
    code,
    `${lead} ${countOf(accounts.length, 'account')}: ${listOf(names, 'and', ACCOUNTS_LISTED)}.`,
    'Draft a map with --draft-map accounts.csv, complete it, and pass it with --map.',
  );
}
