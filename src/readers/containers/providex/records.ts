import type { SourceFile } from '../../source-file.js';
import type { RawRecord } from '../container.js';
import type { ProvidexHeader } from './header.js';
import {
  DATA_PAGE,
  FIRST_PAGE,
  KEY_PAGE,
  PAGE_HEADER_BYTES,
  type Page,
  readPage,
  slotStart,
  splitPointer,
} from './pages.js';

/** A pointer and the key's own length come before each key of a key page. */
const KEY_PREFIX_BYTES = 5;

interface LiveSlot {
  readonly page: Page;
  readonly start: number;
  /** As the key page has it. */
  readonly key?: Buffer;
}

/** Every slot that is in use, in the order of the file. Deleting a record empties its slot. */
export function* liveSlots(file: SourceFile, header: ProvidexHeader): Generator<LiveSlot> {
  for (let offset = FIRST_PAGE; offset < file.size; offset += header.pageBytes) {
    const page = readPage(file, offset, header.pageBytes, DATA_PAGE);
    for (let slot = 1; page !== null && slot <= page.count; slot += 1) {
      const start = slotStart(page, slot);
      if (start !== null) yield { page, start };
    }
  }
}

/**
 * The same slots in key order, where one key page lists exactly them; otherwise null. No real
 * index of several pages has been seen, so none is trusted.
 */
export function slotsByKey(
  file: SourceFile,
  header: ProvidexHeader,
  liveCount: number,
): LiveSlot[] | null {
  const root = readPage(file, header.root, header.pageBytes, KEY_PAGE);
  const entryBytes = KEY_PREFIX_BYTES + header.primaryKeyLength;
  // The count includes a last entry that only marks the end.
  if (root === null || root.count !== liveCount + 1) return null;
  if (PAGE_HEADER_BYTES + liveCount * entryBytes > root.bytes.length) return null;
  const slots = new Map<number, LiveSlot>();
  for (let entry = 0; entry < liveCount; entry += 1) {
    const at = PAGE_HEADER_BYTES + entry * entryBytes;
    const pointer = -root.bytes.readInt32BE(at);
    const { pageOffset, slot } = splitPointer(pointer);
    const page = readPage(file, pageOffset, header.pageBytes, DATA_PAGE);
    const start = page === null ? null : slotStart(page, slot);
    if (page === null || start === null || slots.has(pointer)) return null;
    const keyAt = at + KEY_PREFIX_BYTES;
    const keyLength = Math.min(root.bytes.readUInt8(keyAt - 1), header.primaryKeyLength);
    slots.set(pointer, { page, start, key: root.bytes.subarray(keyAt, keyAt + keyLength) });
  }
  return [...slots.values()];
}

/** A slot holds the key's length, any external key, the data's length, then the data. */
export function* recordsIn(
  slots: Iterable<LiveSlot>,
  header: ProvidexHeader,
): Generator<RawRecord> {
  const { externalKeyLength, pageBytes } = header;
  let number = 0;
  for (const { page, start, key: indexedKey } of slots) {
    number += 1;
    const dataAt = start + 1 + externalKeyLength + 2;
    const end = dataAt > page.bytes.length ? dataAt : dataAt + page.bytes.readUInt16BE(dataAt - 2);
    const keyEnd = start + 1 + Math.min(page.bytes[start] ?? 0, externalKeyLength);
    const key = externalKeyLength === 0 ? indexedKey : page.bytes.subarray(start + 1, keyEnd);
    const bytes = page.bytes.subarray(dataAt, end);
    const record = { number, offset: page.offset + dataAt, bytes, key };
    if (end <= page.bytes.length) yield record;
    else if (end <= pageBytes) yield { ...record, damage: 'the file ends before the record does' };
    else yield { ...record, damage: 'the record runs past the end of its page' };
  }
}
