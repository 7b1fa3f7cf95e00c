import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import { fileError, TieoutError } from '../core/errors.js';

const WINDOW_BYTES = 1 << 16;
const WINDOWS_MAX = 128;
export const CHUNK_BYTES: number = 1 << 18;

/** A file opened read-only. Buffers that it returns are never reused, and must not be changed. */
export class SourceFile {
  readonly path: string;
  /** How messages name it. */
  readonly name: string;
  readonly size: number;
  readonly #descriptor: number;
  readonly #opened: Stats;
  readonly #windows = new Map<number, Buffer>();
  #isClosed = false;

  constructor(path: string, name: string = path) {
    this.path = path;
    this.name = name;
    try {
      // Opening a pipe would wait for ever, so ask first.
      const found = statSync(path);
      if (found.isDirectory()) throw new Error('it is a folder');
      if (!found.isFile()) throw new Error('it is not an ordinary file');
      this.#descriptor = openSync(path, 'r');
      this.#opened = fstatSync(this.#descriptor);
    } catch (error) {
      throw fileError('read', name, error);
    }
    this.size = this.#opened.size;
  }

  /** Shorter than asked where the file ends first. Small reads near each other share one call. */
  read(offset: number, length: number): Buffer {
    if (!(offset >= 0 && offset < this.size && length > 0)) return Buffer.alloc(0);
    const start = offset % WINDOW_BYTES;
    if (start + length > WINDOW_BYTES) return this.#readExactly(offset, length);
    return this.#window(offset - start).subarray(start, start + length);
  }

  /** Fills `target` as far as the file goes, and gives the count. It suits scattered reads. */
  readInto(target: Buffer, offset: number): number {
    const length = offset >= 0 ? Math.max(0, Math.min(target.length, this.size - offset)) : 0;
    for (let filled = 0; filled < length; ) {
      let count: number;
      try {
        count = readSync(this.#descriptor, target, filled, length - filled, offset + filled);
      } catch (error) {
        throw fileError('read', this.name, error);
      }
      if (count === 0) throw this.#changed();
      filled += count;
    }
    return length;
  }

  *chunks(from: number = 0): Generator<Buffer> {
    for (let offset = from; offset < this.size; offset += CHUNK_BYTES) {
      yield this.#readExactly(offset, CHUNK_BYTES);
    }
  }

  sha256(): string {
    const hash = createHash('sha256');
    for (const chunk of this.chunks()) hash.update(chunk);
    return hash.digest('hex');
  }

  /** Stops if the file was written to, replaced or removed since it was opened. */
  assertUnchanged(): void {
    const now = statSync(this.path, { throwIfNoEntry: false });
    const before = this.#opened;
    if (now?.size !== before.size || now.mtimeMs !== before.mtimeMs || now.ino !== before.ino) {
      throw this.#changed();
    }
  }

  close(): void {
    if (!this.#isClosed) closeSync(this.#descriptor);
    this.#isClosed = true;
    this.#windows.clear();
  }

  #window(offset: number): Buffer {
    const kept = this.#windows.get(offset);
    if (kept !== undefined) return kept;
    if (this.#windows.size >= WINDOWS_MAX) {
      const [oldest = 0] = this.#windows.keys();
      this.#windows.delete(oldest);
    }
    const window = this.#readExactly(offset, WINDOW_BYTES);
    this.#windows.set(offset, window);
    return window;
  }

  #readExactly(offset: number, length: number): Buffer {
    const buffer = Buffer.allocUnsafe(Math.min(length, this.size - offset));
    this.readInto(buffer, offset);
    return buffer;
  }

  #changed(): TieoutError {
    return new TieoutError(
      'source-changed',
      `${this.name} changed or vanished while it was being read.`,
      'Close the old system, copy its files to a quiet folder, and read the copy.',
    );
  }
}

/** Opens a file for the length of one synchronous piece of work. */
export function withSourceFile<Result>(path: string, use: (file: SourceFile) => Result): Result {
  const file = new SourceFile(path);
  try {
    return use(file);
  } finally {
    file.close();
  }
}
