import { displayAmount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { hasItems } from '../open-items.js';
import { type Receipt, receiptNumbers, receiptsOf, returnedReceipts } from './receipts.js';
import { itemsOf, type Schedule, type ScheduleLine, schedulesOf, unpaidOf } from './schedules.js';

export interface CollectionRun {
  readonly batch: string;
  readonly from?: CalendarDate | undefined;
  readonly to: CalendarDate;
  /** A code, or the first and last of a range as `A..B`. */
  readonly party?: string | undefined;
  readonly document?: string | undefined;
  readonly createdOn: CalendarDate;
  readonly processedOn: CalendarDate;
}

export interface LeftOut {
  readonly line: ScheduleLine;
  readonly reason: string;
  /** False for a hold, which someone meant. */
  readonly isFault: boolean;
}

export interface Collection {
  readonly receipts: readonly Receipt[];
  readonly leftOut: readonly LeftOut[];
}

/** Makes a receipt of each open instalment in range. The caller provides the transaction. */
export function collect(books: Books, run: CollectionRun): Collection {
  const { store, company } = books;
  if (!books.has('schedule_lines')) {
    const hint = 'docs/systems/collections.md says which files hold them.';
    throw new TieoutError('no-schedules', 'These books have no instalments.', hint);
  }
  const { taken, leftOut } = chooseLines(books, run);
  if (taken.length === 0) return { receipts: [], leftOut };
  assertNewBatch(books, run.batch);
  const numbers = receiptNumbers(books);
  const shared = { company, batch: run.batch, created_on: run.createdOn };
  for (const { id } of taken) {
    const own = { line_id: id, receipt: numbers.next().value, processed_on: run.processedOn };
    store.run(query.insertInto('collected_receipts').values({ ...shared, ...own }));
  }
  return { receipts: store.all(receiptsOf(books, { batch: run.batch })), leftOut };
}

function chooseLines(
  books: Books,
  run: CollectionRun,
): { taken: ScheduleLine[]; leftOut: LeftOut[] } {
  const returned = returnedReceipts(books);
  const isReturned = ({ receipt }: ScheduleLine): boolean => returned.has(receipt ?? '');
  const isOpen = (line: ScheduleLine): boolean =>
    (line.allocated === 0n || isReturned(line)) &&
    books.store
      .all(receiptsOf(books, { line_id: line.id }))
      .every(({ returned_on }) => returned_on !== null);
  const taken: ScheduleLine[] = [];
  const leftOut: LeftOut[] = [];
  for (const schedule of schedulesOf(books)) {
    if (!isWithin(schedule.party, run.party) || !isWithin(schedule.document, run.document))
      continue;
    const due = schedule.lines.filter(({ date }) => date >= (run.from ?? '') && date <= run.to);
    for (const line of due.filter((each) => each.amount !== 0n && isOpen(each))) {
      const isHeld = schedule.terms?.status === 'held';
      const doubt = scheduleDoubt(books, schedule) ?? lineDoubt(line, isReturned(line));
      if (isHeld) leftOut.push({ line, reason: 'its schedule is on hold', isFault: false });
      else if (doubt !== null) leftOut.push({ line, reason: doubt, isFault: true });
      else taken.push(line);
    }
  }
  return { taken, leftOut };
}

function isWithin(code: string, range: string | undefined): boolean {
  if (range === undefined) return true;
  const [first = '', last = first] = range.toUpperCase().split('..');
  return code.toUpperCase() >= first && (last === '' || code.toUpperCase() <= last);
}

/** Why the money may not be due, or may already have been had another way. */
function scheduleDoubt(books: Books, schedule: Schedule): string | null {
  if (schedule.terms === null && books.has('schedules')) {
    return 'its terms are missing, so it may be on hold';
  }
  if (!hasItems(books, 'receivables')) return null;
  const items = itemsOf(books, schedule);
  if (items.length === 0) return 'its invoice is gone';
  const remaining = sumAmounts(items.map((item) => item.remaining));
  const unpaid = unpaidOf(schedule);
  if (remaining >= unpaid) return null;
  return `its invoice has ${displayAmount(remaining)} left, and its schedule ${displayAmount(unpaid)}`;
}

function lineDoubt({ amount, receipt }: ScheduleLine, isReturned: boolean): string | null {
  if (amount < 0n) return 'it is negative';
  return receipt === null || isReturned ? null : `it already bears the receipt ${receipt}`;
}

/** A batch that grew after its file was sent would be collected again when it was next written. */
function assertNewBatch({ store, company }: Books, batch: string): void {
  const isUsed = (['payments', 'collected_receipts'] as const).some((table) => {
    const rows = query.selectFrom(table).select('id').where('company', '=', company);
    return store.first(rows.where('batch', '=', batch).limit(1)) !== undefined;
  });
  if (!isUsed) return;
  const hint = 'Nothing was collected. Give the run a new name with --batch.';
  throw new TieoutError('batch-exists', `There is already a batch ${batch}.`, hint);
}
