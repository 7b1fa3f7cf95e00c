import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';

const BBX_MAGIC = '<<bbx>>';
const BBJ_MAGIC = '<<bbj>>';
const PROGRAM_TYPE = 0x04;
export const HEADER_BYTES: number = 15;

const EXPORT_ROUTE =
  'Export it from the old system as delimited text, through its ODBC driver; in OSAS, a GENERAL ' +
  'export or a View File Contents report printed to a file also serves.';

/** The fifteen bytes that every BBx data file starts with. */
export interface BbxHeader {
  readonly typeByte: number;
  /** 0 where the keys are defined by segments. */
  readonly keyLength: number;
  /** How many records there is room for; 0 where the file grows. */
  readonly capacity: number;
  /** 0 where the file holds keys only. */
  readonly recordLength: number;
}

export function hasBbxMagic(head: Buffer): boolean {
  return [BBX_MAGIC, BBJ_MAGIC].includes(head.toString('latin1', 0, BBX_MAGIC.length));
}

/** Programs share their folders and their names' look with data, so only the content tells. */
export function isBbxProgram(head: Buffer): boolean {
  if (head.toString('latin1', 0, BBJ_MAGIC.length) === BBJ_MAGIC) return true;
  return hasBbxMagic(head) && ((head[7] ?? 0) & 0x1f) === PROGRAM_TYPE;
}

export function readBbxHeader(file: SourceFile): BbxHeader {
  const head = file.read(0, HEADER_BYTES);
  if (isBbxProgram(head)) throw notADataFile(file, 'a BBx program or settings file');
  if (head.length < HEADER_BYTES || !hasBbxMagic(head)) {
    throw damagedHeader(file, 'it does not start with a whole BBx header');
  }
  return {
    typeByte: head.readUInt8(7),
    keyLength: head.readUInt8(8),
    capacity: head.readUInt32BE(9),
    recordLength: head.readUInt16BE(13),
  };
}

export function damagedHeader(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-header',
    `${file.name} cannot be read: ${cause}.`,
    'Copy it off the server again in binary mode, or restore it from a backup.',
  );
}

export function notADataFile(file: SourceFile, kind: string): TieoutError {
  return new TieoutError(
    'not-a-data-file',
    `${file.name} is ${kind}, and holds no records.`,
    "Look for the data file in the old system's data folder.",
  );
}

export function undecodedVariant(file: SourceFile, kind: string): TieoutError {
  const message = `${file.name} is ${kind}, which Tieout does not read.`;
  return new TieoutError('unsupported-file', message, EXPORT_ROUTE);
}

export function encryptedFile(file: SourceFile): TieoutError {
  const message = `${file.name} is an encrypted BBx file, which only the old system can open.`;
  return new TieoutError('encrypted-file', message, EXPORT_ROUTE);
}

/** As the vendor writes a byte: `$66$`. */
export function byteLiteral(byte: number): string {
  return `$${byte.toString(16).toUpperCase().padStart(2, '0')}$`;
}

/** Big-endian, of any width. Past 2^53 it is inexact, and past the end of any file anyway. */
export function unsignedAt(bytes: Buffer, at: number, length: number): number {
  let value = 0;
  for (let index = at; index < at + length; index += 1) value = value * 256 + (bytes[index] ?? 0);
  return value;
}
