import { type Amount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { compareText, countOf, nameKey } from '../../core/words.js';
import { addTo, type Balances } from '../balances.js';
import { type Books, oneSidedAccounts } from '../books.js';
import { explainFigures } from '../explain/arithmetic.js';
import { amountColumn } from '../reports/report.js';
import { spanOf } from '../reports/span.js';
import { activityOf } from '../reports/trial-balance.js';
import type { Comparison } from './comparison.js';

/** Closing balances as another system shows them, under its own names for the accounts. */
export interface OutsideBalances {
  readonly date: CalendarDate | null;
  readonly balances: ReadonlyMap<string, Amount>;
}

type BalanceRow = {
  readonly account: string;
  readonly name: string | null;
  readonly stated: Amount;
  readonly recomputed: Amount;
  readonly difference: Amount;
  readonly note: string | null;
};

/** The books, reposted, against a trial balance. An account that either leaves out has zero. */
export function compareTrialBalance(books: Books, outside: OutsideBalances): Comparison {
  const span = spanOf(books, { asOf: outside.date ?? undefined });
  const activity = activityOf(books, span);
  const accountOf = accountFinder(activity);
  const stated: Balances = new Map();
  for (const [label, amount] of outside.balances) addTo(stated, accountOf(label) ?? label, amount);
  const oneSided = oneSidedAccounts(books).filter((account) => !stated.has(account));
  const own = new Map(activity.map((row) => [row.account, row]));
  const accounts = [...new Set([...own.keys(), ...stated.keys()])].sort(compareText);
  const compared = accounts
    .filter((account) => !oneSided.includes(account))
    .map((account) => balanceRow(account, own.get(account), stated.get(account)))
    .filter((row) => row.stated !== 0n || row.recomputed !== 0n);
  const rows = compared.filter((row) => row.difference !== 0n);
  const total = (key: 'stated' | 'recomputed' | 'difference'): Amount =>
    sumAmounts(rows.map((row) => row[key]));
  return {
    isSame: rows.length === 0 && compared.length > 0,
    sentence: sentenceOf(compared.length, rows.length, span.endLabel),
    summaries: {},
    differences: {
      title: 'Balances that differ',
      columns: [
        { key: 'account', label: 'Account' },
        { key: 'name', label: 'Name' },
        amountColumn('stated', 'Trial balance'),
        amountColumn('recomputed', 'Converted books'),
        amountColumn('difference', 'Difference'),
        { key: 'note', label: 'Note' },
      ],
      rows: () => rows,
      totals: {
        account: 'Total',
        stated: total('stated'),
        recomputed: total('recomputed'),
        difference: total('difference'),
      },
    },
  };
}

function sentenceOf(compared: number, differing: number, time: string): string {
  const balances = `${countOf(compared, 'balance')} at ${time}`;
  if (compared === 0) return `Nothing is proved: every balance at ${time} is zero.`;
  if (differing === 0) return `The trial balance ties: it agrees on all ${balances}.`;
  return `The trial balance does not tie: it differs on ${differing} of ${balances}.`;
}

function balanceRow(
  account: string,
  own: { readonly name: string | null; readonly closing: Amount } | undefined,
  theirs: Amount | undefined,
): BalanceRow {
  const [stated, recomputed] = [theirs ?? 0n, own?.closing ?? 0n];
  let note = explainFigures(stated, recomputed)?.text ?? null;
  if (own === undefined) note = 'The books have no such account.';
  if (theirs === undefined) note = 'The trial balance does not list it.';
  const name = own?.name ?? null;
  return { account, name, stated, recomputed, difference: stated - recomputed, note };
}

/** Other systems print `1010`, `1010 Checking`, `Assets:1010 · Checking`, or `Checking (1010)`. */
function accountFinder(
  accounts: readonly { readonly account: string; readonly name: string | null }[],
): (label: string) => string | undefined {
  const codes = new Set(accounts.map(({ account }) => account));
  const byCode = uniqueBy(accounts.map(({ account }) => [nameKey(account), account]));
  // A spreadsheet drops the zeros that lead a code.
  const byNumber = uniqueBy(accounts.map(({ account }) => [account.replace(/^0+/, ''), account]));
  const byName = uniqueBy(accounts.map(({ account, name }) => [nameKey(name ?? ''), account]));
  return (label) => {
    if (codes.has(label)) return label;
    const last = label.split(':').at(-1)?.trim() ?? label;
    const texts = [label, last, /\(([^()]+)\)$/.exec(last)?.[1], /^\S+(?=\s)/.exec(last)?.[0]];
    const coded = texts.map((text) => text && (byCode.get(nameKey(text)) ?? byNumber.get(text)));
    return coded.find(Boolean) ?? byName.get(nameKey(label)) ?? byName.get(nameKey(last));
  };
}

/** A key that two accounts share finds neither. */
function uniqueBy(pairs: readonly (readonly [string, string])[]): Map<string, string | undefined> {
  const found = new Map<string, string | undefined>();
  for (const [key, account] of pairs) found.set(key, found.has(key) ? undefined : account);
  return found;
}
