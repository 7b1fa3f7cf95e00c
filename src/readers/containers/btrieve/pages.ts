import { countOf } from '../../../core/words.js';

export type PageKind = 'data' | 'variable' | 'index';

export interface DataPage {
  /** Of the page in the file. */
  readonly offset: number;
  /** Cut short where the file ends, or where the slots that were ever used do. */
  readonly bytes: Buffer;
  /** Whether the slot that starts at `at` holds a record. */
  isLive(at: number): boolean;
  /** Why a slot's record cannot be trusted. */
  doubt?(at: number): string | undefined;
}

/** A file's pages by number, however its format keeps track of them. */
export interface Pages {
  /** Null where the page is missing, or says that it is another. */
  page(number: number, kind: PageKind): Buffer | null;
  /** Adds to `losses` whatever cannot be reached. */
  dataPages(losses: Set<string>): Iterable<DataPage>;
}

/** Counts the places with one kind of fault, so that a wrecked file gives one message. */
export class FaultTally {
  #count = 0;
  #first = 0;

  add(number: number): void {
    if (this.#count === 0) this.#first = number;
    this.#count += 1;
  }

  report(losses: Set<string>, noun: string, fault: string): void {
    if (this.#count === 0) return;
    losses.add(`has ${countOf(this.#count, noun)} ${fault} (the first is number ${this.#first})`);
  }
}
