import { z } from 'zod';
import { parseAmount } from '../../core/amount.js';
import { isCalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import { codeSchema } from '../../readers/layout.js';
import { describePlace, readYamlFile, validateYaml } from '../../readers/yaml-file.js';
import { type Item, type Match, numberKey } from './items.js';

const amountSchema = z
  .union([z.string(), z.number().transform(String)])
  .pipe(z.string().regex(/^-?\d{1,14}(?:\.\d{1,4})?$/, 'write an amount such as -1250.00'))
  .transform(parseAmount);

const selectorSchema = z
  .strictObject({
    date: z.string().refine(isCalendarDate, 'write a date as YYYY-MM-DD').optional(),
    amount: amountSchema.optional(),
    number: codeSchema.optional(),
    reference: codeSchema.optional(),
    description: codeSchema.optional().describe('A part of it, in any case.'),
    record: z.int().min(1).optional(),
  })
  .refine((selector) => Object.keys(selector).length > 0, 'give a date, an amount or a number');
type Selector = z.output<typeof selectorSchema>;

const sideSchema = z.union([
  selectorSchema.transform((one) => [one]),
  z.array(selectorSchema).min(1),
]);

const fileSchema = z.array(
  z.strictObject({
    bank: codeSchema.optional(),
    statement: sideSchema,
    register: sideSchema,
    reason: z.string().optional(),
  }),
);

export type ManualMatch = z.output<typeof fileSchema>[number] & {
  /** Its file and line, for messages. */
  readonly place: string;
};

export function loadManualMatches(path: string): ManualMatch[] {
  const file = readYamlFile(path);
  const hint = 'docs/bank.md shows a file of manual matches.';
  return validateYaml(fileSchema, file.value ?? [], [file], hint).map((entry, index) => ({
    ...entry,
    place: describePlace([file], [index]).replace(/, \d+$/, ''),
  }));
}

/** Each selector must pick exactly one item, and no item may be picked twice. */
export function resolveManualMatches(
  entries: readonly ManualMatch[],
  lines: readonly Item[],
  rows: readonly Item[],
): Match[] {
  const pickedAt = new Map<Item, string>();
  const pick = (selector: Selector, items: readonly Item[], noun: string, place: string): Item => {
    const [item, ...others] = items.filter((each) => fits(each, selector));
    if (item === undefined) {
      throw badMatch(`${place} picks no ${noun}.`, 'A withdrawal has a minus on both sides.');
    }
    if (others.length > 0) {
      const records = listOf([item, ...others].map((each) => String(each.record)));
      const hint = 'Add its date, or its "record", to pick one.';
      throw badMatch(`${place} picks more than one ${noun}: records ${records}.`, hint);
    }
    const earlier = pickedAt.get(item);
    if (earlier !== undefined) {
      throw badMatch(`${place} picks the same ${noun} as ${earlier}.`, 'Remove one of them.');
    }
    pickedAt.set(item, place);
    return item;
  };
  return entries.map(({ statement, register, reason, place }) => ({
    rule: 'manual',
    reason,
    lines: statement.map((selector) => pick(selector, lines, 'statement line', place)),
    rows: register.map((selector) => pick(selector, rows, 'register row', place)),
  }));
}

function fits(item: Item, selector: Selector): boolean {
  const { date = item.date, amount = item.amount, record = item.record } = selector;
  const { number, reference, description = '' } = selector;
  return (
    item.date === date &&
    item.amount === amount &&
    item.record === record &&
    (number === undefined || numberKey(item.number) === numberKey(number)) &&
    (reference === undefined || numberKey(item.reference) === numberKey(reference)) &&
    item.description.toLowerCase().includes(description.toLowerCase())
  );
}

function badMatch(message: string, hint: string): TieoutError {
  return new TieoutError('bad-manual-match', message, hint);
}
