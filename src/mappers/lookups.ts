import type { Value } from '../readers/fields/field.js';

/** The company of a record that serves every company. */
export const EVERY_COMPANY: string = '*';

/** Values that one file keeps for the formulas of later ones. The first for a key stands. */
export class Lookups {
  readonly #values = new Map<string, Value>();

  add(name: string, company: string, keys: readonly Value[], value: Value): void {
    const key = keyOf(name, company, keys);
    if (!this.#values.has(key)) this.#values.set(key, value);
  }

  /** Dates sort as text. */
  addLatest(name: string, company: string, keys: readonly Value[], value: Value): void {
    const key = keyOf(name, company, keys);
    if ((value ?? '') > (this.#values.get(key) ?? '')) this.#values.set(key, value);
  }

  find(name: string, company: string, keys: readonly Value[]): Value {
    return (
      this.#values.get(keyOf(name, company, keys)) ??
      this.#values.get(keyOf(name, EVERY_COMPANY, keys)) ??
      null
    );
  }
}

function keyOf(name: string, company: string, keys: readonly Value[]): string {
  return [name, company, ...keys].join('\0');
}
