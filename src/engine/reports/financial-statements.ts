import { type Amount, displayAmount, sumAmounts } from '../../core/amount.js';
import { TieoutError } from '../../core/errors.js';
import type { TableColumn, TableRow } from '../../core/table.js';
import { countOf, listOf } from '../../core/words.js';
import type { AccountType } from '../../store/tables/ledger.js';
import { type Books, oneSidedAccounts } from '../books.js';
import { startOf } from '../moment.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';
import { purgeNotes, type Span, spanOf } from './span.js';
import { type AccountActivity, activityOf } from './trial-balance.js';

type Typed = AccountActivity & { readonly type: AccountType | null };

const LABEL_COLUMNS: readonly TableColumn[] = [
  { key: 'section', label: 'Section' },
  { key: 'account', label: 'Account' },
  { key: 'name', label: 'Name' },
];
const UNTYPED = 'No type';

/** Each section's usual side is positive. A row that sums a section has the `style` of `total`. */
export function balanceSheet(books: Books, options: ReportOptions = {}): ReportTable {
  const span = spanOf(books, options);
  const accounts = typedActivity(books, span).filter((row) => row.closing !== 0n);
  const rowsOf = (types: readonly (AccountType | null)[], sign: bigint): TableRow[] =>
    accounts
      .filter((row) => types.includes(row.type))
      .map(({ account, name, closing }) => ({ account, name, amount: closing * sign }));
  const earnings = totalOf(rowsOf(['income', 'expense'], -1n), 'amount');
  const unclosed = earnings === 0n ? [] : [{ name: 'Earnings not yet closed', amount: earnings }];
  const assets = rowsOf(['asset'], 1n);
  const liabilities = rowsOf(['liability'], -1n);
  const equity = [...rowsOf(['equity'], -1n), ...unclosed];
  const untyped = rowsOf([null], 1n);
  const rows = [
    ...section('Assets', assets, ['amount']),
    ...section('Liabilities', liabilities, ['amount']),
    ...section('Equity', equity, ['amount']),
    ...section(UNTYPED, untyped, ['amount']),
  ];
  const difference = sumAmounts(accounts.map((row) => row.closing));
  const notes = [...purgeNotes(books, span), ...untypedNotes(untyped)];
  if (difference !== 0n) notes.push(`The accounts are out by ${displayAmount(difference)}.`);
  return {
    title: 'Balance sheet',
    scope: `at ${span.endLabel}`,
    columns: [...LABEL_COLUMNS, amountColumn('amount', 'Amount')],
    rows: () => rows,
    figures: [
      { key: 'assets', label: 'Assets', value: totalOf(assets, 'amount') },
      { key: 'liabilities', label: 'Liabilities', value: totalOf(liabilities, 'amount') },
      { key: 'equity', label: 'Equity', value: totalOf(equity, 'amount') },
      { key: 'difference', label: 'Out of balance', value: difference },
    ],
    notes,
  };
}

/** For one period, the year to date stands beside it. */
export function incomeStatement(books: Books, options: ReportOptions = {}): ReportTable {
  const span = spanOf(books, options);
  const isPeriod = options.period !== undefined;
  const yearSpan = isPeriod ? { ...span, from: startOf(span.year) } : span;
  const changes = new Map(activityOf(books, span).map((row) => [row.account, changeOf(row)]));
  const accounts = typedActivity(books, yearSpan);
  const rowsOf = (type: AccountType | null, sign: bigint): TableRow[] =>
    accounts
      .filter((row) => row.type === type)
      .map((row) => ({
        account: row.account,
        name: row.name,
        amount: (changes.get(row.account) ?? 0n) * sign,
        yearToDate: changeOf(row) * sign,
      }))
      .filter((row) => row.amount !== 0n || row.yearToDate !== 0n);
  const [income, expenses] = [rowsOf('income', -1n), rowsOf('expense', 1n)];
  const untyped = rowsOf(null, 1n);
  const keys = ['amount', 'yearToDate'];
  const net = (key: string): Amount => totalOf(income, key) - totalOf(expenses, key);
  const rows = [
    ...section('Income', income, keys),
    ...section('Expenses', expenses, keys),
    { name: 'Net income', amount: net('amount'), yearToDate: net('yearToDate'), style: 'total' },
    ...section(UNTYPED, untyped, keys),
  ];
  const toDate = isPeriod ? [amountColumn('yearToDate', 'Year to date')] : [];
  return {
    title: 'Income statement',
    scope: span.label,
    columns: [...LABEL_COLUMNS, amountColumn('amount', 'Amount'), ...toDate],
    rows: () => rows,
    figures: [
      { key: 'income', label: 'Income', value: totalOf(income, 'amount') },
      { key: 'expenses', label: 'Expenses', value: totalOf(expenses, 'amount') },
      { key: 'netIncome', label: 'Net income', value: net('amount') },
    ],
    notes: [...purgeNotes(books, span), ...untypedNotes(untyped)],
  };
}

function typedActivity(books: Books, span: Span): Typed[] {
  const oneSided = new Set(oneSidedAccounts(books));
  const rows = activityOf(books, span)
    .filter((row) => !oneSided.has(row.account))
    .map((row) => ({ ...row, type: books.accounts.get(row.account)?.type ?? null }));
  if (rows.some((row) => row.type !== null)) return rows;
  throw new TieoutError(
    'no-account-types',
    `The chart of company ${books.company} does not say which accounts are assets, income and so on.`,
    'Use the trial balance, or give the accounts a type and convert again.',
  );
}

function changeOf({ debits, credits }: AccountActivity): Amount {
  return debits - credits;
}

function totalOf(rows: readonly TableRow[], key: string): Amount {
  return sumAmounts(rows.map((row) => row[key]).filter((cell) => typeof cell === 'bigint'));
}

function section(title: string, rows: readonly TableRow[], keys: readonly string[]): TableRow[] {
  if (rows.length === 0) return [];
  const totals = Object.fromEntries(keys.map((key) => [key, totalOf(rows, key)]));
  const name = title === UNTYPED ? 'Total with no type' : `Total ${title.toLowerCase()}`;
  return [...rows, { name, ...totals, style: 'total' }].map((row) => ({ section: title, ...row }));
}

function untypedNotes(rows: readonly TableRow[]): string[] {
  if (rows.length === 0) return [];
  const accounts = listOf(rows.map((row) => String(row.account)));
  return [
    `The chart gives no type for ${countOf(rows.length, 'account')} (${accounts}), so the other ` +
      'totals may be incomplete. They are listed apart, with debits positive.',
  ];
}
