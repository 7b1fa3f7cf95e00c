import { countOf } from '../../../core/words.js';
import type { SourceFile } from '../../source-file.js';
import { NOWHERE, PAGE_HEADER_BYTES, readSwapped } from './bytes.js';
import type { BtrieveHeader } from './header.js';
import { type DataPage, FaultTally, type PageKind, type Pages } from './pages.js';

function isDataPage(page: Buffer): boolean {
  return ((page[5] ?? 0) & 0x80) !== 0;
}

/** Before format 6 a page is written in place, and a slot is live unless a chain says not. */
export class Format5Pages implements Pages {
  readonly #file: SourceFile;
  readonly #header: BtrieveHeader;

  constructor(file: SourceFile, header: BtrieveHeader) {
    this.#file = file;
    this.#header = header;
  }

  page(number: number, kind: PageKind): Buffer | null {
    const { pageSize } = this.#header;
    const page = this.#file.read(number * pageSize, pageSize);
    if (number === 0 || page.length < pageSize || readSwapped(page, 0) !== number) return null;
    return isDataPage(page) === (kind === 'data') ? page : null;
  }

  *dataPages(losses: Set<string>): Generator<DataPage> {
    const { pageSize, pageCount, fillingPage, unusedBytes } = this.#header;
    const missingBytes = pageCount * pageSize - this.#file.size;
    if (missingBytes > 0) losses.add(`is cut short by ${countOf(missingBytes, 'byte')}`);
    const deleted = new DeletedChain(this.#file, this.#header);
    if (deleted.brokenAt !== null) {
      losses.add(`has a chain of deleted records that breaks at byte ${deleted.brokenAt}`);
    }
    const misplaced = new FaultTally();
    const uncounted = new FaultTally();
    for (let number = 1; number * pageSize + PAGE_HEADER_BYTES <= this.#file.size; number += 1) {
      const offset = number * pageSize;
      const usedBytes = number === fillingPage ? pageSize - unusedBytes : pageSize;
      const bytes = this.#file.read(offset, Math.max(usedBytes, PAGE_HEADER_BYTES));
      if (!isDataPage(bytes)) continue;
      const isInPlace = readSwapped(bytes, 0) === number;
      if (number >= pageCount) {
        if (isInPlace) uncounted.add(number);
      } else if (isInPlace) {
        const isLive = (at: number): boolean => !deleted.has(offset + at);
        yield { offset, bytes, isLive, doubt: (at) => deleted.doubt(bytes, at) };
      } else {
        misplaced.add(number);
      }
    }
    misplaced.report(losses, 'data page', 'with a wrong page number, left unread');
    uncounted.report(losses, 'data page', 'past the end that its header gives, left unread');
  }
}

/** The deleted slots, at one bit for each slot of the file. */
class DeletedChain {
  /** The offset of the link that loops or leads to no slot. */
  readonly brokenAt: number | null = null;
  readonly #header: BtrieveHeader;
  readonly #fileSize: number;
  readonly #bits: Uint8Array | null = null;

  constructor(file: SourceFile, header: BtrieveHeader) {
    this.#header = header;
    this.#fileSize = file.size;
    if (header.firstDeleted === NOWHERE) return;
    const bits = new Uint8Array(Math.ceil(file.size / header.slotLength / 8) + 1);
    this.#bits = bits;
    let linkAt = 0x10;
    for (let slot = header.firstDeleted; slot !== NOWHERE; ) {
      if (!this.#isSlot(slot) || this.has(slot)) {
        this.brokenAt = linkAt;
        return;
      }
      const index = Math.floor(slot / header.slotLength);
      bits[index >>> 3] = (bits[index >>> 3] ?? 0) | (1 << (index & 7));
      linkAt = slot;
      slot = readSwapped(file.read(slot, 4), 0);
    }
  }

  has(slot: number): boolean {
    if (this.#bits === null) return false;
    const index = Math.floor(slot / this.#header.slotLength);
    return ((this.#bits[index >>> 3] ?? 0) & (1 << (index & 7))) !== 0;
  }

  /** Past a break, a slot with a link and then only zeros is probably a deleted one. */
  doubt(page: Buffer, at: number): string | undefined {
    if (this.brokenAt === null) return undefined;
    const link = readSwapped(page, at);
    if (link !== NOWHERE && !this.#isSlot(link)) return undefined;
    if (page.subarray(at + 4, at + this.#header.slotLength).some((byte) => byte !== 0)) {
      return undefined;
    }
    return 'it looks deleted, and the chain of deleted records is broken';
  }

  #isSlot(offset: number): boolean {
    const { pageSize, slotLength } = this.#header;
    const inPage = offset % pageSize;
    const isAligned =
      inPage >= PAGE_HEADER_BYTES && (inPage - PAGE_HEADER_BYTES) % slotLength === 0;
    const isWhole = inPage + slotLength <= pageSize && offset + slotLength <= this.#fileSize;
    return offset >= pageSize && isAligned && isWhole;
  }
}
