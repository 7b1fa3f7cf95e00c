import { nameKey } from '../core/words.js';
import type { Slot } from '../readers/record-shape.js';
import type { FileRole } from './profile-schema.js';

const INDEX_MARK = '{n}';

/** Finds the fields of one type of record by the names that a profile uses for them. */
export class FieldBinder {
  readonly #role: FileRole;
  readonly #slots: readonly Slot[];
  readonly #byKey = new Map<string, number>();

  constructor(role: FileRole, slots: readonly Slot[]) {
    this.#role = role;
    this.#slots = slots;
    for (const [index, slot] of slots.entries()) {
      if (!this.#byKey.has(nameKey(slot.label))) this.#byKey.set(nameKey(slot.label), index);
    }
    if (role.sharedPrefix) this.#addShortNames();
  }

  /** `CR'TR'AMOUNT` is also `TR'AMOUNT` and `AMOUNT`, but `CR'TR'DUE'DATE` is never `DATE`. */
  #addShortNames(): void {
    const fields = new Set(this.#slots.map((slot) => slot.field.name));
    const prefix = sharedWords([...fields].map(wordsOf));
    for (let count = prefix.length; count > 0; count -= 1) {
      for (const [index, slot] of this.#slots.entries()) {
        const words = wordsOf(slot.label);
        const key = words.slice(count).join('');
        const hasPrefix = prefix.slice(0, count).every((word, place) => words[place] === word);
        if (hasPrefix && !this.#byKey.has(key)) this.#byKey.set(key, index);
      }
    }
  }

  /** The slot's number, or null. Element 3 of SALES is SALES[3], SALES3, SALES_03 and the like. */
  find(name: string, index: number | null): number | null {
    for (const candidate of namesOf(this.#role, name)) {
      for (const spelling of spellingsOf(candidate, index)) {
        const exact = this.#slots.findIndex((slot) => slot.label === spelling);
        const found = exact >= 0 ? exact : this.#byKey.get(nameKey(spelling));
        if (found !== undefined) return found;
      }
    }
    return null;
  }

  has(name: string): boolean {
    return (this.find(name, null) ?? this.find(name, 1)) !== null;
  }

  /** True where a table has a second column under the same heading. */
  isRepeated(slot: Slot): boolean {
    return this.#slots.some((other) => other.label === `${slot.label} (2)`);
  }
}

/** The names that a field may have in the file, the preferred first. */
export function namesOf(role: FileRole, name: string): readonly string[] {
  return (Object.hasOwn(role.fields, name) ? role.fields[name]?.from : undefined) ?? [name];
}

function wordsOf(name: string): string[] {
  return name
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .map(nameKey);
}

/** The words with which more than half of the names begin. */
function sharedWords(names: readonly string[][], total: number = names.length): string[] {
  const byFirstWord = new Map<string, string[][]>();
  for (const [first, ...rest] of names) {
    if (first === undefined || rest.length === 0) continue;
    const rests = byFirstWord.get(first) ?? [];
    rests.push(rest);
    byFirstWord.set(first, rests);
  }
  const shared = [...byFirstWord].find(([, rests]) => rests.length * 2 > total);
  return shared === undefined ? [] : [shared[0], ...sharedWords(shared[1], total)];
}

function spellingsOf(name: string, index: number | null): string[] {
  if (index === null) return name.includes(INDEX_MARK) ? [] : [name];
  const numbers = [1, 2, 3].map((width) => String(index).padStart(width, '0'));
  if (name.includes(INDEX_MARK)) return numbers.map((each) => name.replace(INDEX_MARK, each));
  return numbers.map((each) => `${name}[${each}]`);
}
