import type { Field, ValueKind } from '../../fields/field.js';

/** A column whose every value the file holds as one kind, so that nothing is left to ask. */
export function typedColumn(name: string, kind: ValueKind): Field {
  if (kind === 'number') return { name, type: 'number', decimalMark: '.' };
  return kind === 'date' ? { name, date: 'YYYY-MM-DD' } : { name };
}
