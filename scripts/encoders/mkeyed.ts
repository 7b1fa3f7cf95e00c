import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recordChecksum } from '../../src/readers/containers/bbx/checksum.js';

// Writes BBx MKEYED files for fixtures and benchmarks. No BBx runtime has opened one.

export interface MkeyedOptions {
  /** 0 for a file of keys only. */
  readonly recordLength: number;
  readonly keyLength: number;
  /** The 64-bit Highly Recoverable variant, with a checksum after each record. */
  readonly recoverable?: boolean;
  /** Declares the key to be the first `keyLength` bytes of the record, not the program's own. */
  readonly keyInRecord?: boolean;
}

export interface KeyedRecord {
  /** Text is written as Latin-1. Both are padded with zeros. */
  readonly key: string | Uint8Array;
  readonly bytes: string | Uint8Array;
  /** Written and then deleted: its slot is freed, and keeps most of its text. */
  readonly deleted?: boolean;
}

const NARROW = { pointerSize: 0x70, keys: 0x75, free: 0x13, count: 0x1b, end: 0x2b, root: 0x2f };
const WIDE = { pointerSize: 0x14, keys: 0x19, free: 0x19e, count: 0x1ae, end: 0x1ca, root: 0x1d2 };
const NODE_BYTES = 1024;
const BUFFER_BYTES = 1 << 20;

/**
 * Records go to the file as they come, in any order of keys. Only the keys stay in memory, for the
 * index that is written after them.
 */
export function writeMkeyed(
  path: string,
  options: MkeyedOptions,
  records: Iterable<KeyedRecord>,
): void {
  const writer = new MkeyedWriter(path, options);
  try {
    for (const record of records) writer.add(record);
    writer.finish();
  } finally {
    writer.close();
  }
}

/** A small file, as bytes. */
export function mkeyedBytes(options: MkeyedOptions, records: Iterable<KeyedRecord>): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'tieout-mkeyed-'));
  try {
    writeMkeyed(join(folder, 'file'), options, records);
    return readFileSync(join(folder, 'file'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

interface Entry {
  /** Latin-1, so that strings compare as the bytes do. */
  readonly key: string;
  readonly slot: number;
}

/** For writing several files at once: `add` each record, then `finish` and `close`. */
export class MkeyedWriter {
  readonly #options: MkeyedOptions;
  readonly #descriptor: number;
  readonly #pointerBytes: number;
  readonly #entries: Entry[] = [];
  readonly #buffer = Buffer.alloc(BUFFER_BYTES);
  readonly #view = new DataView(this.#buffer.buffer, this.#buffer.byteOffset, BUFFER_BYTES);
  #flushed = NODE_BYTES;
  #filled = 0;
  #firstFree = 0;

  constructor(path: string, options: MkeyedOptions) {
    this.#options = options;
    this.#pointerBytes = options.recoverable ? 8 : 4;
    this.#descriptor = openSync(path, 'w');
  }

  add(record: KeyedRecord): void {
    const { keyLength, recordLength } = this.#options;
    const key = typeof record.key === 'string' ? record.key : latin1(record.key);
    if (key.length > keyLength || record.bytes.length > recordLength) {
      throw new Error(`the record with key "${key}", or that key, is too long for its file`);
    }
    const slot = recordLength === 0 ? 0 : this.#writeSlot(record);
    if (!record.deleted) this.#entries.push({ key: key.padEnd(keyLength, '\0'), slot });
  }

  finish(): void {
    const entries = this.#entries.sort((left, right) => (left.key < right.key ? -1 : 1));
    const repeated = entries.find((entry, index) => entry.key === entries[index - 1]?.key);
    if (repeated !== undefined) throw new Error(`two records have the key "${repeated.key}"`);
    this.#reserve((NODE_BYTES - ((this.#flushed + this.#filled) % NODE_BYTES)) % NODE_BYTES);
    const root = entries.length === 0 ? 0 : this.#writeIndex(entries);
    this.#flush();
    writeSync(this.#descriptor, this.#header(root), 0, NODE_BYTES, 0);
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #writeSlot({ bytes, deleted }: KeyedRecord): number {
    const { recordLength, recoverable } = this.#options;
    const at = this.#reserve(recordLength + (recoverable ? 8 : 0));
    const start = recoverable ? at + 4 : at;
    if (typeof bytes === 'string') this.#buffer.write(bytes, start, 'latin1');
    else this.#buffer.set(bytes, start);
    if (recoverable) {
      const end = start + recordLength;
      this.#buffer.writeUInt32BE(0xfefefefe, at);
      this.#buffer.writeUInt32BE(recordChecksum(this.#view, start, end), end);
    }
    if (deleted) {
      this.#writePointer(this.#buffer, at, this.#firstFree);
      this.#firstFree = this.#flushed + at;
    }
    return this.#flushed + at;
  }

  /** Builds the tree a level at a time: the entry between two nodes goes up to the next level. */
  #writeIndex(leafEntries: readonly Entry[]): number {
    const { keyLength, recordLength } = this.#options;
    const entryBytes = keyLength + this.#pointerBytes * (recordLength === 0 ? 1 : 2);
    const most = Math.min(255, Math.floor((NODE_BYTES - 1 - this.#pointerBytes) / entryBytes));
    let entries = leafEntries;
    let children: number[] = [];
    do {
      const nodeCount = Math.ceil((entries.length + 1) / (most + 1));
      const raised: Entry[] = [];
      const nodes: number[] = [];
      for (let node = 0; node < nodeCount; node += 1) {
        const first = Math.floor((node * (entries.length + 1)) / nodeCount);
        const end = Math.floor(((node + 1) * (entries.length + 1)) / nodeCount) - 1;
        nodes.push(this.#writeNode(entries.slice(first, end), children.slice(first, end + 1)));
        raised.push(...entries.slice(end, end + 1));
      }
      entries = raised;
      children = nodes;
    } while (children.length > 1);
    return children[0] ?? 0;
  }

  #writeNode(entries: readonly Entry[], children: readonly number[]): number {
    const buffer = this.#buffer;
    const start = this.#reserve(NODE_BYTES);
    buffer[start] = entries.length;
    let at = this.#writePointer(buffer, start + 1, children[0] ?? 0);
    for (const [index, { key, slot }] of entries.entries()) {
      at += buffer.write(key, at, 'latin1');
      if (this.#options.recordLength > 0) at = this.#writePointer(buffer, at, slot);
      at = this.#writePointer(buffer, at, children[index + 1] ?? 0);
    }
    return this.#flushed + start;
  }

  #header(root: number): Buffer {
    const { keyLength, recordLength, recoverable, keyInRecord } = this.#options;
    const places = recoverable ? WIDE : NARROW;
    const header = Buffer.alloc(NODE_BYTES);
    header.write('<<bbx>>');
    header[7] = recoverable ? 0x66 : 0x06;
    header[8] = keyInRecord ? 0 : keyLength;
    header.writeUInt16BE(recordLength, 13);
    header[places.pointerSize] = this.#pointerBytes;
    header.writeUInt16BE(NODE_BYTES, places.pointerSize + 1);
    if (keyInRecord) header.set([0, 0, 0, 0, keyLength, 0x02, 0, 0, 0xff], places.keys);
    this.#writePointer(header, places.free, this.#firstFree);
    this.#writePointer(header, places.count, this.#entries.length);
    this.#writePointer(header, places.end, this.#flushed);
    this.#writePointer(header, places.root, root);
    return header;
  }

  /** Gives the place after the pointer. */
  #writePointer(target: Buffer, at: number, value: number): number {
    if (this.#pointerBytes === 4) return target.writeUInt32BE(value, at);
    target.writeUInt16BE(0, at);
    return target.writeUIntBE(value, at + 2, 6);
  }

  /** Room in the buffer, which is all zeros until written to. */
  #reserve(length: number): number {
    if (this.#filled + length > BUFFER_BYTES) this.#flush();
    this.#filled += length;
    return this.#filled - length;
  }

  #flush(): void {
    writeSync(this.#descriptor, this.#buffer, 0, this.#filled, this.#flushed);
    this.#buffer.fill(0, 0, this.#filled);
    this.#flushed += this.#filled;
    this.#filled = 0;
  }
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('latin1');
}
