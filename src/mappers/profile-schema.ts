import { z } from 'zod';
import { messageOf } from '../core/errors.js';
import { listOf } from '../core/words.js';
import { isDateForm } from '../readers/fields/date-forms.js';
import { encodingSchema, meaningShape } from '../readers/fields/field.js';
import { checkMeaning } from '../readers/fields/index.js';
import { codeSchema, layoutSchema } from '../readers/layout.js';
import { rulesShape } from '../store/rules.js';
import { DATED_COLUMNS } from '../store/table-definition.js';
import { MODEL_TABLES } from '../store/tables/index.js';
import { parseFormula } from './formula/parse.js';

function oneOrMore<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.union([z.array(item), item.transform((one) => [one])]);
}

const formulaSchema = codeSchema.transform((source, context) => {
  try {
    return parseFormula(source);
  } catch (error) {
    context.addIssue({ code: 'custom', message: `in the formula, ${messageOf(error)}` });
    return z.NEVER;
  }
});

const dateForm = z.string().refine(isDateForm, 'there is no such date form');

const bindingSchema = z
  .strictObject({
    from: oneOrMore(codeSchema).optional().describe('The names that the field may have.'),
    optional: z.boolean().optional().describe('It is blank where the file lacks it.'),
    wholeInModel: z.boolean().optional().describe('It is masked only in the kept source record.'),
    ...meaningShape,
    date: z
      .union([dateForm, z.array(dateForm)])
      .optional()
      .describe('Of a list, the form that fits.'),
  })
  .superRefine((binding, context) => checkMeaning({ type: binding.type }, context));

const selectionShape = {
  type: z.string().optional().describe("Only records of this one of the layout's types."),
  when: formulaSchema.optional(),
  requires: z.array(z.string()).optional().describe('Left out where the file lacks these fields.'),
  each: z.int().min(1).max(400).optional().describe('Repeats it, with $n from 1 to this.'),
};

const rowRuleShape = {
  table: z.enum(MODEL_TABLES.map((table) => table.name)),
  ...selectionShape,
  ifAbsent: z.boolean().optional().describe('In a master table, gives way to any other row.'),
  set: z.record(z.string(), codeSchema).default({}).describe('Columns with a fixed value.'),
  columns: z.record(z.string(), formulaSchema).default({}).describe('Columns with a formula.'),
};
export type RowRule = z.output<z.ZodObject<typeof rowRuleShape>>;

function checkColumns(rule: RowRule, context: z.RefinementCtx): void {
  const columns = MODEL_TABLES.find((table) => table.name === rule.table)?.columns ?? {};
  const fault = (path: string[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  for (const part of ['set', 'columns'] as const) {
    for (const name of Object.keys(rule[part])) {
      if (Object.hasOwn(columns, name)) continue;
      fault([part, name], `${rule.table} has only ${listOf(Object.keys(columns), 'and', 40)}`);
    }
  }
  for (const [name, column] of Object.entries(columns)) {
    const fixed = rule.set[name];
    if (fixed !== undefined && column.values?.includes(fixed) === false) {
      fault(['set', name], `it is one of ${listOf(column.values, 'or')}`);
    }
    const isDerived = column === DATED_COLUMNS.year || column === DATED_COLUMNS.period;
    const isGiven = (fixed ?? rule.columns[name] ?? column.fallback) !== undefined;
    if (column.required && !isGiven && !isDerived) fault(['columns'], `${name} is needed`);
  }
}

const lookupSchema = z.strictObject({
  ...selectionShape,
  key: z.array(formulaSchema).default([]),
  value: formulaSchema,
  kind: z.enum(['text', 'number', 'date']).default('text'),
  keep: z
    .enum(['first', 'latest', 'prevailing'])
    .default('first')
    .describe('Latest is for dates. What most records give is known before any is mapped.'),
});
export type LookupRule = z.output<typeof lookupSchema>;

const roleSchema = z.strictObject({
  title: z.string().optional(),
  match: oneOrMore(z.string()).default([]).describe('File names, the preferred first.'),
  report: z.string().optional().describe('A printed report, known by its title whatever its name.'),
  assumes: z
    .string()
    .optional()
    .describe('What is guessed about the meaning of its fields. Its evidence is then assumed.'),
  many: z.boolean().optional().describe('Every file that matches is read, not only the best.'),
  optional: z.boolean().optional().describe('A file that no layout fits is left, with a warning.'),
  layout: oneOrMore(z.union([z.string(), layoutSchema]))
    .default([])
    .describe('The first that fits.'),
  fields: z.record(z.string(), bindingSchema).default({}).describe('Names for formulas to use.'),
  sharedPrefix: z
    .boolean()
    .optional()
    .describe("A field is also found without the first words that most of the record's share."),
  anyOf: z.array(z.array(z.string())).default([]).describe('Of each list, one field must exist.'),
  values: z.record(z.string(), formulaSchema).default({}).describe('Named formulas.'),
  company: formulaSchema.optional().describe("From the file's name unless given; '*' for all."),
  companyOfNeighbours: z
    .boolean()
    .optional()
    .describe('It belongs to the company whose files lie beside it, or to the only one.'),
  skip: z.array(z.strictObject({ when: formulaSchema, reason: z.string() })).default([]),
  otherwise: z.string().optional().describe('Why a record that no rule takes is skipped.'),
  rows: z.record(z.string(), z.strictObject(rowRuleShape).superRefine(checkColumns)).default({}),
  lookups: z.record(z.string(), lookupSchema).default({}),
});
export type FileRole = z.output<typeof roleSchema>;

export const profileSchema = z
  .strictObject({
    extends: z.string().optional().describe('A shipped system, or the path of another profile.'),
    system: z.string().optional().describe('A short name, for a profile that extends none.'),
    title: z.string().optional(),
    detect: z
      .array(z.array(z.string()))
      .default([])
      .describe('Sets of files that mark the system.'),
    fileForms: z
      .array(z.string())
      .default(['{name}'])
      .describe("The forms in which each name in a role's match is sought, unless it is a report."),
    ignore: z.array(z.string()).default([]).describe('Files that are never read.'),
    copies: z.array(z.string()).default([]).describe('Files read only for want of any other.'),
    company: codeSchema.default('main').describe('The company of a file that names none.'),
    firstMonth: z.int().min(1).max(12).default(1).describe('The month in which the year starts.'),
    encoding: encodingSchema.optional().describe('For files whose layout gives none.'),
    dateOrder: z.enum(['mdy', 'dmy', 'ymd']).optional(),
    decimalMark: z.enum(['.', ',']).optional(),
    lostCents: z.string().optional().describe('Advice to give where an export has no cents.'),
    sensitive: z.array(z.string()).default([]).describe('More names of fields to mask.'),
    strayCardNumbers: z
      .boolean()
      .optional()
      .describe('Card numbers are also masked in every text field that no formula reads.'),
    codes: z
      .record(z.string(), z.record(z.string(), oneOrMore(codeSchema)))
      .default({})
      .describe('Code tables: each meaning, with the codes that have it.'),
    files: z.record(z.string(), roleSchema).default({}),
    ...rulesShape,
  })
  .superRefine((profile, context) => {
    for (const role of profile.detect.flat()) {
      if (Object.hasOwn(profile.files, role)) continue;
      context.addIssue({ code: 'custom', path: ['detect'], message: `files has no ${role}` });
    }
  });
export type ProfileSettings = z.output<typeof profileSchema>;
