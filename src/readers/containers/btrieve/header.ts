import type { SourceFile } from '../../source-file.js';
import { PAGE_HEADER_BYTES, readSwapped } from './bytes.js';
import { type KeyDefinition, parseKeys } from './keys.js';
import { damaged, encrypted, preImage, unsupported } from './refusals.js';

/** What the file control record says. */
export interface BtrieveHeader {
  /** 5 stands for every format before 6, which differ in nothing that is read. */
  readonly format: 5 | 6;
  readonly versionWord: number;
  readonly hasOwner: boolean;
  readonly pageSize: number;
  /** In format 6 these are logical pages, and the file holds more. */
  readonly pageCount: number;
  /** The length of a record, or of its fixed part; 0 in a compressed file that does not say. */
  readonly fixedLength: number;
  readonly slotLength: number;
  /** Where the record starts in its slot. */
  readonly recordStart: number;
  readonly recordCount: number;
  readonly isVariable: boolean;
  readonly isCompressed: boolean;
  readonly truncatesBlanks: boolean;
  readonly keys: readonly KeyDefinition[];
  /** Format 5: the offset of the first deleted slot. */
  readonly firstDeleted: number;
  /** Format 5: the page being filled, and how much of its end was never used. */
  readonly fillingPage: number;
  readonly unusedBytes: number;
  readonly warnings: readonly string[];
}

const SMALLEST_PAGE = 512;
const LARGEST_PAGE = 4096;
const NEW_VERSION_AT = 0x4a;

const FLAG = { variable: 0x01, truncatesBlanks: 0x02, compressed: 0x08 } as const;
const UNREAD_KINDS: readonly (readonly [number, string])[] = [
  [0x10, 'a key-only Btrieve file'],
  [0x200, 'a Btrieve file with system data in its records'],
  [0x800, 'a Btrieve file with variable-tail allocation tables'],
];

function isPageSize(size: number): boolean {
  return size >= SMALLEST_PAGE && size <= LARGEST_PAGE && size % SMALLEST_PAGE === 0;
}

function isNewFamily(head: Buffer): boolean {
  return head.toString('latin1', 0, 3) === 'FC\0';
}

/** Negative where the file has an owner name. */
function signedVersion(head: Buffer): number {
  return head.readInt16LE(isNewFamily(head) ? NEW_VERSION_AT : 6);
}

export function looksLikeBtrieve(head: Buffer): boolean {
  if (head.length < NEW_VERSION_AT + 2) return false;
  const major = Math.abs(signedVersion(head)) >> 8;
  if (isNewFamily(head)) return head[3] === 0 || (major >= 6 && major < 0x20);
  return head.readUInt32LE(0) === 0 && major >= 3 && major <= 5 && isPageSize(head.readUInt16LE(8));
}

/** Throws where the file is not Btrieve's, or is of a kind that is not read. */
export function readBtrieveHeader(file: SourceFile): BtrieveHeader {
  const head = file.read(0, SMALLEST_PAGE);
  if (!looksLikeBtrieve(head)) throw damaged(file, 'it does not start with a Btrieve header');
  refuseLaterFormat(file, head);
  const pageSize = head.readUInt16LE(8);
  if (!isPageSize(pageSize)) throw damaged(file, `its header gives pages of ${pageSize} bytes`);
  if (file.size < pageSize) throw damaged(file, 'it ends inside its header');

  const warnings: string[] = [];
  const control = isNewFamily(head) ? newerCopy(file, pageSize, warnings) : file.read(0, pageSize);
  const header = parseControlRecord(file, control, warnings);
  const isShort = file.size < header.pageCount * pageSize;
  if (header.format === 5 && control[0x0b] === 0x40 && (isShort || /\.pre$/i.test(file.name))) {
    throw preImage(file);
  }
  return header;
}

function refuseLaterFormat(file: SourceFile, head: Buffer): void {
  const version = Math.abs(signedVersion(head));
  const major = version >> 8;
  if (!isNewFamily(head) || major === 6) return;
  const word = `version word 0x${version.toString(16).padStart(4, '0')}`;
  if (major < 6 || major >= 0x20) throw damaged(file, `no format has the ${word}`);
  throw unsupported(file, `a Btrieve (Pervasive) file in format ${major}.x (${word})`);
}

/** Format 6 writes its header to pages 0 and 1 by turns. */
function newerCopy(file: SourceFile, pageSize: number, warnings: string[]): Buffer {
  const first = file.read(0, pageSize);
  const second = file.read(pageSize, pageSize);
  if (second.length === pageSize && isNewFamily(second) && second.readUInt16LE(8) === pageSize) {
    return second.readUInt32LE(4) > first.readUInt32LE(4) ? second : first;
  }
  warnings.push('has lost the second copy of its header, and the first may be out of date');
  return first;
}

function parseControlRecord(file: SourceFile, control: Buffer, warnings: string[]): BtrieveHeader {
  const format = isNewFamily(control) ? 6 : 5;
  const hasOwner = signedVersion(control) < 0;
  const broken = (cause: string): Error => (hasOwner ? encrypted : damaged)(file, cause);
  const flags = control.readUInt16LE(0x106);
  const isCompressed = (flags & FLAG.compressed) !== 0;
  const tailMark = isCompressed ? 0 : control.readUInt8(0x38);
  const isVariable = (flags & FLAG.variable) !== 0 || tailMark >= 0xfd;
  const unpackedLength = isCompressed && format === 5 ? control.readUInt16LE(0x10e) : 0;
  const fixedLength = control.readUInt16LE(0x16) || unpackedLength;
  const keys = parseKeys(control, format, isCompressed ? Number.POSITIVE_INFINITY : fixedLength);
  if (keys === null) throw broken('its key definitions do not lie within its records');
  const unread = UNREAD_KINDS.find(([flag]) => flags & flag);
  if (unread !== undefined) throw unsupported(file, unread[1]);
  if (format === 5 && control.readUInt16LE(0x22) === 0xffff) {
    warnings.push('is marked by Btrieve as needing recovery');
  }
  const header: BtrieveHeader = {
    format,
    versionWord: Math.abs(signedVersion(control)),
    hasOwner,
    pageSize: control.length,
    pageCount: readSwapped(control, 0x26),
    fixedLength,
    slotLength: control.readUInt16LE(0x18),
    recordStart: format === 6 && !isCompressed ? 2 : 0,
    recordCount: readSwapped(control, 0x1a),
    isVariable,
    isCompressed,
    // The flag also turns up on fixed-length files, where it means nothing.
    truncatesBlanks:
      isVariable && !isCompressed && (tailMark === 0xfd || (flags & FLAG.truncatesBlanks) !== 0),
    keys,
    firstDeleted: readSwapped(control, 0x10),
    fillingPage: readSwapped(control, 0x1e),
    unusedBytes: control.readUInt16LE(0x2a),
    warnings,
  };
  if (!slotHoldsRecord(header)) {
    throw broken(
      `its header gives records of ${fixedLength} bytes in slots of ${header.slotLength}`,
    );
  }
  return header;
}

function slotHoldsRecord(header: BtrieveHeader): boolean {
  const { format, slotLength, fixedLength } = header;
  if (slotLength > header.pageSize - PAGE_HEADER_BYTES) return false;
  if (header.isCompressed) return slotLength >= (format === 6 ? 7 : 4);
  const tailBytes = (header.isVariable ? 4 : 0) + (header.truncatesBlanks ? 2 : 0);
  // A deleted slot holds the address of the next, so none is shorter than four bytes.
  const needed = Math.max(4, header.recordStart + fixedLength + tailBytes);
  return slotLength >= needed && (fixedLength > 0 || header.isVariable);
}
