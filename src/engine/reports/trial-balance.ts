import { type Amount, sumAmounts } from '../../core/amount.js';
import { compareText, listOf } from '../../core/words.js';
import { type Books, oneSidedAccounts } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';
import { purgeNotes, type Span, spanOf } from './span.js';

export type AccountActivity = {
  readonly account: string;
  readonly name: string | null;
  readonly opening: Amount;
  readonly debits: Amount;
  /** Positive. */
  readonly credits: Amount;
  readonly closing: Amount;
  readonly lines: number;
};

/** Every account in the chart or the ledger, in order. */
export function activityOf(books: Books, span: Span): AccountActivity[] {
  const ledger = ledgerOf(books);
  const openings = ledger.balancesAt(span.from, span.year);
  const movements = ledger.movementsBetween(span.from, span.to);
  const accounts = new Set([...books.accounts.keys(), ...openings.keys(), ...movements.keys()]);
  return [...accounts].sort(compareText).map((account) => {
    const opening = openings.get(account) ?? 0n;
    const { debits = 0n, credits = 0n, lines = 0 } = movements.get(account) ?? {};
    const name = books.accounts.get(account)?.name ?? null;
    return { account, name, opening, debits, credits, closing: opening + debits - credits, lines };
  });
}

export function isActive({ opening, debits, credits, lines }: AccountActivity): boolean {
  return opening !== 0n || debits !== 0n || credits !== 0n || lines !== 0;
}

export function trialBalance(books: Books, options: ReportOptions = {}): ReportTable {
  const span = spanOf(books, options);
  const rows = activityOf(books, span).filter((row) => options.all === true || isActive(row));
  const oneSided = new Set(oneSidedAccounts(books));
  const counted = rows.filter((row) => !oneSided.has(row.account));
  const outside = rows.filter((row) => oneSided.has(row.account)).map((row) => row.account);
  const closings = counted.map((row) => row.closing);
  const notes = purgeNotes(books, span);
  if (outside.length > 0) {
    notes.push(`The totals leave out ${listOf(outside)}, kept outside double entry.`);
  }
  return {
    title: 'Trial balance',
    scope: span.label,
    columns: [
      { key: 'account', label: 'Account' },
      { key: 'name', label: 'Name' },
      amountColumn('opening', 'Opening'),
      amountColumn('debits', 'Debits'),
      amountColumn('credits', 'Credits'),
      amountColumn('closing', 'Closing'),
    ],
    rows: () => rows,
    totals: {
      account: 'Total',
      opening: sumAmounts(counted.map((row) => row.opening)),
      debits: sumAmounts(counted.map((row) => row.debits)),
      credits: sumAmounts(counted.map((row) => row.credits)),
      closing: sumAmounts(closings),
    },
    figures: [
      {
        key: 'debitBalances',
        label: 'Closing debit balances',
        value: sumAmounts(closings.filter((amount) => amount > 0n)),
      },
      {
        key: 'creditBalances',
        label: 'Closing credit balances',
        value: -sumAmounts(closings.filter((amount) => amount < 0n)),
      },
    ],
    notes,
  };
}
