/** The value of a page number or an address that points nowhere. */
export const NOWHERE: number = 0xffff_ffff;
/** Every page opens with its own number and a usage count. */
export const PAGE_HEADER_BYTES: number = 6;

/** Counts and addresses are two little-endian words, the high word first. */
export function readSwapped(bytes: Buffer, at: number): number {
  return bytes.readUInt16LE(at) * 0x1_0000 + bytes.readUInt16LE(at + 2);
}

/** A page number whose second byte is given over to the page's type. */
export function readTypedPageNumber(bytes: Buffer, at: number): number {
  return bytes.readUInt8(at) * 0x1_0000 + bytes.readUInt16LE(at + 2);
}
