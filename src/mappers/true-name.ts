import { TieoutError } from '../core/errors.js';
import { isDump } from '../readers/containers/bbx/dump.js';
import { dumpedFileName } from '../readers/containers/bbx/dump-lines.js';
import { isBbxProgram } from '../readers/containers/bbx/header.js';
import { type SourceFile, withSourceFile } from '../readers/source-file.js';
import type { FolderEntry } from '../readers/source-folder.js';
import { detectEncoding } from '../readers/text/encoding.js';

const HEAD_BYTES = 4096;
const known = new WeakMap<FolderEntry, string | null>();

/**
 * The name by which a profile knows a file. A dump goes by the file that it was printed from, as
 * `ARCUH.txt`, and a program by none, however much its name looks like that of data.
 */
export function trueNameOf(entry: FolderEntry): string | null {
  if (!known.has(entry)) {
    try {
      known.set(
        entry,
        withSourceFile(entry.path, (file) => nameByContent(entry, file)),
      );
    } catch (error) {
      // Whoever goes on to read the file is told why it cannot be.
      if (!(error instanceof TieoutError)) throw error;
      known.set(entry, entry.name);
    }
  }
  return known.get(entry) ?? null;
}

function nameByContent({ name }: FolderEntry, file: SourceFile): string | null {
  const head = file.read(0, HEAD_BYTES);
  if (isBbxProgram(head)) return null;
  const printedFrom = isDump(head) ? dumpedFileName(file, detectEncoding(file)) : null;
  if (printedFrom === null) return name;
  return `${name.slice(0, name.lastIndexOf('/') + 1)}${printedFrom}.txt`;
}
