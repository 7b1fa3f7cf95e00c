import { type RawBuilder, sql } from 'kysely';
import type { Amount } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Check } from '../../check.js';
import { hasItems, openItems } from '../../open-items.js';
import { capitalised, statedAgainst } from '../../wording.js';
import { PAYABLES, RECEIVABLES, type Terms } from '../subledgers/terms.js';

const CAVEAT = 'Items that were paid since, and then purged, have this effect.';

function pastBalances(books: Books, { party }: Terms): Iterable<ModelSchema['stated_totals']> {
  const isPastBalance: RawBuilder<boolean> = sql`
    owner = ${party} AND figure = 'balance' AND last_day IS NOT NULL`;
  const totals = query.selectFrom('stated_totals').selectAll().where('company', '=', books.company);
  return books.store.each(totals.where(isPastBalance));
}

function pastBalancesCheck(terms: Terms): Check {
  return {
    name: `${terms.prefix}.past-balances`,
    title: `each ${terms.party}'s balance on an earlier day against the items as they then stood`,
    tables: ['stated_totals', 'open_items', 'applications'],
    appliesTo(books) {
      const [first] = pastBalances(books, terms);
      return first !== undefined;
    },
    run(books, audit) {
      if (!hasItems(books, terms.ledger)) {
        return audit.cannotVerify(`there are no open ${terms.ledger}`);
      }
      for (const row of pastBalances(books, terms)) {
        const { code: party, last_day: date, amount: stated } = row;
        const items = openItems(books, terms.ledger, date).where('party', '=', party);
        const sum = sql<Amount>`coalesce(sum(remaining), 0)`.as('open');
        const open = books.store.first(query.selectFrom(items.as('item')).select(sum))?.open ?? 0n;
        if (audit.agrees(stated, open)) continue;
        const figures = statedAgainst(stated, 'the items give', open);
        audit.differ({
          subject: { party, date: date ?? undefined },
          stated,
          recomputed: open,
          message: `${capitalised(terms.party)} ${party}: the balance on ${date} ${figures} ${CAVEAT}`,
          *sources() {
            yield row;
            yield* books.store.each(items);
          },
        });
      }
    },
  };
}

export const PAST_BALANCE_CHECKS: readonly Check[] = [RECEIVABLES, PAYABLES].map(pastBalancesCheck);
