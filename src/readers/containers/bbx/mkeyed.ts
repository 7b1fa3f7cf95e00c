import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import type { RawRecord, RecordStream } from '../container.js';
import { type BbxHeader, damagedHeader } from './header.js';

interface Tree {
  readonly pointerBytes: number;
  readonly keyLength: number;
  readonly recordLength: number;
  /** Recoverable files put a marker before each record and a checksum after it. */
  readonly isRecoverable: boolean;
  readonly root: number;
}

const NARROW = { pointerBytes: 4, count: 0x1b, root: 0x2f, pointerSize: 0x70, keys: 0x75 };
const WIDE = { pointerBytes: 8, count: 0x1ae, root: 0x1d2, pointerSize: 0x14, keys: 0x19 };
const SEGMENTS_MAX = 48;
const MARKER_BYTES = 4;

export function openMkeyed(file: SourceFile, header: BbxHeader): RecordStream<{ type: 'bbx' }> {
  const places = header.typeByte & 0x20 ? WIDE : NARROW;
  const head = file.read(0, 1024);
  const { pointerBytes } = places;
  if (head.length < places.root + pointerBytes || head[places.pointerSize] !== pointerBytes) {
    throw damagedHeader(file, 'its MKEYED header is cut short or damaged');
  }
  const tree: Tree = {
    pointerBytes,
    keyLength: header.keyLength || primaryKeyLength(head, places.keys),
    recordLength: header.recordLength,
    isRecoverable: (header.typeByte & 0x40) !== 0,
    root: readPointer(head, places.root, pointerBytes),
  };
  const losses = new Set<string>();
  return {
    description: `BBx MKEYED file, ${header.recordLength}-byte records`,
    form: 'bytes',
    settings: { type: 'bbx' },
    recordLength: header.recordLength,
    statedCount: readPointer(head, places.count, pointerBytes),
    notes: new Set(),
    losses,
    records: () => liveRecords(file, tree, losses),
  };
}

function readPointer(bytes: Buffer, at: number, length: number): number {
  return length === 4 ? bytes.readUInt32BE(at) : Number(bytes.readBigUInt64BE(at));
}

function primaryKeyLength(head: Buffer, from: number): number {
  let length = 0;
  for (let at = from; at < from + SEGMENTS_MAX * 8 && head[at] === 0; at += 8) {
    length += head[at + 4] ?? 0;
  }
  return length;
}

/** Only the tree says what is live: a freed slot keeps its old text. */
function* liveRecords(file: SourceFile, tree: Tree, losses: Set<string>): Generator<RawRecord> {
  const { pointerBytes, keyLength, recordLength } = tree;
  const entryBytes = keyLength + pointerBytes * (recordLength === 0 ? 1 : 2);
  const visited = new Set<number>();
  const path: { node: Buffer; offset: number; at: number }[] = [];
  const descend = (from: number): void => {
    for (let offset = from; offset !== 0; ) {
      const length = 1 + pointerBytes + (file.read(offset, 1)[0] ?? 0) * entryBytes;
      const node = file.read(offset, length);
      if (node.length < length || visited.has(offset) || path.length > LIMITS.nestingDepth) {
        losses.add(`the index is broken at byte ${offset}, and the records below it are lost`);
        return;
      }
      visited.add(offset);
      path.push({ node, offset, at: 1 + pointerBytes });
      offset = readPointer(node, 1, pointerBytes);
    }
  };
  descend(tree.root);
  let number = 0;
  for (let top = path.at(-1); top !== undefined; top = path.at(-1)) {
    const { node, at } = top;
    if (at >= node.length) {
      path.pop();
      continue;
    }
    top.at += entryBytes;
    number += 1;
    const key = node.subarray(at, at + keyLength);
    if (recordLength === 0) yield { number, offset: top.offset + at, bytes: Buffer.alloc(0), key };
    else yield recordAt(file, tree, readPointer(node, at + keyLength, pointerBytes), number, key);
    descend(readPointer(node, at + entryBytes - pointerBytes, pointerBytes));
  }
}

function recordAt(
  file: SourceFile,
  tree: Tree,
  slot: number,
  number: number,
  key: Buffer,
): RawRecord {
  const offset = slot + (tree.isRecoverable ? MARKER_BYTES : 0);
  const bytes = file.read(offset, tree.recordLength);
  if (bytes.length < tree.recordLength) {
    return { number, offset, bytes, key, damage: 'the file ends before the record does' };
  }
  return { number, offset, bytes, key };
}
