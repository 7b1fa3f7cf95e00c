import type { Check } from '../../check.js';
import { capitalised } from '../../wording.js';
import { PAYABLES, RECEIVABLES, type Terms } from '../subledgers/terms.js';
import type { Figures } from './figures.js';
import { type Footing, footingCheck, unlessPurged } from './footing.js';
import { joinSpans, SPAN, totalsOverDays, unlessHistoryIsShort } from './history.js';

function creditsCheck({ ledger, prefix, party }: Terms): Check {
  const title = `open credits against each ${party}'s stored total of them`;
  return footingCheck({ name: `${prefix}.credits`, title }, [
    {
      stated: {
        table: 'stated_totals',
        where: `owner = '${party}' AND figure = 'credits'`,
        key: ['code'],
        amount: 'amount',
      },
      detail: {
        table: 'open_items',
        where: `ledger = '${ledger}'`,
        key: ['party'],
        amount: 'max(-open, 0)',
      },
      lacking: `there are no open ${ledger}`,
      describe: ([code]) => `${capitalised(party)} ${code}: the total of credits`,
      against: 'the open credits are',
      subject: ([code]) => ({ party: code }),
    },
  ]);
}

const INVOICES = { table: 'trade_documents', where: "kind = 'invoice'" } as const;
const unlessInvoicesAreShort = unlessHistoryIsShort(INVOICES);

const SALES_BY_CUSTOMER: Footing = {
  stated: totalsOverDays('customer', "figure = 'sales'"),
  detail: {
    ...INVOICES,
    join: joinSpans('customer'),
    key: ['party', SPAN, "'sales'"],
    amount: 'subtotal',
  },
  lacking: 'there is no invoice history',
  describe: ([party, days]) => `Customer ${party}: the total of sales from ${days}`,
  against: 'the invoices give',
  subject: ([party, days]) => ({ party, figure: days }),
  excuse: (footed, books) =>
    unlessPurged('no invoices are kept for the customer')(footed) ??
    unlessInvoicesAreShort(footed, books),
  caveat: 'A total that was cleared on another day than the first has this effect.',
};

function monthlySales(owner: 'customer' | 'item'): Figures {
  return { ...totalsOverDays(owner, "figure = 'monthly sales'"), key: [SPAN] };
}

const SALES_BY_MONTH: Footing = {
  stated: monthlySales('customer'),
  detail: monthlySales('item'),
  lacking: "the items' monthly sales are not stored",
  isWhole: true,
  describe: ([days]) => `The total of all customers' sales from ${days}`,
  against: "the items' sales give",
  subject: ([days]) => ({ figure: days }),
};

const CHECK_KEY = ['party', 'date'];

/** Numbers repeat and reconciled rows are deleted, so only checks still in the register count. */
const CHECKS_PAID: Footing = {
  stated: {
    table: 'register_rows',
    where: `type = 'check' AND (company, party, date, number) IN (
      SELECT company, party, date, reference FROM applications
      WHERE ledger = 'payables' AND type IS NOT 'void'
    )`,
    key: [...CHECK_KEY, 'number'],
    amount: '-amount',
  },
  detail: {
    table: 'applications',
    where: "ledger = 'payables' AND type IS NOT 'void'",
    key: [...CHECK_KEY, 'reference'],
    amount: 'amount',
  },
  describe: ([party, date, number]) => `Check ${number} of ${date} to vendor ${party}`,
  against: 'what it paid on invoices is',
  subject: ([party, date, reference]) => ({ party, date, reference }),
};

export const PARTY_CHECKS: readonly Check[] = [
  creditsCheck(RECEIVABLES),
  creditsCheck(PAYABLES),
  footingCheck(
    { name: 'ap.checks', title: 'each check in the register against the invoices that it paid' },
    [CHECKS_PAID],
  ),
  footingCheck(
    {
      name: 'sales.customers',
      title: "each customer's stored sales against the invoices",
      provesBalances: true,
    },
    [SALES_BY_CUSTOMER],
  ),
  footingCheck(
    { name: 'sales.months', title: "each month's sales by customer against its sales by item" },
    [SALES_BY_MONTH],
  ),
];
