import { type CalendarDate, fullYear, makeDate } from '../../../core/calendar-date.js';
import type { FaultList } from '../report.js';
import { ENTRY_CLASSES, type Side } from './codes.js';
import type { EntryCheck, Lists } from './entry.js';
import { compareFigure, digitsOf, fieldFault } from './faults.js';
import { BATCH_HEADER, batchControlFields, cut, type NachaField } from './fields.js';
import type { FramedRecord } from './framing.js';
import { ControlTotals } from './totals.js';

const ONLY_SIDE: Readonly<Record<string, Side>> = { '220': 'credit', '225': 'debit' };
/** NACHA files began in the 1970s. */
const CENTURY_PIVOT = 70;

export function readNachaDate(text: string): CalendarDate | null {
  if (!/^\d{6}$/.test(text)) return null;
  const year = fullYear(Number(text.slice(0, 2)), CENTURY_PIVOT);
  return makeDate(year, Number(text.slice(2, 4)), Number(text.slice(4)));
}

/** Totals stated as zero, held back until the whole file shows whether it is a sweep. */
export type ZeroedTotals = Readonly<Record<Side, FaultList>>;

export function compareTotals(
  record: FramedRecord,
  owner: 'batch' | 'file',
  fields: Readonly<Record<'count' | 'hash' | Side, NachaField>>,
  totals: ControlTotals,
  lists: { readonly faults: FaultList; readonly zeroed: ZeroedTotals },
): void {
  const name = `the ${owner} control`;
  for (const figure of ['count', 'hash'] as const) {
    const code = `${owner}-${figure}`;
    const recomputed = totals[figure];
    compareFigure(lists.faults, record, name, { code, field: fields[figure], recomputed });
  }
  for (const side of ['debit', 'credit'] as const) {
    const field = fields[side];
    const list = digitsOf(record, field) === 0n ? lists.zeroed[side] : lists.faults;
    const recomputed = side === 'debit' ? totals.debitCents : totals.creditCents;
    const code = `${owner}-${side}s`;
    compareFigure(list, record, name, { code, field, recomputed, isMoney: true });
  }
}

/** One batch, as its records go by. Entries that lack a header make a batch without one. */
export class BatchCheck {
  readonly header: FramedRecord | null;
  readonly entryClass: string;
  readonly totals = new ControlTotals();
  firstEntry: EntryCheck | null = null;
  lastEntry: EntryCheck | null = null;
  prenotes = 0;
  #lives = 0;
  readonly #sides = { debit: 0, credit: 0 };
  readonly #lists: Lists;
  readonly #warned = new Set<string>();

  constructor(header: FramedRecord | null, lists: Lists) {
    this.header = header;
    this.#lists = lists;
    this.entryClass = this.value('entryClass');
    if (header === null) return;
    if (!ENTRY_CLASSES.includes(this.entryClass)) {
      const message = `"${this.entryClass}" is no standard class; its entries were read as PPD`;
      this.#warnOnce(header, BATCH_HEADER.entryClass, 'unusual-entry-class', message);
    }
    const date = this.value('effectiveDate');
    if (readNachaDate(date) === null && !['COR', 'ENR'].includes(this.entryClass)) {
      this.#warnOnce(header, BATCH_HEADER.effectiveDate, 'bad-date', `"${date}" is not a date`);
    }
  }

  value(name: keyof typeof BATCH_HEADER): string {
    return cut(this.header?.text ?? '', BATCH_HEADER[name]).trim();
  }

  add(entry: EntryCheck): void {
    const { code, record, fields } = entry;
    this.totals.addEntry(cut(record.text, fields.routing), code?.side ?? null, entry.cents);
    if (code !== null) this.#sides[code.side] += 1;
    if (code?.purpose === 'prenote') this.prenotes += 1;
    if (code?.purpose === 'live') this.#lives += 1;
    const serviceClass = this.value('serviceClass');
    const allowed = ONLY_SIDE[serviceClass];
    if (code !== null && allowed !== undefined && code.side !== allowed) {
      const message = `a ${code.side} in a batch whose service class, ${serviceClass}, allows none`;
      this.#warnOnce(record, fields.code, 'service-class', message);
    }
    if (this.prenotes > 0 && this.#lives > 0) {
      this.#warnOnce(
        record,
        fields.code,
        'mixed-prenotes',
        'prenotes and live entries share a batch',
      );
    }
    const isInOrder =
      this.lastEntry === null || entry.value('trace') > this.lastEntry.value('trace');
    if (!isInOrder && this.header !== null) {
      this.#warnOnce(record, fields.trace, 'trace-order', 'the trace numbers do not rise');
    }
    this.firstEntry ??= entry;
    this.lastEntry = entry;
  }

  /** The last entry, where it alone is on its side and balances all the others. */
  get offsetEntry(): EntryCheck | null {
    const side = this.lastEntry?.code?.side;
    const { entries, debitCents, creditCents } = this.totals;
    if (side === undefined || entries < 2 || this.#sides[side] !== 1) return null;
    const isReturn = this.lastEntry?.code?.purpose === 'return';
    return debitCents === creditCents && !isReturn ? this.lastEntry : null;
  }

  close(control: FramedRecord, zeroed: ZeroedTotals): void {
    const fields = batchControlFields(this.entryClass);
    const { faults } = this.#lists;
    compareTotals(control, 'batch', fields, this.totals, { faults, zeroed });
    if (this.header === null) return;
    if (this.totals.entries === 0) {
      this.#warnOnce(control, fields.count, 'empty-batch', 'the batch has no entries');
    }
    for (const name of ['serviceClass', 'companyId', 'originatingBank', 'number'] as const) {
      const field = fields[name];
      if (field === undefined) continue;
      const stated = cut(control.text, field).trim();
      const recomputed = this.value(name);
      if (stated === recomputed) continue;
      const message = `the control has "${stated}", but line ${this.header.line} has "${recomputed}"`;
      // An international header names its originator, which the control need not repeat.
      const isFree = name === 'companyId' && this.isInternational;
      const list = isFree ? this.#lists.warnings : faults;
      fieldFault(list, control, field, 'batch-mismatch', message, { stated, recomputed });
    }
  }

  get isInternational(): boolean {
    return this.entryClass === 'IAT' || this.value('companyName') === 'IATCOR';
  }

  #warnOnce(record: FramedRecord, field: NachaField, code: string, message: string): void {
    if (this.#warned.has(code)) return;
    this.#warned.add(code);
    fieldFault(this.#lists.warnings, record, field, code, message);
  }
}
