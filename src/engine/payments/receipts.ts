import type { Compilable } from 'kysely';
import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { query, type Schema } from '../../store/store.js';
import type { Books } from '../books.js';

/** A receipt that a collection run made after the conversion. */
export interface Receipt {
  readonly line_id: bigint;
  readonly batch: string;
  readonly receipt: string;
  readonly created_on: CalendarDate;
  readonly processed_on: CalendarDate;
  readonly returned_on: CalendarDate | null;
  readonly party: string;
  readonly name: string | null;
  readonly document: string;
  readonly due: CalendarDate;
  readonly amount: Amount;
  /** Null where the customer has no mandate, and the receipt goes in no bank file. */
  readonly mandate: bigint | null;
  readonly routing: string | null;
  readonly account_number: string | null;
  readonly account_type: Schema['mandates']['account_type'];
}

/** In the order in which they were made. */
export function receiptsOf(
  { company }: Books,
  only: Partial<Pick<Receipt, 'batch' | 'receipt' | 'line_id'>> = {},
): Compilable<Receipt> {
  const receipts = query
    .selectFrom('collected_receipts as made')
    .innerJoin('schedule_lines as line', 'line.id', 'made.line_id')
    .leftJoin('returned_receipts as back', (join) =>
      join.onRef('back.receipt', '=', 'made.receipt').on('back.company', '=', company),
    )
    .leftJoin('mandates', (join) =>
      join.onRef('mandates.party', '=', 'line.party').on('mandates.company', '=', company),
    )
    .leftJoin('parties', (join) =>
      join
        .onRef('parties.party', '=', 'line.party')
        .on('parties.company', '=', company)
        .on('parties.ledger', '=', 'receivables'),
    )
    .select(['line_id', 'batch', 'made.receipt', 'created_on', 'processed_on', 'returned_on'])
    .select(['line.party', 'name', 'document', 'line.date as due', 'amount'])
    .select(['mandates.id as mandate', 'routing', 'account_number', 'account_type'])
    .where('made.company', '=', company)
    .orderBy('made.id');
  const { batch, receipt, line_id: line } = only;
  if (line !== undefined) return receipts.where('line_id', '=', line);
  if (receipt !== undefined) return receipts.where('made.receipt', '=', receipt);
  return batch === undefined ? receipts : receipts.where('batch', '=', batch);
}

export function returnedReceipts(books: Books): Map<string, CalendarDate> {
  const select = query.selectFrom('returned_receipts').selectAll();
  const rows = books.store.all(select.where('company', '=', books.company));
  return new Map(rows.map((row) => [row.receipt, row.returned_on]));
}

export interface ReopenedLine {
  readonly party: string;
  readonly document: string;
  readonly due: CalendarDate;
  readonly amount: Amount;
}

/** Frees the instalments that a receipt paid. The caller provides the transaction. */
export function returnReceipt(books: Books, receipt: string, date: CalendarDate): ReopenedLine[] {
  const { store, company } = books;
  const earlier = returnedReceipts(books).get(receipt);
  if (earlier !== undefined) {
    const message = `Receipt ${receipt} was returned on ${earlier}.`;
    throw new TieoutError('already-returned', message, 'Nothing was changed.');
  }
  const paidBefore = query
    .selectFrom('schedule_lines')
    .select(['party', 'document', 'date as due', 'amount'])
    .where('company', '=', company)
    .where('receipt', '=', receipt);
  const paidSince = receiptsOf(books, { receipt });
  const lines = [...store.all(paidBefore), ...store.all(paidSince)];
  if (lines.length === 0) {
    throw new TieoutError(
      'unknown-receipt',
      `No instalment was paid by a receipt ${receipt}.`,
      'The viewer\'s schedule lines and "tieout report <db> collections" give the numbers.',
    );
  }
  store.run(query.insertInto('returned_receipts').values({ company, receipt, returned_on: date }));
  return lines.map(({ party, document, due, amount }) => ({ party, document, due, amount }));
}

const NUMBERED = /^(.*?)(\d+)$/;

/** Unused numbers, in the series that most of the books' receipts are in. */
export function* receiptNumbers(books: Books): Generator<string, never> {
  const { company } = books;
  const stored = query
    .selectFrom('schedule_lines')
    .select('receipt')
    .where('company', '=', company);
  const made = query
    .selectFrom('collected_receipts')
    .select('receipt')
    .where('company', '=', company);
  const listed = query
    .selectFrom('payments')
    .select('number as receipt')
    .where('company', '=', company)
    .where('side', '=', 'debit');
  const used = stored.union(made).union(listed);
  const series = new Map<string, { count: number; last: bigint; width: number }>();
  for (const { receipt } of books.store.each(used)) {
    const [, prefix = '', digits] = NUMBERED.exec(receipt ?? '') ?? [];
    if (digits === undefined) continue;
    const { count = 0, last = 0n } = series.get(prefix) ?? {};
    const highest = BigInt(digits) > last ? BigInt(digits) : last;
    series.set(prefix, { count: count + 1, last: highest, width: digits.length });
  }
  const [commonest] = [...series].sort(([, left], [, right]) => right.count - left.count);
  const [prefix, { last, width }] = commonest ?? ['RCT', { last: 0n, width: 6 }];
  for (let next = last + 1n; ; next += 1n) yield prefix + String(next).padStart(width, '0');
}
