import { TieoutError } from '../../core/errors.js';
import type { SiteLayouts } from '../../mappers/site-layouts.js';
import { SourceFile } from '../../readers/source-file.js';
import type { FolderEntry } from '../../readers/source-folder.js';
import { attempt, openSheet, type ReadingOptions } from './open-sheet.js';
import { splitRecordTypes } from './record-types.js';
import { isHeldWhole, type Sheet } from './sheet.js';

export interface FolderSheets {
  /** A sheet for each file, and more for each type of record in it. */
  readonly sheets: readonly Sheet[];
  /** Why each of the other files could not be cut into records. */
  readonly unread: ReadonlyMap<FolderEntry, string>;
  close(): void;
}

export interface SheetOptions extends SiteLayouts, ReadingOptions {
  progress?(text: string): void;
}

export async function openSheets(
  entries: readonly FolderEntry[],
  options: SheetOptions,
): Promise<FolderSheets> {
  const sheets: Sheet[] = [];
  const unread = new Map<FolderEntry, string>();
  const kept: SourceFile[] = [];
  for (const entry of entries) {
    options.progress?.(`Reading ${entry.name}`);
    let file: SourceFile | null = null;
    try {
      file = new SourceFile(entry.path, entry.name);
      const sheet = file.size === 0 ? null : await openDescribed(entry, file, options);
      if (sheet === null || sheet.count === 0) unread.set(entry, 'it has no records');
      else sheets.push(sheet, ...splitRecordTypes(sheet));
      // Only a file too large to hold is read again.
      if (sheet !== null && !isHeldWhole(sheet)) {
        kept.push(file);
        file = null;
      }
    } catch (error) {
      if (!(error instanceof TieoutError)) throw error;
      unread.set(entry, error.message.replace(/\.$/, ''));
    } finally {
      file?.close();
    }
  }
  const close = (): void => {
    for (const file of kept) file.close();
  };
  return { sheets, unread, close };
}

/** A dictionary may be out of date, and is then set aside. */
async function openDescribed(
  entry: FolderEntry,
  file: SourceFile,
  options: SheetOptions,
): Promise<Sheet> {
  const layout = await options.layoutFor(entry);
  const sheet = layout && (await attempt(() => openSheet(entry, file, layout, options)));
  return sheet ?? openSheet(entry, file, null, options);
}
