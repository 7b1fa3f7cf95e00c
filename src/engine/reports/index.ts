import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import type { Books } from '../books.js';
import { hasLabor } from '../labor.js';
import { hasItems } from '../open-items.js';
import { accountLedger } from './account-ledger.js';
import { aging } from './aging.js';
import { bankReconciliation } from './bank.js';
import { BANK_JOURNAL_REPORTS } from './bank-journal.js';
import { BANK_REGISTER_REPORT } from './bank-register.js';
import { balanceSheet, incomeStatement } from './financial-statements.js';
import { JOBS_REPORT } from './jobs.js';
import { laborReport } from './labor.js';
import { PAYMENT_REPORTS } from './payments.js';
import type { Report } from './report.js';
import { SALES_TAX_REPORTS } from './sales-tax.js';
import { SPAN_OPTIONS } from './span.js';
import { STATEMENT_REPORTS } from './statements.js';
import { STOCK_REPORT } from './stock.js';
import { trialBalance } from './trial-balance.js';

export const REPORTS: readonly Report[] = [
  {
    name: 'trial-balance',
    summary: "each account's opening balance, debits, credits and closing balance",
    takes: [...SPAN_OPTIONS, 'all'],
    appliesTo: hasLedger,
    run: trialBalance,
  },
  {
    name: 'ledger',
    summary: 'the lines of one account or all, with a running balance',
    takes: [...SPAN_OPTIONS, 'account'],
    appliesTo: hasLedger,
    run: accountLedger,
  },
  {
    name: 'balance-sheet',
    summary: 'assets, liabilities and equity',
    takes: ['year', 'period', 'asOf'],
    appliesTo: hasTypedLedger,
    run: balanceSheet,
  },
  {
    name: 'income-statement',
    summary: 'income, expenses and net income',
    takes: SPAN_OPTIONS,
    appliesTo: hasTypedLedger,
    run: incomeStatement,
  },
  ...SUBLEDGERS.map(
    (ledger): Report => ({
      name: ledger,
      summary: `open ${ledger === 'receivables' ? 'invoices' : 'bills'}, by age`,
      takes: ['asOf', 'party', 'ageBy', 'buckets', 'byParty'],
      appliesTo: (books) => hasItems(books, ledger),
      signOff: { byParty: true },
      run: (books, options) => aging(books, ledger, options),
    }),
  ),
  {
    name: 'bank',
    summary: 'each statement against its book balance, and what is outstanding',
    takes: ['year', 'period', 'asOf', 'bank'],
    appliesTo: (books) => books.has('bank_accounts'),
    signOff: {},
    run: bankReconciliation,
  },
  BANK_REGISTER_REPORT,
  ...BANK_JOURNAL_REPORTS,
  ...SALES_TAX_REPORTS,
  STOCK_REPORT,
  JOBS_REPORT,
  {
    name: 'labor',
    summary: "hours and pay by employee and what is still unpaid, or one employee's entries",
    takes: ['from', 'asOf', 'employee', 'account'],
    appliesTo: hasLabor,
    signOff: {},
    run: laborReport,
  },
  ...STATEMENT_REPORTS,
  ...PAYMENT_REPORTS,
];

export function hasLedger(books: Books): boolean {
  return books.has('journal_lines') || books.has('stated_balances');
}

function hasTypedLedger(books: Books): boolean {
  return hasLedger(books) && [...books.accounts.values()].some(({ type }) => type !== null);
}
