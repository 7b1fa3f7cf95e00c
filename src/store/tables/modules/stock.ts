import type { TableDefinition } from '../../table-definition.js';

const ITEM = { type: 'text', required: true, about: "The item's code." } as const;

const UNIT_COLUMNS = {
  on_hand: { type: 'amount', about: 'Units that are free to sell.' },
  committed: { type: 'amount', about: 'Units held besides, for sales orders.' },
  backordered: { type: 'amount', about: 'Units that customers are waiting for.' },
  on_purchase: { type: 'amount', about: 'Units ordered from vendors and not yet received.' },
} as const;

export const STOCK_TABLES = [
  {
    name: 'items',
    about: 'Goods and services.',
    isMaster: true,
    businessKey: ['item'],
    columns: {
      item: ITEM,
      name: { type: 'text', about: 'Its description.' },
      type: {
        type: 'text',
        required: true,
        values: ['stocked', 'assembled', 'not stocked'],
        fallback: 'stocked',
        about: 'An assembled item is stocked too.',
      },
      unit: { type: 'text', about: 'Of measure.' },
      category: { type: 'text', about: 'As stored.' },
      price: { type: 'amount', about: 'The base price of one unit.' },
      last_cost: { type: 'amount', about: 'Of one unit.' },
      cost: { type: 'amount', about: 'What one unit is valued at.' },
      ...UNIT_COLUMNS,
    },
  },
  {
    name: 'item_locations',
    about: "Each item's units at each place where it is kept.",
    businessKey: ['item', 'location'],
    columns: {
      item: ITEM,
      location: { type: 'text', about: 'The usual one has no code.' },
      ...UNIT_COLUMNS,
      account: { type: 'text', about: 'The inventory account.' },
    },
    indexes: [['item']],
  },
  {
    name: 'item_components',
    about: 'Bills of materials.',
    businessKey: ['item', 'component'],
    columns: {
      item: { ...ITEM, about: 'The item that is assembled.' },
      component: { type: 'text', about: 'An item that goes into it. With none, it is a message.' },
      quantity: { type: 'amount', about: 'For one unit.' },
      description: { type: 'text', about: 'Free text.' },
    },
    indexes: [['item']],
  },
] as const satisfies readonly TableDefinition[];
