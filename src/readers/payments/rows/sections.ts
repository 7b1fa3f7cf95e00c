import { Decimal } from '../../../core/decimal.js';
import type { Row } from './definition.js';
import { isMarked } from './order.js';
import { type NamedField, type RowValue, SECTIONS, TRANSACTION_DEPTH } from './vocabulary.js';

/** What has been read so far in one open section: the file, an account, a party or a payment. */
export class OpenSection {
  readonly values = new Map<NamedField, RowValue>();
  /** Each field as it was first written under a given mask and length, with its line. */
  readonly texts = new Map<string, { readonly text: string; readonly line: number }>();
  /** Checks that need the section's totals. */
  readonly atClose: (() => void)[] = [];
  transactions = 0;
  readonly #sums = new Map<NamedField, { readonly total: Decimal; readonly count: number }>();

  addTransaction(values: ReadonlyMap<NamedField, RowValue>): void {
    this.transactions += 1;
    for (const [field, value] of values) {
      if (typeof value === 'string') continue;
      const { total, count } = this.#sums.get(field) ?? { total: new Decimal(0), count: 0 };
      this.#sums.set(field, { total: total.plus(value), count: count + 1 });
    }
  }

  /** Of the values that could be read. */
  partialSum(field: NamedField): Decimal {
    return this.#sums.get(field)?.total ?? new Decimal(0);
  }

  /** Undefined unless every transaction gave its value. */
  sum(field: NamedField): Decimal | undefined {
    const count = this.#sums.get(field)?.count ?? 0;
    return count === this.transactions ? this.partialSum(field) : undefined;
  }
}

/** The four sections that are open at any line. */
export class Sections {
  readonly #open = SECTIONS.map(() => new OpenSection());
  readonly #isMarked: readonly boolean[];
  hasTransaction = false;

  constructor(rows: readonly Row[]) {
    this.#isMarked = SECTIONS.map((_, depth) => isMarked(rows, depth));
  }

  at(depth: number): OpenSection {
    return this.#open[depth] ?? new OpenSection();
  }

  isMarked(depth: number): boolean {
    return this.#isMarked[depth] === true;
  }

  /** The widest section in which the field is known to keep its value. */
  holding(field: NamedField): OpenSection {
    return this.at(this.#isMarked.indexOf(true, SECTIONS.indexOf(field.section)));
  }

  /** Ends every section from this depth inward, and opens new ones. */
  restart(depth: number): void {
    if (this.hasTransaction) {
      const values = new Map(this.#open.flatMap((section) => [...section.values]));
      for (const section of this.#open) section.addTransaction(values);
      this.hasTransaction = false;
    }
    for (let inner = TRANSACTION_DEPTH; inner >= depth; inner -= 1) {
      for (const check of this.at(inner).atClose) check();
      if (inner > 0) this.#open[inner] = new OpenSection();
    }
  }
}
