/** The blocks of a file that have been met, at one bit each, so that a loop is seen cheaply. */
export class PlaceSet {
  readonly #bits: Uint8Array;
  readonly #blockBytes: number;

  /** Blocks need not be aligned, but no two start within `blockBytes` of each other. */
  constructor(fileSize: number, blockBytes: number) {
    this.#blockBytes = blockBytes;
    this.#bits = new Uint8Array(Math.floor(fileSize / blockBytes / 8) + 1);
  }

  /** False where it had been met before. */
  add(offset: number): boolean {
    const block = Math.floor(offset / this.#blockBytes);
    const index = Math.floor(block / 8);
    const bit = 1 << (block % 8);
    const before = this.#bits[index] ?? 0;
    this.#bits[index] = before | bit;
    return (before & bit) === 0;
  }
}
