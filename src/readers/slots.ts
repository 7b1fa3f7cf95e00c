import { TieoutError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import type { Span } from './containers/container.js';
import { type Field, KEY_FIELD } from './fields/field.js';
import type { Reading } from './reading.js';

/** One value of a record: a field, or one element of an array. */
export interface Slot {
  /** `NAME`, or `NAME[3]` counting from 1. */
  readonly label: string;
  readonly field: Field;
  /** From 0. */
  readonly element: number;
  /** The slot that it is a part of, or -1. */
  readonly parent: number;
  readonly inKey: boolean;
  /** The slot before it within the same field or key, or -1. */
  readonly sibling: number;
  /** The cell that it is cut from, where the record has cells. */
  readonly cell: number;
}

/** The end of a slot that is a whole cell, however long. */
export const CELL_END: number = -1;

export function slotsOf(fields: readonly Field[]): Slot[] {
  const slots: Slot[] = [];
  const lastWithin = new Map<string, number>();
  for (const field of fields) {
    if (slots.length + (field.count ?? 1) > LIMITS.fieldsPerRecord) {
      throw new TieoutError(
        'too-many-fields',
        `The layout has more than ${LIMITS.fieldsPerRecord} values in a record.`,
        'Check the counts of its arrays.',
      );
    }
    const { within } = field;
    const parent = within === undefined ? -1 : slots.findIndex((slot) => slot.label === within);
    const inKey = within === KEY_FIELD || slots[parent]?.inKey === true;
    for (let element = 0; element < (field.count ?? 1); element += 1) {
      const label = field.count === undefined ? field.name : `${field.name}[${element + 1}]`;
      const ownCell = typeof field.column === 'number' ? field.column - 1 + element : 0;
      const cell = slots[parent]?.cell ?? ownCell;
      const sibling = within === undefined ? -1 : (lastWithin.get(within) ?? -1);
      if (within !== undefined) lastWithin.set(within, slots.length);
      slots.push({ label, field, element, parent, inKey, sibling, cell });
    }
  }
  return slots;
}

/** Where each slot lies in every record that is long enough; null where that depends on the record. */
export function fixedPlaces(slots: readonly Slot[], form: Reading['form']): (Span | null)[] {
  let last: Span | null = { start: 0, end: 0 };
  return slots.map(({ field, element, parent, inKey }) => {
    const { offset, length, terminator, stride } = field;
    if (parent >= 0 || inKey) return null;
    if (form === 'cells') {
      return (offset ?? length ?? terminator) === undefined ? { start: 0, end: CELL_END } : null;
    }
    const strided = last !== null && stride !== undefined ? last.start + stride : undefined;
    const start = (element > 0 ? strided : offset) ?? last?.end;
    const isFixed = start !== undefined && length && terminator === undefined;
    last = isFixed ? { start, end: start + length } : null;
    return last;
  });
}
