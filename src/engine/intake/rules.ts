import { z } from 'zod';
import { parseAmount } from '../../core/amount.js';
import { codeSchema } from '../../readers/layout.js';
import { readYamlFile, validateYaml } from '../../readers/yaml-file.js';

function decimalSchema(pattern: RegExp, example: string): z.ZodType<string> {
  return z
    .union([z.string(), z.number().transform(String)])
    .pipe(z.string().regex(pattern, `write a number such as ${example}`));
}

const amountSchema = decimalSchema(/^\d{1,14}(?:\.\d{1,4})?$/, '25000.00').transform(parseAmount);
const countSchema = z.int().min(0);
const daysSchema = z.int().min(0).max(36_500).optional().describe('For ever unless given.');

export const FILE_ATTRIBUTES = ['content', 'name', 'id'] as const;
export type FileAttribute = (typeof FILE_ATTRIBUTES)[number];

const fieldRuleSchema = z.strictObject({
  required: z
    .union([z.boolean(), z.record(z.string(), z.array(codeSchema))])
    .optional()
    .describe('Always, or when other fields have these values.'),
  allowed: z.array(codeSchema).optional(),
  minLength: countSchema.optional(),
  maxLength: countSchema.optional(),
});

export const intakeRulesSchema = z.strictObject({
  fileName: z.string().optional().describe('A pattern with * and ?, in any case.'),
  duplicateFile: z
    .strictObject({ by: z.array(z.enum(FILE_ATTRIBUTES)).min(1).optional(), days: daysSchema })
    .optional(),
  duplicateRecord: z
    .strictObject({ by: z.array(z.string()).min(1).optional(), days: daysSchema })
    .optional(),
  fields: z.record(z.string(), fieldRuleSchema).optional(),
  limits: z
    .strictObject({
      amountPerRecord: amountSchema.optional(),
      amountPerFile: amountSchema.optional(),
      amountPerDay: amountSchema.optional(),
      recordsPerFile: countSchema.optional(),
      recordsPerDay: countSchema.optional(),
      filesPerDay: countSchema.optional(),
      currency: z.string().optional().describe('The currency that the limits are in.'),
      rates: z
        .record(z.string(), decimalSchema(/^\d+(?:\.\d+)?$/, '1.0825'))
        .optional()
        .describe('What one unit of each other currency is worth in it.'),
    })
    .optional(),
});

/** With none set, a file is refused only if its bytes were accepted before. */
export type IntakeRules = z.output<typeof intakeRulesSchema>;
export type IntakeLimits = NonNullable<IntakeRules['limits']>;
export type FieldRule = z.output<typeof fieldRuleSchema>;

export function loadIntakeRules(path: string): IntakeRules {
  const file = readYamlFile(path);
  const hint = 'docs/bank.md lists the intake rules.';
  return validateYaml(intakeRulesSchema, file.value ?? {}, [file], hint);
}
