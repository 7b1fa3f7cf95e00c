import { DATED_COLUMNS, type TableDefinition } from '../table-definition.js';

export const ACCOUNT_TYPES = ['asset', 'liability', 'equity', 'income', 'expense'] as const;
export type AccountType = (typeof ACCOUNT_TYPES)[number];

const ACCOUNT = { type: 'text', required: true, about: 'The ledger account.' } as const;

const LINE_COLUMNS = {
  journal: { type: 'text', about: 'The journal or module that wrote it.' },
  entry: { type: 'text', about: 'The entry that it is a line of.' },
  ...DATED_COLUMNS,
  account: ACCOUNT,
  amount: { type: 'amount', required: true, about: 'A debit is positive.' },
  reference: { type: 'text', about: 'A document or check number.' },
  description: { type: 'text', about: 'Free text.' },
  party: { type: 'text', about: 'The customer or vendor.' },
} as const;

export const LEDGER_TABLES = [
  {
    name: 'companies',
    about: 'Each set of books.',
    isMaster: true,
    businessKey: [],
    columns: { name: { type: 'text', about: 'Its name.' } },
  },
  {
    name: 'settings',
    about: "A company's options that change how it is checked.",
    isMaster: true,
    businessKey: ['name'],
    columns: {
      name: { type: 'text', required: true, about: 'Which option.' },
      value: { type: 'text', about: 'Its value.' },
    },
  },
  {
    name: 'periods',
    about: 'The fiscal calendar, where the system keeps one.',
    isMaster: true,
    businessKey: ['year', 'period'],
    columns: {
      year: { type: 'integer', required: true, about: 'Fiscal year.' },
      period: { type: 'integer', required: true, about: 'From 1.' },
      first_day: { type: 'date', required: true, about: 'Its first day.' },
      last_day: { type: 'date', required: true, about: 'Its last day.' },
    },
  },
  {
    name: 'accounts',
    about: 'The chart of accounts.',
    isMaster: true,
    businessKey: ['account'],
    columns: {
      account: ACCOUNT,
      name: { type: 'text', about: 'Its name.' },
      type: { type: 'text', values: ACCOUNT_TYPES, about: 'Its class.' },
      branch: { type: 'text', about: 'The part of its code that is a branch.' },
      department: { type: 'text', about: 'The part of its code that is a department.' },
    },
  },
  {
    name: 'account_roles',
    about: 'What the system uses an account for.',
    isMaster: true,
    businessKey: ['role', 'account'],
    columns: {
      role: { type: 'text', required: true, about: 'Such as receivables or retained-earnings.' },
      account: ACCOUNT,
    },
  },
  {
    name: 'journal_lines',
    about: 'The posted detail of the general ledger.',
    businessKey: ['date', 'account', 'reference'],
    columns: LINE_COLUMNS,
    // Each holds all that a check sums. SQLite sorts far faster where the first column varies.
    indexes: [
      ['account', 'company', 'year', 'period', 'date', 'amount'],
      ['entry', 'company', 'journal', 'year', 'amount'],
    ],
  },
  {
    name: 'unposted_lines',
    about: 'Lines that were entered but have not reached the balances.',
    businessKey: ['date', 'account', 'reference'],
    columns: LINE_COLUMNS,
  },
  {
    name: 'stated_balances',
    about: 'Ledger totals as the old system stored or printed them.',
    businessKey: ['account', 'basis', 'kind', 'year', 'period', 'date'],
    columns: {
      account: ACCOUNT,
      kind: {
        type: 'text',
        required: true,
        values: ['opening', 'change', 'closing'],
        about: 'The balance at the start, the net movement, or the balance at the end.',
      },
      year: { type: 'integer', about: 'With no year or date, it spans the whole journal.' },
      period: { type: 'integer', about: 'With none, it is of the whole year.' },
      date: { type: 'date', about: 'In place of a year, for an opening or closing balance.' },
      amount: { type: 'amount', required: true, about: 'A debit is positive.' },
      basis: {
        type: 'text',
        required: true,
        values: ['actual', 'budget'],
        fallback: 'actual',
        about: 'Only actuals are checked.',
      },
      coverage: {
        type: 'text',
        required: true,
        values: ['all', 'some'],
        fallback: 'all',
        about: 'Whether its file lists all accounts, so that one left out is stated as zero.',
      },
    },
    indexes: [['account']],
  },
  {
    name: 'document_parts',
    about: "The amounts on invoices, checks and the like, which the system's posting rules repost.",
    businessKey: ['type', 'document', 'part', 'account'],
    columns: {
      type: { type: 'text', required: true, about: 'The posting rule that applies.' },
      document: { type: 'text', required: true, about: 'Its number.' },
      part: { type: 'text', required: true, about: 'Which amount, as the rule names it.' },
      ...LINE_COLUMNS,
      account: { type: 'text', about: 'Where the document names its own account.' },
      amount: { type: 'amount', required: true, about: 'A negative one changes sides.' },
    },
    indexes: [['type', 'document']],
  },
] as const satisfies readonly TableDefinition[];
