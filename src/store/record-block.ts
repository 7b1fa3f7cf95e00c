import { promisify } from 'node:util';
import { brotliCompress, brotliDecompressSync, constants } from 'node:zlib';
import type { RawRecord } from '../readers/containers/container.js';

/*
 * A block is source records one after another, compressed with Brotli. Each record is five numbers:
 *   the length of its bytes; that of its key, plus one, or zero for none; that of its extras;
 *   the step from the last record's number; the step from the end of the last record to its offset,
 *   doubled, plus one if it is backward.
 * Then come the bytes, the key, and the extras as JSON. A number is seven bits to a byte, the low
 * ones first, with the top bit set in all but its last byte.
 */
const HEAD_BYTES_MAX = 40;
const INITIAL_BYTES = 1 << 18;
const MORE = 0x80;
const compress = promisify(brotliCompress);
/** The quickest setting: three times as quick as deflate, for a tenth more room. */
const BROTLI = { [constants.BROTLI_PARAM_QUALITY]: 0, [constants.BROTLI_PARAM_LGWIN]: 18 };

type Extras = Pick<RawRecord, 'cells' | 'typed' | 'spans' | 'skip' | 'damage'>;

export class BlockBuilder {
  firstRecord: number = 0;
  lastRecord: number = 0;
  count: number = 0;
  length: number = 0;
  #buffer = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  #lastEnd = 0;

  /** Cells are kept only where they cannot be found again from the bytes. */
  add(record: RawRecord, keepsCells: boolean): void {
    const extras = extrasOf(record, keepsCells);
    const extrasBytes = extras === '' ? 0 : Buffer.byteLength(extras);
    const { bytes, key } = record;
    const most = this.length + HEAD_BYTES_MAX + bytes.length + (key?.length ?? 0) + extrasBytes;
    if (most > this.#buffer.length) this.#grow(most * 2);
    const step = record.offset - this.#lastEnd;
    this.#addNumber(bytes.length);
    this.#addNumber(key === undefined ? 0 : key.length + 1);
    this.#addNumber(extrasBytes);
    this.#addNumber(record.number - this.lastRecord);
    this.#addNumber(step < 0 ? 1 - step * 2 : step * 2);
    this.#addBytes(bytes);
    if (key !== undefined) this.#addBytes(key);
    if (extrasBytes > 0) this.length += this.#buffer.write(extras, this.length);
    if (this.count === 0) this.firstRecord = record.number;
    this.count += 1;
    this.lastRecord = record.number;
    this.#lastEnd = record.offset + bytes.length;
  }

  /** It runs on another thread. */
  compressed(): Promise<Buffer> {
    const options = { params: BROTLI, chunkSize: Math.max(this.length, 64) };
    return compress(this.#buffer.subarray(0, this.length), options);
  }

  #addNumber(value: number): void {
    let rest = value;
    for (; rest >= MORE; rest = Math.floor(rest / MORE)) {
      this.#buffer[this.length++] = MORE + (rest % MORE);
    }
    this.#buffer[this.length++] = rest;
  }

  #addBytes(bytes: Buffer): void {
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  #grow(size: number): void {
    const larger = Buffer.allocUnsafeSlow(size);
    this.#buffer.copy(larger, 0, 0, this.length);
    this.#buffer = larger;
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

export function* recordsInBlock(compressed: Buffer): Generator<RawRecord> {
  const block = brotliDecompressSync(compressed);
  let [at, number, lastEnd] = [0, 0, 0];
  const takeNumber = (): number => {
    let value = 0;
    for (let weight = 1; ; weight *= MORE) {
      const byte = block.readUInt8(at++);
      value += (byte % MORE) * weight;
      if (byte < MORE) return value;
    }
  };
  const takeBytes = (length: number): Buffer => {
    at += length;
    return block.subarray(at - length, at);
  };
  while (at < block.length) {
    const [length, keyMark, extrasLength] = [takeNumber(), takeNumber(), takeNumber()];
    number += takeNumber();
    const step = takeNumber();
    const offset = lastEnd + (step % 2 === 0 ? step : 1 - step) / 2;
    const bytes = takeBytes(length);
    const key = keyMark === 0 ? {} : { key: takeBytes(keyMark - 1) };
    const extras: Extras = JSON.parse(takeBytes(extrasLength).toString() || '{}');
    yield { number, offset, bytes, ...extras, ...key };
    lastEnd = offset + length;
  }
}
