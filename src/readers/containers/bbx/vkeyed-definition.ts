import type { SourceFile } from '../../source-file.js';
import { damagedHeader, undecodedVariant, unsignedAt } from './header.js';
import { PAGE_BYTES, pagePointerAt } from './vkeyed-pages.js';

const HEADER = { pageSize: 0x0f, overflow: 0x25, pageSizeCount: 0x30, keyCount: 0x42 };
const DEFINITION_BYTES = 0x400;
/** A template of this size is far beyond any seen. */
const OVERFLOW_BYTES_MAX = 1 << 18;
const STATE = { count: 0x43d, keyEntryCount: 0x44d, root: 0x456, end: 0x45d };
const SEGMENT = { length: 8, flags: 12, bytes: 14 };
const KEY_TRAILER_BYTES = 5;

export interface VkeyedDefinition {
  readonly keyLength: number;
  /** Whether the index holds the primary keys as they are, and so in the order of their bytes. */
  readonly isKeyPlain: boolean;
  readonly root: number;
  readonly fileCount: number;
  readonly primaryKeyCount: number;
  /** Empty where the file has none. */
  readonly template: string;
}

export function readDefinition(file: SourceFile, headerKeyLength: number): VkeyedDefinition {
  const head = file.read(0, STATE.end);
  if (head.length < STATE.end) throw damagedHeader(file, 'its VKEYED header is cut short');
  const hasOnePageSize = head.readUInt32BE(HEADER.pageSizeCount) === 1;
  if (!hasOnePageSize || head.readUInt32BE(HEADER.pageSize) !== PAGE_BYTES) {
    throw undecodedVariant(file, 'a VKEYED file with pages for records over 4 KB');
  }
  const overflow = pagePointerAt(head, HEADER.overflow);
  const bytes = Buffer.concat([
    head.subarray(0, DEFINITION_BYTES),
    file.read(overflow, overflow === 0 ? 0 : OVERFLOW_BYTES_MAX),
  ]);
  let at = HEADER.keyCount;
  const take = (length: number): Buffer => {
    if (at + length > bytes.length) {
      throw damagedHeader(file, 'the definition of its keys is cut short or damaged');
    }
    at += length;
    return bytes.subarray(at - length, at);
  };
  const keyCount = take(4).readUInt32BE(0);
  const primary = takeSegments(take);
  for (let key = 1; key < keyCount; key += 1) takeSegments(take);
  const template = take(take(4).readUInt32BE(0)).toString('latin1');
  const lengths = primary.map((segment) => segment.readUInt32BE(SEGMENT.length));
  return {
    keyLength: lengths.reduce((sum, length) => sum + length, 0) || headerKeyLength,
    isKeyPlain: primary.every((segment) => segment.readUInt16BE(SEGMENT.flags) === 0),
    root: pagePointerAt(head, STATE.root),
    fileCount: unsignedAt(head, STATE.count, 8),
    primaryKeyCount: unsignedAt(head, STATE.keyEntryCount, 8),
    template,
  };
}

/** One key: its name if it has one, two flags, its segments and a trailer. */
function takeSegments(take: (length: number) => Buffer): Buffer[] {
  if (take(1)[0] === 1) take(take(4).readUInt32BE(0));
  take(2);
  const segments: Buffer[] = [];
  for (let left = take(4).readUInt32BE(0); left > 0; left -= 1) segments.push(take(SEGMENT.bytes));
  take(KEY_TRAILER_BYTES);
  return segments;
}
