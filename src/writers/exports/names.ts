import { inertText } from '../csv.js';

export function oneLine(text: string | null | undefined): string {
  return (text ?? '').replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

/** Text that keeps to one cell, and that no spreadsheet would run. */
export function plainText(text: string | null | undefined, most: number = 4000): string {
  const inert = inertText(oneLine(text));
  return inert.length <= most ? inert : [...inert].slice(0, most).join('').trimEnd();
}

/** Gives each key a name that no other has, in any letter case. */
export class UniqueNames {
  readonly #byKey = new Map<string, string>();
  readonly #keys = new Map<string, string>();
  readonly #most: number;
  readonly #suffix: (number: number) => string;

  constructor(most: number, suffix: (number: number) => string = (number) => ` ${number}`) {
    this.#most = most;
    this.#suffix = suffix;
  }

  /** The name that the key already has, or else the nearest to `wanted` that is free. */
  claim(key: string, wanted: string): string {
    const known = this.#byKey.get(key);
    if (known !== undefined) return known;
    const fitted = (suffix: string): string =>
      [...wanted]
        .slice(0, this.#most - suffix.length)
        .join('')
        .trimEnd() + suffix;
    let name = fitted('');
    for (let number = 2; this.#keys.has(name.toLowerCase()); number += 1) {
      name = fitted(this.#suffix(number));
    }
    this.#byKey.set(key, name);
    this.#keys.set(name.toLowerCase(), key);
    return name;
  }

  nameOf(key: string): string {
    return this.#byKey.get(key) ?? key;
  }

  keyOf(name: string): string {
    return this.#keys.get(name.toLowerCase()) ?? name;
  }
}
