import type { SourceFile } from '../../source-file.js';
import { PAGE_HEADER_BYTES, readTypedPageNumber } from './bytes.js';
import type { BtrieveHeader } from './header.js';
import { type DataPage, FaultTally, type PageKind, type Pages } from './pages.js';

/** A pair of page allocation tables, and the stretch of the file that it opens. */
interface Region {
  /** Bytes before it that page numbers do not count. */
  readonly shift: number;
  /** The offset of the table in force; null where neither copy was found. */
  readonly table: number | null;
  readonly copies: number;
}

const FIRST_TABLE_PAGE = 2;
const ENTRIES_AT = 8;
const ENTRY_BYTES = 4;
const GAP = { beforePair: 31, bytes: 4096 } as const;
const SECTOR_BYTES = 512;
const STRAY_BYTES_MAX = 1 << 20;

function isOfKind(type: number, kind: PageKind): boolean {
  if (kind === 'index') return type >= 0x80;
  return type === (kind === 'data' ? 0x44 : 0x56);
}

/**
 * Format 6 writes a changed page to a new place and leaves the old copy looking valid. Only the
 * page allocation tables say which copy counts.
 */
export class Format6Pages implements Pages {
  readonly #file: SourceFile;
  readonly #header: BtrieveHeader;
  readonly #entriesPerTable: number;
  readonly #regions: readonly Region[];

  constructor(file: SourceFile, header: BtrieveHeader) {
    this.#file = file;
    this.#header = header;
    this.#entriesPerTable = (header.pageSize - ENTRIES_AT) / ENTRY_BYTES;
    this.#regions = findRegions(file, header.pageSize);
  }

  page(number: number, kind: PageKind): Buffer | null {
    const entry = this.#entry(number);
    if (entry === null || !isOfKind(entry.readUInt8(1), kind)) return null;
    const page = this.#file.read(this.#offsetOf(entry), this.#header.pageSize);
    return page.length === this.#header.pageSize && agrees(page, number, entry) ? page : null;
  }

  *dataPages(losses: Set<string>): Generator<DataPage> {
    this.#reportTables(losses);
    const { pageSize, isCompressed } = this.#header;
    const cutOff = new FaultTally();
    const misplaced = new FaultTally();
    for (let number = 1; number <= this.#regions.length * this.#entriesPerTable; number += 1) {
      const entry = this.#entry(number);
      if (entry === null || !isOfKind(entry.readUInt8(1), 'data')) continue;
      const offset = this.#offsetOf(entry);
      const bytes = this.#file.read(offset, pageSize);
      if (bytes.length < pageSize) cutOff.add(number);
      if (bytes.length < PAGE_HEADER_BYTES) continue;
      if (!agrees(bytes, number, entry)) misplaced.add(number);
      else if (isCompressed) yield { offset, bytes, isLive: (at) => bytes[at + 4] === 1 };
      else yield { offset, bytes, isLive: (at) => bytes[at] !== 0 || bytes[at + 1] !== 0 };
    }
    cutOff.report(losses, 'data page', 'cut off by the end of the file');
    misplaced.report(losses, 'data page', 'not found where the allocation table points');
  }

  #reportTables(losses: Set<string>): void {
    const needed = Math.ceil((this.#header.pageCount - 1) / this.#entriesPerTable);
    if (needed > this.#regions.length) {
      losses.add(`is cut short: it ends before page allocation table ${this.#regions.length + 1}`);
    }
    const missing = new FaultTally();
    const single = new FaultTally();
    for (const [index, { copies }] of this.#regions.slice(0, needed).entries()) {
      if (copies === 0) missing.add(index + 1);
      if (copies === 1) single.add(index + 1);
    }
    missing.report(losses, 'page allocation table', 'missing, whose pages are left unread');
    single.report(losses, 'page allocation table', 'with one copy lost, so perhaps out of date');
  }

  #entry(number: number): Buffer | null {
    const table = this.#regions[Math.floor((number - 1) / this.#entriesPerTable)]?.table ?? null;
    if (table === null) return null;
    const at = ENTRIES_AT + ((number - 1) % this.#entriesPerTable) * ENTRY_BYTES;
    return this.#file.read(table + at, ENTRY_BYTES);
  }

  #offsetOf(entry: Buffer): number {
    const { pageSize } = this.#header;
    const physical = readTypedPageNumber(entry, 0);
    const region = Math.floor((physical - FIRST_TABLE_PAGE) / (pageSize / ENTRY_BYTES));
    return physical * pageSize + ((this.#regions[region] ?? this.#regions.at(-1))?.shift ?? 0);
  }
}

/** A page repeats the logical number and the type that its entry gives it. */
function agrees(page: Buffer, number: number, entry: Buffer): boolean {
  return readTypedPageNumber(page, 0) === number && page[1] === entry[1];
}

function findRegions(file: SourceFile, pageSize: number): Region[] {
  const regions: Region[] = [];
  for (let pair = 1, shift = 0; ; pair += 1) {
    const place = (FIRST_TABLE_PAGE + (pair - 1) * (pageSize / ENTRY_BYTES)) * pageSize;
    if (place + shift + pageSize > file.size) return regions;
    const regionAt = (tried: number): Region => readPair(file, pageSize, pair, place, tried);
    const usual = regionAt(pair === GAP.beforePair ? shift + GAP.bytes : shift);
    let region = usual;
    for (let stray = 0; region.copies < 2 && stray <= STRAY_BYTES_MAX; stray += SECTOR_BYTES) {
      if (place + shift + stray >= file.size) break;
      region = regionAt(shift + stray);
    }
    if (region.copies < 2) region = usual;
    regions.push(region);
    shift = region.shift;
  }
}

function readPair(
  file: SourceFile,
  pageSize: number,
  pair: number,
  place: number,
  shift: number,
): Region {
  let table: number | null = null;
  let highestUsage = -1;
  let copies = 0;
  for (const offset of [place + shift, place + shift + pageSize]) {
    if (offset + pageSize > file.size) break;
    const head = file.read(offset, ENTRIES_AT);
    if (head.toString('latin1', 0, 2) !== 'PP' || head.readUInt16LE(2) !== pair) continue;
    copies += 1;
    if (head.readUInt32LE(4) > highestUsage) [table, highestUsage] = [offset, head.readUInt32LE(4)];
  }
  return { shift, table, copies };
}
