import { PAGE_HEADER_BYTES, readSwapped } from './bytes.js';
import type { BtrieveHeader } from './header.js';
import { KEY_FLAG, type KeyDefinition, type KeySegment } from './keys.js';
import type { Pages } from './pages.js';

const NO_ROOT = 0xff_ffff;
const ENTRIES_AT = 16;
/** Length-prefixed and NUL-ended strings, which can be equal and differ in their spare bytes. */
const LOOSE_TYPES: readonly (number | null)[] = [10, 11];

/**
 * No flag for encryption is known, so it is told from its effect: in a plain file the first page
 * of an index leads to records that hold its keys. Gives the sign that was seen, or null.
 */
export function signOfEncryption(
  header: BtrieveHeader,
  pages: Pages,
  fileSize: number,
): string | null {
  // A cut file fails these tests too, and is reported as cut.
  if (header.recordCount === 0 || fileSize < header.pageCount * header.pageSize) return null;
  const [firstPage] = pages.dataPages(new Set());
  if (firstPage === undefined) return 'none of its data pages can be made out';
  const verdicts = header.keys.map((key) => leadsToRecords(key, header, pages));
  const isScrambled = verdicts.includes(false) && !verdicts.includes(true);
  return isScrambled ? 'its indexes do not lead to its records' : null;
}

/** Null where the index is empty. */
function leadsToRecords(key: KeyDefinition, header: BtrieveHeader, pages: Pages): boolean | null {
  if (key.rootPage === NO_ROOT || key.rootPage === 0) return null;
  const root = pages.page(key.rootPage, 'index');
  if (root === null) return false;
  const count = root.readUInt16LE(6);
  if (count === 0) return null;
  const keyLength = key.segments.reduce((sum, segment) => sum + segment.length, 0);
  const lastEntryAt = ENTRIES_AT + (count - 1) * key.entryLength;
  if (key.entryLength < keyLength + 4 || lastEntryAt + keyLength + 4 > root.length) return false;
  let agreeing = 0;
  for (let at = ENTRIES_AT; at <= lastEntryAt; at += key.entryLength) {
    const record = recordAt(readSwapped(root, at + keyLength), header, pages);
    if (record === null) continue;
    if (header.isCompressed || holdsKey(record, key, root.subarray(at))) agreeing += 1;
  }
  return agreeing * 2 > count;
}

function recordAt(address: number, header: BtrieveHeader, pages: Pages): Buffer | null {
  const inPage = address % header.pageSize;
  if ((inPage - PAGE_HEADER_BYTES) % header.slotLength !== 0) return null;
  const page = pages.page(Math.floor(address / header.pageSize), 'data');
  return page?.subarray(inPage + header.recordStart) ?? null;
}

function holdsKey(record: Buffer, key: KeyDefinition, entry: Buffer): boolean {
  let at = 0;
  for (const segment of key.segments) {
    const stored = record.subarray(segment.offset, segment.offset + segment.length);
    if (isExact(segment) && !stored.equals(entry.subarray(at, at + segment.length))) return false;
    at += segment.length;
  }
  return true;
}

function isExact({ flags, type }: KeySegment): boolean {
  return !(flags & (KEY_FLAG.collated | KEY_FLAG.ignoresCase)) && !LOOSE_TYPES.includes(type);
}
