import type { SourcePosition } from '../../core/source-position.js';
import type { StatementText } from './statement-text.js';

/** A record with its continuations. */
export interface Bai2Record {
  /** Empty for text that starts with no record code. */
  readonly code: string;
  /** Each physical record after its code. */
  readonly pieces: string[];
  readonly source: SourcePosition;
}

const CODE = /^(0[123]|16|49|88|9[89]),|^(88):/;
/** In a file with no line ends, a slash or the padding of a fixed record comes before a code. */
const ANY_RECORD = /(?<=\/ {0,200}| {2})(?=(?:0[123]|16|49|88|9[89]),)/;
/** Free text may hold "03/16, ...", so where there are line ends a record must look the part. */
const SURE_RECORD =
  /(?<=\/ {0,200})(?=16,\d{3},\d*,|(?:49|9[89]),[-+]?\d*,[\d,]+\/|0[23],[^,]*,[^,]*,)|(?<=\/ {1,200})(?=88,)/;

export function* bai2Records({ text, positionAt }: StatementText): Generator<Bai2Record> {
  const boundary = /[\r\n]/.test(text.trim()) ? SURE_RECORD : ANY_RECORD;
  let open: Bai2Record | null = null;
  let number = 0;
  for (const line of text.matchAll(/[^\r\n]+/g)) {
    let index = line.index;
    for (const part of line[0].split(boundary)) {
      const start = index;
      index += part.length;
      const physical = part.trim();
      if (physical === '') continue;
      const found = CODE.exec(physical);
      const code = found?.[1] ?? found?.[2] ?? '';
      const last = open?.pieces.at(-1) ?? '/';
      if (open?.code === '16' && code === '' && !last.endsWith('/')) {
        // Some banks let a line break into the text.
        open.pieces[open.pieces.length - 1] = `${last} ${physical}`;
        continue;
      }
      number += 1;
      if (open !== null && code === '88') open.pieces.push(physical.slice(3));
      else {
        if (open !== null) yield open;
        open = { code, pieces: [physical.slice(3)], source: positionAt(start, number) };
      }
    }
  }
  if (open !== null) yield open;
}

/** Takes a record's fields in order, across its continuations. */
export class Bai2Fields {
  readonly #pieces: readonly string[];
  #piece = 0;
  #at = 0;

  constructor(record: Bai2Record) {
    this.#pieces = record.pieces.map((piece) => piece.replace(/\/$/, ''));
  }

  get isDone(): boolean {
    return this.#piece >= this.#pieces.length;
  }

  /** Empty once the record has ended, as a field that is left to its default is. */
  next(): string {
    const piece = this.#pieces[this.#piece] ?? '';
    const start = this.#at;
    const comma = piece.indexOf(',', start);
    this.#at = comma + 1;
    if (comma < 0) this.#piece += 1;
    return piece.slice(start, comma < 0 ? undefined : comma).trim();
  }

  /** All that is left, commas and slashes included. */
  text(): string {
    const [first = '', ...others] = this.#pieces.slice(this.#piece);
    return [first.slice(this.#at), ...others].join(' ');
  }

  /** Passes the funds type and the fields that it brings. Gives the value date, if there is one. */
  funds(): string {
    const type = this.next().toUpperCase();
    const first = type === 'V' || type === 'S' || type === 'D' ? this.next() : '';
    const following = { V: 1, S: 2, D: Number(first) * 2 }[type] ?? 0;
    for (let index = 0; index < following && !this.isDone; index += 1) this.next();
    return type === 'V' ? first : '';
  }
}
