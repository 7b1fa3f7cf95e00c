import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { printable } from '../core/printable.js';

export type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

const PIECE_CHARACTERS = 1 << 16;
const COLOURS = { good: 32, bad: 31, doubtful: 33 } as const;
const CLEAR_LINE = '\r\x1b[K';

/** A command's way out: results, warnings and the exit status. Nothing printed is obeyed. */
export class Terminal {
  /** 1 once something differs or was rejected. A command that cannot run throws instead. */
  status: 0 | 1 = 0;
  readonly #out: OutputStream;
  readonly #error: OutputStream;
  #showsProgress = false;

  constructor(out: OutputStream, error: OutputStream) {
    this.#out = out;
    this.#error = error;
  }

  /** True where results go to a person, and not to a file or a program. */
  get isInteractive(): boolean {
    return this.#out.isTTY === true;
  }

  /** One line of the result. */
  print(text: string = '', tone?: keyof typeof COLOURS): void {
    this.progress(null);
    const isColoured = tone !== undefined && this.#out.isTTY === true && !process.env.NO_COLOR;
    const line = printable(text);
    this.#out.write(isColoured ? `\x1b[${COLOURS[tone]}m${line}\x1b[0m\n` : `${line}\n`);
  }

  printJson(value: unknown): void {
    this.print(JSON.stringify(value, null, 2));
  }

  /** A result of any length, in pieces that bring their own line ends. A file gets it unchanged. */
  async printAll(pieces: Iterable<string>): Promise<void> {
    this.progress(null);
    let pending = '';
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < PIECE_CHARACTERS) continue;
      await this.#write(pending);
      pending = '';
    }
    await this.#write(pending);
  }

  /** A line on standard error. */
  tell(text: string): void {
    this.progress(null);
    this.#error.write(`${printable(text)}\n`);
  }

  warn(text: string): void {
    this.tell(`warning: ${text}`);
  }

  /** Rewrites one line in place, on a terminal only. Null removes it. */
  progress(text: string | null): void {
    if (this.#error.isTTY !== true || (text === null && !this.#showsProgress)) return;
    const room = (this.#error.columns || 80) - 1;
    this.#error.write(CLEAR_LINE + printable(text ?? '').slice(0, room));
    this.#showsProgress = text !== null;
  }

  async #write(text: string): Promise<void> {
    const shown = this.#out.isTTY === true ? printable(text.replaceAll('\r\n', '\n')) : text;
    if (!this.#out.write(shown)) await once(this.#out, 'drain');
  }
}
