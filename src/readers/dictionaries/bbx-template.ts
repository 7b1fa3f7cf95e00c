import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { FILLER_FIELD, type Field } from '../fields/field.js';

const ITEM =
  /\s*(?<name>\*|[A-Z][\w$%.]*)(?:\[(?<count>\d+)\])?\s*:\s*(?<type>[A-Z])(?:\((?<length>\d*)(?<star>\*(?<equals>=(?<terminator>\d*))?)?\))?(?::(?<attributes>[^:]*):)?\s*(?:,|$)/iy;

const LINE_FEED = 10;
const INTEGER_BYTES_MAX = 8;
const TYPES: Readonly<Record<string, string>> = { C: 'text', N: 'number', I: 'int', U: 'uint' };

/** A fixed length, or a terminator, or neither for the rest of the record. */
type Size = Pick<Field, 'length' | 'terminator'>;

/** The bit layouts of D, B and A, and the byte order of the floats, are not known. */
const OPAQUE_LENGTHS: Readonly<Record<string, number>> = { F: 8, D: 8, B: 8, A: 8, Y: 8, X: 4 };

export function looksLikeTemplate(text: string): boolean {
  ITEM.lastIndex = 0;
  return ITEM.exec(text)?.groups?.length !== undefined;
}

/** A BBx string template, such as `ID:C(6),NAME:C(30*),SALES[12]:N(14*)`. */
export function parseTemplate(template: string, origin: string): Field[] {
  const text = template.trim();
  const fields: Field[] = [];
  for (let at = 0; at < text.length; at = ITEM.lastIndex) {
    ITEM.lastIndex = at;
    const groups = ITEM.exec(text)?.groups;
    const field = groups === undefined ? null : templateField(groups);
    if (field === null || fields.length >= LIMITS.fieldsPerRecord) {
      throw new TieoutError(
        'bad-template',
        `${origin}: cannot read the template at "${text.slice(at, at + 40).trim()}".`,
        'Each item is like NAME:C(30*), AMOUNT:N(14*) or SALES[12]:N(7*), with commas between.',
      );
    }
    fields.push(field);
  }
  return withDistinctNames(fields);
}

/** Vendors' dictionaries repeat names such as RESERVED. The second becomes RESERVED_2. */
export function withDistinctNames(fields: readonly Field[]): Field[] {
  const given = new Set(fields.map((field) => field.name));
  const lastSuffix = new Map<string, number>();
  return fields.map((field) => {
    if (field.name === FILLER_FIELD) return field;
    let suffix = (lastSuffix.get(field.name) ?? 0) + 1;
    while (suffix > 1 && given.has(`${field.name}_${suffix}`)) suffix += 1;
    lastSuffix.set(field.name, suffix);
    return suffix === 1 ? field : { ...field, name: `${field.name}_${suffix}` };
  });
}

/** How one of BBx's type letters is stored; null for a letter or a size that does not exist. */
export function storageOf(letter: string, size: Size): Omit<Field, 'name'> | null {
  const opaqueLength = OPAQUE_LENGTHS[letter];
  if (opaqueLength !== undefined) return { type: 'bytes', length: opaqueLength };
  const type = TYPES[letter];
  const { length, terminator } = size;
  if (type === undefined || (terminator ?? 0) > 0xff) return null;
  const isInteger = letter === 'I' || letter === 'U';
  if (length === undefined) return isInteger ? null : { type, ...size };
  const lengthMax = isInteger ? INTEGER_BYTES_MAX : LIMITS.recordBytes;
  return length >= 1 && length <= lengthMax ? { type, length } : null;
}

function templateField(groups: Readonly<Record<string, string | undefined>>): Field | null {
  const { name = '', type = '', count, length, star, equals, terminator } = groups;
  const base: Field = count === undefined ? { name } : { name, count: Number(count) };
  if (base.count === 0 || (base.count ?? 1) > LIMITS.fieldsPerRecord) return null;
  let size: Size = { terminator: Number(terminator ?? LINE_FEED) };
  if (star === undefined) size = { length: Number(length ?? 0) };
  else if (equals !== undefined && terminator === '') size = {};
  const storage = storageOf(type.toUpperCase(), size);
  return storage === null ? null : { ...base, ...storage };
}
