import { LIMITS } from '../../../core/limits.js';
import { listOf } from '../../../core/words.js';
import type { Field } from '../../fields/field.js';
import { type MapVariable, mapError } from './map-source.js';

/** A variable with its place settled. */
export interface Placed {
  readonly variable: MapVariable;
  /** Of its first element, from the start of the first variable that was placed. */
  readonly offset: number;
  readonly elementBytes: number;
  readonly count: number;
  readonly members: readonly Placed[];
}

const DEFAULT_SIZES: Readonly<Record<string, number>> = { S: 0, X: 0, B: 2, I: 4, F: 6 };
const SIZES: Readonly<Record<string, readonly number[]>> = {
  B: [1, 2, 3, 4, 5, 6],
  I: [1, 2, 4, 6],
  F: [4, 6, 8],
};

export function bytesOf(placed: Placed): number {
  return placed.elementBytes * placed.count;
}

/** Lays variables end to end, with no padding. An overlay lies at its origin and takes no room. */
export function placeAll(
  variables: readonly MapVariable[],
  path: string,
  start: number = 0,
  offsets: Map<string, number> = new Map(),
): { readonly placed: readonly Placed[]; readonly end: number } {
  const placed: Placed[] = [];
  let end = start;
  for (const variable of variables) {
    const { name, origin, lineNumber } = variable;
    const offset = origin === null ? end : offsets.get(origin.toUpperCase());
    if (offset === undefined) {
      throw mapError(path, lineNumber, `${name} overlays ${origin}, which is not mapped before it`);
    }
    offsets.set(name.toUpperCase(), offset);
    const inner = placeAll(variable.members, path, offset, offsets);
    const elementBytes = Math.max(sizeOf(variable, path), inner.end - offset);
    const count = variable.dimensions.reduce((product, each) => product * each, 1);
    placed.push({ variable, offset, elementBytes, count, members: inner.placed });
    if (origin === null) end += elementBytes * count;
  }
  return { placed, end };
}

function sizeOf({ name, type, size, lineNumber }: MapVariable, path: string): number {
  const bytes = size ?? DEFAULT_SIZES[type ?? 'X'] ?? 0;
  if (!Object.hasOwn(DEFAULT_SIZES, type ?? 'X')) {
    throw mapError(path, lineNumber, `the type of ${name} is ${type}, and not S, X, B, I or F`);
  }
  const allowed = SIZES[type ?? 'X'];
  if (allowed === undefined || allowed.includes(bytes)) return bytes;
  const sizes = listOf(allowed.map(String), 'or');
  throw mapError(path, lineNumber, `${name} has ${bytes} bytes, and type ${type} has ${sizes}`);
}

interface Repeat {
  readonly count: number;
  readonly stride: number;
}

/** A field for each variable that holds a value. `start` is where the record begins. */
export function fieldsOfPlaced(
  all: readonly Placed[],
  start: number,
  scale: number,
  path: string,
): Field[] {
  const fields: Field[] = [];
  const names = new Set<string>();
  let values = 0;
  const visit = (placed: Placed, outer: readonly Repeat[]): void => {
    const { variable, count, elementBytes, members } = placed;
    const isArray = variable.dimensions.length > 0;
    const repeats = isArray ? nest(outer, { count, stride: elementBytes }) : outer;
    const isGroup = members.length > 0 && (variable.type ?? 'X') === 'X';
    if (!isGroup && elementBytes > 0) {
      values += repeats.reduce((product, each) => product * each.count, 1);
      if (values > LIMITS.fieldsPerRecord) {
        throw mapError(path, variable.lineNumber, `it makes over ${LIMITS.fieldsPerRecord} values`);
      }
      const first = { ...meaningOf(placed, scale), offset: placed.offset - start };
      for (const field of spread(first, repeats, [])) {
        fields.push({ ...field, name: unusedName(field.name, names) });
      }
    }
    for (const member of members) visit(member, repeats);
  };
  for (const placed of all) visit(placed, []);
  return fields;
}

/** An array that fills its group's element runs on evenly through the group's. */
function nest(outer: readonly Repeat[], inner: Repeat): readonly Repeat[] {
  const last = outer.at(-1);
  if (last?.stride !== inner.count * inner.stride) return [...outer, inner];
  return [...outer.slice(0, -1), { count: last.count * inner.count, stride: inner.stride }];
}

/** A field has one dimension, so outer subscripts go into its name: `HOURS(2)`. */
function* spread(field: Field, repeats: readonly Repeat[], subscripts: number[]): Generator<Field> {
  const [first, ...rest] = repeats;
  if (first === undefined || rest.length === 0) {
    const suffix = subscripts.length === 0 ? '' : `(${subscripts.join(',')})`;
    yield { ...field, ...first, name: field.name + suffix };
    return;
  }
  for (let index = 0; index < first.count; index += 1) {
    const offset = (field.offset ?? 0) + index * first.stride;
    yield* spread({ ...field, offset }, rest, [...subscripts, index + 1]);
  }
}

function unusedName(name: string, used: Set<string>): string {
  let unused = name;
  for (let repeat = 2; used.has(unused); repeat += 1) unused = `${name}_${repeat}`;
  used.add(unused);
  return unused;
}

function meaningOf({ variable, elementBytes }: Placed, scale: number): Field {
  const { name, type } = variable;
  const length = type === 'S' || type === 'X' ? elementBytes : (variable.size ?? elementBytes);
  const sensitive = secrecyOf(name);
  const field: Field = { name, length, ...(sensitive && { sensitive }) };
  if (type === 'S') return { ...field, type: 'zstring' };
  if (type === 'B') return { ...field, type: length === 5 ? 'int' : 'uint', byteOrder: 'little' };
  if (type === 'I') {
    return { ...field, type: 'int', byteOrder: length === 4 ? 'word-swapped' : 'little' };
  }
  if (type === 'F' && length === 6)
    return { ...field, type: 'amos-float', ...(scale && { scale }) };
  // The byte order of the IEEE floats is not known, so they are shown as bytes.
  return { ...field, type: 'bytes' };
}

/** A MAP marks no secrets, so its names have to. */
function secrecyOf(name: string): Field['sensitive'] {
  const words = ` ${name.toUpperCase().replace(/[^A-Z]+/g, ' ')} `;
  if (
    /PASS ?W(?:OR)?D|PSWD| (?:PWD?|PASS) | SSN| SS (?:NO|NUM)|SOC\w* ?SEC\w* (?:NO|NUM|$)/.test(
      words,
    )
  )
    return true;
  if (/ (?:CARD|CC) ?EXP|MERCHANT/.test(words)) return true;
  return /(?<!TIME )\b(?:CARD|CC) ?(?:NO|NBR|NUM|NUMBER|ACCT)? $/.test(words)
    ? 'last-four'
    : undefined;
}
