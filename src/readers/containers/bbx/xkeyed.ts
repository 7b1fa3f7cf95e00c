import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import { RECOVERY_MARKER, type SlotFile, slotRecords } from './fixed-slots.js';
import { type BbxHeader, damagedHeader, unsignedAt } from './header.js';
import { cutShort, type KeyedFile, type Lose, recordSizeWords } from './keyed-stream.js';
import { PlaceSet } from './place-set.js';
import { type KeySegment, primaryKeyOf } from './primary-key.js';
import { brokenIndex, type EntryRun, type IndexNode, loopingIndex } from './tree-walk.js';

export const XKEYED_TYPES: readonly number[] = [0x28, 0x68];

const HEADER = { pointerSize: 0x0f, recordLength: 0x15, count: 0x23, size: 0x3b };
/** The descriptor of the primary key, which is the first. */
const KEY = { root: 0x58, firstLeaf: 0x60, nodeSize: 0x70, segmentCount: 0x75, segments: 0x79 };
const INNER = { tag: 0x01, count: 1, firstChild: 2 };
const LEAF = { tag: 0x02, next: 9, count: 17, entries: 18 };
const RECORD_TAG = Buffer.from([0x03]);
const RECOVERABLE_FLAG = 0x40;
const POINTER_BYTES = 8;
const SEGMENT_BYTES = 13;
const SEGMENTS_MAX = 255;

interface Xkeyed extends SlotFile {
  readonly root: number;
  readonly firstLeaf: number;
  readonly nodeBytes: number;
}

export function openXkeyed(file: SourceFile, header: BbxHeader): KeyedFile {
  const head = file.read(0, KEY.segments + SEGMENTS_MAX * SEGMENT_BYTES);
  const format = readFormat(head, header);
  if (format === null) throw damagedHeader(file, 'its XKEYED header is cut short or damaged');
  const statedSize = unsignedAt(head, HEADER.size, POINTER_BYTES);
  const variant = format.hasChecksum ? 'recoverable XKEYED' : 'XKEYED';
  return {
    description: `BBx ${variant} file, ${recordSizeWords(format.recordLength)}`,
    recordLength: format.recordLength,
    statedCount: unsignedAt(head, HEADER.count, POINTER_BYTES),
    records(lose) {
      if (file.size < statedSize) lose(cutShort(file.size, statedSize));
      return slotRecords(file, format, leavesOf(file, format, lose), lose);
    },
  };
}

function readFormat(head: Buffer, header: BbxHeader): Xkeyed | null {
  if (head.length < KEY.segments || head[HEADER.pointerSize] !== POINTER_BYTES) return null;
  const segmentsEnd = KEY.segments + head.readUInt32BE(KEY.segmentCount) * SEGMENT_BYTES;
  if (segmentsEnd > head.length) return null;
  const segments: KeySegment[] = [];
  for (let at = KEY.segments; at < segmentsEnd; at += SEGMENT_BYTES) {
    segments.push({
      field: head.readUInt32BE(at),
      offset: head.readUInt32BE(at + 4),
      length: head.readUInt32BE(at + 8),
      flags: head.readUInt8(at + 12),
    });
  }
  const key = primaryKeyOf(segments, header.keyLength);
  const recordLength = head.readUInt32BE(HEADER.recordLength);
  const nodeBytes = head.readUInt32BE(KEY.nodeSize);
  const entryBytes = key.length + POINTER_BYTES;
  if (key.length === 0 || nodeBytes < LEAF.entries + entryBytes) return null;
  if (Math.max(recordLength, nodeBytes) > LIMITS.recordBytes) return null;
  const hasChecksum = (header.typeByte & RECOVERABLE_FLAG) !== 0;
  return {
    key,
    entryBytes,
    nodeBytes,
    recordLength,
    hasChecksum,
    entriesAt: LEAF.entries,
    pointerBytes: POINTER_BYTES,
    marker: hasChecksum ? Buffer.concat([RECORD_TAG, RECOVERY_MARKER]) : RECORD_TAG,
    root: unsignedAt(head, KEY.root, POINTER_BYTES),
    firstLeaf: unsignedAt(head, KEY.firstLeaf, POINTER_BYTES),
  };
}

/** Follows the chain of leaves. Where that breaks, the tree above it may still reach the rest. */
function* leavesOf(file: SourceFile, format: Xkeyed, lose: Lose): Generator<EntryRun> {
  const visited = new PlaceSet(file.size, format.entryBytes + LEAF.entries);
  let offset = format.firstLeaf;
  while (offset !== 0) {
    const node = nodeAt(file, format, offset);
    if (node?.bytes[0] !== LEAF.tag || !visited.add(offset)) {
      lose(node?.bytes[0] === LEAF.tag ? loopingIndex(offset) : brokenIndex(offset));
      yield* leavesBelowRoot(file, format, visited, lose);
      return;
    }
    yield { node, first: 0, end: node.count };
    offset = unsignedAt(node.bytes, LEAF.next, POINTER_BYTES);
  }
}

function* leavesBelowRoot(
  file: SourceFile,
  format: Xkeyed,
  visited: PlaceSet,
  lose: Lose,
): Generator<EntryRun> {
  const waiting = [format.root];
  for (let offset = waiting.pop(); offset !== undefined; offset = waiting.pop()) {
    const node = nodeAt(file, format, offset);
    if (node === null) lose(brokenIndex(offset));
    if (node === null || !visited.add(offset)) continue;
    if (node.bytes[0] === LEAF.tag) {
      yield { node, first: 0, end: node.count };
      continue;
    }
    for (let child = node.count; child >= 0; child -= 1) {
      const at = INNER.firstChild + child * format.entryBytes;
      waiting.push(unsignedAt(node.bytes, at, POINTER_BYTES));
    }
  }
}

function nodeAt(file: SourceFile, format: Xkeyed, offset: number): IndexNode | null {
  const bytes = Buffer.allocUnsafe(format.nodeBytes);
  const length = file.readInto(bytes, offset);
  if (length < LEAF.entries || (bytes[0] !== LEAF.tag && bytes[0] !== INNER.tag)) return null;
  const isLeaf = bytes[0] === LEAF.tag;
  const count = bytes.readUInt8(isLeaf ? LEAF.count : INNER.count);
  const entriesAt = isLeaf ? LEAF.entries : INNER.firstChild + POINTER_BYTES;
  return entriesAt + count * format.entryBytes <= length ? { offset, bytes, count } : null;
}
