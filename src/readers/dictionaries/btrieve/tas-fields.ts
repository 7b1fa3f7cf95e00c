import { LIMITS } from '../../../core/limits.js';
import type { Field, FieldMeaning } from '../../fields/field.js';
import { endOf, type Table, withUniqueNames } from './table.js';

/** A field as TAS Professional declares it. */
export interface TasField {
  readonly name: string;
  readonly description: string;
  readonly type: string;
  /** The width on screen, which for most types is not the number of bytes. */
  readonly size: number;
  readonly decimals: number;
  /** From 0. */
  readonly offset: number;
  /** 0 for a field that is no array. */
  readonly elements: number;
}

type Storage = FieldMeaning & { readonly length: number };

/** An overlay lies over other fields to make a key of them, and has no bytes of its own. */
const OVERLAY = 'V';
const DECIMALS_MAX = 30;
const unsigned = (length: number): Storage => ({ length, type: 'uint', byteOrder: 'little' });

const FIXED_STORAGE: Readonly<Record<string, Storage>> = {
  D: { length: 4, date: 'day-month-year16' },
  T: { length: 4, type: 'btrieve-time' },
  B: unsigned(1),
  I: unsigned(2),
  R: unsigned(4),
  L: { length: 1, type: 'logical' },
  // Pointers that meant something only while the program ran.
  F: { length: 5, type: 'bytes' },
  P: { length: 14, type: 'bytes' },
};

/** Null for a type that TAS does not have. */
export function tasStorage(type: string, size: number, decimals: number): Storage | null {
  if (type === 'A' || type === OVERLAY) return { length: size };
  if (type === 'N') return { length: 8, type: 'float', byteOrder: 'little', decimals };
  // The BCD of TAS 3.0, whose digit order and sign are not known.
  if (type === 'O') return { length: Math.ceil(size / 2), type: 'bytes' };
  return Object.hasOwn(FIXED_STORAGE, type) ? (FIXED_STORAGE[type] ?? null) : null;
}

/**
 * TAS states offsets but not lengths, and leaves no room between fields. So the lengths that are
 * worked out here are proved only if each field ends just where the next one starts.
 */
export function tasTable(name: string, declared: readonly TasField[]): Table {
  const stored = declared
    .filter((field) => field.type !== OVERLAY)
    .sort((left, right) => left.offset - right.offset);
  const fields: Field[] = [];
  let [end, values] = [0, 0];
  for (const each of stored) {
    const fault = (cause: string): Table => ({ name, fields, fault: `${each.name} ${cause}` });
    const storage = tasStorage(each.type, each.size, each.decimals);
    if (storage === null) return fault(`has the type "${each.type}", which TAS does not have`);
    if (each.offset !== end) {
      return fault(`starts at byte ${each.offset}, but the fields before it take up ${end}`);
    }
    const field: Field = {
      name: each.name,
      ...(each.description !== '' && { description: each.description }),
      offset: each.offset,
      ...storage,
      ...(each.elements > 0 && { count: each.elements }),
    };
    end = endOf(field);
    values += field.count ?? 1;
    const isTooLarge = end > LIMITS.recordBytes || values > LIMITS.fieldsPerRecord;
    if (storage.length === 0 || isTooLarge || (storage.decimals ?? 0) > DECIMALS_MAX) {
      return fault('has a size that cannot be right');
    }
    fields.push(field);
  }
  return {
    name,
    fields: withUniqueNames(fields),
    fault: end === 0 ? 'it has no fields' : undefined,
  };
}
