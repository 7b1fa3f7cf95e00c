import { createHash } from 'node:crypto';
import type { RawRecord, RecordStream } from '../readers/containers/container.js';

/** Fewer could be alike by chance, as two equal invoices are. */
const HALF_RECORDS_MIN = 4;

/** Notices an export that was run twice into one file, so that its second half repeats its first. */
export class RepeatWatch {
  #first: Buffer | null = null;
  #count = 0;
  #recursAt = new Set<number>();

  see(record: RawRecord): void {
    if (record.skip !== undefined) return;
    const { bytes } = record;
    if (this.#first === null) this.#first = bytes;
    else if (
      bytes.length === this.#first.length &&
      bytes.equals(this.#first) &&
      this.#recursAt.size < 1000
    ) {
      this.#recursAt.add(this.#count);
    }
    this.#count += 1;
  }

  /** Reads the file again, but only where its first record came round exactly half way. */
  loss(stream: RecordStream): string | null {
    const half = this.#count / 2;
    const isVaried = this.#recursAt.size + 1 < half;
    if (half < HALF_RECORDS_MIN || !this.#recursAt.has(half) || !isVaried) return null;
    const halves = [createHash('sha256'), createHash('sha256')] as const;
    let index = 0;
    for (const record of stream.records()) {
      if (record.skip !== undefined) continue;
      halves[index < half ? 0 : 1].update(record.bytes).update(record.key ?? '');
      index += 1;
    }
    if (!halves[0].digest().equals(halves[1].digest())) return null;
    return `its second half repeats its first ${half} records, as when an export is appended twice; delete the file and export it once`;
  }
}
