import { LIMITS } from '../../../core/limits.js';
import { NOWHERE } from './bytes.js';
import type { BtrieveHeader } from './header.js';
import type { Pages } from './pages.js';

export interface AssembledRecord {
  /** With damage, as much as could be found. */
  readonly bytes: Buffer;
  readonly damage?: string;
}

interface Fragment {
  readonly bytes: Buffer;
  readonly next: number;
}

const POINTER_BYTES = 4;
const VARIABLE_HEADER_BYTES = 12;
const DELETED_ENTRY = 0xffff;
const CONTINUES = 0x8000;

/** Joins up the records of one pass through a variable-length or compressed file. */
export class RecordAssembler {
  readonly #header: BtrieveHeader;
  readonly #pages: Pages;
  /** No fragment belongs to two records, so together they cannot outgrow the file. */
  #bytesLeft: number;

  constructor(header: BtrieveHeader, pages: Pages, fileSize: number) {
    this.#header = header;
    this.#pages = pages;
    this.#bytesLeft = fileSize;
  }

  /** The record that starts at `start` in a data page. */
  assemble(page: Buffer, start: number): AssembledRecord {
    const { isCompressed, fixedLength, truncatesBlanks } = this.#header;
    const pointerAt = isCompressed ? start : start + fixedLength;
    const pieces = [page.subarray(start, pointerAt)];
    const damage = this.#follow(page.readUInt32LE(pointerAt), pieces);
    if (damage !== null) return { bytes: Buffer.concat(pieces), damage };
    if (isCompressed) return unpack(Buffer.concat(pieces));
    if (truncatesBlanks)
      pieces.push(Buffer.alloc(page.readUInt16LE(pointerAt + POINTER_BYTES), ' '));
    return { bytes: Buffer.concat(pieces) };
  }

  /** Adds a chain's fragments to `pieces`, and says what stopped it short. */
  #follow(first: number, pieces: Buffer[]): string | null {
    const seen = new Set<number>();
    let length = 0;
    for (let pointer = first; pointer !== NOWHERE; ) {
      if (seen.has(pointer)) return 'its chain of fragments loops';
      seen.add(pointer);
      const pageNumber = (pointer & 0xff) * 0x1_0000 + ((pointer >>> 8) & 0xffff);
      const page = this.#pages.page(pageNumber, 'variable');
      const fragment = page && cutFragment(page, pointer >>> 24, this.#header.format);
      if (fragment === null) return `its fragment on page ${pageNumber} is missing`;
      length += fragment.bytes.length;
      this.#bytesLeft -= Math.max(1, fragment.bytes.length);
      if (length > LIMITS.recordBytes) return `it is over ${LIMITS.recordBytes} bytes long`;
      if (this.#bytesLeft < 0) return 'records in this file share their fragments';
      pieces.push(fragment.bytes);
      pointer = fragment.next;
    }
    return null;
  }
}

/** The directory runs back from the end of the page; a last entry marks the free space. */
function cutFragment(page: Buffer, number: number, format: 5 | 6): Fragment | null {
  const count = page.readUInt16LE(0x0a);
  const directoryAt = page.length - 2 * (count + 1);
  if (number >= count || directoryAt < VARIABLE_HEADER_BYTES) return null;
  const entryOf = (index: number): number => page.readUInt16LE(page.length - 2 - 2 * index);
  const entry = entryOf(number);
  let following = number + 1;
  while (following < count && entryOf(following) === DELETED_ENTRY) following += 1;
  const start = entry & ~CONTINUES;
  const end = entryOf(following) & ~CONTINUES;
  const hasPointer = format === 6 || (entry & CONTINUES) !== 0;
  const textStart = hasPointer ? start + POINTER_BYTES : start;
  if (start < VARIABLE_HEADER_BYTES || textStart > end || end > directoryAt) return null;
  return {
    bytes: page.subarray(textStart, end),
    next: hasPointer ? page.readUInt32LE(start) : NOWHERE,
  };
}

/** Literal bytes and runs of one byte take turns, each after its length. */
function unpack(packed: Buffer): AssembledRecord {
  const pieces: Buffer[] = [];
  let length = 0;
  for (let at = 0; at < packed.length; ) {
    const isLiteral = pieces.length % 2 === 0;
    const count = at + 2 <= packed.length ? packed.readUInt16LE(at) : 0;
    const end = at + 2 + (isLiteral ? count : 1);
    length += count;
    if (end > packed.length || length > LIMITS.recordBytes) {
      return { bytes: packed, damage: 'its compressed bytes do not unpack' };
    }
    pieces.push(isLiteral ? packed.subarray(at + 2, end) : Buffer.alloc(count, packed[at + 2]));
    at = end;
  }
  return { bytes: Buffer.concat(pieces) };
}
