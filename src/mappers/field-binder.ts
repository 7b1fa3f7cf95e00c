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

function spellingsOf(name: string, index: number | null): string[] {
  if (index === null) return name.includes(INDEX_MARK) ? [] : [name];
  const numbers = [1, 2, 3].map((width) => String(index).padStart(width, '0'));
  if (name.includes(INDEX_MARK)) return numbers.map((each) => name.replace(INDEX_MARK, each));
  return numbers.map((each) => `${name}[${each}]`);
}
