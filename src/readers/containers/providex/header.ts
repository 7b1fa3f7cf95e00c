import type { SourceFile } from '../../source-file.js';
import { damagedHeader, notADataFile, undecodedVariant } from '../bbx/header.js';
import { FIRST_PAGE } from './pages.js';

const AT = {
  count: 0x0e,
  externalKeyLength: 0x12,
  size: 0x20,
  root: 0x28,
  segments: 0x68,
  segmentsEnd: 0xe8,
  pageSize: 0xf0,
  dictionary: 0xf3,
  separator: 0xf7,
};
const SEGMENT_BYTES = 4;
const EXTENDED_SEGMENT = 0xfe;
const END_OF_SEGMENTS = 0xff;
/** Past this, the low bits of a page's address mean something else. */
const FILE_BYTES_MAX = 2 ** 31;

export interface ProvidexHeader {
  readonly statedCount: number;
  readonly statedSize: number;
  /** 0 where the keys come from the record. */
  readonly externalKeyLength: number;
  readonly primaryKeyLength: number;
  readonly root: number;
  readonly pageBytes: number;
  /** A record pointer; 0 where the file has no dictionary. */
  readonly dictionary: number;
  readonly separator: number;
}

/** What follows `[Pvx` in the file's first eight bytes, such as `key` or `prg`. */
export function providexKind(head: Buffer): string | null {
  return /^\[Pvx(\w{3})\]/i.exec(head.toString('latin1', 0, 8))?.[1] ?? null;
}

export function readProvidexHeader(file: SourceFile): ProvidexHeader {
  const head = file.read(0, FIRST_PAGE);
  const kind = providexKind(head);
  if (kind === 'prg') throw notADataFile(file, 'a ProvideX program');
  if (kind !== null && kind !== 'key') {
    throw undecodedVariant(file, `a ProvideX file of the kind [Pvx${kind}]`);
  }
  if (kind === null || head.length < FIRST_PAGE) {
    throw damagedHeader(file, 'it does not start with a whole ProvideX header');
  }
  if (file.size > FILE_BYTES_MAX) throw undecodedVariant(file, 'a ProvideX file of over 2 GB');
  const externalKeyLength = head.readUInt16BE(AT.externalKeyLength);
  return {
    statedCount: head.readUInt32BE(AT.count),
    statedSize: head.readUInt32BE(AT.size),
    externalKeyLength,
    primaryKeyLength: externalKeyLength || primarySegmentsLength(head),
    root: head.readUInt32BE(AT.root),
    pageBytes: (head.readUInt8(AT.pageSize) + 1) * 1024,
    dictionary: head.readUInt32BE(AT.dictionary),
    separator: head.readUInt8(AT.separator),
  };
}

function primarySegmentsLength(head: Buffer): number {
  let length = 0;
  for (let at = AT.segments; at < AT.segmentsEnd; at += SEGMENT_BYTES) {
    const first = head.readUInt8(at);
    if (first === END_OF_SEGMENTS) break;
    const isPrimary = first !== EXTENDED_SEGMENT && (first & 0x0f) === 0;
    // The top bit of the length means descending.
    if (isPrimary) length += head.readUInt8(at + 3) & 0x7f;
  }
  return length;
}
