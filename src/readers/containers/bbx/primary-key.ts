const LINE_FEED = 0x0a;
const UNIQUE = 0x02;

export interface KeySegment {
  /** 0 is the whole record, and n its n-th piece between line feeds. */
  readonly field: number;
  readonly offset: number;
  readonly length: number;
  readonly flags: number;
}

export interface PrimaryKey {
  readonly length: number;
  /** Whether the index holds the keys as they are, and so in the order of their bytes. */
  readonly isPlain: boolean;
  /** Empty where the program supplies the key, or where the index holds it re-encoded. */
  readonly segments: readonly KeySegment[];
}

/** The key of an MKEYED or XKEYED file: its segments if it has any, else the header's length. */
export function primaryKeyOf(segments: readonly KeySegment[], headerLength: number): PrimaryKey {
  const isPlain = segments.every((segment) => (segment.flags & ~UNIQUE) === 0);
  return { length: lengthOf(segments) || headerLength, isPlain, segments: isPlain ? segments : [] };
}

export function lengthOf(segments: readonly KeySegment[]): number {
  return segments.reduce((sum, segment) => sum + segment.length, 0);
}

/** Whether a record would be filed under `key`. One that would not has changed on the disk. */
export function recordHasKey(
  record: Buffer,
  key: Buffer,
  segments: readonly KeySegment[],
): boolean {
  let keyAt = 0;
  for (const { field, offset, length } of segments) {
    const start = pieceStart(record, field);
    for (let index = 0; index < length; index += 1) {
      const stored = key[keyAt + index];
      // The index pads a piece that ends early, and what follows the piece is no part of it.
      if (stored !== record[start + offset + index]) {
        if (stored !== 0 || !isPastPiece(record, field, start, offset + index)) return false;
      }
    }
    keyAt += length;
  }
  return true;
}

function pieceStart(record: Buffer, field: number): number {
  let start = 0;
  for (let piece = 1; piece < field && start < record.length; piece += 1) {
    start = record.indexOf(LINE_FEED, start) + 1 || record.length;
  }
  return start;
}

function isPastPiece(record: Buffer, field: number, start: number, position: number): boolean {
  const feed = field === 0 ? -1 : record.indexOf(LINE_FEED, start);
  return start + position >= (feed < 0 ? record.length : feed);
}

/** By unsigned bytes. `Buffer.compare` costs more than the loop on keys this short. */
export function isBefore(left: Buffer, right: Buffer): boolean {
  for (let index = 0; index < left.length; index += 1) {
    if (left[index] !== right[index]) return (left[index] ?? 0) < (right[index] ?? 0);
  }
  return false;
}
