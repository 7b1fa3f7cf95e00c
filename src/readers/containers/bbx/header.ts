import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';

export const BBX_MAGIC: Buffer = Buffer.from('<<bbx>>');

/** The fifteen bytes that every BBx data file starts with. */
export interface BbxHeader {
  readonly typeByte: number;
  /** 0 where the keys are defined by segments. */
  readonly keyLength: number;
  /** 0 where the file holds keys only. */
  readonly recordLength: number;
}

export function readBbxHeader(file: SourceFile): BbxHeader {
  const head = file.read(0, 15);
  if (head.length < 15 || !head.subarray(0, BBX_MAGIC.length).equals(BBX_MAGIC)) {
    throw damagedHeader(file, 'it does not start with a whole BBx header');
  }
  return {
    typeByte: head.readUInt8(7),
    keyLength: head.readUInt8(8),
    recordLength: head.readUInt16BE(13),
  };
}

export function damagedHeader(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-header',
    `${file.name} cannot be read as a BBx file: ${cause}.`,
    'Copy it off the server again in binary mode, or restore it from a backup.',
  );
}
