import { posix } from 'node:path';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { withSourceFile } from '../../source-file.js';
import type { FolderEntry, SourceFolder } from '../../source-folder.js';
import { detectEncoding, looksLikeText, readSmallText, textDecoder } from '../../text/encoding.js';
import { readDdfs } from './ddf.js';
import {
  looksLikeDescriptorReport,
  mentionsDescriptors,
  parseDescriptorReport,
} from './descriptor-report.js';
import { readFiledict } from './filedict.js';
import { badDictionary, fileNameOf, stemOf, type TableLookup } from './table.js';

/** One dictionary in a folder, not yet read. */
export interface DictionarySource {
  readonly entry: FolderEntry;
  read(): TableLookup;
}

const HEAD_BYTES = 1 << 16;

/**
 * The most trusted first. TAS itself works from FILEDICT, a report is a copy of that, and DDFs
 * are kept only for outside programs.
 */
export function findSources(folder: SourceFolder, encoding: string): DictionarySource[] {
  const named = (name: string): FolderEntry[] =>
    folder.entries.filter((entry) => fileNameOf(entry.name) === name);
  const beside = (entry: FolderEntry, name: string): FolderEntry | undefined =>
    named(name).find((other) => posix.dirname(other.name) === posix.dirname(entry.name));
  const filedicts = named('FILEDICT.B').map((entry) => ({
    entry,
    read: () => readFiledict(entry.path, beside(entry, 'FILELOC.B')?.path, encoding),
  }));
  const reports = folder.entries.filter(mayBeReport).map((entry) => ({
    entry,
    read: () => readReport(entry.path, encoding),
  }));
  const ddfs = named('FILE.DDF').map((entry) => ({
    entry,
    read(): TableLookup {
      const fields = beside(entry, 'FIELD.DDF');
      if (fields === undefined) throw badDictionary('there is no FIELD.DDF beside it.');
      return readDdfs(entry.path, fields.path, encoding);
    },
  }));
  return [...filedicts, ...reports, ...ddfs];
}

/** The user chose the report's name, so it is known only by its content. */
function mayBeReport(entry: FolderEntry): boolean {
  try {
    return withSourceFile(entry.path, (file) => {
      if (file.size > LIMITS.descriptionBytes) return false;
      const head = file.read(0, HEAD_BYTES);
      if (!looksLikeText(head.subarray(0, 512))) return false;
      const decode = textDecoder(detectEncoding(file, isWide(head) ? undefined : 'latin1').name);
      return mentionsDescriptors(decode(head, 0, head.length));
    });
  } catch (error) {
    if (error instanceof TieoutError) return false;
    throw error;
  }
}

/** Text with NULs in it is UTF-16, which has to be detected. */
function isWide(head: Buffer): boolean {
  return head.subarray(0, 512).includes(0);
}

function readReport(path: string, encoding: string): TableLookup {
  const isDetected = withSourceFile(path, (file) => isWide(file.read(0, 512)));
  const text = readSmallText(path, isDetected ? undefined : encoding);
  const descriptors = looksLikeDescriptorReport(text) ? parseDescriptorReport(text) : [];
  return (dataPath) => descriptors.filter(({ files }) => files.includes(stemOf(dataPath)));
}
