import { sql } from 'kysely';
import { countOf } from '../../../core/words.js';
import type { RowSource } from '../../../store/table-definition.js';
import type { Check } from '../../check.js';
import { runnable, total } from './figures.js';
import { type Footing, footingCheck, withinRows } from './footing.js';

const SALES = {
  table: 'tickets',
  where: "kind IN ('sale', 'refund', 'layaway')",
  key: ['document'],
} as const;

function ticketFigure(figure: string): Pick<Footing, 'describe' | 'subject'> {
  return {
    describe: ([document]) => `Sale ${document}: the ${figure}`,
    subject: ([document]) => ({ document, figure }),
  };
}

const TICKETS = footingCheck(
  { name: 'pos.tickets', title: "each sale's total against its lines and its payments" },
  [
    {
      stated: { ...SALES, amount: 'total' },
      detail: { table: 'ticket_payments', key: ['document'], amount: 'amount' },
      lacking: 'there are no payments of tickets',
      ...ticketFigure('amount to pay'),
      against: 'its payments less the change are',
    },
    {
      ...withinRows(
        { ...SALES, where: `${SALES.where} AND subtotal IS NOT NULL` },
        'total',
        total('subtotal', 'tax'),
      ),
      ...ticketFigure('total'),
      against: 'its subtotal and tax give',
    },
    {
      stated: { ...SALES, amount: `subtotal + ${total('discount')}` },
      detail: {
        table: 'trade_lines',
        where: "kind = 'ticket'",
        key: ['document'],
        amount: 'amount',
      },
      lacking: 'there are no lines of tickets',
      ...ticketFigure('subtotal before its discount'),
      against: 'its lines give',
    },
  ],
);

interface Step extends RowSource {
  readonly till: string | null;
  readonly ticket: bigint;
  readonly previous: bigint | null;
}

/** A purge takes the oldest tickets, so it leaves no gap. */
const NUMBERING: Check = {
  name: 'pos.numbering',
  title: "each till's ticket numbers have no gap",
  tables: ['tickets'],
  appliesTo: (books) => books.has('tickets'),
  run(books, audit) {
    const steps = sql<Step>`
      SELECT till, ticket, file_id, record, offset,
        lag(ticket) OVER (PARTITION BY till ORDER BY ticket) AS previous
      FROM tickets WHERE company = ${books.company}`;
    for (const step of books.store.each(runnable(steps))) {
      const { till, ticket, previous } = step;
      if (previous === null) continue;
      audit.counted(1);
      const missing = ticket - previous - 1n;
      if (missing <= 0n) continue;
      const where = `${till === null ? 'The till' : `Till ${till}`} lacks`;
      const gap = `${countOf(missing, 'ticket')} between ${previous} and ${ticket}`;
      audit.differ({
        subject: { key: till ?? undefined, reference: String(previous + 1n) },
        count: Number(missing),
        message: `${where} ${gap}. A deleted sale, or an edited counter, has this effect.`,
        sources: () => [step],
      });
    }
  },
};

const COUNTS = footingCheck(
  { name: 'pos.counts', title: "each till's cash over or short against its count" },
  [
    {
      ...withinRows(
        { table: 'till_counts', key: ['till', 'date', 'id'] },
        'over_short',
        'counted - opening - received',
      ),
      describe: ([till, date]) => `Till ${till}: the cash over or short on ${date}`,
      against: 'the count less the opening cash and receipts is',
      subject: ([key, date]) => ({ key, date }),
    },
  ],
);

export const POINT_OF_SALE_CHECKS: readonly Check[] = [TICKETS, NUMBERING, COUNTS];
