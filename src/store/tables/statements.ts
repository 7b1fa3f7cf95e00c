import type { TableDefinition } from '../table-definition.js';

const BANK = { type: 'text', required: true, about: "The bank account's code." } as const;

export const STATEMENT_TABLES = [
  {
    name: 'statements',
    about: "The bank's own statements of an account.",
    businessKey: ['bank', 'date'],
    columns: {
      bank: BANK,
      number: { type: 'text', isAccountNumber: true, about: 'The account, as the bank names it.' },
      currency: { type: 'text', about: 'Where the bank states it.' },
      date: { type: 'date', about: 'Its last day.' },
      opening: { type: 'amount', about: 'The balance before its first line.' },
      closing: { type: 'amount', about: 'The balance after its last line.' },
    },
  },
  {
    name: 'statement_lines',
    about: 'What the bank booked. A line that several statements show is kept once.',
    businessKey: ['bank', 'date', 'number'],
    columns: {
      bank: BANK,
      date: { type: 'date', required: true, about: 'The day on which the bank booked it.' },
      amount: { type: 'amount', required: true, about: 'A deposit is positive.' },
      number: { type: 'text', about: 'The check number.' },
      reference: { type: 'text', about: "The customer's own reference." },
      bank_reference: { type: 'text', about: "The bank's identifier for it." },
      type: { type: 'text', about: "The bank's code or word for its kind." },
      description: { type: 'text', about: 'Free text.' },
    },
    indexes: [['bank', 'date']],
  },
] as const satisfies readonly TableDefinition[];
