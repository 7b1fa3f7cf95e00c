import { z } from 'zod';
import { LIMITS } from '../../../core/limits.js';
import { isDateForm } from '../../fields/date-forms.js';
import { encodingSchema, type Field } from '../../fields/field.js';
import { codeSchema, type Layout } from '../../layout.js';

const position = z.int().min(1).max(LIMITS.recordBytes);

const fieldSchema = z
  .strictObject({
    name: z.string().min(1),
    is: z.enum(['amount', 'currency', 'side']).optional(),
    type: z.enum(['text', 'number', 'date']).default('text'),
    date: z.string().refine(isDateForm, 'give a mask such as YYYY-MM-DD').default('auto'),
    decimals: z.int().min(0).max(4).optional().describe('Implied decimals.'),
    start: position.optional().describe('In a fixed file: from 1, and inclusive.'),
    end: position.optional(),
    pad: codeSchema.pipe(z.string().length(1)).optional(),
    align: z.enum(['left', 'right']).default('left'),
    map: z.record(z.string(), codeSchema).default({}),
    otherwise: codeSchema.optional().describe('For a value that the map lacks; kept unless given.'),
    constant: codeSchema.optional().describe('The value of a field that is not in the file.'),
  })
  .refine(({ start, end }) => (start === undefined ? end === undefined : (end ?? 0) >= start), {
    message: 'give both start and end, the end not before the start',
  });

export type TableField = z.output<typeof fieldSchema>;

function isInFile(field: TableField): boolean {
  return field.constant === undefined;
}

export const tableSchema = z
  .strictObject({
    format: z.literal('table'),
    title: z.string().optional(),
    separator: z.string().min(1).optional().describe('Found unless given.'),
    header: z.boolean().default(true).describe('Without one, the fields are in column order.'),
    encoding: encodingSchema.optional(),
    side: z.enum(['credit', 'debit']).default('credit'),
    fields: z.array(fieldSchema).min(1).max(LIMITS.fieldsPerRecord),
    intake: z.unknown().optional(),
  })
  .superRefine(({ fields }, context) => {
    const fault = (message: string): void =>
      context.addIssue({ code: 'custom', path: ['fields'], message });
    if (fields.filter((field) => field.is === 'amount').length !== 1) {
      fault('one field must have "is: amount"');
    }
    if (new Set(fields.map((field) => field.name)).size < fields.length)
      fault('two fields share a name');
    const kinds = new Set(fields.filter(isInFile).map((field) => field.start === undefined));
    if (kinds.size > 1) fault('give start and end for every field, or for none');
  });

/** A CSV or fixed file with one payment in each record. */
export type TableDefinition = z.output<typeof tableSchema>;

export function layoutOf(definition: TableDefinition): Layout {
  const { header, separator, encoding } = definition;
  const stored = definition.fields.filter(isInFile);
  const isFixed = stored[0]?.start !== undefined;
  const fields = stored.map((field, index): Field => {
    const { name, start, end = 0, decimals } = field;
    const isNumber = field.type === 'number' || field.is === 'amount';
    return {
      name,
      ...(start === undefined
        ? { column: header ? name : index + 1 }
        : { offset: start - 1, length: end - start + 1 }),
      ...(isNumber && { type: 'number', decimals }),
      ...(field.type === 'date' && { date: field.date }),
    };
  });
  const length = Math.max(...stored.map((field) => field.end ?? 0));
  const container = isFixed
    ? { type: 'lines', length, skipRows: header ? 1 : 0 }
    : { type: 'delimited', header, ...(separator !== undefined && { delimiter: separator }) };
  return { evidence: 'user', container, encoding, fields };
}
