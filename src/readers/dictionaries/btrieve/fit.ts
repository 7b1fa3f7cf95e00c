import type { BtrieveHeader } from '../../containers/btrieve/header.js';
import { describeKey, type KeySegment, placesOf } from '../../containers/btrieve/keys.js';
import type { Field } from '../../fields/field.js';
import { endOf, extentOf, type Table } from './table.js';

/** Why a table cannot be the file's, or null. Sites changed files, and left dictionaries behind. */
export function whyUnfit(table: Table, header: BtrieveHeader): string | null {
  if (table.fault !== undefined) return table.fault;
  const extent = extentOf(table.fields);
  if (extent > header.fixedLength && hasOneLength(header)) {
    return `its fields take up ${extent} bytes, and the file's records ${header.fixedLength}`;
  }
  for (const key of header.keys) {
    const cut = key.segments.map((segment) => fieldCutBy(segment, table.fields)).find(Boolean);
    if (cut)
      return `the file's key on bytes ${describeKey(placesOf(key))} cuts through ${cut.name}`;
  }
  return null;
}

export function hasOneLength(header: BtrieveHeader): boolean {
  return !header.isVariable && header.fixedLength > 0;
}

/** A key starts where a value does, and ends where one does or partway through a text. */
function fieldCutBy(segment: KeySegment, fields: readonly Field[]): Field | undefined {
  const cutAt = (edge: number): Field | undefined => {
    const touching = fields.filter((field) => (field.offset ?? 0) <= edge && edge <= endOf(field));
    const isBoundary = (field: Field): boolean =>
      (edge - (field.offset ?? 0)) % (field.length ?? 1) === 0;
    return touching.some(isBoundary) ? undefined : touching[0];
  };
  const atEnd = cutAt(segment.offset + segment.length);
  const isText = atEnd?.date === undefined && ['text', 'zstring'].includes(atEnd?.type ?? 'text');
  return cutAt(segment.offset) ?? (isText ? undefined : atEnd);
}
