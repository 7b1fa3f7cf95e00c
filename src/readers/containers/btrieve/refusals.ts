import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';

const EXPORT_ROUTE =
  'Export it from the old program as dBASE or delimited text (in Advanced Accounting, FL-E, ' +
  'naming every array element)';

/** `what` completes "NAME is ...". */
export function unsupported(file: SourceFile, what: string): TieoutError {
  return new TieoutError(
    'unsupported-file',
    `${file.name} is ${what}, which is not read.`,
    `${EXPORT_ROUTE}, or copy its records into a plain 6.x file with the Btrieve tools.`,
  );
}

export function encrypted(file: SourceFile, sign: string): TieoutError {
  return new TieoutError(
    'encrypted-file',
    `${file.name} is a Btrieve file with an owner name, and is probably encrypted: ${sign}.`,
    `${EXPORT_ROUTE}, or clear the owner name on a copy with BUTIL -CLROWNER.`,
  );
}

export function damaged(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'damaged-file',
    `${file.name} cannot be read as a Btrieve file: ${cause}.`,
    'Copy it again with the old program closed, or take it from a backup.',
  );
}

export function preImage(file: SourceFile): TieoutError {
  return new TieoutError(
    'unsupported-file',
    `${file.name} is a Btrieve pre-image file: pages kept to undo a write, and no table.`,
    'Read the data file of the same name.',
  );
}
