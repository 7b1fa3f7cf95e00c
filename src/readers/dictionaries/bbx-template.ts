import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Field } from '../fields/field.js';

const ITEM =
  /\s*(?<name>\*|[A-Z][\w$%.]*)(?:\[(?<count>\d+)\])?\s*:\s*(?<type>[A-Z])(?:\((?<length>\d*)(?<star>\*(?<equals>=(?<terminator>\d*))?)?\))?(?::(?<attributes>[^:]*):)?\s*(?:,|$)/iy;

const LINE_FEED = 10;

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
  const timesSeen = new Map<string, number>();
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
    const times = (timesSeen.get(field.name) ?? 0) + 1;
    timesSeen.set(field.name, times);
    const isRepeat = times > 1 && field.name !== '*';
    fields.push(isRepeat ? { ...field, name: `${field.name}_${times}` } : field);
  }
  return fields;
}

function templateField(groups: Readonly<Record<string, string | undefined>>): Field | null {
  const { name = '', count, length, star, equals, terminator } = groups;
  const letter = (groups.type ?? '').toUpperCase();
  const base: Field = count === undefined ? { name } : { name, count: Number(count) };
  if ((base.count ?? 1) > LIMITS.fieldsPerRecord) return null;
  const opaqueLength = OPAQUE_LENGTHS[letter];
  if (opaqueLength !== undefined) return { ...base, type: 'bytes', length: opaqueLength };
  const type = { C: 'text', N: 'number', I: 'int', U: 'uint' }[letter];
  if (type === undefined || length === undefined) return null;
  if (star === undefined) return length === '' ? null : { ...base, type, length: Number(length) };
  if (equals !== undefined && terminator === '') return { ...base, type };
  return { ...base, type, terminator: Number(terminator ?? LINE_FEED) };
}
