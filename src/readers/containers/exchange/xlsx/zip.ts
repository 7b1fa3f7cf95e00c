import { crc32 } from 'node:zlib';
import { Inflate } from 'fflate';
import { messageOf } from '../../../../core/errors.js';
import { LIMITS } from '../../../../core/limits.js';
import type { SourceFile } from '../../../source-file.js';
import { damagedWorkbook, passwordProtected, workbookTooLarge } from './refusals.js';

export interface ZipEntry {
  readonly name: string;
  /** Of its own header in the archive. */
  readonly offset: number;
  readonly packedBytes: number;
  readonly unpackedBytes: number;
  readonly method: number;
  readonly checksum: number;
  readonly isEncrypted: boolean;
}

export const ZIP_SIGNATURE: Buffer = Buffer.from('PK\x03\x04', 'latin1');
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END64_SIGNATURE = Buffer.from('PK\x06\x06', 'latin1');
const DIRECTORY_SIGNATURE = 0x02014b50;
const [END_BYTES, END64_BYTES, DIRECTORY_HEAD_BYTES, ENTRY_HEAD_BYTES] = [22, 56, 46, 30];
const COMMENT_BYTES_MAX = 0xffff;
/** In place of a size or offset that is given in 64 bits elsewhere. */
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Deflate expands at most about 1,000 times, so this bounds what one step can allocate. */
const STEP_BYTES = 1 << 13;

/** By name in lower case. */
export function zipEntries(file: SourceFile): Map<string, ZipEntry> {
  const directory = readDirectory(file);
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at + DIRECTORY_HEAD_BYTES <= directory.length; ) {
    const head = directory.subarray(at);
    if (head.readUInt32LE(0) !== DIRECTORY_SIGNATURE) break;
    const nameEnd = DIRECTORY_HEAD_BYTES + head.readUInt16LE(28);
    const extraEnd = nameEnd + head.readUInt16LE(30);
    const wide = zip64Values(head.subarray(nameEnd, extraEnd));
    const sizeAt = (place: number): number =>
      head.readUInt32LE(place) === SEE_ZIP64 ? (wide.shift() ?? 0) : head.readUInt32LE(place);
    const name = head.toString('utf8', DIRECTORY_HEAD_BYTES, nameEnd).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), {
      name,
      unpackedBytes: sizeAt(24),
      packedBytes: sizeAt(20),
      offset: sizeAt(42),
      method: head.readUInt16LE(10),
      checksum: head.readUInt32LE(16),
      isEncrypted: (head.readUInt16LE(8) & 1) !== 0,
    });
    at += extraEnd + head.readUInt16LE(32);
  }
  return entries;
}

function readDirectory(file: SourceFile): Buffer {
  const tail = file.read(Math.max(0, file.size - COMMENT_BYTES_MAX - END_BYTES), file.size);
  const end = tail.lastIndexOf(END_SIGNATURE);
  if (end < 0 || end + END_BYTES > tail.length) throw damagedWorkbook(file, 'its end is missing');
  let [size, offset] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const end64 = tail.lastIndexOf(END64_SIGNATURE, end);
  if ((size === SEE_ZIP64 || offset === SEE_ZIP64) && end64 >= 0 && end64 + END64_BYTES <= end) {
    size = Number(tail.readBigUInt64LE(end64 + 40));
    offset = Number(tail.readBigUInt64LE(end64 + 48));
  }
  const directory = file.read(offset, Math.min(size, LIMITS.descriptionBytes));
  if (directory.length !== size || size < 4 || directory.readUInt32LE(0) !== DIRECTORY_SIGNATURE) {
    throw damagedWorkbook(file, 'the list of its parts cannot be read');
  }
  return directory;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const body = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: body.length >> 3 }, (_none, index) =>
      Number(body.readBigUInt64LE(index * 8)),
    );
  }
  return [];
}

/** An entry's content, a piece at a time. Its length and checksum are checked. */
export function* unpack(
  file: SourceFile,
  entry: ZipEntry,
  bytesMax: number,
): Generator<Uint8Array> {
  const { name, packedBytes, unpackedBytes } = entry;
  if (entry.isEncrypted) throw passwordProtected(file);
  const plausible = Math.min(packedBytes, file.size) * LIMITS.unpackedRatio;
  const allowed = Math.min(bytesMax, Math.max(plausible, LIMITS.descriptionBytes));
  if (unpackedBytes > allowed) {
    const sizes = `${unpackedBytes} bytes from ${packedBytes}, and the limit is ${allowed}`;
    throw workbookTooLarge(file, `${name} unpacks to ${sizes}`);
  }
  let [size, checksum] = [0, 0];
  for (const piece of pieces(file, entry)) {
    if (piece.length === 0) continue;
    size += piece.length;
    if (size > unpackedBytes) throw damagedWorkbook(file, `${name} is longer than it says`);
    checksum = crc32(piece, checksum);
    yield piece;
  }
  if (size !== unpackedBytes || checksum !== entry.checksum) {
    throw damagedWorkbook(file, `${name} fails its checksum`);
  }
}

function* pieces(file: SourceFile, entry: ZipEntry): Generator<Uint8Array> {
  const head = file.read(entry.offset, ENTRY_HEAD_BYTES);
  const isThere = head.length === ENTRY_HEAD_BYTES && head.subarray(0, 4).equals(ZIP_SIGNATURE);
  if (!isThere || (entry.method !== STORED && entry.method !== DEFLATED)) {
    throw damagedWorkbook(file, `${entry.name} cannot be unpacked`);
  }
  const start = entry.offset + ENTRY_HEAD_BYTES + head.readUInt16LE(26) + head.readUInt16LE(28);
  const end = Math.min(start + entry.packedBytes, file.size);
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((piece) => ready.push(piece));
  for (let at = start; at < end; at += STEP_BYTES) {
    const packed = file.read(at, Math.min(STEP_BYTES, end - at));
    try {
      if (entry.method === STORED) ready.push(packed);
      else inflater.push(packed, at + STEP_BYTES >= end);
    } catch (error) {
      throw damagedWorkbook(file, `${entry.name} cannot be unpacked (${messageOf(error)})`);
    }
    yield* ready.splice(0);
  }
}
