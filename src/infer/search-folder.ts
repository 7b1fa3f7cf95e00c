import type { FolderEntry } from '../readers/source-folder.js';
import { type Books, groupIntoBooks } from './companies.js';
import { findLedgers, nearestFirst } from './ledger/find-ledgers.js';
import type { Ledger } from './ledger/ledger.js';
import { sharesRecords } from './ledger/search.js';
import { type LoneJournal, likeliestJournal } from './ledger/unproved.js';
import { openSheets, type SheetOptions } from './sheets/open-folder.js';
import type { Sheet } from './sheets/sheet.js';
import { controlsOf } from './subledgers/controls.js';
import { findSubledgers, type Subledgers } from './subledgers/find-subledgers.js';

export interface SearchOptions extends SheetOptions {
  readonly decimals?: number | undefined;
  progress(text: string): void;
  /** The company, where a profile knows it. */
  companyOf(ledger: Ledger): string | null;
  /** Whether a file is to be tried as open items or a register. */
  isOpen(entry: FolderEntry): boolean;
}

/** All that the search proposes. Only a conversion can confirm it. */
export interface Discovery {
  readonly books: readonly (Books & Subledgers)[];
  readonly lone: LoneJournal | null;
  /** How each file is framed, or why it could not be cut into records. */
  readonly notes: ReadonlyMap<FolderEntry, string>;
}

export async function searchFolder(
  entries: readonly FolderEntry[],
  options: SearchOptions,
): Promise<Discovery> {
  const { sheets, unread, close } = await openSheets(entries, options);
  try {
    const { ledgers, unproved } = findLedgers(sheets, options);
    const used = ledgers.flatMap(sheetsOf);
    const books = groupIntoBooks(ledgers, options.companyOf).map((each) => {
      const latest = each.ledgers.reduce((best, next) =>
        lastYearOf(next) > lastYearOf(best) ? next : best,
      );
      const free = sheets.filter(
        (sheet) =>
          options.isOpen(sheet.entry) && !used.some((other) => sharesRecords(sheet, other)),
      );
      const found = findSubledgers(
        controlsOf(latest, each.ledgers),
        nearestFirst(free, latest.detail.sheet),
        options.progress,
      );
      used.push(...[...found.items, ...found.registers].map(({ documents }) => documents.sheet));
      return { ...each, ...found };
    });
    const framings = sheets.map(({ entry, framing }) => [entry, framing.description] as const);
    const lone = ledgers.length === 0 ? likeliestJournal(unproved, options.decimals) : null;
    return { books, lone, notes: new Map([...framings, ...unread]) };
  } finally {
    close();
  }
}

export function sheetsOf({ detail, master, chart }: Ledger): Sheet[] {
  return [detail.sheet, master.sheet, chart.sheet];
}

function lastYearOf({ years }: Ledger): number {
  return years.at(-1)?.stored.year ?? 0;
}
