import type { Check } from '../../check.js';
import { capitalised } from '../../wording.js';
import { total } from './figures.js';
import { type Footing, footingCheck, type Key, unlessPurged, withinRows } from './footing.js';
import { ledgerControlCheck } from './ledger-control.js';

const DOCUMENT_KEY = ['kind', 'document'];
const DOCUMENTS = { table: 'trade_documents', key: DOCUMENT_KEY } as const;
const LINES = { table: 'trade_lines', key: DOCUMENT_KEY } as const;

function documentFigure(figure: string): Pick<Footing, 'describe' | 'subject'> {
  return {
    describe: ([kind, document]: Key) => `${capitalised(kind)} ${document}: the ${figure}`,
    subject: ([kind, document]: Key) => ({ document, key: kind, figure }),
  };
}

/** An order is priced with what is on backorder, and an invoice without. */
const UNITS_PRICED = `quantity + iif(kind LIKE '% order', ${total('backordered')}, 0)`;

const DOCUMENT_TOTALS = footingCheck(
  { name: 'trade.totals', title: "each order's and invoice's total against its lines" },
  [
    {
      ...withinRows(
        { ...DOCUMENTS, where: 'subtotal IS NOT NULL' },
        'total',
        total('subtotal', 'tax', 'freight'),
      ),
      ...documentFigure('total'),
      against: 'its subtotal, tax and freight give',
    },
    {
      stated: { ...DOCUMENTS, amount: 'subtotal' },
      detail: { ...LINES, amount: 'amount' },
      ...documentFigure('subtotal'),
      against: 'its lines give',
      excuse: unlessPurged('the document has no lines on file'),
    },
    {
      ...withinRows(
        { ...LINES, where: 'quantity IS NOT NULL AND price IS NOT NULL AND amount IS NOT NULL' },
        'amount',
        `extension(${UNITS_PRICED}, price, discount)`,
      ),
      ...documentFigure('sum of the lines'),
      against: 'their quantities and prices give',
    },
  ],
);

const TAX_DISTRICTS = footingCheck(
  {
    name: 'tax.districts',
    title: 'the tax outstanding against what was collected and transferred',
  },
  [
    {
      ...withinRows(
        {
          table: 'tax_districts',
          where: 'collected IS NOT NULL AND transferred IS NOT NULL',
          key: ['authority', 'district'],
        },
        'outstanding',
        'collected - transferred',
      ),
      describe: ([authority, district]) =>
        `Tax ${district} of ${authority}: the amount outstanding`,
      against: 'what was collected less what was transferred is',
      subject: ([authority, district]) => ({ key: `${authority} ${district}` }),
      caveat: 'An opening amount, typed in or left from an earlier year, has this effect.',
    },
  ],
);

const TAX_CONTROL = ledgerControlCheck({
  name: 'tax.control',
  title: 'the sales tax outstanding against its liability accounts',
  provesBalances: true,
  role: 'sales-tax',
  side: 'credit',
  detail: { table: 'tax_districts', key: ['account'], amount: 'outstanding' },
  against: 'the tax outstanding is',
  caveat: 'An opening amount that was typed in has this effect.',
});

const RECEIVED_NOT_INVOICED = ledgerControlCheck({
  name: 'purchases.control',
  title: 'goods received and not yet invoiced against their account',
  provesBalances: true,
  role: 'received-not-invoiced',
  side: 'credit',
  detail: {
    table: 'trade_lines',
    where: "kind = 'purchase order' AND received IS NOT NULL AND invoiced IS NOT NULL",
    key: [],
    amount: 'extension(received - invoiced, price, discount)',
  },
  against: 'the open purchase orders give',
  caveat: 'An invoice at another price, or an order closed before its invoice, has this effect.',
});

export const TRADE_CHECKS: readonly Check[] = [
  DOCUMENT_TOTALS,
  TAX_DISTRICTS,
  TAX_CONTROL,
  RECEIVED_NOT_INVOICED,
];
