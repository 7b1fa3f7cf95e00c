import { type Amount, sumAmounts } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import { type OpenItem, openItems } from '../open-items.js';

export type ScheduleLine = ModelSchema['schedule_lines'];

export interface Schedule {
  readonly party: string;
  readonly document: string;
  /** Null where only its lines were kept. */
  readonly terms: ModelSchema['schedules'] | null;
  /** By date. */
  readonly lines: readonly ScheduleLine[];
}

/** Every document that has terms or lines, by customer and document. */
export function* schedulesOf(books: Books): Generator<Schedule> {
  const { store, company } = books;
  const terms = query.selectFrom('schedules').where('company', '=', company);
  const lines = query.selectFrom('schedule_lines').where('company', '=', company);
  const documents = terms
    .select(['party', 'document'])
    .union(lines.select(['party', 'document']))
    .orderBy('party')
    .orderBy('document');
  for (const { party, document } of store.each(documents)) {
    const ownTerms = terms.where('party', '=', party).where('document', '=', document);
    const ownLines = lines.where('party', '=', party).where('document', '=', document);
    yield {
      party,
      document,
      terms: store.first(ownTerms.selectAll()) ?? null,
      lines: store.all(ownLines.selectAll().orderBy('date').orderBy('id')),
    };
  }
}

/** The invoice that a schedule is for. It may be kept as several items, or be gone. */
export function itemsOf(books: Books, { party, document }: Schedule): OpenItem[] {
  return books.store.all(
    openItems(books, 'receivables').where('party', '=', party).where('document', '=', document),
  );
}

/** As the old system left it. */
export function unpaidOf({ lines }: Schedule): Amount {
  return sumAmounts(lines.map(({ amount, allocated }) => amount - allocated));
}
