import type { Evidence } from '../core/source-position.js';
import type { ContainerSettings, RecordStream } from './containers/container.js';
import type { Field } from './fields/field.js';

export interface RecordType {
  /** Null in a file of one type. */
  readonly name: string | null;
  readonly when: Readonly<Record<string, readonly string[]>>;
  /** The common fields, then the type's own. In a table, each has its column's number. */
  readonly fields: readonly Field[];
}

/**
 * A layout as it was fitted to one file, with nothing left to detect. It is plain JSON, and is
 * stored in the database so that a record can be decoded again without its file.
 */
export interface Reading {
  readonly evidence: Evidence;
  readonly basis: string | null;
  readonly container: ContainerSettings;
  readonly form: RecordStream['form'];
  readonly encoding: string;
  readonly types: readonly RecordType[];
}

/** The same reading with each field passed through `change`. */
export function mapFields(reading: Reading, change: (field: Field) => Field): Reading {
  const types = reading.types.map((type) => ({ ...type, fields: type.fields.map(change) }));
  return { ...reading, types };
}
