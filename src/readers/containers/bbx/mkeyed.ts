import type { SourceFile } from '../../source-file.js';
import { RECOVERY_MARKER, type SlotFile, slotRecords } from './fixed-slots.js';
import {
  type BbxHeader,
  byteLiteral,
  damagedHeader,
  undecodedVariant,
  unsignedAt,
} from './header.js';
import { cutShort, type KeyedFile, type Lose, recordSizeWords } from './keyed-stream.js';
import { PlaceSet } from './place-set.js';
import { type KeySegment, primaryKeyOf } from './primary-key.js';
import { type EntryRun, type IndexNode, walkTree } from './tree-walk.js';

/** Where the header keeps each figure. The node size follows the pointer size. */
const NARROW = { pointerSize: 0x70, keys: 0x75, free: 0x13, count: 0x1b, end: 0x2b, root: 0x2f };
const WIDE = { pointerSize: 0x14, keys: 0x19, free: 0x19e, count: 0x1ae, end: 0x1ca, root: 0x1d2 };

const WIDE_FLAG = 0x20;
const RECOVERABLE_FLAG = 0x40;
const SEGMENTS_MAX = 48;
const SEGMENT_BYTES = 8;
const TYPES_SEEN: readonly number[] = [0x06, 0x66];
export const MKEYED_TYPES: readonly number[] = [...TYPES_SEEN, 0x26, 0x46, 0x86, 0xc6];

interface Mkeyed extends SlotFile {
  readonly root: number;
  readonly nodeBytes: number;
  readonly statedCount: number;
  readonly statedSize: number;
}

export function openMkeyed(file: SourceFile, header: BbxHeader): KeyedFile {
  const format = readFormat(file, header);
  const notes: string[] = [];
  if (!TYPES_SEEN.includes(header.typeByte)) {
    const kind = `an MKEYED file of type ${byteLiteral(header.typeByte)}`;
    if (format === null || !indexChecksOut(file, format)) {
      throw undecodedVariant(file, `${kind} that is damaged or laid out in an unknown way`);
    }
    notes.push(`is ${kind}; its count checks out, but the type has not been tried on a real file`);
  }
  if (format === null) throw damagedHeader(file, 'its MKEYED header is cut short or damaged');
  const variant = format.hasChecksum ? 'recoverable MKEYED' : 'MKEYED';
  return {
    description: `BBx ${variant} file, ${recordSizeWords(header.recordLength)}`,
    recordLength: header.recordLength,
    statedCount: format.statedCount,
    notes,
    records(lose) {
      // An empty file may stop short of its stated end, and a spare tail loses nothing.
      const loseWithCause: Lose = (message) => {
        if (file.size < format.statedSize) lose(cutShort(file.size, format.statedSize));
        lose(message);
      };
      return slotRecords(file, format, entriesOf(file, format, loseWithCause), lose);
    },
  };
}

function readFormat(file: SourceFile, header: BbxHeader): Mkeyed | null {
  const places = header.typeByte & WIDE_FLAG ? WIDE : NARROW;
  const pointerBytes = places === WIDE ? 8 : 4;
  const head = file.read(0, 1024);
  const needed = Math.max(places.root + pointerBytes, places.keys);
  if (head.length < needed || head[places.pointerSize] !== pointerBytes) return null;
  const segments = header.keyLength === 0 ? primarySegments(head, places.keys) : [];
  const key = primaryKeyOf(segments, header.keyLength);
  const hasChecksum = (header.typeByte & RECOVERABLE_FLAG) !== 0;
  const entriesAt = 1 + pointerBytes;
  const entryBytes = key.length + pointerBytes * (header.recordLength === 0 ? 1 : 2);
  const nodeBytes = head.readUInt16BE(places.pointerSize + 1);
  if (key.length === 0 || nodeBytes < entriesAt + entryBytes) return null;
  return {
    key,
    entriesAt,
    entryBytes,
    pointerBytes,
    nodeBytes,
    hasChecksum,
    recordLength: header.recordLength,
    marker: hasChecksum ? RECOVERY_MARKER : Buffer.alloc(0),
    firstFreeSlot: hasChecksum ? 0 : unsignedAt(head, places.free, pointerBytes),
    root: unsignedAt(head, places.root, pointerBytes),
    statedCount: unsignedAt(head, places.count, pointerBytes),
    statedSize: unsignedAt(head, places.end, pointerBytes),
  };
}

function primarySegments(head: Buffer, from: number): KeySegment[] {
  const segments: KeySegment[] = [];
  const end = Math.min(head.length, from + SEGMENTS_MAX * SEGMENT_BYTES);
  for (let at = from; at + SEGMENT_BYTES <= end && head[at] !== 0xff; at += SEGMENT_BYTES) {
    if (head[at] !== 0 || head[at + 4] === 0) continue;
    segments.push({
      field: head.readUInt8(at + 1),
      offset: head.readUInt16BE(at + 2),
      length: head.readUInt8(at + 4),
      flags: head.readUInt8(at + 5),
    });
  }
  return segments;
}

/** Only the tree says what is live: a freed slot keeps its old text. */
function entriesOf(file: SourceFile, format: Mkeyed, lose: Lose): Iterable<EntryRun> {
  const { root, nodeBytes, entriesAt, entryBytes, pointerBytes } = format;
  const nodeAt = (offset: number): IndexNode | null => {
    const bytes = Buffer.allocUnsafe(nodeBytes);
    const length = file.readInto(bytes, offset);
    const count = length === 0 ? 0 : bytes.readUInt8(0);
    const isSound = count > 0 && entriesAt + count * entryBytes <= length;
    return isSound ? { offset, bytes, count } : null;
  };
  const childOf = (node: IndexNode, index: number): number =>
    unsignedAt(node.bytes, entriesAt + index * entryBytes - pointerBytes, pointerBytes);
  return walkTree({ root, nodeAt, childOf, visited: new PlaceSet(file.size, nodeBytes) }, lose);
}

function indexChecksOut(file: SourceFile, format: Mkeyed): boolean {
  const faults: string[] = [];
  let count = 0;
  for (const run of entriesOf(file, format, (fault) => faults.push(fault))) {
    if (faults.length > 0) break;
    count += run.end - run.first;
  }
  return faults.length === 0 && count === format.statedCount;
}
