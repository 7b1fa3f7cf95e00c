import type { SourceFile } from '../../source-file.js';
import type { RawRecord } from '../container.js';
import { recordChecksum } from './checksum.js';
import { unsignedAt } from './header.js';
import type { Lose } from './keyed-stream.js';
import { PlaceSet } from './place-set.js';
import { isBefore, type PrimaryKey, recordHasKey } from './primary-key.js';
import { readScattered, SLOTS_MAX } from './scattered-read.js';
import { type EntryRun, keysOutOfOrder } from './tree-walk.js';

const BATCH_BYTES = 12 << 20;
const FIRST_BATCH_SLOTS = 256;
const NODE_ENTRIES_MAX = 255;
const CHECKSUM_BYTES = 4;
const NO_BYTES = Buffer.alloc(0);

export const RECOVERY_MARKER: Buffer = Buffer.from([0xfe, 0xfe, 0xfe, 0xfe]);

/** How MKEYED and XKEYED files keep records: in slots of one size, which index entries point at. */
export interface SlotFile {
  readonly key: PrimaryKey;
  /** Where a node's entries start. Each is a key, then the pointer to its slot. */
  readonly entriesAt: number;
  readonly entryBytes: number;
  readonly pointerBytes: number;
  readonly recordLength: number;
  /** What every live slot starts with. */
  readonly marker: Buffer;
  readonly hasChecksum: boolean;
  /** The first freed slot, where nothing but the chain of them tells that a slot is freed. */
  readonly firstFreeSlot?: number;
}

/** The records that the index entries point at, in their order, each with any damage named. */
export function* slotRecords(
  file: SourceFile,
  format: SlotFile,
  runs: Iterable<EntryRun>,
  lose: Lose,
): Generator<RawRecord> {
  const { entriesAt, entryBytes, recordLength, marker } = format;
  const slotBytes = slotBytesOf(format);
  const taken = recordLength === 0 ? null : freedSlots(file, format);
  let number = 0;
  let previousKey: Buffer | null = null;
  for (const batch of batchesOf(runs, slotBytes + entryBytes)) {
    const offsets = taken === null ? [] : slotOffsets(batch, format);
    const slots = readScattered(file, offsets, slotBytes);
    const view = new DataView(slots.buffer, slots.byteOffset, slots.length);
    let index = 0;
    for (const { node, first, end } of batch) {
      for (let entry = first; entry < end; entry += 1, index += 1) {
        const keyAt = entriesAt + entry * entryBytes;
        const key = node.bytes.subarray(keyAt, keyAt + format.key.length);
        if (format.key.isPlain && previousKey !== null && !isBefore(previousKey, key)) {
          lose(keysOutOfOrder(node.offset));
        }
        previousKey = key;
        number += 1;
        if (taken === null) {
          yield { number, offset: node.offset + keyAt, bytes: NO_BYTES, key };
          continue;
        }
        const slot = offsets[index] ?? 0;
        if (slot + slotBytes > file.size) {
          const damage = 'the file ends before the record does';
          const offset = slot < file.size ? slot + marker.length : node.offset + keyAt;
          yield {
            number,
            offset,
            bytes: file.read(slot + marker.length, recordLength),
            key,
            damage,
          };
          continue;
        }
        const start = index * slotBytes + marker.length;
        const bytes = slots.subarray(start, start + recordLength);
        const record = { number, offset: slot + marker.length, bytes, key };
        const damage = framingFault(view, start, format) ?? filingFault(record, format, taken);
        yield damage === null ? record : { ...record, damage };
      }
    }
  }
}

function slotBytesOf(format: SlotFile): number {
  return format.marker.length + format.recordLength + (format.hasChecksum ? CHECKSUM_BYTES : 0);
}

/** Batches start small, so that a look at the first few records of a large file is quick. */
function* batchesOf(runs: Iterable<EntryRun>, bytesEach: number): Generator<EntryRun[]> {
  const most = Math.max(1, Math.min(SLOTS_MAX - NODE_ENTRIES_MAX, BATCH_BYTES / bytesEach));
  let wanted = Math.min(FIRST_BATCH_SLOTS, most);
  let batch: EntryRun[] = [];
  let count = 0;
  for (const run of runs) {
    batch.push(run);
    count += run.end - run.first;
    if (count < wanted) continue;
    yield batch;
    batch = [];
    count = 0;
    wanted = Math.min(wanted * 8, most);
  }
  if (count > 0) yield batch;
}

function slotOffsets(batch: readonly EntryRun[], format: SlotFile): number[] {
  const { entriesAt, entryBytes, pointerBytes, key } = format;
  const offsets: number[] = [];
  for (const { node, first, end } of batch) {
    for (let entry = first; entry < end; entry += 1) {
      offsets.push(
        unsignedAt(node.bytes, entriesAt + entry * entryBytes + key.length, pointerBytes),
      );
    }
  }
  return offsets;
}

/** A freed slot starts with the pointer to the next, and keeps the rest of its old text. */
function freedSlots(file: SourceFile, format: SlotFile): PlaceSet {
  const freed = new PlaceSet(file.size, slotBytesOf(format));
  const pointer = Buffer.alloc(format.pointerBytes);
  let slot = format.firstFreeSlot ?? 0;
  while (slot !== 0 && file.readInto(pointer, slot) === pointer.length && freed.add(slot)) {
    slot = unsignedAt(pointer, 0, pointer.length);
  }
  return freed;
}

function framingFault(view: DataView, start: number, format: SlotFile): string | null {
  const { marker, recordLength } = format;
  for (let index = 0; index < marker.length; index += 1) {
    if (view.getUint8(start - marker.length + index) !== marker[index]) {
      return 'the index points at a place that holds no live record';
    }
  }
  const end = start + recordLength;
  if (format.hasChecksum && recordChecksum(view, start, end) !== view.getUint32(end)) {
    return 'the record does not match its checksum';
  }
  return null;
}

function filingFault(
  record: RawRecord & { readonly key: Buffer },
  format: SlotFile,
  taken: PlaceSet,
): string | null {
  const slot = record.offset - format.marker.length;
  if (slot === 0) return 'the index entry points at no record';
  if (!recordHasKey(record.bytes, record.key, format.key.segments)) {
    return 'the record does not match the key that it is filed under';
  }
  return taken.add(slot) ? null : 'the index points at a deleted record, or at one already read';
}
