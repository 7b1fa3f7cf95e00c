import { z } from 'zod';
import { listOf } from '../../../core/words.js';
import { codeSchema, fieldsOf, type Layout, layoutSchema } from '../../layout.js';
import { readYamlFile, validateYaml } from '../../yaml-file.js';
import { DIRECTIONS } from '../statement.js';

export const AMOUNT_ROLES = ['amount', 'debit', 'credit', 'balance', 'opening', 'closing'] as const;
export const DATE_ROLES = ['date', 'valueDate'] as const;
const TEXT_ROLES = [
  'description',
  'payee',
  'memo',
  'number',
  'reference',
  'id',
  'type',
  'indicator',
  'status',
  'account',
  'routing',
  'currency',
] as const;
export type AmountRole = (typeof AMOUNT_ROLES)[number];
/** The names that give a field a meaning. A field of any other name is only read by `when`. */
export type Role = AmountRole | (typeof DATE_ROLES)[number] | (typeof TEXT_ROLES)[number];

/** The names that a record type may have. They make the table from type codes to signs. */
const KINDS = ['transaction', 'deposit', 'withdrawal', 'opening', 'closing', 'skip'] as const;
export type RowKind = (typeof KINDS)[number];

const settingsSchema = z.strictObject({
  account: codeSchema.optional().describe('For a file that does not say.'),
  currency: z.string().optional().describe('For a file that does not say.'),
  routingMask: z
    .union([z.string(), z.int().transform(String)])
    .pipe(z.string().regex(/^[9-]+$/, 'a routing mask has only 9 and -'))
    .optional(),
  positive: z.enum(DIRECTIONS).optional().describe('What an amount with no sign or mark is.'),
});

/** A layout whose field and type names are roles, and the little that no record says. */
export interface Definition {
  readonly layout: Layout;
  readonly settings: z.output<typeof settingsSchema>;
  /** Set where the headings gave it. Its rows are then judged by their words too. */
  readonly inferred?: {
    readonly opening: bigint | null;
    readonly closing: bigint | null;
  };
}

const statementLayoutSchema = layoutSchema.superRefine((layout, context) => {
  const fault = (path: PropertyKey[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const common = fieldsOf(layout).map((field) => field.name);
  if (layout.types === undefined) {
    for (const message of combinationFaults(common)) fault(['fields'], message);
  }
  for (const [index, type] of (layout.types ?? []).entries()) {
    if (!KINDS.some((kind) => kind === type.name)) {
      fault(['types', index, 'name'], `a type is named ${listOf(KINDS, 'or')}`);
    } else if (!['opening', 'closing', 'skip'].includes(type.name)) {
      const names = [...common, ...fieldsOf(type).map((field) => field.name)];
      for (const message of combinationFaults(names)) fault(['types', index], message);
    }
  }
});

function* combinationFaults(names: readonly string[]): Generator<string> {
  const has = (role: Role): boolean => names.includes(role);
  if (!has('date')) yield 'a field named date is required';
  if (has('amount') && (has('debit') || has('credit'))) {
    yield 'amount cannot be used with debit and credit';
  } else if (has('debit') !== has('credit')) yield 'debit and credit are used only together';
  else if (!has('amount') && !has('debit')) yield 'amount, or debit and credit, is required';
  if (has('indicator') && has('debit')) yield 'indicator cannot be used with debit and credit';
  if (has('routing') && !has('account')) yield 'routing is used only with account';
}

export function loadDefinition(path: string): Definition {
  const file = readYamlFile(path);
  const hint = 'docs/bank.md describes a definition, and docs/layouts.md every layout setting.';
  const outline = z.looseObject({ statement: settingsSchema.default({}) });
  const { statement, ...layout } = validateYaml(outline, file.value, [file], hint);
  return { layout: validateYaml(statementLayoutSchema, layout, [file], hint), settings: statement };
}
