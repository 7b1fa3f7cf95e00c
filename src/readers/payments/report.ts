import type { Amount } from '../../core/amount.js';
import { LIMITS } from '../../core/limits.js';

/** Where a record lies in its file. */
export interface LinePlace {
  /** From 1. In a file without line ends, the number of the record. */
  readonly line: number;
  readonly offset: number;
}

/** One thing wrong with a payment file. It never holds a whole account number. */
export interface PaymentFault extends LinePlace {
  readonly code: string;
  readonly message: string;
  readonly field?: string;
  /** Such as `21-32`, from 1 and inclusive. */
  readonly positions?: string;
  readonly stated?: string;
  readonly recomputed?: string;
  /** Stated less recomputed. */
  readonly difference?: string;
}

/** Counts every fault, and keeps the first few thousand. */
export class FaultList {
  count = 0;
  readonly #kept: PaymentFault[] = [];

  add(place: LinePlace, fault: Omit<PaymentFault, keyof LinePlace>): void {
    this.count += 1;
    if (this.#kept.length >= LIMITS.findingsPerCheck) return;
    this.#kept.push({ line: place.line, offset: place.offset, ...fault });
  }

  /** Leaves the other list empty. */
  takeAll(other: FaultList): void {
    for (const fault of other.#kept) this.add(fault, fault);
    this.count += other.count - other.#kept.length;
    other.#kept.length = 0;
    other.count = 0;
  }

  inFileOrder(): PaymentFault[] {
    return this.#kept.toSorted((left, right) => left.line - right.line);
  }
}

/** What any kind of payment file was found to hold. Totals come from the entries. */
export interface PaymentReport {
  readonly batches: number;
  readonly entries: number;
  readonly debit: Amount;
  readonly credit: Amount;
  /** Any of these makes the file invalid. */
  readonly faults: FaultList;
  /** Rules that a bank may or may not enforce, and figures that nothing vouches for. */
  readonly warnings: FaultList;
}

/** One value of a record, named, for comparing two files. */
export interface NamedValue {
  readonly name: string;
  readonly text: string;
  readonly secrecy?: 'account' | 'whole';
}

export interface NamedRecord extends LinePlace {
  readonly kind: string;
  /** What tells it from its neighbours of the same kind, such as the payee's account. */
  readonly identity: string;
  readonly values: readonly NamedValue[];
}

/** `line 7, total debits (21-32): ... [batch-debits]`. */
export function describeFault({ line, field, positions, message, code }: PaymentFault): string {
  const place = positions === undefined ? field : `${field} (${positions})`;
  return `line ${line}${place === undefined ? '' : `, ${place}`}: ${message} [${code}]`;
}
