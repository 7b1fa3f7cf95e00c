import type { TableDefinition } from '../table-definition.js';

const LOCATION = { type: 'text', required: true, about: 'The taxing authority.' } as const;

export const SALES_TAX_TABLES = [
  {
    name: 'tax_totals',
    about: 'Sales and the tax collected on them, since the totals were last cleared.',
    businessKey: ['location', 'class'],
    columns: {
      location: LOCATION,
      class: { type: 'text', about: 'The class of goods.' },
      percent: { type: 'decimal', required: true, about: 'The rate of tax.' },
      taxable: { type: 'amount', required: true, about: 'Sales that were taxed.' },
      nontaxable: { type: 'amount', required: true, fallback: '0', about: 'Sales that were not.' },
      collected: { type: 'amount', required: true, about: 'The tax on the invoices.' },
    },
  },
  {
    name: 'tax_levels',
    about: 'The authorities that tax one sale, in order.',
    isMaster: true,
    businessKey: ['tax_group', 'level'],
    columns: {
      tax_group: { type: 'text', required: true, about: "The group's code." },
      level: { type: 'integer', required: true, about: 'From 1.' },
      location: LOCATION,
      base: {
        type: 'text',
        required: true,
        values: ['sale', 'sale and tax'],
        fallback: 'sale',
        about: 'Whether the tax of the levels before it is taxed too.',
      },
    },
  },
] as const satisfies readonly TableDefinition[];
