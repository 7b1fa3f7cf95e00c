import { daysOf } from '../../core/calendar-date.js';
import { type Books, perBooks } from '../books.js';
import {
  entriesOf,
  isSameBatchNumber,
  type ListedBatch,
  listedBatches,
  paymentsOf,
  type SentBatch,
  type SentPayment,
  sentBatches,
} from './batches.js';
import { pairEntries } from './pair-entries.js';

export interface PairedBatches {
  /** Every batch of the books, with those that were sent for it: two where it was sent again. */
  readonly sentFor: ReadonlyMap<ListedBatch, readonly SentBatch[]>;
  /** Batches with live entries that are like none in the books. */
  readonly unlisted: readonly SentBatch[];
}

/** A file's effective date is chosen at export. Short of a week, so weekly runs stay apart. */
const DAYS_LATER_MAX = 6;
const DAYS_EARLIER_MAX = 3;

/** A file does not name its batch in the books, so batches are paired by date and payees. */
export const pairedBatches: (books: Books) => PairedBatches = perBooks((books) => {
  const sentFor = new Map(listedBatches(books).map((batch) => [batch, [] as SentBatch[]]));
  const unlisted: SentBatch[] = [];
  for (const sent of sentBatches(books)) {
    const entries = liveEntriesOf(books, sent);
    if (entries.length === 0) continue;
    const ranked = [...sentFor]
      .filter(([listed]) => isNear(listed, sent))
      .flatMap(([listed, taken]) => {
        const likeness = likenessOf(books, listed, sent, entries);
        return likeness === null ? [] : [{ taken, rank: [...likeness, -taken.length] }];
      });
    const [best] = ranked.sort((left, right) => compareRanks(right.rank, left.rank));
    (best?.taken ?? unlisted).push(sent);
  }
  return { sentFor, unlisted };
});

export function liveEntriesOf(books: Books, batch: SentBatch): SentPayment[] {
  return entriesOf(books, batch).filter((entry) => entry.purpose === 'live');
}

function daysLate(listed: ListedBatch, sent: SentBatch): number {
  return sent.date === null ? 0 : daysOf(sent.date) - daysOf(listed.date);
}

function isNear(listed: ListedBatch, sent: SentBatch): boolean {
  const days = daysLate(listed, sent);
  return days >= -DAYS_EARLIER_MAX && days <= DAYS_LATER_MAX;
}

/** Figures that are the higher the better, the weightiest first. Null for most payees unknown. */
function likenessOf(
  books: Books,
  listed: ListedBatch,
  sent: SentBatch,
  entries: readonly SentPayment[],
): number[] | null {
  const { pairs, unsent } = pairEntries(paymentsOf(books, listed), entries);
  if (pairs.length * 2 < entries.length) return null;
  const exact = pairs.filter(
    (pair) => pair.listed.length > 1 || pair.listed[0].amount === pair.sent.amount,
  );
  const days = Math.abs(daysLate(listed, sent));
  const hasNumber = isSameBatchNumber(listed.batch, sent.batch);
  return [exact.length, -days, -unsent.length, Number(hasNumber)];
}

function compareRanks(left: readonly number[], right: readonly number[]): number {
  return left.map((figure, index) => figure - (right[index] ?? 0)).find(Boolean) ?? 0;
}
