import { compareText } from '../core/words.js';
import { loadFacts } from '../store/conversion-facts.js';
import type { Rules } from '../store/rules.js';
import { query, type Store } from '../store/store.js';
import { amountColumnsOf } from '../store/table-definition.js';
import { MODEL_TABLES, type ModelSchema, type TableName } from '../store/tables/index.js';

export type Account = ModelSchema['accounts'];

export interface BooksOptions {
  /** Trusts the account totals that the conversion saved. Quick, but no check may do so. */
  readonly savedTotals?: boolean | undefined;
}

/** One company's books. What is worked out from them is remembered: see `perBooks`. */
export class Books {
  readonly store: Store;
  readonly company: string;
  readonly name: string | null;
  readonly rules: Rules;
  readonly options: BooksOptions;

  constructor(store: Store, company: string, options: BooksOptions = {}) {
    const named = query.selectFrom('companies').select('name').where('company', '=', company);
    this.store = store;
    this.company = company;
    this.name = store.first(named)?.name ?? null;
    this.rules = loadFacts(store).rules;
    this.options = options;
  }

  /** The chart, in order of account. */
  get accounts(): ReadonlyMap<string, Account> {
    return chartOf(this);
  }

  /** False for a company that is only a chart, or a name. */
  get hasFigures(): boolean {
    return MODEL_TABLES.some((table) => amountColumnsOf(table).length > 0 && this.has(table.name));
  }

  has(table: TableName): boolean {
    const row = query.selectFrom(table).select('id').where('company', '=', this.company).limit(1);
    return this.store.first(row) !== undefined;
  }

  /** The accounts that have a role, such as `receivables`. The profile's word comes first. */
  accountsOf(role: string): readonly string[] {
    const { roles = {} } = this.rules;
    if (Object.hasOwn(roles, role)) return roles[role] ?? [];
    const select = query
      .selectFrom('account_roles')
      .select('account')
      .where('company', '=', this.company)
      .where('role', '=', role)
      .orderBy('account');
    return this.store.all(select).map((row) => row.account);
  }

  setting(name: string): string | null {
    const { settings = {} } = this.rules;
    if (Object.hasOwn(settings, name)) return settings[name] ?? null;
    const select = query
      .selectFrom('settings')
      .select('value')
      .where('company', '=', this.company)
      .where('name', '=', name);
    return this.store.first(select)?.value ?? null;
  }
}

/** Every company in the database, in order of its code. */
export function allBooks(store: Store, options: BooksOptions = {}): Books[] {
  const rows = store.all(query.selectFrom('companies').select('company'));
  const companies = rows.map((row) => row.company).sort(compareText);
  return companies.map((company) => new Books(store, company, options));
}

/** Makes an analysis run once for any one Books, however many checks and reports ask for it. */
export function perBooks<Result>(analyse: (books: Books) => Result): (books: Books) => Result {
  const known = new WeakMap<Books, { readonly result: Result }>();
  return (books) => {
    const entry = known.get(books) ?? { result: analyse(books) };
    known.set(books, entry);
    return entry.result;
  };
}

/** Accounts outside double entry: statistics, and a running total of earnings kept on one side. */
export const oneSidedAccounts: (books: Books) => readonly string[] = perBooks((books) => [
  ...books.accountsOf('memo'),
  ...books.accountsOf('current-earnings'),
]);

const chartOf = perBooks((books) => {
  const select = query
    .selectFrom('accounts')
    .selectAll()
    .where('company', '=', books.company)
    .orderBy('account');
  return new Map(books.store.all(select).map((row) => [row.account, row]));
});
