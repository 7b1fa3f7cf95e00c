import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import { type Books, perBooks } from '../books.js';

export type ListedPayment = ModelSchema['payments'];
export type SentPayment = ModelSchema['sent_payments'];

/** A batch of the books. One whose payments move on several days counts as one for each. */
export type ListedBatch = Pick<ListedPayment, 'batch' | 'date'>;
export type SentBatch = Pick<SentPayment, 'file_id' | 'file' | 'batch' | 'description' | 'date'>;

/** Those that move money through a bank file, oldest first. */
export const listedBatches: (books: Books) => readonly ListedBatch[] = perBooks((books) =>
  books.store.all(
    query
      .selectFrom('payments')
      .select(['batch', 'date'])
      .distinct()
      .where('company', '=', books.company)
      .where('status', '!=', 'prenote')
      .where('method', '=', 'electronic')
      .orderBy('date')
      .orderBy('batch'),
  ),
);

/** Those that belong in a bank file, without prenotes. */
export function paymentsOf(books: Books, { batch, date }: ListedBatch): ListedPayment[] {
  return books.store.all(
    query
      .selectFrom('payments')
      .selectAll()
      .where('company', '=', books.company)
      .where('batch', '=', batch)
      .where('date', '=', date)
      .where('status', '!=', 'prenote')
      .where('method', '=', 'electronic')
      .orderBy('id'),
  );
}

/** In the order in which they were read. */
export const sentBatches: (books: Books) => readonly SentBatch[] = perBooks((books) =>
  books.store.all(
    query
      .selectFrom('sent_payments')
      .select(['file_id', 'file', 'batch', 'description', 'date'])
      .where('company', '=', books.company)
      .groupBy(['file_id', 'file', 'batch', 'description', 'date'])
      .orderBy(({ fn }) => fn.min('id')),
  ),
);

export function entriesOf(books: Books, batch: SentBatch): SentPayment[] {
  return books.store.all(
    query
      .selectFrom('sent_payments')
      .selectAll()
      .where('company', '=', books.company)
      .where('file_id', '=', batch.file_id)
      .where('batch', '=', batch.batch)
      .where('description', 'is', batch.description)
      .where('date', 'is', batch.date)
      .orderBy('id'),
  );
}

/** A bank file has only digits for a batch's number. */
export function isSameBatchNumber(listed: string, sent: string): boolean {
  const digits = (text: string): string | undefined => /\d+/.exec(text)?.[0].replace(/^0+/, '');
  return listed === sent || (digits(listed) !== undefined && digits(listed) === digits(sent));
}

/** For messages. It never names an account. */
export function payeeOf({ party, name }: Pick<ListedPayment, 'party' | 'name'>): string {
  return [party, name].filter(Boolean).join(' ') || 'an unnamed party';
}
