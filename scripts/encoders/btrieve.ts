import { closeSync, openSync, writeSync } from 'node:fs';

export interface BtrieveKey {
  /** `type` is Btrieve's code: 0 text (the default), 1 integer, 2 float, 3 date, 14 unsigned. */
  readonly segments: readonly { offset: number; length: number; type?: number }[];
  readonly duplicates?: boolean;
}

export interface BtrieveFile {
  readonly format: 5 | 6;
  readonly recordLength: number;
  readonly keys?: readonly BtrieveKey[];
  /** A multiple of 512, up to the default of 4096. */
  readonly pageSize?: number;
}

/** Where one format puts its data pages, and what it writes besides. */
interface Pager {
  add(page: Buffer): void;
  finish(header: Buffer): void;
}

type Put = (bytes: Buffer, offset: number) => void;

const NOWHERE = 0xffff_ffff;
const PAGE_HEADER_BYTES = 6;
const LINK_BYTES = 8;
const DATA_TYPE = 0x44;

/**
 * Writes fixed-length records as a Btrieve file, a page at a time, and gives their number. Keys
 * are defined but not indexed, so the file is for Tieout and not for a Btrieve engine.
 */
export function writeBtrieve(path: string, file: BtrieveFile, records: Iterable<Buffer>): number {
  const { format, recordLength, pageSize = 4096 } = file;
  const slotLength = slotLengthOf(file);
  if (slotLength > pageSize - PAGE_HEADER_BYTES) throw new Error('a record must fit in a page');
  const descriptor = openSync(path, 'w');
  try {
    const put: Put = (bytes, offset) => writeSync(descriptor, bytes, 0, bytes.length, offset);
    const pager = format === 6 ? format6Pager(put, pageSize) : format5Pager(put, pageSize);
    const page = Buffer.alloc(pageSize);
    let [at, count] = [PAGE_HEADER_BYTES, 0];
    for (const record of records) {
      if (record.length !== recordLength) {
        throw new Error(`record ${count + 1} has ${record.length} bytes, not ${recordLength}`);
      }
      if (at + slotLength > pageSize) {
        pager.add(page);
        page.fill(0);
        at = PAGE_HEADER_BYTES;
      }
      if (format === 6) page.writeUInt16LE(1, at);
      page.set(record, at + usageBytes(file));
      page.fill(0xff, at + usageBytes(file) + recordLength, at + slotLength);
      at += slotLength;
      count += 1;
    }
    pager.add(page);
    const header = headerOf(file, pageSize, count);
    if (format === 5) header.writeUInt16LE(pageSize - at, 0x2a);
    pager.finish(header);
    return count;
  } finally {
    closeSync(descriptor);
  }
}

function usageBytes(file: BtrieveFile): number {
  return file.format === 6 ? 2 : 0;
}

function slotLengthOf(file: BtrieveFile): number {
  const linked = (file.keys ?? []).filter((key) => key.duplicates).length;
  return usageBytes(file) + file.recordLength + linked * LINK_BYTES;
}

function writeSwapped(bytes: Buffer, value: number, at: number): void {
  bytes.writeUInt16LE(value >>> 16, at);
  bytes.writeUInt16LE(value & 0xffff, at + 2);
}

function headerOf(file: BtrieveFile, pageSize: number, count: number): Buffer {
  const keys = file.keys ?? [];
  const header = Buffer.alloc(pageSize);
  header.writeUInt16LE(pageSize, 0x08);
  header.fill(0xff, 0x0c, 0x14);
  header.writeUInt16LE(keys.length, 0x14);
  header.writeUInt16LE(file.recordLength, 0x16);
  header.writeUInt16LE(slotLengthOf(file), 0x18);
  writeSwapped(header, count, 0x1a);
  const keyTable = pageSize - 2 * keys.length;
  if (file.format === 6) header.writeUInt16LE(keyTable, 0x78);
  let at = 0x110;
  for (const [number, { segments, duplicates }] of keys.entries()) {
    if (at + 30 * segments.length > keyTable) throw new Error('the keys must fit in the header');
    if (file.format === 6) header.writeUInt16LE(at, keyTable + 2 * number);
    const keyLength = segments.reduce((sum, segment) => sum + segment.length, 0);
    for (const [index, { offset, length, type = 0 }] of segments.entries()) {
      const hasMore = index < segments.length - 1;
      writeSwapped(header, NOWHERE, at);
      header.writeUInt16LE(0x102 | (duplicates ? 0x01 : 0) | (hasMore ? 0x10 : 0), at + 0x08);
      header.writeUInt16LE(keyLength, at + 0x0a);
      header.writeUInt16LE(keyLength + (duplicates ? 12 : 8), at + 0x0c);
      header.writeUInt16LE(offset + usageBytes(file), at + 0x14);
      header.writeUInt16LE(length, at + 0x16);
      header.writeUInt8(type, at + 0x1c);
      at += 30;
    }
  }
  return header;
}

function format5Pager(put: Put, pageSize: number): Pager {
  let last = 0;
  return {
    add(page) {
      last += 1;
      writeSwapped(page, last, 0);
      page.writeUInt16LE(0x8001, 4);
      put(page, last * pageSize);
    },
    finish(header) {
      header.writeUInt16LE(0x0400, 0x06);
      writeSwapped(header, last, 0x1e);
      writeSwapped(header, last + 1, 0x26);
      put(header, 0);
    },
  };
}

/** Each pair of page allocation tables is followed by the pages that it lists. */
function format6Pager(put: Put, pageSize: number): Pager {
  const entriesPerTable = pageSize / 4 - 2;
  const table = Buffer.alloc(pageSize);
  let [pair, entries, logical] = [1, 0, 0];
  const tablePage = (): number => 2 + (pair - 1) * (pageSize / 4);
  // Btrieve leaves 4,096 uncounted bytes before the 31st pair.
  const offsetOf = (physical: number): number => physical * pageSize + (pair >= 31 ? 4096 : 0);
  const writeTyped = (bytes: Buffer, number: number, at: number): void => {
    bytes.set([number >>> 16, DATA_TYPE, number & 0xff, (number >>> 8) & 0xff], at);
  };
  const putTwice = (page: Buffer, physical: number, offset: (page: number) => number): void => {
    for (const copy of [0, 1]) {
      page.writeUInt32LE(copy + 1, 4);
      put(page, offset(physical + copy));
    }
  };
  const closePair = (): void => {
    table.write('PP', 'latin1');
    table.writeUInt16LE(pair, 2);
    putTwice(table, tablePage(), offsetOf);
    table.fill(0);
    [pair, entries] = [pair + 1, 0];
  };
  return {
    add(page) {
      if (entries === entriesPerTable) closePair();
      const physical = tablePage() + 2 + entries;
      logical += 1;
      writeTyped(page, logical, 0);
      page.writeUInt16LE(0x8001, 4);
      put(page, offsetOf(physical));
      writeTyped(table, physical, 8 + 4 * entries);
      entries += 1;
    },
    finish(header) {
      closePair();
      header.write('FC', 'latin1');
      header.writeUInt16LE(0x0600, 0x4a);
      writeSwapped(header, logical + 1, 0x26);
      writeSwapped(header, NOWHERE, 0x9c);
      putTwice(header, 0, (physical) => physical * pageSize);
    },
  };
}
