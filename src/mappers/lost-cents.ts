import type { RawRecord } from '../readers/containers/container.js';
import type { Reading } from '../readers/reading.js';
import { valuesOf } from './field-meanings.js';
import type { FieldUses } from './record-scope.js';

/** Fewer amounts than this are often all round. */
const AMOUNTS_TELLING = 4;
/** Three digits after a mark are taken for thousands. */
const FRACTION = /[.,](?:\d{1,2}|\d{4,})(?!\d)/;

/** True for an export in which no number has a fraction: it was rounded, or lost its points. */
export function seemsToLackCents(
  reading: Reading,
  uses: FieldUses,
  sample: readonly RawRecord[],
): boolean {
  if (reading.form === 'bytes') return false;
  const numbers = reading.types
    .flatMap((type) => type.fields)
    .filter((field) => uses.used.get(field.name)?.wanted === 'number')
    .flatMap((field) => valuesOf(reading, field, sample));
  const amounts = numbers.filter((text) => /[1-9]/.test(text));
  return amounts.length >= AMOUNTS_TELLING && !numbers.some((text) => FRACTION.test(text));
}
