import { sql } from 'kysely';
import type { Amount } from '../../../core/amount.js';
import { query } from '../../../store/store.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { openItems } from '../../open-items.js';
import { capitalised, statedAgainst } from '../../wording.js';
import { explainItems } from './explain.js';
import type { Terms } from './terms.js';

export function partiesCheck(terms: Terms): Check {
  return {
    name: `${terms.prefix}.parties`,
    title: `open ${terms.ledger} against each ${terms.party}'s stored balance`,
    tables: ['open_items', 'applications', 'party_balances'],
    provesBalances: true,
    run(books, audit) {
      const select = query
        .selectFrom('party_balances')
        .select('file_id')
        .distinct()
        .where('company', '=', books.company)
        .where('ledger', '=', terms.ledger);
      const files = books.store.all(select.orderBy('file_id'));
      if (files.length === 0) return audit.cannotVerify(`no ${terms.party} balances are stored`);
      if (books.store.first(openItems(books, terms.ledger)) === undefined) {
        return audit.cannotVerify(`there are no open ${terms.ledger}`);
      }
      for (const { file_id } of files) compareFile(books, terms, file_id, audit);
    },
  };
}

/** A party that a file leaves out is stated as owing nothing. */
function compareFile(books: Books, terms: Terms, fileId: bigint, audit: Audit): void {
  const { ledger } = terms;
  const items = openItems(books, ledger);
  const balances = query
    .selectFrom('party_balances')
    .where('company', '=', books.company)
    .where('ledger', '=', ledger)
    .where('file_id', '=', fileId);
  const zero = sql<Amount>`0`;
  const figures = balances
    .select(['party', 'amount as stated', zero.as('open')])
    .unionAll(
      query.selectFrom(items.as('item')).select(['party', zero.as('stated'), 'remaining as open']),
    );
  const byParty = query
    .selectFrom(figures.as('figure'))
    .select(['party', sql<Amount>`sum(stated)`.as('stated'), sql<Amount>`sum(open)`.as('open')])
    .groupBy('party');
  for (const { party, stated, open } of books.store.each(byParty)) {
    if (audit.agrees(stated, open)) continue;
    const figures = statedAgainst(stated, 'the open items are', open);
    audit.differ({
      subject: { party },
      stated,
      recomputed: open,
      keys: { ledger, party },
      message: `${capitalised(terms.party)} ${party}: the balance ${figures}`,
      *sources() {
        yield* books.store.each(balances.selectAll().where('party', '=', party));
        yield* books.store.each(items.where('party', '=', party));
      },
      explain: () =>
        explainItems(books, terms, open - stated, party) ?? explainFigures(stated, open),
    });
  }
}
