import { type Code, codeAt, isPrintable } from '../columns/code-columns.js';
import { countWhere, range, shareOf, spread } from '../counting.js';
import { isClear, type Place, type Row, type Sheet, textAt } from '../sheets/sheet.js';

/** One field as it lies in each of several files, which are in the same order everywhere. */
export type SharedField = readonly Code[];

/** A file that holds the key, and the places in it that already have a meaning. */
export interface Witness {
  readonly sheet: Sheet;
  readonly taken: readonly Place[];
  /** The key's other fields. */
  readonly fences?: readonly Place[];
}

const LENGTH_MAX = 32;
const USUAL_LENGTH_MIN = 4;
const ROWS_STUDIED = 3000;

/**
 * The search finds only the characters that tell accounts apart. The field is those and all beside
 * them on which every file agrees, up to a gap or to something else that is known.
 */
export function growField(
  witnesses: readonly Witness[],
  field: SharedField,
  longest: number = LENGTH_MAX,
): SharedField {
  const isBinary = ({ place, form }: Code): boolean =>
    form !== undefined && form.family !== 'written' && place.length !== null;
  if (field.some(isBinary)) return field;
  let grown = field;
  for (const side of [1, -1]) {
    while (canGrow(witnesses, grown, side, longest)) grown = stretched(grown, side);
  }
  return withoutFiller(witnesses, withoutStrays(witnesses, grown));
}

/** The end of a long text before the field leaves a few of the first file's values unmatched. */
function withoutStrays(witnesses: readonly Witness[], field: SharedField): SharedField {
  const [first, ...others] = field;
  if (first === undefined || (first.place.length ?? 0) < 2) return field;
  const narrower = [...sliced([first], 1, first.place.length ?? 0), ...others];
  const isBetter = unshared(valuesOf(witnesses, narrower)) < unshared(valuesOf(witnesses, field));
  return isBetter && first.form === undefined ? withoutStrays(witnesses, narrower) : field;
}

/** Two files may agree on the stars or dots that fill the space beside a field, too. */
function withoutFiller(witnesses: readonly Witness[], field: SharedField): SharedField {
  const length = field[0]?.place.length ?? 0;
  if (length < 2 || field.some((code) => code.form !== undefined || code.place.length !== length))
    return field;
  const isFiller = (at: number): boolean =>
    valuesOf(witnesses, sliced(field, at, at + 1)).every(
      (values) => values.size === 1 && /^[\p{P}\p{S}]$/u.test([...values].join()),
    );
  if (isFiller(0)) return withoutFiller(witnesses, sliced(field, 1, length));
  return isFiller(length - 1) ? withoutFiller(witnesses, sliced(field, 0, length - 1)) : field;
}

function valuesOf(witnesses: readonly Witness[], field: SharedField): Set<string>[] {
  return field.map((code, at) => {
    const rows = spread(witnesses[at]?.sheet.sample ?? [], ROWS_STUDIED);
    return new Set(rows.map((row) => codeAt(row, code)));
  });
}

function stretched(field: SharedField, side: number): SharedField {
  return field.map((code) => {
    const { part, start, length } = code.place;
    return length === null
      ? code
      : { ...code, place: { part, start: start + Math.min(side, 0), length: length + 1 } };
  });
}

function edgeOf({ place }: Code, side: number): Place {
  return {
    part: place.part,
    start: side < 0 ? place.start : place.start + (place.length ?? 0) - 1,
    length: 1,
  };
}

function canGrow(
  witnesses: readonly Witness[],
  field: SharedField,
  side: number,
  longest: number,
): boolean {
  const wider = stretched(field, side);
  const cut = wider.flatMap((code, at) => {
    const witness = witnesses[at];
    return code.place.length === null || witness === undefined
      ? []
      : [{ ...witness, code, edge: edgeOf(code, side) }];
  });
  const length = Math.max(0, ...cut.map(({ code }) => code.place.length ?? 0));
  if (cut.length === 0 || length > longest) return false;
  if (cut.some((witness) => isBarred(witness, witness.edge, side))) return false;
  const added = cut.flatMap(({ sheet, edge }) =>
    spread(sheet.sample, ROWS_STUDIED).map((row) => textAt(row, edge)),
  );
  const written = added.filter((text) => text > ' ');
  if (written.length === 0 || !written.every(isPrintable)) return false;
  if (length > USUAL_LENGTH_MIN && cut.every(({ edge, taken }) => !isClear(edge, taken)))
    return false;
  const [before, after] = [valuesOf(witnesses, field), valuesOf(witnesses, wider)];
  if (unshared(after) > unshared(before)) return false;
  const isNumeric = shareOf([...(before[0] ?? [])], (value) => /^[\d.-]+$/.test(value)) > 0.9;
  // One letter throughout, beside a number, is more likely a type of record than a part of it.
  return !(isNumeric && new Set(written).size === 1 && /\p{L}/u.test(written[0] ?? ''));
}

/**
 * By another field of the key, a binary number, the edge of one of the file's own keys, or an end
 * of the record.
 */
function isBarred({ sheet, taken, fences = [] }: Witness, edge: Place, side: number): boolean {
  const isBinary = (row: Row): boolean => /[^ -~]/.test(textAt(row, edge));
  if (!isClear(edge, taken) && sheet.probe.some(isBinary)) return true;
  const { kind, keyEdges = [] } = sheet.framing;
  const isPastEnd = kind === 'fixed' && edge.start >= (sheet.widths[edge.part] ?? 0);
  const crossed = side < 0 ? edge.start + 1 : edge.start;
  return edge.start < 0 || isPastEnd || !isClear(edge, fences) || keyEdges.includes(crossed);
}

/** How many of the first file's values are missing from the others. */
function unshared([first, ...others]: readonly Set<string>[]): number {
  return countWhere(first ?? [], (value) => others.some((values) => !values.has(value)));
}

/** An account and a department that padding keeps apart are two fields. */
export function splitAtGaps(witnesses: readonly Witness[], field: SharedField): SharedField[] {
  const length = field[0]?.place.length ?? 0;
  if (field.some((code) => code.form !== undefined || code.place.length !== length)) return [field];
  const everywhere = (test: (sheet: Sheet, place: Place) => boolean): boolean =>
    field.every(({ place }, at) => witnesses[at] === undefined || test(witnesses[at].sheet, place));
  const isBlank = (at: number): boolean =>
    everywhere((sheet, { part, start }) =>
      sheet.sample.every((row) => !((row[part]?.[start + at] ?? ' ') > ' ')),
    );
  const cut = range(2, length).find((at) => isBlank(at - 1) && !isBlank(at));
  if (cut === undefined) return [field];
  return [sliced(field, 0, cut), ...splitAtGaps(witnesses, sliced(field, cut, length))];
}

export function sliced(field: SharedField, from: number, to: number): SharedField {
  return field.map(({ place }) => ({
    place: { part: place.part, start: place.start + from, length: to - from },
  }));
}
