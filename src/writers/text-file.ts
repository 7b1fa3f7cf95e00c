import { closeSync, openSync, writeFileSync } from 'node:fs';
import { fileError } from '../core/errors.js';

const PIECE_CHARACTERS = 1 << 16;

export type Encode = (text: string) => string | Buffer;

/** A file that is written a little at a time. Text is UTF-8 unless `encode` says otherwise. */
export class OutputFile {
  readonly #path: string;
  readonly #encode: Encode;
  readonly #descriptor: number;
  #pending = '';

  constructor(path: string, encode: Encode = (text) => text) {
    this.#path = path;
    this.#encode = encode;
    this.#descriptor = this.#attempt(() => openSync(path, 'w'));
  }

  write(piece: string | Uint8Array): void {
    if (typeof piece === 'string') this.#pending += piece;
    if (typeof piece === 'string' && this.#pending.length < PIECE_CHARACTERS) return;
    this.#flush();
    if (typeof piece !== 'string') this.#attempt(() => writeFileSync(this.#descriptor, piece));
  }

  close(): void {
    try {
      this.#flush();
    } finally {
      closeSync(this.#descriptor);
    }
  }

  #flush(): void {
    const data = this.#encode(this.#pending);
    this.#pending = '';
    this.#attempt(() => writeFileSync(this.#descriptor, data));
  }

  #attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError('write', this.#path, error);
    }
  }
}

/** Writes text of any length. */
export function writePieces(path: string, pieces: Iterable<string>, encode?: Encode): void {
  const file = new OutputFile(path, encode);
  try {
    for (const piece of pieces) file.write(piece);
  } finally {
    file.close();
  }
}
