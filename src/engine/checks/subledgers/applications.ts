import { sql } from 'kysely';
import { type Amount, absolute, displayAmount } from '../../../core/amount.js';
import { countOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { equalTotal } from '../../explain/arithmetic.js';
import { applicationsOf, HAS_ITEM } from '../../open-items.js';
import { statedAgainst } from '../../wording.js';
import type { Terms } from './terms.js';

export function applicationsCheck(terms: Terms): Check {
  return {
    name: `${terms.prefix}.applications`,
    title: `each ${terms.party} payment has its invoice, and leaves the amount that remains`,
    tables: ['open_items', 'applications'],
    run(books, audit) {
      const any = applicationsOf(books, terms.ledger).select('id').limit(1);
      if (books.store.first(any) === undefined) {
        return audit.cannotVerify('no payments are set against items');
      }
      findOrphans(books, terms, audit);
      compareRemainders(books, terms, audit);
    },
  };
}

/** Paid items and their payments are purged separately, and no mark is left. */
function purgesApart(books: Books): boolean {
  return books.setting('purges') === 'separate';
}

/** Items older than the first payment on file may have had others. */
function firstPaymentKept(books: Books, { ledger }: Terms): string {
  const first = applicationsOf(books, ledger).select(sql<string | null>`min(date)`.as('date'));
  return (purgesApart(books) ? books.store.first(first)?.date : null) ?? '';
}

function findOrphans(books: Books, { ledger, party }: Terms, audit: Audit): void {
  const applications = applicationsOf(books, ledger);
  const totals = books.store.first(
    applications.select([
      sql<bigint>`count(*)`.as('count'),
      sql<bigint>`count(*) FILTER (WHERE NOT ${HAS_ITEM})`.as('orphans'),
      sql<Amount>`coalesce(sum(amount + discount) FILTER (WHERE NOT ${HAS_ITEM}), 0)`.as('amount'),
    ]),
  );
  if (totals !== undefined && totals.orphans > 0n && purgesApart(books)) {
    audit.counted(totals.count - totals.orphans);
    audit.cannotVerify(
      `the invoices of ${countOf(totals.orphans, 'payment')} are not on file, and may have been purged`,
    );
    return;
  }
  audit.counted(totals?.count ?? 0);
  if (totals === undefined || totals.orphans === 0n) return;
  const { orphans, amount } = totals;
  const counted = `${countOf(orphans, `${party} transaction`)} ${orphans === 1n ? 'has' : 'have'}`;
  audit.differ({
    subject: { figure: 'orphans' },
    count: Number(orphans),
    difference: -amount,
    keys: { ledger },
    message: `${counted} no invoice. Together that is ${displayAmount(-amount)}, which is in no open item.`,
    sources: () => books.store.each(applications.selectAll().where(sql<boolean>`NOT ${HAS_ITEM}`)),
  });
}

function compareRemainders(books: Books, terms: Terms, audit: Audit): void {
  const { ledger } = terms;
  const items = query
    .selectFrom('open_items')
    .where('company', '=', books.company)
    .where('ledger', '=', ledger);
  const documents = items
    .select([
      'party',
      'document',
      sql<Amount>`sum(amount)`.as('amount'),
      sql<Amount>`sum(open)`.as('open'),
      sql<string>`min(date)`.as('date'),
    ])
    .groupBy(['party', 'document'])
    .having(sql`count(open)`, '=', sql`count(*)`);
  const applied = (column: 'amount' | 'discount'): ReturnType<typeof sql<Amount>> => sql<Amount>`(
    SELECT coalesce(sum(${sql.ref(`applications.${column}`)}), 0) FROM applications
    WHERE company = ${books.company} AND ledger = ${ledger}
      AND party = item.party AND document = item.document
  )`;
  const select = query
    .selectFrom(documents.as('item'))
    .selectAll()
    .select([applied('amount').as('paid'), applied('discount').as('discount')]);
  const keptFrom = firstPaymentKept(books, terms);
  for (const { party, document, date, amount, open, paid, discount } of books.store.each(select)) {
    const remaining = amount - paid - discount;
    if (date < keptFrom && absolute(open) < absolute(remaining)) {
      audit.cannotVerify(`payments before ${keptFrom} have been purged`);
      continue;
    }
    if (audit.agrees(open, remaining)) continue;
    const figures = statedAgainst(open, 'its amount less what was applied is', remaining);
    audit.differ({
      subject: { party, document },
      stated: open,
      recomputed: remaining,
      keys: { ledger, party, document },
      message: `Document ${document} of ${terms.party} ${party}: what remains ${figures}`,
      *sources() {
        yield* books.store.each(
          items.selectAll().where('party', '=', party).where('document', '=', document),
        );
        const applications = applicationsOf(books, ledger).selectAll().where('party', '=', party);
        yield* books.store.each(applications.where('document', '=', document));
      },
      explain: () =>
        equalTotal(open - remaining, [
          { kind: 'discounts', what: 'its discounts', amount: discount },
        ]),
    });
  }
}
