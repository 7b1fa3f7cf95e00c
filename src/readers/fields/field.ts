import { z } from 'zod';
import { LIMITS } from '../../core/limits.js';
import { isKnownEncoding } from '../text/encoding.js';

/** Text as it is, a number as decimal text, a date as `YYYY-MM-DD`; null where nothing is stored. */
export type Value = string | null;
export type ValueKind = 'text' | 'number' | 'date';

const size = z.int().min(0).max(LIMITS.recordBytes);

export const encodingSchema = z.string().refine(isKnownEncoding, 'there is no such encoding');

/** What a stored value means. A profile may set these on a field that a dictionary placed. */
export const meaningShape = {
  type: z.string().optional().describe('How the value is stored; text unless given.'),
  decimals: z
    .int()
    .min(0)
    .max(30)
    .optional()
    .describe('Implied decimals; for a float, the decimals that it is rounded to.'),
  scale: z.int().min(0).max(30).optional().describe('A float holds the value times 10^scale.'),
  sign: z
    .enum(['overpunch', 'leading-overpunch', 'trailing'])
    .optional()
    .describe('Trailing: the last places are kept for a sign, and may have been trimmed off.'),
  signPlaces: z
    .int()
    .min(1)
    .max(3)
    .optional()
    .describe('How many, for a trailing sign; 1 unless given.'),
  decimalMark: z.enum(['.', ',']).optional(),
  byteOrder: z.enum(['big', 'little', 'word-swapped']).optional(),
  blank: z.literal('zero').optional().describe('A blank number is zero, not missing.'),
  date: z.string().optional().describe('A mask such as MMDDYY, a named form, or auto.'),
  pivot: z.int().min(0).max(100).optional().describe('The first two-digit year that is 19xx.'),
  encoding: encodingSchema.optional(),
  sensitive: z.union([z.boolean(), z.enum(['last-four', 'card-numbers'])]).optional(),
};

export const fieldShape = {
  name: z.string().min(1),
  description: z.string().optional(),
  offset: size
    .optional()
    .describe('From 0; unless given, after the field before it in the same place.'),
  length: size.optional().describe('Without it or a terminator, the rest of the record.'),
  terminator: z.int().min(0).max(255).optional().describe('The byte that ends the field.'),
  count: z.int().min(1).max(LIMITS.fieldsPerRecord).optional().describe('Makes an array.'),
  stride: size.optional().describe('From the start of one element to the start of the next.'),
  within: z.string().optional().describe('An earlier field, or $key, that this is a part of.'),
  column: z
    .union([z.int().min(1), z.string(), z.array(z.string()).min(1)])
    .optional()
    .describe('In a table: the column number from 1, or its heading and the synonyms.'),
  optional: z.boolean().optional().describe('In a table: the column may be absent.'),
  ...meaningShape,
};

export type Field = z.output<z.ZodObject<typeof fieldShape>>;
export type FieldMeaning = z.output<z.ZodObject<typeof meaningShape>>;

/** The name by which a field is placed within the record's key. */
export const KEY_FIELD: string = '$key';
/** Bytes that mean nothing, and are not shown. */
export const FILLER_FIELD: string = '*';
