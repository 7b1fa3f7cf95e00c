import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { fileError, TieoutError } from '../core/errors.js';
import { printableLine } from '../core/printable.js';
import { countOf } from '../core/words.js';
import { type DataFile, type DataFileOptions, openDataFile } from '../readers/data-file.js';
import { hexDump } from '../readers/hex-dump.js';
import { inspectFile } from '../readers/inspect-file.js';
import { type FileSummary, summariseFiles } from '../readers/inspect-folder.js';
import { type OtherKind, otherKindOf } from '../readers/other-kinds.js';
import { withSourceFile } from '../readers/source-file.js';
import { listFolder } from '../readers/source-folder.js';
import { fileLines, folderLines } from './inspect-text.js';
import { addLayoutOptions } from './records-options.js';
import type { Terminal } from './terminal.js';

interface Options extends DataFileOptions {
  readonly record?: number;
  readonly json?: boolean;
}

const HEAD_BYTES_SHOWN = 256;

export function define(command: Command, terminal: Terminal): void {
  addLayoutOptions(command.argument('<path>', 'a file or a folder'))
    .option('--record <number>', 'the record to show, from 1', recordNumber)
    .option('--no-mask', 'show card numbers, and fields named like secrets')
    .option('--json', 'print one JSON value')
    .action(async (path: string, options: Options) => {
      if (isFolder(path)) await showFolder(path, options, terminal);
      else await showFile(path, options, terminal);
    });
}

function recordNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Records are counted from 1.');
  return Number(text);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw fileError('read', path, error);
  }
}

async function showFile(path: string, options: Options, terminal: Terminal): Promise<void> {
  const asRecords = (options.layout ?? options.record) !== undefined;
  const other = asRecords ? null : withSourceFile(path, otherKindOf);
  if (other !== null) return showKind(path, other, options, terminal);
  let opened: DataFile;
  try {
    opened = await openDataFile(path, options, true);
  } catch (error) {
    if (!(error instanceof TieoutError) || error.code !== 'unknown-format') throw error;
    terminal.status = 1;
    const unknown = { format: null, description: 'not recognised', hint: error.hint };
    return showKind(path, unknown, options, terminal);
  }
  try {
    const found = inspectFile(opened, options.record);
    if (found.records.rejected > 0 || found.losses.length > 0) terminal.status = 1;
    for (const warning of found.warnings) terminal.warn(`${path}: ${warning}`);
    if (options.mask && !opened.hasFields) {
      terminal.warn(`${path}: with no fields, nothing is masked.`);
    }
    if (options.json) terminal.printJson(found);
    else for (const line of fileLines(found)) terminal.print(line);
  } finally {
    opened.file.close();
  }
}

/** For a file that gives no records: what it is, and the next step. */
function showKind(
  path: string,
  kind: Omit<OtherKind, 'format'> & { readonly format: string | null },
  options: Options,
  terminal: Terminal,
): void {
  const { size, head } = withSourceFile(path, (file) => ({
    size: file.size,
    head: file.read(0, HEAD_BYTES_SHOWN),
  }));
  // The head of a statement or a payment file holds account numbers, and tells nothing new.
  const bytes = kind.format === null ? head : null;
  if (options.json) {
    terminal.printJson({ file: path, size, ...kind, hex: bytes?.toString('hex') });
    return;
  }
  const title = printableLine(`${path}: ${kind.description}, ${countOf(size, 'byte')}`);
  for (const line of [title, kind.hint, ...(bytes ? hexDump(bytes) : [])]) terminal.print(line);
}

async function showFolder(path: string, options: Options, terminal: Terminal): Promise<void> {
  if ((options.layout ?? options.record ?? options.sheet) !== undefined) {
    throw new TieoutError(
      'not-a-file',
      `${path} is a folder, and --layout, --record and --sheet are for one file.`,
      'Name a file in it.',
    );
  }
  const folder = listFolder(path);
  const files: FileSummary[] = [];
  for await (const file of summariseFiles(folder, options, (text) => terminal.warn(text))) {
    files.push(file);
    terminal.progress(`${files.length} of ${folder.entries.length} files`);
    if (file.damaged > 0 || file.losses.length > 0) terminal.status = 1;
  }
  if (options.json) terminal.printJson({ folder: path, files });
  else for (const line of folderLines(files)) terminal.print(line);
}
