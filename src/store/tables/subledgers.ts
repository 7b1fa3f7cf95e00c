import type { TableDefinition } from '../table-definition.js';

export const SUBLEDGERS = ['receivables', 'payables'] as const;
export type Subledger = (typeof SUBLEDGERS)[number];

const PARTY_COLUMNS = {
  ledger: { type: 'text', required: true, values: SUBLEDGERS, about: 'Customers or vendors.' },
  party: { type: 'text', required: true, about: "The customer's or vendor's code." },
} as const;

export const SUBLEDGER_TABLES = [
  {
    name: 'parties',
    about: 'Customers and vendors.',
    isMaster: true,
    businessKey: ['ledger', 'party'],
    columns: {
      ...PARTY_COLUMNS,
      name: { type: 'text', about: 'Its name.' },
      contact: { type: 'text', about: 'A person there.' },
      address: { type: 'text', about: 'On one line.' },
      phone: { type: 'text', about: 'As stored.' },
    },
  },
  {
    name: 'party_balances',
    about: "Each party's balance as the old system stored it. Several rows of one file add up.",
    businessKey: ['ledger', 'party'],
    columns: {
      ...PARTY_COLUMNS,
      amount: { type: 'amount', required: true, about: 'What is owed, either way, is positive.' },
    },
    indexes: [['ledger', 'party']],
  },
  {
    name: 'open_items',
    about: 'Invoices, bills and credits, whether or not they have since been paid.',
    businessKey: ['ledger', 'party', 'document', 'date'],
    columns: {
      ...PARTY_COLUMNS,
      document: { type: 'text', required: true, about: 'Its number.' },
      type: { type: 'text', about: 'Such as invoice or credit.' },
      date: { type: 'date', required: true, about: 'The date that it bears.' },
      due: { type: 'date', about: 'When it falls due.' },
      amount: { type: 'amount', required: true, about: 'What is owed, either way, is positive.' },
      open: { type: 'amount', about: 'What remains, where the system stores that.' },
      account: { type: 'text', about: 'Its control account.' },
      description: { type: 'text', about: 'Free text.' },
    },
    indexes: [['ledger', 'party', 'document']],
  },
  {
    name: 'applications',
    about: 'Payments, credits and discounts set against an item.',
    businessKey: ['ledger', 'party', 'document', 'date', 'reference'],
    columns: {
      ...PARTY_COLUMNS,
      document: { type: 'text', required: true, about: 'The item that it is set against.' },
      type: { type: 'text', about: 'Such as payment or adjustment.' },
      date: { type: 'date', about: 'When it was applied.' },
      reference: { type: 'text', about: 'A check number.' },
      amount: { type: 'amount', required: true, about: 'Positive where it lessens the item.' },
      discount: { type: 'amount', required: true, fallback: '0', about: 'Besides the amount.' },
    },
    indexes: [['ledger', 'party', 'document']],
  },
] as const satisfies readonly TableDefinition[];
