import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../../../core/amount.js';
import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { RowSource } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { equalTotal, explainFigures } from '../../explain/arithmetic.js';
import { unposted } from '../../explain/balance.js';
import { latestBalance, whyNoBalance } from '../../latest-balance.js';
import { statedAgainst } from '../../wording.js';
import { type Figures, hasFigures, runnable, selectFigures } from './figures.js';

/** A module's rows against the ledger accounts that should hold their sum. */
export interface LedgerControl
  extends Pick<Check, 'name' | 'title' | 'appliesTo' | 'provesBalances'> {
  readonly role: string;
  readonly side: 'debit' | 'credit';
  /** Where every row's key is an account, each account is compared by itself. */
  readonly detail: Figures;
  /** Such as `the stock is worth`. */
  readonly against: string;
  /** An innocent cause that the data cannot show, as a sentence. */
  readonly caveat: string;
  /** Why a difference proves nothing, if it does not. */
  excuse?(books: Books): string | null;
}

interface Holding {
  readonly accounts: readonly string[];
  readonly amount: Amount;
  readonly isPooled: boolean;
}

export function ledgerControlCheck(control: LedgerControl): Check {
  return {
    name: control.name,
    title: control.title,
    tables: [control.detail.table, 'stated_balances', 'journal_lines'],
    provesBalances: control.provesBalances,
    appliesTo: control.appliesTo ?? ((books): boolean => hasFigures(books, control.detail)),
    run(books, audit) {
      const holdings = holdingsOf(books, control);
      if (holdings.length === 0) audit.cannotVerify(`no account has the role ${control.role}`);
      for (const holding of holdings) compare(books, control, holding, audit);
    },
  };
}

function holdingsOf(books: Books, { detail, role }: LedgerControl): Holding[] {
  const select = sql<{ account: string | null; amount: Amount }>`
    SELECT key_0 AS account, sum(amount) AS amount FROM (${selectFigures(books, detail)})
    WHERE amount != 0 OR key_0 IS NOT NULL GROUP BY key_0`;
  const totals = new Map(books.store.all(runnable(select)).map((row) => [row.account, row.amount]));
  const named = [...totals.keys()].filter((account) => account !== null);
  const accounts = [...new Set([...named, ...books.accountsOf(role)])].sort();
  if (accounts.length > 0 && totals.has(null)) {
    return [{ accounts, amount: sumAmounts(totals.values()), isPooled: true }];
  }
  return accounts.map((account) => ({
    accounts: [account],
    amount: totals.get(account) ?? 0n,
    isPooled: false,
  }));
}

function compare(books: Books, control: LedgerControl, holding: Holding, audit: Audit): void {
  const { accounts, amount } = holding;
  const balance = latestBalance(books, accounts);
  if (balance === null) {
    audit.cannotVerify(whyNoBalance(books));
    return;
  }
  const stated = control.side === 'debit' ? balance.amount : -balance.amount;
  const [only] = accounts.length === 1 ? accounts : [];
  const named = only === undefined ? `The sum of accounts ${listOf(accounts)}` : `Account ${only}`;
  const excuse = stated === amount ? null : excuseOf(books, control, accounts);
  if (excuse !== null) audit.cannotVerify(excuse);
  if (excuse !== null || audit.agrees(stated, amount)) return;
  const rows = sql<RowSource>`
    SELECT * FROM (${selectFigures(books, control.detail)})
    WHERE amount != 0 AND ${holding.isPooled ? sql`1` : sql`key_0 = ${only}`}`;
  audit.differ({
    subject: only === undefined ? { key: accounts.join(' ') } : { account: only },
    stated,
    recomputed: amount,
    keys: { account: accounts },
    message: `${named} ${statedAgainst(stated, control.against, amount)} ${control.caveat}`,
    *sources() {
      yield* balance.sources;
      yield* books.store.each(runnable(rows));
    },
    explain: () =>
      equalTotal(stated - amount, [unposted(books, ...accounts)]) ?? explainFigures(stated, amount),
  });
}

function excuseOf(
  books: Books,
  control: LedgerControl,
  accounts: readonly string[],
): string | null {
  const shared = otherRoleOf(books, accounts, control.role);
  if (shared !== undefined) return `account ${shared.account} also has the role ${shared.role}`;
  return control.excuse?.(books) ?? null;
}

function otherRoleOf(
  books: Books,
  accounts: readonly string[],
  ownRole: string,
): { readonly account: string; readonly role: string } | undefined {
  const select = query.selectFrom('account_roles').select('role').distinct();
  const stored = books.store.all(select.where('company', '=', books.company).orderBy('role'));
  const roles = [...stored.map(({ role }) => role), ...Object.keys(books.rules.roles ?? {})];
  return roles
    .filter((role) => role !== ownRole)
    .flatMap((role) => books.accountsOf(role).map((account) => ({ account, role })))
    .find(({ account }) => accounts.includes(account));
}
