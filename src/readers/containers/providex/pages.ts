import type { SourceFile } from '../../source-file.js';

export const FIRST_PAGE: number = 512;
export const DATA_PAGE: number = 0x80;
export const KEY_PAGE: number = 0xfe;
export const DICTIONARY_PAGE: number = 0xfb;
/** A page starts with its type, its own offset and a count. */
export const PAGE_HEADER_BYTES: number = 6;

export interface Page {
  readonly offset: number;
  /** Shorter than a page where the file is cut short. */
  readonly bytes: Buffer;
  readonly count: number;
}

/** Null unless a page of that type is there, and knows itself to be. */
export function readPage(
  file: SourceFile,
  offset: number,
  pageBytes: number,
  type: number,
): Page | null {
  const bytes = file.read(offset, pageBytes);
  if (bytes.length < PAGE_HEADER_BYTES || bytes[0] !== type) return null;
  return bytes.readUInt32BE(1) === offset ? { offset, bytes, count: bytes.readUInt8(5) } : null;
}

/** Where in its page a slot's content starts; null where it is empty. Slots count from 1. */
export function slotStart(page: Page, slot: number): number | null {
  const at = PAGE_HEADER_BYTES + 2 * slot;
  if (slot < 1 || slot > page.count || at + 2 > page.bytes.length) return null;
  const start = page.bytes.readUInt16BE(at);
  return start === 0 ? null : PAGE_HEADER_BYTES + start;
}

/** A record pointer is a page's offset, with a slot number in its low byte. */
export function splitPointer(pointer: number): { pageOffset: number; slot: number } {
  return { pageOffset: pointer - (pointer % 256), slot: pointer % 256 };
}
