import type { Random } from '../../../scripts/seeded-random.js';
import { shuffled } from './books.js';
import {
  ascii,
  BINARY_AMOUNTS,
  BINARY_DATES,
  CELL_AMOUNTS,
  type Encoder,
  FIXED_AMOUNTS,
  FREE_AMOUNTS,
  integer,
  TEXT_DATES,
} from './encoders.js';

export type Medium = 'text' | 'binary' | 'delimited' | 'terminated';

/** One field of a record. A free one has no fixed width, and ends where it is terminated. */
export interface Field<Item> {
  bytes: (item: Item) => Buffer;
  isFree?: boolean;
}

/** How one file stores each kind of value. */
export class Style {
  readonly names: string[] = [];
  readonly #amount: Encoder;
  readonly #date: Encoder;

  constructor(
    readonly random: Random,
    readonly medium: Medium,
  ) {
    const amounts = {
      text: FIXED_AMOUNTS,
      binary: random.next() < 0.85 ? BINARY_AMOUNTS : FIXED_AMOUNTS,
      delimited: CELL_AMOUNTS,
      terminated: FREE_AMOUNTS,
    }[medium];
    this.#amount = this.#choose(amounts)(random.between(11, 14));
    this.#date = this.#choose(
      medium === 'binary' && random.next() < 0.7 ? BINARY_DATES : TEXT_DATES,
    );
  }

  #choose<Choice>(choices: Record<string, Choice>) {
    const name = this.random.pick(Object.keys(choices));
    this.names.push(name);
    return choices[name];
  }

  amount<Item>(cents: (item: Item) => number): Field<Item> {
    return { bytes: (item) => this.#amount(cents(item) + 0), isFree: true };
  }

  date<Item>(day: (item: Item) => number): Field<Item> {
    return { bytes: (item) => this.#date(day(item)) };
  }

  text<Item>(width: number, text: (item: Item) => string): Field<Item> {
    const padded = (item: Item) =>
      this.medium === 'delimited' ? text(item) : text(item).padEnd(width);
    return { bytes: (item) => ascii(padded(item).slice(0, width)) };
  }

  count<Item>(width: number, count: (item: Item) => number): Field<Item> {
    if (this.medium === 'binary' && this.random.next() < 0.6) {
      return { bytes: (item) => integer(count(item), width > 2 ? 4 : 2, false) };
    }
    const pad = this.random.pick(['0', '0', ' ']);
    return this.text(width, (item) => String(count(item)).padStart(width, pad));
  }

  filler<Item>(): Field<Item> {
    const width = this.random.between(1, 9);
    const fill = this.random.pick(
      this.medium === 'binary' ? [' ', '\0', 'noise'] : [' ', ' ', '*'],
    );
    const noise = () =>
      Buffer.from(Array.from({ length: width }, () => this.random.between(0, 255)));
    return { bytes: () => (fill === 'noise' ? noise() : ascii(fill.repeat(width))) };
  }

  /** Writes the items with the groups of fields in a random order, and filler among them. */
  file<Item>(items: readonly Item[], groups: Field<Item>[][], length = 0): Buffer {
    const { random } = this;
    const fillers = Array.from({ length: random.between(0, 3) }, () => [this.filler<Item>()]);
    const fields = shuffled(random, [...groups, ...fillers]).flat();
    if (this.medium === 'delimited') return delimited(random, items, fields);
    if (this.medium === 'terminated') return terminated(random, items, fields);
    const ending = ascii(
      random.pick(this.medium === 'text' ? ['\r\n', '\n', ''] : ['', '', '', '\r\n']),
    );
    const records = items.map((item) => {
      const bytes = Buffer.concat(fields.map((field) => field.bytes(item)));
      return Buffer.concat([bytes, Buffer.alloc(Math.max(0, length - bytes.length), ' '), ending]);
    });
    if (this.medium === 'text' || ending.length > 0 || random.next() < 0.7)
      return Buffer.concat(records);
    const header = Buffer.alloc(random.pick([32, 128, 512]));
    header.write(`DATA${items.length}`);
    return Buffer.concat([header, ...records]);
  }
}

function delimited<Item>(random: Random, items: readonly Item[], fields: Field<Item>[]) {
  const mark = random.pick([',', ',', ';', '\t', '|']);
  const cell = (text: string) => (text.includes(mark) ? `"${text}"` : text);
  const rows = items.map((item) =>
    fields.map((field) => cell(field.bytes(item).toString('latin1'))),
  );
  if (random.next() < 0.4) rows.unshift(fields.map((_, index) => `F${index + 1}`));
  return ascii(rows.map((row) => `${row.join(mark)}\r\n`).join(''));
}

/** As Business BASIC writes: fixed parts run together, line feeds between fields, NULs to fill. */
function terminated<Item>(random: Random, items: readonly Item[], fields: Field<Item>[]) {
  const ends = fields.map(
    (field, index) => field.isFree || (fields[index + 1]?.isFree ?? true) || random.next() < 0.3,
  );
  const records = items.map((item) =>
    Buffer.concat(
      fields.flatMap((field, index) => [field.bytes(item), ascii(ends[index] ? '\n' : '')]),
    ),
  );
  const longest = records.reduce((most, record) => Math.max(most, record.length), 0);
  const length = Math.ceil((longest + 1) / 32) * 32;
  return Buffer.concat(records.map((record) => Buffer.concat([record], length)));
}
