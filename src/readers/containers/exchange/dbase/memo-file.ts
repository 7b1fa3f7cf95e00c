import { readdirSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { fileError, ValueError } from '../../../../core/errors.js';
import { LIMITS } from '../../../../core/limits.js';
import { compareText } from '../../../../core/words.js';
import type { SourceFile } from '../../../source-file.js';
import type { DbaseHeader } from './header.js';

/** Gives the memo that starts at a block. Throws ValueError where there is none. */
export type MemoReader = (block: number) => Buffer;

const DBASE3_BLOCK_BYTES = 512;
const DBASE4_SIGNATURE = Buffer.from([0xff, 0xff, 0x08, 0x00]);
const MEMO_HEAD_BYTES = 8;
const END_OF_TEXT = 0x1a;
const FOXPRO_MEMO_TYPE_MAX = 2;

/** The usual one first. */
export function memoExtensions(header: DbaseHeader): readonly string[] {
  return header.product.includes('FoxPro') ? ['.fpt', '.dbt'] : ['.dbt', '.fpt'];
}

/** The file of the table's name with one of the extensions, in any case. */
export function findCompanion(table: SourceFile, extensions: readonly string[]): string | null {
  const folder = dirname(table.path);
  const stem = parse(table.path).name;
  let names: string[];
  try {
    names = readdirSync(folder).sort(compareText);
  } catch (error) {
    throw fileError('read', folder, error);
  }
  for (const extension of extensions) {
    const matches = names.filter((name) => name.toLowerCase() === stem.toLowerCase() + extension);
    const found = matches.find((name) => name.startsWith(stem)) ?? matches[0];
    if (found !== undefined) return join(folder, found);
  }
  return null;
}

export function memoReader(file: SourceFile, header: DbaseHeader): MemoReader {
  const head = Buffer.concat([file.read(0, 24)], 24);
  if (/\.fpt$/i.test(file.path)) return (block) => foxProMemo(file, block * head.readUInt16BE(6));
  const isDbase3 = header.version === 0x83;
  const blockBytes = (isDbase3 ? 0 : head.readUInt16LE(20)) || DBASE3_BLOCK_BYTES;
  return (block) => dbaseMemo(file, block * blockBytes);
}

function foxProMemo(file: SourceFile, offset: number): Buffer {
  const head = file.read(offset, MEMO_HEAD_BYTES);
  const isMemo =
    offset > 0 && head.length === MEMO_HEAD_BYTES && head.readUInt32BE(0) <= FOXPRO_MEMO_TYPE_MAX;
  if (!isMemo) throw badMemo(offset, 'is not there');
  return countedMemo(file, offset, head.readUInt32BE(4));
}

/** dBASE IV states a memo's length; dBASE III ends it with Ctrl-Z. */
function dbaseMemo(file: SourceFile, offset: number): Buffer {
  const head = file.read(offset, MEMO_HEAD_BYTES);
  if (head.length === 0) throw badMemo(offset, 'is not there');
  if (head.length === MEMO_HEAD_BYTES && head.subarray(0, 4).equals(DBASE4_SIGNATURE)) {
    return countedMemo(file, offset, head.readUInt32LE(4) - MEMO_HEAD_BYTES);
  }
  for (let length = DBASE3_BLOCK_BYTES; length <= LIMITS.recordBytes; length *= 2) {
    const bytes = file.read(offset, length);
    const end = bytes.indexOf(END_OF_TEXT);
    if (end >= 0) return bytes.subarray(0, end);
    if (bytes.length < length) break;
  }
  throw badMemo(offset, 'has no end');
}

function countedMemo(file: SourceFile, offset: number, length: number): Buffer {
  const start = offset + MEMO_HEAD_BYTES;
  if (length < 0 || start + length > file.size) throw badMemo(offset, 'is cut short');
  if (length > LIMITS.recordBytes) throw badMemo(offset, `is over ${LIMITS.recordBytes} bytes`);
  return file.read(start, length);
}

function badMemo(offset: number, fault: string): ValueError {
  return new ValueError('bad-memo', `the memo at byte ${offset} of the memo file ${fault}`);
}
