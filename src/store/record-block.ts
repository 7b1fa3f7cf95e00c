import type { RawRecord } from '../readers/containers/container.js';

/*
 * A block is source records one after another, and is stored deflated. Each record is:
 *   u32 length of its bytes, u32 length of its extras, u32 step from the last record's number,
 *   f64 step from the end of the last record to its offset, i32 length of its key or -1,
 *   the bytes, the key, the extras as JSON.
 * All are little-endian. Steps repeat, so they compress to almost nothing.
 */
const HEAD_BYTES = 24;
const INITIAL_BYTES = 1 << 18;

type Extras = Pick<RawRecord, 'cells' | 'typed' | 'spans' | 'skip' | 'damage'>;

export class BlockBuilder {
  firstRecord: number = 0;
  lastRecord: number = 0;
  count: number = 0;
  length: number = 0;
  #buffer = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  #view = new DataView(this.#buffer.buffer);
  #lastEnd = 0;

  /** Cells are kept only where they cannot be found again from the bytes. */
  add(record: RawRecord, keepsCells: boolean): void {
    const extras = extrasOf(record, keepsCells);
    const extrasBytes = extras === '' ? 0 : Buffer.byteLength(extras);
    const { bytes, key } = record;
    const end = this.length + HEAD_BYTES + bytes.length + (key?.length ?? 0) + extrasBytes;
    if (end > this.#buffer.length) this.#grow(end * 2);
    const at = this.length + HEAD_BYTES;
    this.#view.setUint32(this.length, bytes.length, true);
    this.#view.setUint32(this.length + 4, extrasBytes, true);
    this.#view.setUint32(this.length + 8, record.number - this.lastRecord, true);
    this.#view.setFloat64(this.length + 12, record.offset - this.#lastEnd, true);
    this.#view.setInt32(this.length + 20, key?.length ?? -1, true);
    this.#buffer.set(bytes, at);
    if (key !== undefined) this.#buffer.set(key, at + bytes.length);
    if (extrasBytes > 0) this.#buffer.write(extras, end - extrasBytes);
    if (this.count === 0) this.firstRecord = record.number;
    this.count += 1;
    this.length = end;
    this.lastRecord = record.number;
    this.#lastEnd = record.offset + bytes.length;
  }

  bytes(): Buffer {
    return this.#buffer.subarray(0, this.length);
  }

  #grow(size: number): void {
    const larger = Buffer.allocUnsafeSlow(size);
    this.#buffer.copy(larger, 0, 0, this.length);
    this.#buffer = larger;
    this.#view = new DataView(larger.buffer);
  }
}

function extrasOf(record: RawRecord, keepsCells: boolean): string {
  const { skip, damage, typed, spans } = record;
  const cells = keepsCells ? record.cells : undefined;
  if ((skip ?? damage ?? cells) === undefined) return '';
  const extras: Extras = {
    skip,
    damage,
    cells,
    typed: cells && typed,
    spans: cells && spans,
  };
  return JSON.stringify(extras);
}

export function* recordsInBlock(block: Buffer): Generator<RawRecord> {
  let number = 0;
  let lastEnd = 0;
  for (let at = 0; at < block.length; ) {
    const keyLength = block.readInt32LE(at + 20);
    const bytesEnd = at + HEAD_BYTES + block.readUInt32LE(at);
    const keyEnd = bytesEnd + Math.max(keyLength, 0);
    const extrasEnd = keyEnd + block.readUInt32LE(at + 4);
    const bytes = block.subarray(at + HEAD_BYTES, bytesEnd);
    const offset = lastEnd + block.readDoubleLE(at + 12);
    const extras: Extras = JSON.parse(block.toString('utf8', keyEnd, extrasEnd) || '{}');
    const key = keyLength < 0 ? {} : { key: block.subarray(bytesEnd, keyEnd) };
    number += block.readUInt32LE(at + 8);
    yield { number, offset, bytes, ...extras, ...key };
    lastEnd = offset + bytes.length;
    at = extrasEnd;
  }
}
