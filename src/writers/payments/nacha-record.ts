import { ValueError } from '../../core/errors.js';
import {
  cut,
  type NachaField,
  RECORD_LENGTH,
  widthOf,
} from '../../readers/payments/nacha/fields.js';

/** Text is aligned left, and a number right with zeros. */
export type FieldValue = string | number | bigint;

/** The record with one field replaced. What does not fit is refused. */
export function put(record: string, field: NachaField, value: FieldValue): string {
  const width = widthOf(field);
  const written = String(value);
  if (written.length > width) {
    const message = `the ${field.name} needs ${written.length} characters, and NACHA gives it ${width}`;
    throw new ValueError('too-wide', message);
  }
  const isText = typeof value === 'string';
  // A figure that is right stays as its writer spelled it.
  if (!isText && cut(record, field).trimStart() === written) return record;
  const text = isText ? written.padEnd(width) : written.padStart(width, '0');
  return record.slice(0, field.from - 1) + text + record.slice(field.to);
}

/** Sets the named fields in a record, which starts as its type and blanks. */
export function fill<Name extends string>(
  start: string,
  fields: Readonly<Partial<Record<Name, NachaField>>>,
  values: Readonly<Partial<Record<NoInfer<Name>, FieldValue>>>,
): string {
  let record = start.padEnd(RECORD_LENGTH);
  for (const [name, value] of Object.entries<FieldValue | undefined>(values)) {
    const field = fields[name as Name];
    if (field !== undefined && value !== undefined) record = put(record, field, value);
  }
  return record;
}
