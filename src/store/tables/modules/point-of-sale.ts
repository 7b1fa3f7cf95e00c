import type { TableDefinition } from '../../table-definition.js';

const TILL = { type: 'text', about: 'The cash register.' } as const;

export const POINT_OF_SALE_TABLES = [
  {
    name: 'tickets',
    about: 'Sales and cash movements at a till. Their lines are among the trade lines.',
    businessKey: ['till', 'ticket'],
    columns: {
      till: TILL,
      ticket: { type: 'integer', required: true, about: 'Its number at that till.' },
      document: { type: 'text', required: true, about: 'Its number among all tills.' },
      kind: {
        type: 'text',
        required: true,
        values: ['sale', 'refund', 'void', 'layaway', 'layaway payment', 'cash in', 'cash out'],
        fallback: 'sale',
        about: 'Only a sale, refund or layaway is a sale.',
      },
      status: {
        type: 'text',
        values: ['posted', 'unposted'],
        about: 'An unposted cash-out waits in the clearing account.',
      },
      date: { type: 'date', required: true, about: 'The day that it was rung up.' },
      clerk: { type: 'text', about: 'The employee.' },
      party: { type: 'text', about: 'The customer.' },
      subtotal: { type: 'amount', about: 'After any discount on the whole sale.' },
      discount: { type: 'amount', about: 'That discount.' },
      tax: { type: 'amount', about: 'Sales tax.' },
      total: { type: 'amount', required: true, about: 'As stored.' },
    },
    indexes: [['till', 'ticket'], ['document']],
  },
  {
    name: 'ticket_payments',
    about: 'How each ticket was paid.',
    businessKey: ['document', 'method'],
    columns: {
      document: { type: 'text', required: true, about: "The ticket's number among all tills." },
      method: { type: 'text', about: 'Such as cash, or a kind of card.' },
      amount: { type: 'amount', required: true, about: 'Change that was given is negative.' },
    },
    indexes: [['document']],
  },
  {
    name: 'till_counts',
    about: 'The cash in a till each time that it was settled.',
    businessKey: ['till', 'date', 'clerk'],
    columns: {
      till: TILL,
      date: { type: 'date', required: true, about: 'The day of the count.' },
      clerk: { type: 'text', about: 'Who counted.' },
      opening: { type: 'amount', required: true, about: 'The cash at the start.' },
      received: { type: 'amount', required: true, about: 'Cash taken, less cash given out.' },
      counted: { type: 'amount', required: true, about: 'The cash at the end.' },
      over_short: { type: 'amount', required: true, about: 'A shortage is negative.' },
    },
  },
] as const satisfies readonly TableDefinition[];
