import { basename } from 'node:path';
import { LIMITS } from '../../../core/limits.js';
import type { Evidence } from '../../../core/source-position.js';
import { nameKey } from '../../../core/words.js';
import type { Layout } from '../../layout.js';
import { bytesOf, fieldsOfPlaced, type Placed, placeAll } from './map-fields.js';
import { type MapSource, mapError } from './map-source.js';

/** A shorter stem would start the names of other records by chance. */
export const STEM_LENGTH_MIN: number = 4;

/** The name without its folder or extension, in the form in which names are compared. */
export function stemOf(path: string): string {
  return nameKey(basename(path).replace(/\..*/, ''));
}

/** The top-level groups that have room of their own. */
export function recordsOf(source: MapSource, path: string): Placed[] {
  return placeAll(source.variables, path).placed.filter(
    ({ variable, members }) => members.length > 0 && variable.origin === null,
  );
}

export function isNamedFor(record: Placed, stem: string): boolean {
  return stem.length >= STEM_LENGTH_MIN && nameKey(record.variable.name).startsWith(stem);
}

/**
 * The layout of the record that a source maps. A source often maps keys and work areas too, so
 * the record is the largest group named for `stem`, or failing that the largest of all.
 */
export function mapLayout(
  source: MapSource,
  path: string,
  stem: string,
  evidence: Evidence,
): Layout {
  const { placed, end } = placeAll(source.variables, path);
  // A source with no top-level group is itself the inside of a record.
  const isFragment = placed.every(({ variable }) => variable.level > 1);
  const records = isFragment ? [] : recordsOf(source, path);
  const named = records.filter((each) => isNamedFor(each, stem));
  const [record] = (named.length > 0 ? named : records).toSorted(
    (left, right) => right.elementBytes - left.elementBytes,
  );
  const start = record?.offset ?? 0;
  const length = record === undefined ? end : bytesOf(record);
  const lineNumber = (record ?? placed[0])?.variable.lineNumber ?? 1;
  if (length < 1 || length > LIMITS.recordBytes) {
    throw mapError(path, lineNumber, `the record has ${length} bytes`);
  }
  const parts = placed.filter((each) => each.offset >= start && each.offset < start + length);
  const fields = fieldsOfPlaced(parts, start, source.scale, path).filter(
    (field) => (field.offset ?? 0) >= 0 && (field.offset ?? 0) + (field.length ?? 0) <= length,
  );
  const container = { type: 'amos', length };
  const what = record === undefined ? 'the AlphaBASIC MAP' : `the MAP of ${record.variable.name}`;
  return { evidence, basis: `${what} in ${basename(path)}`, container, fields };
}
