import { ranked } from '../counting.js';
import type { Sheet } from '../sheets/sheet.js';
import { asJournal, GROUPS_TELLING } from './journal.js';
import { type Found, type Ledger, settleLedger } from './ledger.js';
import { likelyMarks, withoutMarked } from './left-out.js';
import { type Search, searchLedger, sharesRecords } from './search.js';
import { isProof } from './ties.js';

export interface LedgerOptions {
  /** Implied decimals, where no file shows a point. */
  readonly decimals?: number | undefined;
  progress?(text: string): void;
}

export interface FoundLedgers {
  readonly ledgers: readonly Ledger[];
  /** Files that balance as a journal does, and repost to nothing. */
  readonly unproved: readonly Search[];
}

/** Tries each file as a journal, the longest first, since a ledger's detail is seldom short. */
export function findLedgers(sheets: readonly Sheet[], options: LedgerOptions): FoundLedgers {
  const ledgers: Ledger[] = [];
  const unproved: Search[] = [];
  for (const sheet of ranked(sheets, ({ count }) => [count])) {
    const used = ledgers.flatMap(({ detail, master, chart }) => [
      detail.sheet,
      master.sheet,
      chart.sheet,
    ]);
    if (used.some((other) => sharesRecords(sheet, other))) continue;
    options.progress?.(`Trying ${sheet.entry.name} as a journal`);
    const others = sheets.filter(
      (other) => !ledgers.some(({ detail }) => sharesRecords(detail.sheet, other)),
    );
    const journal = asJournal(sheet);
    if (journal === null) continue;
    // With a ledger in hand, files that only just balance are not worth a search.
    if (ledgers.length > 0 && !journal.amounts.some(({ balanced }) => balanced >= GROUPS_TELLING))
      continue;
    const search = searchLedger(journal, nearestFirst(others, sheet));
    const found = bestOf(search);
    if (found !== null && isProof(found.tie)) ledgers.push(settleLedger(found, options.decimals));
    else unproved.push(search);
  }
  return { ledgers, unproved };
}

/** The best tie, or a better one once the records with some mark are left out. */
function bestOf(search: Search): Found | null {
  const { sheet } = search.journal;
  const [tie] = search.ties;
  if (tie === undefined) return null;
  for (const leftOut of tie.missed < 2 ? [] : likelyMarks(sheet, tie)) {
    const journal = { ...search.journal, sheet: withoutMarked(sheet, leftOut.marks) };
    const again = searchLedger(journal, [...new Set(search.links.map(({ target }) => target))]);
    const [better] = again.ties;
    if (better !== undefined && better.missed <= tie.missed / 3 && better.matched >= tie.matched) {
      return { search: again, tie: better, leftOut };
    }
  }
  return { search, tie, leftOut: null };
}

/** Of two copies of a master, the one in the journal's folder or with its ending is its own. */
export function nearestFirst(sheets: readonly Sheet[], journal: Sheet): Sheet[] {
  const { name } = journal.entry;
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);
  const sharedEnding = (other: string): number => {
    let length = 0;
    while (length < name.length && name.at(-1 - length) === other.at(-1 - length)) length += 1;
    return length;
  };
  return ranked(sheets, ({ entry }) => [
    Number(folderOf(entry.name) === folderOf(name)),
    sharedEnding(entry.name),
  ]);
}
