import { z } from 'zod';
import { DATE_ORDERS } from '../../fields/written-date.js';

export const VALUE_FORMS = [
  'word',
  'words',
  'digits',
  'integer',
  'amount',
  'date',
  'time',
] as const;
export type ValueForm = (typeof VALUE_FORMS)[number];

const name = z.string().regex(/^[a-z_]\w*$/i, 'a name is letters, digits and _');
const template = z.string().min(1).max(1000);
const templates = z.union([template.transform((one) => [one]), z.array(template).min(1)]);

const valueSchema = z.strictObject({
  form: z.enum(VALUE_FORMS).default('word'),
  pattern: z.string().optional().describe('A regular expression, where the form is too loose.'),
  carry: z.boolean().optional().describe('It holds for the rows below, until printed again.'),
  heading: z.string().optional().describe('The heading above it, for `split`.'),
  sensitive: z.literal('last-four').optional().describe('Masks a word that is not carried.'),
});
export type ValueSettings = z.output<typeof valueSchema>;

const lineSchema = z.strictObject({
  name: name.optional().describe('Shown in the column `line`; in a sum it counts these lines.'),
  row: templates.optional().describe('A record: one template for each of its lines.'),
  heading: template.optional().describe('A line that starts a group.'),
  total: template.optional().describe("One of the report's own totals."),
  ignore: template.optional().describe('A line that says nothing.'),
  keep: z.boolean().optional().describe('A heading or total is a record too.'),
  after: z.array(name).optional().describe('It matches only below a line of these names.'),
  split: z.record(name, z.array(name).min(1)).optional().describe('Cut by the column headings.'),
  check: z.record(name, z.string()).optional().describe('A value, and the sum that it must equal.'),
  since: name.optional().describe('Its sums start again when this carried value changes.'),
  required: name.optional().describe('Once this value or line is seen, the total must follow.'),
  last: z.boolean().optional().describe('It ends the report, which is cut short without it.'),
});
export type LineSettings = z.output<typeof lineSchema>;

export const settingsShape = z.strictObject({
  type: z.literal('printed'),
  report: z.string().optional().describe('A shipped report; found by its title unless given.'),
  title: templates.optional().describe('All of these are somewhere in the page header.'),
  columnHeadings: template.optional().describe("The page header's last line."),
  header: z.array(template).optional().describe('Header lines that hold carried values.'),
  warnings: z.record(template, z.string()).optional().describe('Header text, and what it means.'),
  dateOrder: z.enum(DATE_ORDERS).optional().describe('mdy unless given.'),
  decimalMark: z.enum(['.', ',']).optional(),
  values: z
    .record(name, z.union([z.enum(VALUE_FORMS).transform((form) => ({ form })), valueSchema]))
    .optional(),
  lines: z.array(lineSchema).max(200).optional().describe('The first that matches is used.'),
});
export type PrintedSettings = z.output<typeof settingsShape>;
