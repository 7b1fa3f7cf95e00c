import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import { accountLedger } from './account-ledger.js';
import { aging } from './aging.js';
import { bankReconciliation } from './bank.js';
import { balanceSheet, incomeStatement } from './financial-statements.js';
import type { Report } from './report.js';
import { SPAN_OPTIONS } from './span.js';
import { trialBalance } from './trial-balance.js';

export const REPORTS: readonly Report[] = [
  {
    name: 'trial-balance',
    summary: "each account's opening balance, debits, credits and closing balance",
    takes: [...SPAN_OPTIONS, 'all'],
    run: trialBalance,
  },
  {
    name: 'ledger',
    summary: 'the lines of one account or all, with a running balance',
    takes: [...SPAN_OPTIONS, 'account'],
    run: accountLedger,
  },
  {
    name: 'balance-sheet',
    summary: 'assets, liabilities and equity',
    takes: ['year', 'period', 'asOf'],
    run: balanceSheet,
  },
  {
    name: 'income-statement',
    summary: 'income, expenses and net income',
    takes: SPAN_OPTIONS,
    run: incomeStatement,
  },
  ...SUBLEDGERS.map(
    (ledger): Report => ({
      name: ledger,
      summary: `open ${ledger === 'receivables' ? 'invoices' : 'bills'}, by age`,
      takes: ['asOf', 'party', 'ageBy', 'buckets', 'byParty'],
      run: (books, options) => aging(books, ledger, options),
    }),
  ),
  {
    name: 'bank',
    summary: 'each statement against its book balance, and what is outstanding',
    takes: ['asOf', 'bank'],
    run: bankReconciliation,
  },
];
