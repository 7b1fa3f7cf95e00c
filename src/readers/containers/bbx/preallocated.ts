import type { SourceFile } from '../../source-file.js';
import type { RawRecord } from '../container.js';
import { type BbxHeader, damagedHeader, HEADER_BYTES, unsignedAt } from './header.js';
import { cutShort, type KeyedFile, type Lose, recordSizeWords } from './keyed-stream.js';
import { PlaceSet } from './place-set.js';
import { isBefore } from './primary-key.js';
import { brokenIndex, keysOutOfOrder, loopingIndex } from './tree-walk.js';

// The older file types, which are made at their full size. No real file of them has been seen.

const BLOCK_BYTES = 512;
const DIRECT = { firstEntry: 24, blockBeforeKeys: 49, linkSize: 56, entriesPerBlock: 62 };
const LINKS_PER_ENTRY = 3;
const NO_BYTES = Buffer.alloc(0);

function untried(kind: string): string {
  return `is a BBx ${kind} file, a type that has not been tried on a real file; check its totals`;
}

/** Records end to end, found by their number. One that was never written is all zeros. */
export function openIndexed(file: SourceFile, header: BbxHeader): KeyedFile {
  const { capacity, recordLength } = header;
  if (recordLength === 0) throw damagedHeader(file, 'its INDEXED header gives no record size');
  const end = capacity === 0 ? file.size : HEADER_BYTES + capacity * recordLength;
  return {
    description: `BBx INDEXED file, ${recordSizeWords(recordLength)}`,
    recordLength,
    notes: [untried('INDEXED')],
    *records(lose) {
      if (file.size < end) lose(cutShort(file.size, end));
      let number = 0;
      for (let offset = HEADER_BYTES; offset < Math.min(end, file.size); offset += recordLength) {
        if (file.read(offset, recordLength).every((byte) => byte === 0)) continue;
        number += 1;
        yield recordAt(file, number, offset, recordLength);
      }
    },
  };
}

interface Direct extends BbxHeader {
  readonly firstEntry: number;
  readonly keysAt: number;
  readonly dataAt: number;
  readonly linkBytes: number;
  readonly entryBytes: number;
  readonly entriesPerBlock: number;
}

/** DIRECT, or SORT where there are only keys: a chain of entries in key order. */
export function openDirect(file: SourceFile, header: BbxHeader): KeyedFile {
  const kind = header.recordLength === 0 ? 'SORT' : 'DIRECT';
  const head = file.read(0, BLOCK_BYTES);
  const linkBytes = head[DIRECT.linkSize] ?? 0;
  const entriesPerBlock = head[DIRECT.entriesPerBlock] ?? 0;
  const entryBytes = header.keyLength + LINKS_PER_ENTRY * linkBytes;
  const sizes = [header.keyLength, header.capacity, linkBytes, entriesPerBlock];
  if (sizes.includes(0) || linkBytes > 4 || entriesPerBlock * entryBytes > BLOCK_BYTES) {
    throw damagedHeader(file, `its ${kind} header is damaged, or laid out in an unknown way`);
  }
  const keysAt = (head.readUInt16BE(DIRECT.blockBeforeKeys) + 1) * BLOCK_BYTES;
  const dataAt = keysAt + (Math.floor(header.capacity / entriesPerBlock) + 1) * BLOCK_BYTES;
  const firstEntry = unsignedAt(head, DIRECT.firstEntry, 3);
  const format = { ...header, firstEntry, keysAt, dataAt, linkBytes, entryBytes, entriesPerBlock };
  return {
    description: `BBx ${kind} file, ${recordSizeWords(header.recordLength)}`,
    recordLength: header.recordLength,
    notes: [untried(kind)],
    records: (lose) => chainedRecords(file, format, lose),
  };
}

function* chainedRecords(file: SourceFile, format: Direct, lose: Lose): Generator<RawRecord> {
  const { keyLength, recordLength, entryBytes, entriesPerBlock } = format;
  const visited = new PlaceSet(file.size, entryBytes);
  let previousKey: Buffer | null = null;
  for (let entry = format.firstEntry, number = 1; entry !== 0; number += 1) {
    const block = Math.floor((entry - 1) / entriesPerBlock);
    const at = format.keysAt + block * BLOCK_BYTES + ((entry - 1) % entriesPerBlock) * entryBytes;
    const bytes = file.read(at, entryBytes);
    const isSound = entry <= format.capacity && bytes.length === entryBytes;
    if (!isSound || !visited.add(at)) {
      lose(isSound ? loopingIndex(at) : brokenIndex(at));
      return;
    }
    const key = bytes.subarray(0, keyLength);
    if (previousKey !== null && !isBefore(previousKey, key)) lose(keysOutOfOrder(at));
    previousKey = key;
    const offset = format.dataAt + (entry - 1) * recordLength;
    if (recordLength === 0) yield { number, offset: at, bytes: NO_BYTES, key };
    else yield { ...recordAt(file, number, offset, recordLength), key };
    entry = unsignedAt(bytes, keyLength, format.linkBytes);
  }
}

function recordAt(file: SourceFile, number: number, offset: number, length: number): RawRecord {
  const bytes = file.read(offset, length);
  if (bytes.length === length) return { number, offset, bytes };
  return { number, offset, bytes, damage: 'the file ends before the record does' };
}
