import { TieoutError } from '../../../../core/errors.js';
import type { SourceFile } from '../../../source-file.js';

const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
/** Excel 2 to 4 start with a record of this kind, version and length. */
const EARLY_EXCEL = /^09(?:000400|020600|040600)....1000/;
const ENCRYPTED_STREAM = Buffer.from('EncryptedPackage', 'utf16le');

export function isOldWorkbook(head: Buffer): boolean {
  return head.subarray(0, 8).equals(COMPOUND_FILE) || EARLY_EXCEL.test(head.toString('hex', 0, 8));
}

/** A workbook with a password is wrapped in the same kind of file as an old one. */
export function refuseOldWorkbook(file: SourceFile): TieoutError {
  for (const chunk of file.chunks()) {
    if (chunk.includes(ENCRYPTED_STREAM)) return passwordProtected(file);
  }
  return otherFormat(file, 'an old Excel workbook (.xls), or another Office file of that age');
}

export function passwordProtected(file: SourceFile): TieoutError {
  return new TieoutError(
    'encrypted-file',
    `${file.name} is protected by a password.`,
    'Open it with the password, and save a copy without one.',
  );
}

export function otherFormat(file: SourceFile, format: string): TieoutError {
  return new TieoutError(
    'unsupported-workbook',
    `${file.name} is ${format}, which Tieout does not read.`,
    'Open it in a spreadsheet, and save it as .xlsx or CSV.',
  );
}

export function damagedWorkbook(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-workbook',
    `${file.name} is damaged: ${cause}.`,
    'Copy it again, or open it in a spreadsheet and save it afresh.',
  );
}

export function workbookTooLarge(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'workbook-too-large',
    `${file.name} is past a limit for workbooks: ${cause}.`,
    'Save the sheet as CSV, which may be of any size.',
  );
}
