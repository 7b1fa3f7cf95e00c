import { nameKey } from '../core/words.js';
import { furnitureOfLine, isFigure } from './containers/table.js';
import { FILLER_FIELD, type Field } from './fields/field.js';
import { kindOf } from './fields/index.js';
import { RecordShape } from './record-shape.js';

/**
 * The lines above the first record. A line with a figure in its place is never a title, nor is
 * one with digits where the records have them: that is a damaged record, and must be rejected.
 */
export function countTitleLines(sample: readonly string[], fields: readonly Field[]): number {
  const valuesOf = lineCutter(fields);
  const figures = (text: string): string[] =>
    valuesOf(text).flatMap(({ field, value }) => (kindOf(field) === 'text' ? [] : [value]));
  const isRecord = (text: string): boolean => {
    const filled = figures(text).filter((value) => value !== '');
    return (
      filled.length > 0 && filled.every((value) => isFigure(value.replace(/[{}A-Rp-y]$/, '0')))
    );
  };
  const records = sample.filter((text) => isRecord(text) && !furnitureOfLine(text));
  const digitPlaces = [...(records[0] ?? '')]
    .map((_, at) => at)
    .filter(
      (at) => records.filter((text) => /\d/.test(text[at] ?? '')).length > records.length * 0.7,
    );
  const names = new Set(fields.map((field) => nameKey(field.name)));
  let count = 0;
  for (const [index, text] of sample.entries()) {
    if (text.trim() === '') continue;
    const values = valuesOf(text).map(({ value }) => value);
    const isHeadings = values.filter((value) => value && names.has(nameKey(value))).length >= 2;
    const digits = digitPlaces.filter((at) => /\d/.test(text[at] ?? '')).length;
    if (!isHeadings && (isRecord(text) || digits * 3 >= digitPlaces.length)) break;
    // A line that merely ends before its figures may be a record, unless a title follows it.
    const contradicts = digitPlaces.some((at) => /[^\d\s]/.test(text[at] ?? ''));
    if (isHeadings || contradicts || sample[index + 1]?.trim() === '') count = index + 1;
  }
  return count;
}

function lineCutter(fields: readonly Field[]): (text: string) => { field: Field; value: string }[] {
  const type = { name: null, when: {}, fields };
  const shape = new RecordShape(
    {
      evidence: 'user',
      basis: null,
      container: { type: 'lines' },
      form: 'line',
      encoding: 'utf-8',
      types: [type],
    },
    type,
  );
  return (text) => {
    shape.load({ number: 1, offset: 0, bytes: Buffer.alloc(0), cells: [text] });
    return shape.slots.flatMap(({ field }, index) => {
      const place = shape.place(index);
      if (place === null || field.name === FILLER_FIELD) return [];
      return [{ field, value: text.slice(place.start, place.end).trim() }];
    });
  };
}
