import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, TieoutError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { compareText } from '../core/words.js';

export interface FolderEntry {
  /** For opening. */
  readonly path: string;
  /** Relative to the folder, with forward slashes. */
  readonly name: string;
}

export interface SourceFolder {
  readonly path: string;
  /** Every file below the folder, in order of name. Hidden files are left out. */
  readonly entries: readonly FolderEntry[];
}

export function listFolder(path: string): SourceFolder {
  const entries: FolderEntry[] = [];
  collect(path, [], entries);
  return { path, entries };
}

function collect(root: string, parts: readonly string[], entries: FolderEntry[]): void {
  for (const child of childrenOf(join(root, ...parts))) {
    // `~$` starts the lock file that Excel keeps beside an open workbook.
    if (child.name.startsWith('.') || child.name.startsWith('~$')) continue;
    const childParts = [...parts, child.name];
    const path = join(root, ...childParts);
    if (child.isDirectory()) {
      if (parts.length < LIMITS.folderDepth) collect(root, childParts, entries);
    } else if (child.isFile() || statSync(path, { throwIfNoEntry: false })?.isFile()) {
      entries.push({ path, name: childParts.join('/') });
    }
    if (entries.length > LIMITS.filesInFolder) {
      throw new TieoutError(
        'too-many-files',
        `${root} holds more than ${LIMITS.filesInFolder} files.`,
        "Name the accounting system's own folder.",
      );
    }
  }
}

function childrenOf(folder: string): Dirent[] {
  try {
    const children = readdirSync(folder, { withFileTypes: true });
    return children.sort((left, right) => compareText(left.name, right.name));
  } catch (error) {
    throw fileError('read', folder, error);
  }
}
