import { z } from 'zod';
import { LIMITS } from '../core/limits.js';
import { EVIDENCE_LEVELS } from '../core/source-position.js';
import { containerSchema } from './containers/index.js';
import { parseTemplate } from './dictionaries/bbx-template.js';
import { DESCRIPTION_FORMATS } from './dictionaries/index.js';
import { encodingSchema, type Field, KEY_FIELD } from './fields/field.js';
import { fieldSchema } from './fields/index.js';
import { readSmallText } from './text/encoding.js';
import { validateYaml, yamlFileOf } from './yaml-file.js';

/** A code in YAML, where `1` and `'1'` mean the same. */
export const codeSchema = z.union([z.string(), z.int().transform(String)]);

const fieldsSchema = z.array(fieldSchema).max(LIMITS.fieldsPerRecord);

const recordTypeSchema = z.strictObject({
  name: z.string(),
  when: z
    .record(z.string(), z.array(codeSchema))
    .describe('Common fields, and the values that they have in this type of record.'),
  template: z.string().optional(),
  fields: fieldsSchema.optional().describe('They follow the common fields.'),
});

export const layoutSchema = z
  .strictObject({
    title: z.string().optional(),
    evidence: z.enum(EVIDENCE_LEVELS).default('user'),
    basis: z.string().optional().describe('Where the evidence comes from, in a sentence.'),
    container: containerSchema.optional().describe('Recognised by content unless given.'),
    recordLength: z.int().min(1).optional().describe('A file of any other does not fit.'),
    encoding: encodingSchema.optional(),
    pivot: z.int().min(0).max(100).optional(),
    template: z.string().optional().describe('A BBx string template; `fields` follow it.'),
    fields: fieldsSchema.optional(),
    types: z.array(recordTypeSchema).optional().describe('The first that matches is used.'),
  })
  .superRefine((layout, context) => {
    const common = fieldsOf(layout);
    const fault = (path: PropertyKey[], message: string): void =>
      context.addIssue({ code: 'custom', path, message });
    for (const message of namingFaults(common)) fault(['fields'], message);
    for (const [index, type] of (layout.types ?? []).entries()) {
      const all = [...common, ...fieldsOf(type)];
      for (const message of namingFaults(all)) fault(['types', index, 'fields'], message);
      for (const name of Object.keys(type.when)) {
        if (common.some((field) => field.name === name && !field.count)) continue;
        fault(['types', index, 'when', name], 'no single common field has this name');
      }
    }
  });

export type Layout = z.output<typeof layoutSchema>;

export function fieldsOf(part: {
  readonly template?: string | undefined;
  readonly fields?: readonly Field[] | undefined;
}): Field[] {
  const templated = part.template === undefined ? [] : parseTemplate(part.template, 'the layout');
  return [...templated, ...(part.fields ?? [])];
}

/** Where the last field ends; null where that depends on the record. */
export function extentOf(fields: readonly Field[]): number | null {
  let [cursor, extent] = [0, 0];
  for (const { within, offset, length, terminator, count = 1, stride } of fields) {
    if (within !== undefined) continue;
    if (length === undefined || terminator !== undefined) return null;
    cursor = (offset ?? cursor) + (count - 1) * (stride ?? length) + length;
    extent = Math.max(extent, cursor);
  }
  return extent;
}

function* namingFaults(fields: readonly Field[]): Generator<string> {
  const seen = new Set([KEY_FIELD]);
  const arrays = new Set(fields.filter((field) => field.count).map((field) => field.name));
  for (const { name, within } of fields) {
    if (within !== undefined && arrays.has(within)) {
      yield `${name} is within the array ${within}; give it an offset, a count and a stride`;
    }
    if (within !== undefined && !seen.has(within)) {
      yield `${name} is within ${within}, which is not an earlier field`;
    }
    if (seen.has(name) && name !== '*') yield `two fields are called ${name}`;
    seen.add(name);
  }
}

/** A YAML layout or a vendor's own description, told apart by content. */
export function loadLayout(path: string, dataPath?: string): Layout {
  const text = readSmallText(path);
  const format = DESCRIPTION_FORMATS.find((each) => each.recognises(text));
  if (format !== undefined) return format.parse(text, path, dataPath);
  const file = yamlFileOf(text, path);
  return validateYaml(layoutSchema, file.value, [file], 'docs/layouts.md lists every setting.');
}
