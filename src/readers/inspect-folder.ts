import { TieoutError } from '../core/errors.js';
import type { Evidence } from '../core/source-position.js';
import { type DataFileOptions, lossesOf } from './data-file.js';
import { findDictionary } from './dictionaries/index.js';
import type { Layout } from './layout.js';
import { openStream } from './open-records.js';
import { otherKindOf } from './other-kinds.js';
import { SourceFile } from './source-file.js';
import type { FolderEntry, SourceFolder } from './source-folder.js';

export interface FileSummary {
  readonly path: string;
  readonly size: number | null;
  /** Null for a file that is not read. */
  readonly format: string | null;
  /** What it is, or why it is not read. */
  readonly description: string;
  readonly records: number | null;
  /** The evidence of the layout that the folder's dictionary has for it. */
  readonly layout: Evidence | null;
  readonly damaged: number;
  readonly losses: readonly string[];
}

const UNCOUNTED = { records: null, layout: null, damaged: 0, losses: [] };

/** Each file's format and count, one at a time, so that the caller can show progress. */
export async function* summariseFiles(
  folder: SourceFolder,
  options: DataFileOptions,
  warn: (message: string) => void,
): AsyncGenerator<FileSummary> {
  const dictionary =
    options.dictionary === false ? null : await findDictionary(folder, warn, options.encoding);
  for (const entry of folder.entries) {
    let file: SourceFile | null = null;
    try {
      file = new SourceFile(entry.path, entry.name);
      yield await summarise(file, dictionary?.layoutFor(entry) ?? null, options);
    } catch (error) {
      if (!(error instanceof TieoutError)) throw error;
      yield unread(entry, file?.size ?? null, error);
    } finally {
      file?.close();
    }
  }
}

async function summarise(
  file: SourceFile,
  layout: Layout | null,
  { encoding }: DataFileOptions,
): Promise<FileSummary> {
  const other = layout === null ? otherKindOf(file) : null;
  if (other !== null) {
    const { format, description } = other;
    return { path: file.name, size: file.size, format, description, ...UNCOUNTED };
  }
  const stream = await openStream(file, layout, { encoding });
  let [read, skipped, damaged] = [0, 0, 0];
  for (const record of stream.records()) {
    read += 1;
    if (record.skip !== undefined) skipped += 1;
    else if (record.damage !== undefined) damaged += 1;
  }
  return {
    path: file.name,
    size: file.size,
    format: stream.settings.type,
    description: stream.description,
    records: read - skipped,
    layout: layout?.evidence ?? null,
    damaged,
    losses: lossesOf(stream, read),
  };
}

function unread(entry: FolderEntry, size: number | null, error: TieoutError): FileSummary {
  const description = error.code === 'unknown-format' ? 'not recognised' : error.message;
  return { path: entry.name, size, format: null, description, ...UNCOUNTED };
}
