import { type Amount, absolute, parseAmount } from '../../../core/amount.js';
import type { Field } from '../../fields/field.js';
import type { Reading } from '../../reading.js';
import type { RecordShape } from '../../record-shape.js';
import { AMOUNT_ROLES, type AmountRole, DATE_ROLES, type Role } from './definition.js';

/** An amount as it is written. With a mark it has no sign. */
export interface Written {
  readonly value: Amount;
  readonly mark: 'CR' | 'DR' | null;
}

const AS_WRITTEN = ' as written';

/** Roles imply their types. Each amount is also kept as text, for the CR or DR after it. */
export function withRoleTypes(reading: Reading): Reading {
  const typed = (field: Field): Field[] => {
    const { name } = field;
    if (DATE_ROLES.some((role) => role === name)) return [{ date: 'auto', ...field }];
    if (!AMOUNT_ROLES.some((role) => role === name)) return [field];
    const isWritten = field.sign === undefined && /^(?:text|number)$/.test(field.type ?? 'text');
    if (!isWritten) return [{ type: 'number', ...field }];
    return [
      { ...field, type: 'number' },
      { name: name + AS_WRITTEN, within: name },
    ];
  };
  const types = reading.types.map((type) => ({ ...type, fields: type.fields.flatMap(typed) }));
  return { ...reading, types };
}

/** The loaded record's values, by role. */
export class RoleValues {
  readonly #shape: RecordShape;
  readonly #slots: ReadonlyMap<string, number>;

  constructor(shape: RecordShape) {
    this.#shape = shape;
    this.#slots = new Map(shape.slots.map((slot, index) => [slot.label, index]));
  }

  text(name: Role | `${AmountRole}${typeof AS_WRITTEN}`): string | null {
    const slot = this.#slots.get(name);
    return slot === undefined ? null : this.#shape.value(slot)?.trim() || null;
  }

  amount(role: AmountRole): Written | null {
    const number = this.text(role);
    if (number === null) return null;
    const letters = /(CR|D[RB])\.?$/i.exec(this.text(`${role}${AS_WRITTEN}`) ?? '')?.[1];
    if (letters === undefined) return { value: parseAmount(number), mark: null };
    return { value: absolute(parseAmount(number)), mark: /^c/i.test(letters) ? 'CR' : 'DR' };
  }

  /** Whether anything is written there, readable or not. */
  has(role: AmountRole): boolean {
    return (this.text(`${role}${AS_WRITTEN}`) ?? this.text(role)) !== null;
  }

  hasAmount(): boolean {
    return this.has('amount') || this.has('debit') || this.has('credit');
  }
}
