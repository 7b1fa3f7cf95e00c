import { readTransactionCode } from '../../readers/payments/nacha/codes.js';
import type { Sweep } from '../../readers/payments/nacha/dialect.js';
import {
  BATCH_HEADER,
  BLOCK_RECORDS,
  batchControlFields,
  cut,
  entryFields,
  FILE_CONTROL,
  FILE_HEADER,
  fileControlFields,
  TRAILER,
  TRAILER_FILE_ID,
  TRAILER_LABEL,
  TRAILER_TOTAL_SOURCE,
  trailerRecordCount,
} from '../../readers/payments/nacha/fields.js';
import { kindOf } from '../../readers/payments/nacha/structure.js';
import { ControlTotals } from '../../readers/payments/nacha/totals.js';
import { fill } from './nacha-record.js';

/** Sees a file's records in order, and gives each control the figures of those before it. */
export class ControlWriter {
  readonly #sweep: Sweep;
  readonly #blocks: number | undefined;
  readonly #file = new ControlTotals();
  #batch = new ControlTotals();
  #entryClass = '';
  #hasAdvices = false;
  #batches = 0;
  #records = 0;
  #header = '';
  #control = '';

  /** `blocks` is for a file that counts spare filler. */
  constructor(sweep: Sweep, blocks?: number) {
    this.#sweep = sweep;
    this.#blocks = blocks;
  }

  complete(record: string): string {
    const kind = kindOf(record);
    if (kind === 'filler' || kind === 'blank') return record;
    if (kind === 'trailer') return this.#trailer(record);
    this.#records += 1;
    if (kind === 'file header') this.#header = record;
    if (kind === 'batch header') this.#openBatch(record);
    if (kind === 'entry') this.#addEntry(record);
    if (kind === 'addenda') for (const totals of [this.#batch, this.#file]) totals.addenda += 1;
    if (kind === 'batch control') {
      return fill(record, batchControlFields(this.#entryClass), this.#figures(this.#batch));
    }
    if (kind !== 'file control') return record;
    this.#control = fill(record, fileControlFields(this.#hasAdvices), {
      ...this.#figures(this.#file),
      batches: this.#batches,
      blocks: this.#blocks ?? Math.ceil(this.#records / BLOCK_RECORDS),
    });
    return this.#control;
  }

  #openBatch(header: string): void {
    this.#batch = new ControlTotals();
    this.#batches += 1;
    this.#entryClass = cut(header, BATCH_HEADER.entryClass);
    this.#hasAdvices ||= this.#entryClass === 'ADV';
  }

  #addEntry(entry: string): void {
    const { code, routing, amount } = entryFields(this.#entryClass);
    const side = readTransactionCode(cut(entry, code))?.side ?? null;
    for (const totals of [this.#batch, this.#file]) {
      totals.addEntry(cut(entry, routing), side, BigInt(cut(entry, amount)));
    }
  }

  #figures(totals: ControlTotals): Record<'count' | 'hash' | 'debit' | 'credit', number | bigint> {
    return {
      count: totals.count,
      hash: totals.hash,
      debit: this.#sweep === 'none' ? totals.debitCents : 0,
      credit: this.#sweep === 'both' ? 0 : totals.creditCents,
    };
  }

  #trailer(record: string): string {
    const hasOrigin = cut(record, TRAILER.origin).trim() !== '';
    return fill(record, TRAILER, {
      label: TRAILER_LABEL,
      fileId: TRAILER_FILE_ID,
      ...(!hasOrigin && { origin: cut(this.#header, FILE_HEADER.origin) }),
      records: trailerRecordCount(Number(cut(this.#control, FILE_CONTROL.blocks))),
      total: BigInt(cut(this.#control, TRAILER_TOTAL_SOURCE)),
    });
  }
}
