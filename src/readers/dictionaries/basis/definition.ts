import { TieoutError } from '../../../core/errors.js';
import type { Field } from '../../fields/field.js';
import type { FolderEntry } from '../../source-folder.js';

export type Warn = (message: string) => void;

/** What one of a site's dictionaries says of one data file. */
export interface Definition {
  readonly table: string;
  /** As the dictionary has it, such as `(DATA)ARCU(CID)`. */
  readonly path: string;
  /** The dictionary's own file. */
  readonly source: FolderEntry;
  readonly basis: string;
  readonly recordLength?: number;
  /** Worked out only when wanted, so that a fault in one table troubles no other. */
  fields(warn: Warn): Field[];
}

export function baseNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function folderOf(entry: FolderEntry): string {
  return entry.name.slice(0, entry.name.lastIndexOf('/') + 1);
}

/** Null, with a warning, where the input is at fault. */
export function unlessDamaged<Result>(what: string, warn: Warn, work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof TieoutError)) throw error;
    warn(`${what} is not used: ${error.message}`);
    return null;
  }
}

export function badDictionary(message: string): TieoutError {
  const hint = 'Copy the dictionary off the server again, or give a layout.';
  return new TieoutError('bad-dictionary', message, hint);
}
