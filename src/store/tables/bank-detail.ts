import type { TableDefinition } from '../table-definition.js';

const BANK = { type: 'text', required: true, about: "The bank account's code." } as const;
const TRANSACTION = { type: 'text', required: true, about: "The transaction's number." } as const;
const RECEIPT = { type: 'text', required: true, about: "The receipt's number." } as const;
const CLEARING = { type: 'text', about: 'The clearing account that it posts to, if any.' } as const;

export const BANK_DETAIL_TABLES = [
  {
    name: 'cleared_items',
    about: 'What a file from the bank says has cleared.',
    businessKey: ['bank', 'number'],
    columns: {
      bank: BANK,
      number: { type: 'text', required: true, about: 'The check or deposit number.' },
      amount: { type: 'amount', required: true, about: 'As written; its sign says nothing.' },
    },
  },
  {
    name: 'listed_checks',
    about: 'Checks as a printed list shows them.',
    businessKey: ['bank', 'number'],
    columns: {
      bank: BANK,
      number: { type: 'integer', required: true, about: 'The check number.' },
      date: { type: 'date', required: true, about: 'The date that it bears.' },
      amount: { type: 'amount', required: true, about: 'What it pays.' },
      status: { type: 'text', values: ['outstanding', 'cleared', 'void'], about: 'As printed.' },
      follows: {
        type: 'text',
        required: true,
        values: ['check', 'gap'],
        about: 'Whether the list marks the number before it as missing.',
      },
    },
  },
  {
    name: 'bank_transactions',
    about: 'Each step of a bank module that posts through clearing accounts.',
    businessKey: ['bank', 'number', 'sequence'],
    columns: {
      bank: BANK,
      number: TRANSACTION,
      sequence: { type: 'integer', required: true, about: '0, or which of its adjustments.' },
      type: {
        type: 'text',
        required: true,
        values: [
          'check',
          'returned check',
          'deposit',
          'miscellaneous',
          'non-bank',
          'transfer in',
          'transfer out',
          'adjustment',
        ],
        about: 'Its kind.',
      },
      date: { type: 'date', required: true, about: 'The date that it bears.' },
      amount: {
        type: 'amount',
        required: true,
        about: 'What it adds to the bank or, if non-bank, takes from the receipts.',
      },
      posting: { type: 'text', required: true, values: ['open', 'posted'], about: 'Its state.' },
      status: {
        type: 'text',
        values: ['outstanding', 'cleared', 'reconciled'],
        about: 'At the bank.',
      },
      journal: { type: 'text', about: 'The module whose register posted it.' },
      register: { type: 'integer', about: "That register's number." },
      other_bank: { type: 'text', about: 'Of a transfer.' },
      clearing_account: CLEARING,
    },
    indexes: [['bank', 'number']],
  },
  {
    name: 'bank_receipts',
    about: 'Cash totals and single checks on their way to a deposit.',
    businessKey: ['bank', 'receipt'],
    columns: {
      bank: BANK,
      receipt: RECEIPT,
      date: { type: 'date', about: 'When it was received.' },
      amount: { type: 'amount', required: true, about: 'All of it.' },
      clearing_account: CLEARING,
    },
    indexes: [['bank', 'receipt']],
  },
  {
    name: 'deposit_lines',
    about: 'The receipts that make up each deposit or non-bank transaction.',
    businessKey: ['bank', 'number', 'receipt'],
    columns: {
      bank: BANK,
      number: TRANSACTION,
      receipt: RECEIPT,
      amount: { type: 'amount', required: true, about: 'How much of the receipt it takes.' },
    },
    indexes: [['bank', 'number']],
  },
] as const satisfies readonly TableDefinition[];
