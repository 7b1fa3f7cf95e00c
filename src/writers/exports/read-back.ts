import { createReadStream } from 'node:fs';
import { type Options, parse } from 'csv-parse';
import { type Amount, parseAmount } from '../../core/amount.js';
import { addTo, type Balances } from '../../engine/balances.js';

export type WrittenRow = Readonly<Record<string, string | undefined>>;

/** The rows of files that were just written, by their headings. */
export async function* writtenRows(
  paths: readonly string[],
  options: Options = {},
): AsyncGenerator<WrittenRow> {
  for (const path of paths) {
    yield* createReadStream(path).pipe(parse({ columns: true, bom: true, ...options }));
  }
}

export function amountIn(text: string | undefined): Amount {
  return text ? parseAmount(text) : 0n;
}

/** Reposts written lines. An entry that does not balance shows as a figure that nobody expects. */
export class Reposting {
  readonly #balances: Balances = new Map();
  #entry = '';
  #sum = 0n;

  post(entry: string, account: string, amount: Amount): void {
    if (entry !== this.#entry) this.#close();
    this.#entry = entry;
    this.#sum += amount;
    addTo(this.#balances, account, amount);
  }

  /** Adds to a figure that is no account. */
  count(figure: string, amount: Amount): void {
    addTo(this.#balances, figure, amount);
  }

  finish(): Balances {
    this.#close();
    return this.#balances;
  }

  #close(): void {
    if (this.#sum !== 0n) addTo(this.#balances, `the sum of entry ${this.#entry}`, this.#sum);
    this.#sum = 0n;
  }
}
