import { crc32 } from 'node:zlib';
import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import type { RawRecord } from '../container.js';
import { unsignedAt } from './header.js';

export const PAGE_BYTES: number = 4096;
export const PAGE_POINTER_BYTES: number = 7;
export const INDEX_PAGE: number = 0x05;
const DATA_PAGE = 0x01;
const PAGE = { type: 4, ownPointer: 5, firstSlot: PAGE_BYTES - 4 };
const PAGES_KEPT = 1024;

/** Where each form of a stored record keeps its parts, by the tag that it starts with. */
const WHOLE = { tag: 0x00, length: 1, checksum: 10, data: 14 };
const FIRST_FRAGMENT = { tag: 0x02, length: 14, checksum: 10, data: 16 };
const LATER_FRAGMENT = { tag: 0x12, length: 10, data: 12 };

const NO_RECORD = 'the index points at a place that holds no live record';

/** The offset of the page that a pointer names; 0 for a null pointer. */
export function pagePointerAt(bytes: Buffer, at: number): number {
  const isNull = bytes[at] === 0xff && unsignedAt(bytes, at + 1, 6) === 2 ** 48 - 1;
  return isNull ? 0 : unsignedAt(bytes, at, PAGE_POINTER_BYTES) * 256;
}

/** Null unless a whole page of that type is there, and knows itself to be. */
export function readPage(file: SourceFile, offset: number, type: number): Buffer | null {
  const page = Buffer.allocUnsafe(PAGE_BYTES);
  if (file.readInto(page, offset) < PAGE_BYTES) return null;
  return page[PAGE.type] === type && pagePointerAt(page, PAGE.ownPointer) === offset ? page : null;
}

interface Piece {
  readonly offset: number;
  readonly bytes: Buffer;
  readonly checksum: number;
  /** Where the record goes on: a page pointer, then a slot. Null in its last piece. */
  readonly next: Buffer | null;
}

/** Reads the records of a VKEYED file's data pages. */
export class DataPages {
  readonly #file: SourceFile;
  readonly #pages = new Map<number, Buffer | null>();

  constructor(file: SourceFile) {
    this.#file = file;
  }

  /** `address` is a page pointer, then a slot. Null where no record starts there. */
  record(address: Buffer): Pick<RawRecord, 'offset' | 'bytes' | 'damage'> | null {
    const first = this.#piece(address, true);
    if (first === null) return null;
    const { offset } = first;
    const bytes = first.next === null ? first.bytes : this.#joined(first);
    if (bytes === null) {
      return { offset, bytes: first.bytes, damage: 'a later part of the record cannot be reached' };
    }
    if (crc32(bytes) === first.checksum) return { offset, bytes };
    return { offset, bytes, damage: 'the record does not match its checksum' };
  }

  whyAbsent(address: Buffer): string {
    const isBeyond = pagePointerAt(address, 0) + PAGE_BYTES > this.#file.size;
    return isBeyond ? 'the file ends before the record does' : NO_RECORD;
  }

  #joined(first: Piece): Buffer | null {
    const pieces = new Map([[first.offset, first.bytes]]);
    let length = first.bytes.length;
    for (let address = first.next; address !== null; ) {
      const piece = this.#piece(address, false);
      if (piece === null || pieces.has(piece.offset) || length > LIMITS.recordBytes) return null;
      pieces.set(piece.offset, piece.bytes);
      length += piece.bytes.length;
      address = piece.next;
    }
    return Buffer.concat([...pieces.values()]);
  }

  #piece(address: Buffer, isFirst: boolean): Piece | null {
    const pageOffset = pagePointerAt(address, 0);
    const page = this.#page(pageOffset);
    const slotAt = PAGE.firstSlot - 2 * address.readUInt16BE(PAGE_POINTER_BYTES);
    if (page === null || slotAt < 0) return null;
    const at = page.readUInt16BE(slotAt);
    const firstForm = page[at] === WHOLE.tag ? WHOLE : FIRST_FRAGMENT;
    const form = isFirst ? firstForm : LATER_FRAGMENT;
    const start = at + form.data;
    const end = start + unsignedAt(page, at + form.length, 2);
    if (at === 0 || page[at] !== form.tag || end > PAGE_BYTES) return null;
    const goesOn = form !== WHOLE && pagePointerAt(page, at + 1) !== 0;
    return {
      offset: pageOffset + start,
      bytes: page.subarray(start, end),
      checksum: unsignedAt(page, at + firstForm.checksum, 4),
      next: goesOn ? page.subarray(at + 1) : null,
    };
  }

  #page(offset: number): Buffer | null {
    const kept = this.#pages.get(offset);
    if (kept !== undefined) return kept;
    if (this.#pages.size >= PAGES_KEPT) this.#pages.clear();
    const page = readPage(this.#file, offset, DATA_PAGE);
    this.#pages.set(offset, page);
    return page;
  }
}
