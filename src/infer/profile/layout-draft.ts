import { groupBy } from '../../core/group-by.js';
import { type Field, type FieldMeaning, KEY_FIELD } from '../../readers/fields/field.js';
import type { Layout } from '../../readers/layout.js';
import { range, ranked } from '../counting.js';
import { endOf, type Place, type Sheet } from '../sheets/sheet.js';

/** A field that a profile needs. Those named `X_1`, `X_2` and so on may become an array. */
export interface WantedField {
  readonly name: string;
  readonly place: Place;
  readonly meaning: FieldMeaning;
}

/** The layout that cuts a file as the search cut it. */
export function layoutOf(sheet: Sheet, wanted: readonly WantedField[]): Layout {
  const { container, layout, kind } = sheet.framing;
  const inOrder = ranked(wanted, ({ place }) => [-place.part, -place.start]);
  const fieldsOf = {
    fixed: placedFields,
    line: placedFields,
    terminated: terminatedFields,
    cells: columnFields,
    described: describedFields,
  }[kind];
  return {
    evidence: 'inferred',
    ...(container !== null && { container }),
    ...(layout?.recordLength !== undefined && { recordLength: layout.recordLength }),
    ...(layout?.encoding !== undefined && { encoding: layout.encoding }),
    fields: fieldsOf(sheet, inOrder),
  };
}

function placed(sheet: Sheet, { name, place, meaning }: WantedField, within?: string): Field {
  const parent = place.part === sheet.framing.keyPart ? KEY_FIELD : within;
  return {
    name,
    ...(parent !== undefined && { within: parent }),
    offset: place.start,
    ...(place.length !== null && { length: place.length }),
    ...meaning,
  };
}

function placedFields(sheet: Sheet, wanted: readonly WantedField[]): Field[] {
  const fields = wanted.map((each) => placed(sheet, each));
  const series = groupBy(fields, ({ name }) => name.replace(/_\d+$/, ''));
  return [...series].flatMap(([name, members]) => asArray(name, members) ?? members);
}

function asArray(name: string, members: readonly Field[]): Field | null {
  const [first, second] = members;
  if (first === undefined || second === undefined) return null;
  const stride = (second.offset ?? 0) - (first.offset ?? 0);
  const isRegular = members.every((member, index) => {
    const offset = (first.offset ?? 0) + index * stride;
    const expected = { ...first, name: `${name}_${index + 1}`, offset };
    return JSON.stringify(member) === JSON.stringify(expected);
  });
  if (!isRegular) return null;
  return { ...first, name, count: members.length, ...(stride !== first.length && { stride }) };
}

/** Every field is listed, since each starts where the one before it ends. */
function terminatedFields(sheet: Sheet, wanted: readonly WantedField[]): Field[] {
  const { terminator, keyPart } = sheet.framing;
  const byPart = groupBy(wanted, ({ place }) => place.part);
  const parts = range(0, keyPart ?? sheet.widths.length).flatMap((part): Field[] => {
    const inside = byPart.get(part) ?? [];
    const whole = inside.find(({ place }) => place.start === 0 && place.length === null);
    const name = whole?.name ?? `FIELD${part + 1}`;
    const pieces = inside.filter((each) => each !== whole);
    return [
      { name, terminator, ...whole?.meaning },
      ...pieces.map((each) => placed(sheet, each, name)),
    ];
  });
  return [...parts, ...(byPart.get(keyPart ?? -1) ?? []).map((each) => placed(sheet, each))];
}

/** Columns with no role keep their headings, so that the viewer shows them and secrets are masked. */
function columnFields(sheet: Sheet, wanted: readonly WantedField[]): Field[] {
  return (sheet.framing.known ?? []).flatMap(({ label, field }, part): Field[] => {
    const column = part + 1;
    const uses = wanted.filter(({ place }) => place.part === part);
    if (uses.length === 0) return [{ ...field, name: label, column }];
    return uses.map(({ name, meaning }) => ({ ...field, name, column, ...meaning }));
  });
}

/** A dictionary's fields keep their names and places, and gain only what it does not say. */
function describedFields(sheet: Sheet, wanted: readonly WantedField[]): Field[] {
  const { known = [], layout } = sheet.framing;
  const isOwn = ({ name, place }: WantedField): boolean => known[place.part]?.label === name;
  const fields = (layout?.fields ?? []).map((field) => {
    const uses = wanted.filter(
      (each) => isOwn(each) && known[each.place.part]?.field.name === field.name,
    );
    return Object.assign({}, field, ...uses.map(({ meaning }) => meaning));
  });
  const others = wanted.filter((each) => !isOwn(each));
  return [...fields, ...others.map((each) => placed(sheet, each, known[each.place.part]?.label))];
}

/** The places that hold something, and were given no meaning. */
export function unknownPlaces(sheet: Sheet, wanted: readonly WantedField[]): Place[] {
  return sheet.widths.flatMap((width, part): Place[] => {
    const used = wanted.map(({ place }) => place).filter((place) => place.part === part);
    const ends = [0, ...used.map(endOf)].filter((end) => end < width);
    const gaps = [...new Set(ends)]
      .filter((start) => !used.some((place) => place.start <= start && start < endOf(place)))
      .sort((left, right) => left - right)
      .map((start): Place => {
        const end = Math.min(width, ...used.map((each) => each.start).filter((at) => at > start));
        return { part, start, length: used.length === 0 ? null : end - start };
      });
    return gaps.filter(({ start, length }) =>
      sheet.probe.some((row) => /[^ \0]/.test(row[part]?.substr(start, length ?? width) ?? '')),
    );
  });
}
