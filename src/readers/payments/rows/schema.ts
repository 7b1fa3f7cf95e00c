import { z } from 'zod';
import { LIMITS } from '../../../core/limits.js';
import { EVIDENCE_LEVELS } from '../../../core/source-position.js';
import { nameKey } from '../../../core/words.js';
import { encodingSchema } from '../../fields/field.js';
import { codeSchema } from '../../layout.js';
import { terminatorSchema } from '../line-ends.js';
import { ROW_TYPES, SECTIONS } from './vocabulary.js';

const LINE_LENGTH_MAX = 65_536;
const size = z.int().min(0).max(LINE_LENGTH_MAX);

/** Nolan's own names, such as Supplier Header and Transaction Details, are understood too. */
function rowTypeNamed(name: unknown): unknown {
  if (typeof name !== 'string') return name;
  const key = nameKey(name).replace(/^(?:supplier|customer|client)/, 'party');
  return ROW_TYPES.find((type) => nameKey(type) === key.replace(/details$|line$/, '')) ?? name;
}

const cellSchema = z.strictObject({
  position: size.min(1).optional().describe('A column or a field number; the next unless given.'),
  length: size.default(0),
  value: codeSchema.default('').describe('An expression. Without one the field is blank.'),
  mask: codeSchema.default(''),
  translate: z.record(z.string(), codeSchema).default({}).describe('Text to replace whole.'),
});

const rowSchema = z.strictObject({
  id: z.string().min(1),
  type: z.preprocess(rowTypeNamed, z.enum(ROW_TYPES)),
  when: z.string().optional(),
  length: size.optional().describe('A fixed row is filled with blanks to this length.'),
  fields: z.array(cellSchema).min(1).max(LIMITS.fieldsPerRecord),
});

const ownFieldSchema = z.strictObject({
  type: z.enum(['text', 'number', 'date']).default('text'),
  decimals: z.int().min(0).max(4).default(0),
  section: z.enum(SECTIONS).default('file'),
  value: codeSchema.optional().describe('Unless given, `pay write` needs it from --set.'),
});

export const rowsSchema = z.strictObject({
  format: z.literal('rows'),
  title: z.string().optional(),
  evidence: z.enum(EVIDENCE_LEVELS).default('user'),
  basis: z.string().optional(),
  side: z.enum(['credit', 'debit']).default('credit').describe('Whether it pays or collects.'),
  separator: z.string().min(1).optional().describe('Without one, the fields are fixed.'),
  quote: z.string().max(1).default(''),
  terminator: terminatorSchema.default('crlf'),
  recordLength: size.min(1).optional().describe('The length of every fixed row.'),
  block: z
    .strictObject({ rows: z.int().min(1).max(1000), fill: codeSchema.pipe(z.string().length(1)) })
    .optional()
    .describe('Rows of one character fill the last block.'),
  encoding: encodingSchema.default('ascii'),
  fileName: z.string().min(1).optional(),
  fields: z.record(z.string(), ownFieldSchema).default({}),
  rows: z.array(rowSchema).min(1).max(200),
});

export type RowsSettings = z.output<typeof rowsSchema>;
