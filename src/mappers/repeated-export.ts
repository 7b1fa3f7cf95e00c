import { createHash } from 'node:crypto';
import type { RawRecord, RecordStream } from '../readers/containers/container.js';

/** Fewer could be alike by chance, as two equal invoices are. */
const HALF_RECORDS_MIN = 4;
/** A shorter run, with other records after its repeat, could be one entry that was posted twice. */
const RUN_RECORDS_MIN = 20;
const RECURRENCES_KEPT = 1000;

/** Notices an export that was run again into the same file, perhaps with some new records. */
export class RepeatWatch {
  #first: Buffer | null = null;
  #count = 0;
  readonly #recursAt: number[] = [];

  see(record: RawRecord): void {
    if (record.skip !== undefined) return;
    const { bytes } = record;
    if (this.#first === null) this.#first = bytes;
    else if (isSame(bytes, this.#first) && this.#recursAt.length < RECURRENCES_KEPT) {
      this.#recursAt.push(this.#count);
    }
    this.#count += 1;
  }

  /** Reads the file again, but only where its first record came round a third to half way in. */
  loss(stream: RecordStream): string | null {
    const run = this.#recursAt.findLast((at) => at * 2 <= this.#count) ?? 0;
    const least = run * 2 === this.#count ? HALF_RECORDS_MIN : RUN_RECORDS_MIN;
    const isVaried = this.#recursAt.length + 1 < run;
    if (run < least || run * 3 < this.#count || !isVaried) return null;
    const runs = [createHash('sha256'), createHash('sha256')] as const;
    let index = 0;
    for (const record of stream.records()) {
      if (record.skip !== undefined) continue;
      runs[Math.floor(index / run)]?.update(record.bytes).update(record.key ?? '');
      index += 1;
    }
    if (!runs[0].digest().equals(runs[1].digest())) return null;
    const cause = `its first ${run} records are then repeated, as when an export is appended twice`;
    return `${cause}; delete the file and export it once`;
  }
}

/** As `equals`, which is slow to call for records that nearly always differ at once. */
function isSame(left: Buffer, right: Buffer): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at += 1;
  return at === left.length && at === right.length;
}
