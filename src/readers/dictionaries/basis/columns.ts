import { LIMITS } from '../../../core/limits.js';
import { FILLER_FIELD, type Field } from '../../fields/field.js';
import { storageOf, withDistinctNames } from '../bbx-template.js';
import { badDictionary, type Warn } from './definition.js';
import type { Row } from './dictionary-rows.js';

const LINE_FEED = 10;
const VARIABLE = 0x80;
const TERMINATED = 0x40;
const SWAPS = 0x07;
const JULIAN_DIGITS = 7;

/** A type that the site has named, in terms of BBx's own. */
export interface NamedType {
  readonly letter: string;
  readonly subtype: string;
}

/** A column as both of BASIS's dictionaries describe it. */
interface Column {
  readonly field: Field;
  /** Which of the record's pieces between line feeds, from 1; 0 is the whole record. */
  readonly piece: number;
  readonly offset: number;
}

interface Place {
  readonly piece: number;
  readonly offset: number;
}

/**
 * One table's fields, from rows with NAME, SEQ, TYPE, FLAG, TERM, DIM, NUM, OFFSET and LENGTH, and
 * perhaps SUBTYPE and DESCR.
 */
export function fieldsOfColumns(
  rows: readonly Row[],
  types: ReadonlyMap<string, NamedType>,
  warn: Warn,
): Field[] {
  const ordered = rows.toSorted((left, right) => numberIn(left, 'SEQ') - numberIn(right, 'SEQ'));
  const fields = withDistinctNames(ordered.map((row) => fieldOf(row, types, warn)));
  const columns = ordered.map((row, index) => ({
    field: fields[index] ?? { name: FILLER_FIELD },
    piece: numberIn(row, 'NUM'),
    offset: numberIn(row, 'OFFSET'),
  }));
  const hasPlaces = columns.some((column) => column.piece > 1 || column.offset > 0);
  return hasPlaces ? placed(columns) : fields;
}

function numberIn(row: Row, name: string): number {
  const value = Number(row[name] ?? 0);
  if (Number.isInteger(value) && value >= 0 && value <= LIMITS.recordBytes) return value;
  throw badDictionary(`its column ${row.NAME} has "${row[name]}" for its ${name}.`);
}

function fieldOf(row: Row, types: ReadonlyMap<string, NamedType>, warn: Warn): Field {
  const { NAME: name = '', DESCR: description } = row;
  const typeName = (row.TYPE ?? '').toUpperCase();
  const flags = numberIn(row, 'FLAG');
  const length = numberIn(row, 'LENGTH');
  const count = numberIn(row, 'DIM');
  const named = types.get(typeName);
  const isDate = /JUL|DATE/.test(typeName) && length === JULIAN_DIGITS;
  let letter = named?.letter ?? typeName;
  if (letter.length > 1) {
    if (!isDate) warn(`${name} has the site's own type ${typeName}, and is read as text`);
    letter = isDate ? 'N' : 'C';
  }
  let size: Pick<Field, 'length' | 'terminator'> = flags & VARIABLE ? {} : { length };
  if (flags & TERMINATED) size = { terminator: numberIn(row, 'TERM') };
  const storage = storageOf(letter, size);
  if (name === '' || storage === null) {
    throw badDictionary(`its column "${name}" has no usable type and length.`);
  }
  const isMarked = /^J/i.test(row.SUBTYPE || (named?.subtype ?? ''));
  const isJulian = (isMarked && storage.type !== 'bytes') || (isDate && letter === 'N');
  return {
    name,
    ...(description && { description }),
    ...storage,
    ...(count > 1 && { count }),
    ...((letter === 'I' || letter === 'U') && byteOrderOf(flags & SWAPS, length)),
    ...(isJulian && { date: 'julian' }),
  };
}

/** The flags swap neighbouring bytes (1), pairs (2) and fours (4). All that apply reverse them. */
function byteOrderOf(swaps: number, length: number): Pick<Field, 'byteOrder' | 'type' | 'date'> {
  if (swaps === 0 || length === 1) return {};
  if (![2, 4, 8].includes(length)) return { type: 'bytes' };
  const applied = swaps & (length - 1);
  if (applied === 0) return {};
  if (applied === length - 1) return { byteOrder: 'little' };
  return applied === 1 ? { byteOrder: 'word-swapped' } : { type: 'bytes' };
}

/** A dictionary need not name every byte, and may name some twice. */
function placed(columns: readonly Column[]): Field[] {
  const fields: Field[] = [];
  const earlier: Column[] = [];
  // Null after a field whose end cannot be told from the dictionary.
  let next: Place | null = { piece: 1, offset: 0 };
  for (const stated of columns) {
    // An offset in the whole record cannot be compared once a field of varying length has passed.
    const isUnplaced: boolean = stated.piece === 0 && next?.piece !== 1;
    const column = { ...stated, piece: Math.max(stated.piece, 1) };
    if (next !== null && !isUnplaced && isBehind(column, next)) {
      fields.push(overlay(column, earlier));
      continue;
    }
    if (next !== null && !isUnplaced) fields.push(...fillers(next, column));
    fields.push(column.field);
    if (!isUnplaced) earlier.push(column);
    next = isUnplaced ? null : placeAfter(column);
    if (fields.length > LIMITS.fieldsPerRecord) throw badDictionary('it has too many fields.');
  }
  return fields;
}

function isBehind(place: Place, next: Place): boolean {
  return place.piece === next.piece ? place.offset < next.offset : place.piece < next.piece;
}

function placeAfter({ field, piece, offset }: Column): Place | null {
  const { length, terminator, count = 1 } = field;
  if (length !== undefined) return { piece, offset: offset + length * count };
  return terminator === LINE_FEED ? { piece: piece + count, offset: 0 } : null;
}

function fillers(from: Place, to: Place): Field[] {
  const count = to.piece - from.piece;
  const length = count === 0 ? to.offset - from.offset : to.offset;
  return [
    ...(count > 0 ? [{ name: FILLER_FIELD, terminator: LINE_FEED, count }] : []),
    ...(length > 0 ? [{ name: FILLER_FIELD, length }] : []),
  ];
}

/** A column that names a part of an earlier one. */
function overlay(column: Column, earlier: readonly Column[]): Field {
  const { length, count = 1 } = column.field;
  const end = length === undefined ? Number.POSITIVE_INFINITY : column.offset + length * count;
  const whole = earlier.find(
    ({ field, piece, offset }) =>
      piece === column.piece &&
      field.count === undefined &&
      offset <= column.offset &&
      end <= offset + (field.length ?? Number.POSITIVE_INFINITY),
  );
  if (whole === undefined) {
    throw badDictionary(`its column ${column.field.name} overlaps the columns before it.`);
  }
  return { ...column.field, within: whole.field.name, offset: column.offset - whole.offset };
}
