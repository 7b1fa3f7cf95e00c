import { CENT } from '../../../core/amount.js';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { FaultList, type LinePlace, type PaymentReport } from '../report.js';
import { BatchCheck, compareTotals, type ZeroedTotals } from './batch.js';
import type { Side } from './codes.js';
import type { NachaDialect, Sweep } from './dialect.js';
import { EntryCheck, type Notice } from './entry.js';
import { compareFigure, digitsOf } from './faults.js';
import {
  batchControlFields,
  cut,
  fileControlFields,
  type NachaField,
  RECORD_LENGTH,
} from './fields.js';
import { checkBlockCount, checkFileHeader, checkTrailer } from './file-controls.js';
import type { FramedRecord, NachaFile } from './framing.js';
import { FramingSurvey, kindOf, type RecordKind } from './structure.js';
import { ControlTotals } from './totals.js';

export interface NachaReport extends PaymentReport {
  readonly addenda: number;
  /** The first few thousand of each. */
  readonly batchList: readonly BatchCheck[];
  readonly notices: readonly Notice[];
  readonly entryClasses: readonly string[];
  readonly transactionCodes: readonly string[];
  readonly header: FramedRecord | null;
  readonly control: FramedRecord | null;
  readonly framing: FramingSurvey;
  readonly fillers: number;
  /** From the file header to the file control. */
  readonly records: number;
  readonly sweep: Sweep;
  readonly hasTrailer: boolean;
  readonly isEntriesOnly: boolean;
}

/** What only a saved dialect can excuse, or forbid. */
export type Allowances = Partial<Pick<NachaDialect, 'sweep' | 'entriesOnly'>>;

const UNKNOWN_RECORDS_MAX = 1000;

/** Recomputes every count, hash, total and check digit of a file, in one pass. */
export function checkNacha(file: NachaFile, allowances: Allowances = {}): NachaReport {
  const check = new FileCheck(file.source.name, allowances);
  for (const record of file.records()) check.take(record);
  file.source.assertUnchanged();
  return check.finish();
}

class FileCheck {
  readonly faults = new FaultList();
  readonly warnings = new FaultList();
  readonly zeroed: ZeroedTotals = { debit: new FaultList(), credit: new FaultList() };
  readonly #name: string;
  readonly #allowances: Allowances;
  readonly #framing = new FramingSurvey();
  readonly #totals = new ControlTotals();
  readonly #kinds = new Map<RecordKind, number>();
  readonly #batchList: BatchCheck[] = [];
  readonly #notices: Notice[] = [];
  readonly #entryClasses = new Set<string>();
  readonly #codes = new Set<string>();
  /** Faults that a file of entries alone cannot help having. */
  readonly #missingFrame = new FaultList();
  #header: FramedRecord | null = null;
  #control: FramedRecord | null = null;
  #batch: BatchCheck | null = null;
  #entry: EntryCheck | null = null;
  #last: LinePlace = { line: 1, offset: 0 };
  #records = 0;
  #statesDebits = false;

  constructor(name: string, allowances: Allowances) {
    this.#name = name;
    this.#allowances = allowances;
  }

  take(record: FramedRecord): void {
    const kind = kindOf(record.text);
    if (kind === 'blank') return;
    this.#framing.note(record);
    if (kind !== 'addenda') this.#finishEntry();
    this.#checkPlace(record, kind);
    this.#kinds.set(kind, this.#countOf(kind) + 1);
    this.#last = record;
    if (kind !== 'filler' && kind !== 'trailer') this.#records += 1;
    if (kind === 'file header') this.#takeHeader(record);
    else if (kind === 'batch header') this.#openBatch(record);
    else if (kind === 'entry') this.#takeEntry(record);
    else if (kind === 'addenda') this.#takeAddenda(record);
    else if (kind === 'batch control') this.#closeBatch(record);
    else if (kind === 'file control') this.#takeControl(record);
    else if (kind === 'unknown') this.#takeUnknown(record);
    else if (kind === 'trailer' && this.#control !== null) {
      checkTrailer(record, this.#header, this.#control, this.faults);
    }
  }

  #countOf(kind: RecordKind): number {
    return this.#kinds.get(kind) ?? 0;
  }

  #checkPlace(record: FramedRecord, kind: RecordKind): void {
    if (record.raw.slice(RECORD_LENGTH).trim() !== '' && kind !== 'filler' && kind !== 'unknown') {
      const message = `the line has text beyond its ${RECORD_LENGTH} characters`;
      this.warnings.add(record, { code: 'long-line', message });
    }
    if (this.#records === 0 && kind !== 'file header') {
      const message = 'the file does not start with a file header (type 1)';
      this.#missingFrame.add(record, { code: 'no-file-header', message });
    }
    const fault = this.#orderFault(kind);
    if (fault !== null) this.faults.add(record, { code: 'record-order', message: fault });
  }

  #orderFault(kind: RecordKind): string | null {
    if (kind === 'unknown') return null;
    if (this.#countOf('trailer') > 0) return `a ${kind} record follows the trailer`;
    if (kind === 'filler') return null;
    if (kind === 'trailer') return this.#control ? null : 'the trailer precedes the file control';
    if (kind === 'file header' && this.#countOf(kind) > 0) {
      return 'a second file starts here; check each one apart';
    }
    if (kind === 'file header') return this.#records > 0 ? 'the file header is not first' : null;
    // Once another file has started, that one fault says it all.
    if (this.#countOf('file header') > 1) return null;
    if (this.#control !== null) return `a ${kind} record follows the file control`;
    return this.#countOf('filler') > 0 ? `filler comes before this ${kind} record` : null;
  }

  #takeHeader(record: FramedRecord): void {
    this.#header ??= record;
    checkFileHeader(record, this.warnings);
  }

  #openBatch(header: FramedRecord | null, place: LinePlace | null = header): BatchCheck {
    if (place !== null) this.#abandonBatch(place);
    const batch = new BatchCheck(header, this);
    this.#batch = batch;
    if (header !== null) this.#entryClasses.add(batch.entryClass);
    if (this.#batchList.length < LIMITS.findingsPerCheck) this.#batchList.push(batch);
    return batch;
  }

  #abandonBatch(place: LinePlace): void {
    const header = this.#batch?.header;
    this.#batch = null;
    if (!header) return;
    const message = `the batch that starts on line ${header.line} has no control (type 8)`;
    this.faults.add(place, { code: 'no-batch-control', message });
  }

  #takeEntry(record: FramedRecord): void {
    if (this.#batch === null) {
      const message = 'this entry has no batch header (type 5) before it';
      this.#missingFrame.add(record, { code: 'no-batch-header', message });
    }
    const batch = this.#batch ?? this.#openBatch(null);
    const entry = new EntryCheck(record, batch.isInternational ? 'IAT' : batch.entryClass, this);
    batch.add(entry);
    const routing = cut(record.text, entry.fields.routing);
    this.#totals.addEntry(routing, entry.code?.side ?? null, entry.cents);
    this.#codes.add(entry.value('code'));
    this.#entry = entry;
  }

  #takeAddenda(record: FramedRecord): void {
    this.#totals.addenda += 1;
    if (this.#batch !== null) this.#batch.totals.addenda += 1;
    if (this.#entry !== null) this.#entry.addAddenda(record);
    else
      this.faults.add(record, { code: 'record-order', message: 'this addenda follows no entry' });
  }

  #finishEntry(): void {
    this.#entry?.finish();
    const notice = this.#entry?.notice;
    if (notice && this.#notices.length < LIMITS.findingsPerCheck) this.#notices.push(notice);
    this.#entry = null;
  }

  #closeBatch(record: FramedRecord): void {
    const batch = this.#batch;
    this.#batch = null;
    if (batch === null) {
      this.faults.add(record, { code: 'record-order', message: 'this control closes no batch' });
      return;
    }
    batch.close(record, this.zeroed);
    this.#noteDebits(record, batchControlFields(batch.entryClass).debit);
  }

  #takeControl(record: FramedRecord): void {
    this.#abandonBatch(record);
    if (this.#control !== null) return;
    this.#control = record;
    const fields = fileControlFields(this.#entryClasses.has('ADV'));
    const recomputed = this.#countOf('batch header');
    const figure = { code: 'file-batches', field: fields.batches, recomputed };
    compareFigure(this.faults, record, 'the file control', figure);
    compareTotals(record, 'file', fields, this.#totals, this);
    this.#noteDebits(record, fields.debit);
  }

  #noteDebits(record: FramedRecord, field: NachaField): void {
    this.#statesDebits ||= digitsOf(record, field) !== 0n;
  }

  #takeUnknown(record: FramedRecord): void {
    const message = `no record has the type "${record.text[0]}"`;
    this.faults.add(record, {
      code: 'unknown-record',
      field: 'record type',
      positions: '1',
      message,
    });
    const unknown = this.#countOf('unknown');
    if (unknown < UNKNOWN_RECORDS_MAX || unknown * 2 < this.#records) return;
    throw new TieoutError(
      'mostly-unreadable',
      `${this.#name}: ${unknown} of the first ${this.#records} records are of no NACHA type.`,
      'If it has no line ends, a character was lost or added early on. Fetch the file again.',
    );
  }

  finish(): NachaReport {
    this.#finishEntry();
    this.#abandonBatch(this.#last);
    const isEntriesOnly = this.#checkFrame();
    const counts = { records: this.#records, fillers: this.#countOf('filler') };
    if (this.#control !== null && this.#countOf('file header') < 2) {
      checkBlockCount(this.#control, counts, this.faults);
    }
    return {
      ...counts,
      batches: this.#countOf('batch header'),
      entries: this.#totals.entries,
      addenda: this.#totals.addenda,
      debit: this.#totals.debitCents * CENT,
      credit: this.#totals.creditCents * CENT,
      faults: this.faults,
      warnings: this.warnings,
      batchList: this.#batchList,
      notices: this.#notices,
      entryClasses: [...this.#entryClasses].sort(),
      transactionCodes: [...this.#codes].sort(),
      header: this.#header,
      control: this.#control,
      framing: this.#framing,
      sweep: this.#settleSweep(),
      hasTrailer: this.#countOf('trailer') > 0,
      isEntriesOnly,
    };
  }

  /** True for a file of entries alone, which MAS 90 can be told to write. */
  #checkFrame(): boolean {
    const { count } = this.#totals;
    if (count > 0 && count === this.#records) {
      const message = 'the file holds entries alone, so no control vouches for their totals';
      const advice = `${message}; if the bank wants it so, give a --dialect with entriesOnly`;
      const place = this.#batchList[0]?.firstEntry?.record ?? this.#last;
      if (this.#allowances.entriesOnly) this.warnings.add(place, { code: 'entries-only', message });
      else this.faults.add(place, { code: 'entries-only', message: advice });
      return true;
    }
    this.faults.takeAll(this.#missingFrame);
    if (this.#control === null) {
      const message = 'the file ends without a file control (type 9); it may have been cut short';
      this.faults.add(this.#last, { code: 'no-file-control', message });
    }
    return false;
  }

  /** A sweep has no offset entry, and states no debits in any control. */
  #settleSweep(): Sweep {
    const hasOffset = this.#batchList.some((batch) => batch.offsetEntry !== null);
    const looksSwept = this.#control !== null && !this.#statesDebits && !hasOffset;
    const allowed = this.#allowances.sweep ?? 'debits';
    const excused: Side[] = [];
    for (const side of ['debit', 'credit'] as const) {
      const isAllowed = allowed === 'both' || (allowed === 'debits' && side === 'debit');
      if (!looksSwept || !isAllowed) this.faults.takeAll(this.zeroed[side]);
      else if (this.zeroed[side].count > 0) excused.push(side);
    }
    if (excused.length === 0) return 'none';
    this.warnings.add(this.#control ?? this.#last, {
      code: 'sweep',
      message:
        `every control states no ${excused.join('s or ')}s, as in a file for a sweep account, ` +
        'so nothing vouches for those amounts',
    });
    return excused.includes('credit') ? 'both' : 'debits';
  }
}
