import { CENT, displayAmount } from '../../../core/amount.js';
import type { FaultList } from '../report.js';
import { checkDigit, readTransactionCode, type TransactionCode } from './codes.js';
import { digitsOf, fieldFault } from './faults.js';
import { ADDENDA, cut, type EntryFields, entryFields, type NachaField, NOTICE } from './fields.js';
import type { FramedRecord } from './framing.js';

export interface Lists {
  readonly faults: FaultList;
  readonly warnings: FaultList;
}

/** An entry sent back by the receiving bank, or its notice that some detail has changed. */
export interface Notice {
  readonly line: number;
  readonly kind: 'return' | 'change';
  /** Such as R01 or C02. */
  readonly reason: string;
  readonly originalTrace: string;
  readonly account: string;
  readonly cents: bigint;
}

const NOTICE_KINDS: Readonly<Record<string, Notice['kind']>> = { '98': 'change', '99': 'return' };
/** Classes that never move money. */
const ZERO_CLASSES = ['COR', 'ACK', 'ATX', 'DNE', 'ENR'];
const REMITTANCE_ADDENDA = '05';
const IAT_ADDENDA = ['10', '11', '12', '13', '14', '15', '16'];
const ONE_ADDENDA_CLASSES = ['PPD', 'CCD', 'WEB', 'CIE'];

/** One entry with its addenda, checked as far as can be done without the batch's totals. */
export class EntryCheck {
  readonly record: FramedRecord;
  readonly fields: EntryFields;
  readonly code: TransactionCode | null;
  /** Zero where it cannot be read, which is a fault. */
  readonly cents: bigint;
  notice: Notice | null = null;
  readonly #entryClass: string;
  readonly #lists: Lists;
  readonly #addendaTypes = new Set<string>();
  #addenda = 0;

  constructor(record: FramedRecord, entryClass: string, lists: Lists) {
    this.record = record;
    this.fields = entryFields(entryClass);
    this.#entryClass = entryClass;
    this.#lists = lists;
    this.code = this.#readCode();
    this.#checkRouting();
    this.cents = this.#readAmount();
    if (this.value('account') === '') {
      this.#warn(this.fields.account, 'no-account', 'the entry has no account number');
    }
  }

  value(name: Exclude<keyof EntryFields, 'addendaCount'>): string {
    return cut(this.record.text, this.fields[name]).trim();
  }

  addAddenda(record: FramedRecord): void {
    const type = cut(record.text, ADDENDA.type);
    this.#addenda += 1;
    this.#addendaTypes.add(type);
    const kind = NOTICE_KINDS[type];
    if (kind !== undefined) {
      this.notice = {
        line: this.record.line,
        kind,
        reason: cut(record.text, NOTICE.reason),
        originalTrace: cut(record.text, NOTICE.originalTrace),
        account: this.value('account'),
        cents: this.cents,
      };
    }
    if (type !== REMITTANCE_ADDENDA) return;
    const { warnings } = this.#lists;
    if (digitsOf(record, ADDENDA.sequence) !== BigInt(this.#addenda)) {
      const message = `this is addenda ${this.#addenda} of its entry, but is numbered otherwise`;
      fieldFault(warnings, record, ADDENDA.sequence, 'addenda-sequence', message);
    }
    if (!this.value('trace').endsWith(cut(record.text, ADDENDA.entrySequence))) {
      const message = `it does not repeat the trace number of line ${this.record.line}`;
      fieldFault(warnings, record, ADDENDA.entrySequence, 'addenda-trace', message);
    }
  }

  /** Called once its last addenda has been read. */
  finish(): void {
    const { hasAddenda, addendaCount, code } = this.fields;
    const count = this.#addenda;
    if ((this.value('hasAddenda') === '1') !== count > 0) {
      const message = `the indicator is "${this.value('hasAddenda')}", and ${count} addenda follow`;
      this.#warn(hasAddenda, 'addenda-indicator', message);
    }
    if (this.code?.purpose === 'return' && this.notice === null) {
      const message =
        'the code marks a return or a notice of change, but no addenda gives a reason';
      this.#warn(code, 'no-reason', message);
    }
    if (this.notice !== null) return;
    if (addendaCount !== undefined && digitsOf(this.record, addendaCount) !== BigInt(count)) {
      const message = `it states "${cut(this.record.text, addendaCount)}", and ${count} follow`;
      this.#warn(addendaCount, 'addenda-count', message);
    }
    if (count > 1 && ONE_ADDENDA_CLASSES.includes(this.#entryClass)) {
      const message = `a ${this.#entryClass} entry may have one addenda, and this has ${count}`;
      this.#warn(hasAddenda, 'addenda-count', message);
    }
    if (this.#entryClass !== 'IAT') return;
    const missing = IAT_ADDENDA.filter((type) => !this.#addendaTypes.has(type));
    if (missing.length > 0) {
      this.#warn(
        hasAddenda,
        'addenda-missing',
        `there is no addenda of type ${missing.join(', ')}`,
      );
    }
  }

  #readCode(): TransactionCode | null {
    const text = cut(this.record.text, this.fields.code);
    const code = readTransactionCode(text);
    if (code === null) {
      const message = `"${text}" is neither a debit nor a credit, so the entry is in no total`;
      this.#fault(this.fields.code, 'bad-transaction-code', message);
    } else if (!code.isStandard) {
      const message = `${text} is not a standard code; it was counted as a ${code.side}`;
      this.#warn(this.fields.code, 'unusual-transaction-code', message);
    }
    return code;
  }

  #checkRouting(): void {
    const field = this.fields.routing;
    const routing = cut(this.record.text, field);
    if (!/^\d{9}$/.test(routing)) {
      this.#fault(field, 'bad-routing', 'the routing number is not nine digits');
      return;
    }
    const [stated, recomputed] = [routing.slice(8), checkDigit(routing)];
    if (stated === recomputed) return;
    const message = `the check digit of ${routing} should be ${recomputed}`;
    const figures = { stated, recomputed };
    fieldFault(this.#lists.faults, this.record, field, 'check-digit', message, figures);
  }

  #readAmount(): bigint {
    const field = this.fields.amount;
    const cents = digitsOf(this.record, field);
    if (cents === null) {
      // The text is not shown: in a record that has slipped, it is part of the account number.
      this.#fault(field, 'bad-amount', 'the amount is not all digits, so it is in no total');
      return 0n;
    }
    const purpose = this.code?.purpose;
    const movesNothing = purpose === 'zero-dollar' || ZERO_CLASSES.includes(this.#entryClass);
    if (cents > 0n && purpose === 'prenote') {
      const message = `a prenote must be for nothing, and this is for ${displayAmount(cents * CENT)}`;
      this.#fault(field, 'prenote-with-amount', message);
    } else if (cents > 0n && movesNothing) {
      this.#warn(field, 'amount-not-zero', 'an entry of this kind should be for nothing');
    } else if (cents === 0n && purpose === 'live' && !movesNothing) {
      this.#warn(field, 'zero-amount', 'a live entry is for nothing');
    }
    return cents;
  }

  #fault(field: NachaField, code: string, message: string): void {
    fieldFault(this.#lists.faults, this.record, field, code, message);
  }

  #warn(field: NachaField, code: string, message: string): void {
    fieldFault(this.#lists.warnings, this.record, field, code, message);
  }
}
