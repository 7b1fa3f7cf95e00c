import type { Check } from '../../check.js';
import { type Expression, type Figures, total } from './figures.js';
import { type Footing, footingCheck } from './footing.js';
import { ledgerControlCheck } from './ledger-control.js';

const UNIT_COUNTS = {
  on_hand: 'on hand',
  committed: 'on sales orders',
  backordered: 'on backorder',
  on_purchase: 'on purchase orders',
} as const;
type UnitCount = keyof typeof UNIT_COUNTS;

const STOCKED = { table: 'items', where: "type != 'not stocked'", key: ['item'] } as const;

function units(count: UnitCount, detail: Figures, against: string, lacking: string): Footing {
  const figure = UNIT_COUNTS[count];
  return {
    stated: { ...STOCKED, amount: count },
    detail,
    against,
    lacking,
    describe: ([item]) => `Item ${item}: the number of units ${figure}`,
    subject: ([key]) => ({ key, figure }),
  };
}

function inLocations(count: UnitCount): Footing {
  const locations = { table: 'item_locations', key: ['item'], amount: count } as const;
  return units(count, locations, 'its locations give', 'there are no locations');
}

function onOrders(count: UnitCount, kind: string, amount: Expression): Footing {
  const lines = { table: 'trade_lines', where: `kind = '${kind}'`, key: ['item'], amount } as const;
  return units(count, lines, 'the open lines give', `there are no lines of open ${kind}s`);
}

const STOCK_CONTROL = ledgerControlCheck({
  name: 'stock.control',
  title: "the stock's value against the inventory accounts",
  provesBalances: true,
  role: 'inventory',
  side: 'debit',
  detail: { ...STOCKED, key: [], amount: `extension(${total('on_hand', 'committed')}, cost)` },
  against: 'the stock is worth',
  caveat:
    'Opening stock, direct postings, layaways, builds, negative stock and rounding have this effect.',
});

const LOCATIONS = footingCheck(
  {
    name: 'stock.locations',
    title: "each item's units against those of its locations",
    provesBalances: true,
  },
  (['on_hand', 'committed', 'backordered', 'on_purchase'] as const).map(inLocations),
);

const ORDERS = footingCheck(
  {
    name: 'stock.orders',
    title: "each item's units on order against the open orders",
    provesBalances: true,
  },
  [
    onOrders('committed', 'sales order', 'quantity'),
    onOrders('backordered', 'sales order', 'backordered'),
    // Receiving more than was ordered leaves nothing on order, and not less.
    onOrders('on_purchase', 'purchase order', `max(quantity - ${total('received')}, 0)`),
  ],
);

const ASSEMBLIES = footingCheck(
  { name: 'stock.assemblies', title: "each assembled item's cost against that of its components" },
  [
    {
      stated: {
        table: 'items',
        where: '(company, item) IN (SELECT company, item FROM item_components)',
        key: ['item'],
        amount: 'cost',
      },
      detail: {
        table: 'item_components',
        join: 'JOIN items AS part ON part.company = own.company AND part.item = own.component',
        key: ['own.item'],
        amount: 'times(own.quantity, part.cost)',
      },
      inCents: true,
      describe: ([item]) => `Item ${item}: the cost`,
      against: 'its components give',
      subject: ([key]) => ({ key }),
      excuse: (_footed, books) =>
        books.setting('assembly-costs') === 'rolled-up'
          ? null
          : 'the system is not known to keep it equal to the cost of the components',
      caveat: 'A cost that has changed since the last roll-up has this effect.',
    },
  ],
);

export const STOCK_CHECKS: readonly Check[] = [STOCK_CONTROL, LOCATIONS, ORDERS, ASSEMBLIES];
