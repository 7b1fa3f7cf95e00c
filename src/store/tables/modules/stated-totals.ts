import type { TableDefinition } from '../../table-definition.js';

export const STATED_TOTALS = {
  name: 'stated_totals',
  about: 'Running totals that the old system kept for a customer, vendor, item or employee.',
  businessKey: ['owner', 'code', 'figure', 'first_day', 'last_day'],
  columns: {
    owner: {
      type: 'text',
      required: true,
      values: ['customer', 'vendor', 'item', 'employee'],
      about: 'What kind of record keeps it.',
    },
    code: { type: 'text', required: true, about: 'Which one.' },
    figure: { type: 'text', required: true, about: 'Such as credits, sales or regular pay.' },
    first_day: { type: 'date', about: 'The first day that it covers. A balance has none.' },
    last_day: { type: 'date', about: 'The last. A balance with none is the latest.' },
    amount: { type: 'amount', required: true, about: 'Positive on its usual side.' },
  },
  indexes: [['owner', 'code']],
} as const satisfies TableDefinition;
