import type { TableDefinition } from '../../table-definition.js';
import { SUBLEDGERS } from '../subledgers.js';

const DOCUMENT_COLUMNS = {
  kind: {
    type: 'text',
    required: true,
    values: ['sales order', 'recurring order', 'invoice', 'purchase order', 'purchase', 'ticket'],
    about: 'Orders are still open. Invoices and purchases are history.',
  },
  document: { type: 'text', required: true, about: 'Its number.' },
} as const;

export const TRADE_TABLES = [
  {
    name: 'trade_documents',
    about: 'Sales orders, invoices and purchase orders.',
    businessKey: ['kind', 'document'],
    columns: {
      ...DOCUMENT_COLUMNS,
      date: { type: 'date', about: 'Of the order or invoice.' },
      party: { type: 'text', about: 'The customer or vendor.' },
      name: { type: 'text', about: 'Its name on the document.' },
      salesperson: { type: 'text', about: 'Who is credited with it.' },
      terms: { type: 'text', about: 'Of payment.' },
      subtotal: { type: 'amount', about: 'The sum of its lines, as stored.' },
      tax: { type: 'amount', about: 'Sales tax.' },
      freight: { type: 'amount', about: 'Charged on top.' },
      total: { type: 'amount', required: true, about: 'As stored.' },
    },
    indexes: [['kind', 'document'], ['party']],
  },
  {
    name: 'trade_lines',
    about: 'The lines of orders, invoices and tickets.',
    businessKey: ['kind', 'document', 'item', 'description'],
    columns: {
      ...DOCUMENT_COLUMNS,
      item: { type: 'text', about: 'A line with none is a message.' },
      description: { type: 'text', about: 'Free text.' },
      location: { type: 'text', about: 'Where the stock is kept.' },
      quantity: { type: 'amount', about: 'Shipped, to ship, or ordered from the vendor.' },
      backordered: { type: 'amount', about: 'Ordered besides, and not in stock.' },
      received: { type: 'amount', about: 'How much of a purchase order has come.' },
      invoiced: { type: 'amount', about: 'How much of that the vendor has invoiced.' },
      price: { type: 'amount', about: 'For one unit, before the discount.' },
      discount: { type: 'amount', about: 'A percentage.' },
      amount: { type: 'amount', about: 'For the line, as stored.' },
      cost: { type: 'amount', about: 'Of one unit when it was sold.' },
    },
    indexes: [['kind', 'document'], ['item']],
  },
  {
    name: 'tax_districts',
    about: 'The bodies that sales tax is collected for.',
    businessKey: ['authority', 'district'],
    columns: {
      authority: { type: 'text', required: true, about: 'The code that customers are given.' },
      district: { type: 'text', required: true, about: 'One of the taxes that it levies.' },
      rate: { type: 'decimal', about: 'The present percentage.' },
      vendor: { type: 'text', about: 'Who is paid.' },
      account: { type: 'text', about: 'The liability account.' },
      collected: { type: 'amount', about: 'In all the months that are kept.' },
      transferred: { type: 'amount', about: 'To payables in those months, where it is stored.' },
      outstanding: { type: 'amount', required: true, about: 'Not yet moved to payables.' },
    },
  },
  {
    name: 'party_addresses',
    about: 'Further addresses of customers and vendors.',
    businessKey: ['ledger', 'party', 'address'],
    columns: {
      ledger: { type: 'text', required: true, values: SUBLEDGERS, about: 'Customers or vendors.' },
      party: { type: 'text', required: true, about: 'Whose it is.' },
      name: { type: 'text', about: 'The name at that address.' },
      address: { type: 'text', about: 'On one line.' },
      description: { type: 'text', about: 'Free text.' },
    },
  },
] as const satisfies readonly TableDefinition[];
