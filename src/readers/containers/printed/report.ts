import type { Field } from '../../fields/field.js';
import type { LineSettings, PrintedSettings, ValueSettings } from './settings.js';
import {
  amountPattern,
  compileTemplate,
  DescriptionFault,
  phrasePattern,
  type Template,
  type Vocabulary,
} from './template.js';

const LINE_KINDS = ['row', 'heading', 'total', 'ignore'] as const;
/** The column that says which kind of line a record is, in a report that has several. */
export const LINE_COLUMN: string = 'line';

export interface Term {
  /** A value to add up, or a kind of line to count. */
  readonly name: string;
  readonly isNegative: boolean;
}

export interface Rule {
  readonly kind: (typeof LINE_KINDS)[number];
  readonly name: string;
  readonly settings: LineSettings;
  readonly templates: readonly Template[];
  /** Every value that it can hold, once split. */
  readonly valueNames: readonly string[];
  readonly isRecord: boolean;
  readonly checks: readonly { readonly value: string; readonly terms: readonly Term[] }[];
}

/** A report's description, checked and ready to match lines. */
export interface Report extends Vocabulary {
  readonly title: readonly RegExp[];
  readonly columnHeadings: Template | null;
  readonly header: readonly Template[];
  readonly warnings: readonly (readonly [RegExp, string])[];
  readonly rules: readonly Rule[];
  readonly columns: readonly Field[];
  /** Finds an amount anywhere in a line. */
  readonly anyAmount: RegExp;
}

export function compileReport(settings: PrintedSettings): Report {
  const decimalMark = settings.decimalMark ?? '.';
  const values = new Map<string, ValueSettings>(Object.entries(settings.values ?? {}));
  const vocabulary = { values, decimalMark };
  const lines = settings.lines ?? [];
  const rules = lines.map((line, index) => compileRule(line, vocabulary, ['lines', index]));
  for (const [index, rule] of rules.entries()) checkNames(rule, rules, values, ['lines', index]);
  const { columnHeadings, title = [], header = [], warnings = {} } = settings;
  return {
    ...vocabulary,
    title: title.map(phrasePattern),
    columnHeadings:
      columnHeadings === undefined
        ? null
        : compileTemplate(columnHeadings, vocabulary, ['columnHeadings']),
    header: header.map((line, index) => compileTemplate(line, vocabulary, ['header', index])),
    warnings: Object.entries(warnings).map(([phrase, note]) => [phrasePattern(phrase), note]),
    rules,
    columns: columnsOf(rules, vocabulary, settings),
    anyAmount: new RegExp(String.raw`(?<!\S)${amountPattern(decimalMark)}(?!\S)`),
  };
}

function compileRule(line: LineSettings, vocabulary: Vocabulary, path: PropertyKey[]): Rule {
  const [kind, another] = LINE_KINDS.filter((each) => line[each] !== undefined);
  if (kind === undefined || another !== undefined) {
    throw new DescriptionFault(path, 'a line has exactly one of row, heading, total and ignore');
  }
  const templates = [line[kind] ?? []]
    .flat()
    .map((text) => compileTemplate(text, vocabulary, [...path, kind]));
  const split = new Map(Object.entries(line.split ?? {}));
  return {
    kind,
    name: line.name ?? kind,
    settings: line,
    templates,
    valueNames: templates.flatMap((each) => each.names).flatMap((name) => split.get(name) ?? name),
    isRecord: kind === 'row' || line.keep === true,
    checks: Object.entries(line.check ?? {}).map(([value, sum]) => ({
      value,
      terms: termsOf(sum, [...path, 'check', value]),
    })),
  };
}

function termsOf(sum: string, path: PropertyKey[]): Term[] {
  const bare = sum.replace(/\s*([-+])\s*/g, '$1').trim();
  if (!/^-?\w+(?:[-+]\w+)*$/.test(bare)) {
    throw new DescriptionFault(path, 'a sum is names with + and - between them');
  }
  return [...bare.matchAll(/(-?)(\w+)/g)].map(([, sign, name = '']) => ({
    name,
    isNegative: sign === '-',
  }));
}

export function isNumeric(value: ValueSettings | undefined): boolean {
  return value?.form === 'amount' || value?.form === 'integer';
}

/** A misspelt name would make a check that compares nothing, so none is let through. */
function checkNames(
  rule: Rule,
  rules: readonly Rule[],
  values: Vocabulary['values'],
  path: PropertyKey[],
): void {
  const demand = (isMet: boolean, setting: string, message: string): void => {
    if (!isMet) throw new DescriptionFault([...path, setting], message);
  };
  const isLine = (name: string): boolean => rules.some((each) => each.name === name);
  const isSummable = (name: string): boolean => isNumeric(values.get(name)) || isLine(name);
  const { after = [], since, required, split = {} } = rule.settings;
  demand(!isNumeric(values.get(rule.name)), 'name', `${rule.name} is also the name of a number`);
  for (const name of after) demand(isLine(name), 'after', `no line is called ${name}`);
  demand(since === undefined || values.get(since)?.carry === true, 'since', 'it is not carried');
  demand(required === undefined || isSummable(required), 'required', 'it is no number or line');
  for (const name of Object.values(split).flat()) {
    demand(values.get(name)?.heading !== undefined, 'split', `${name} has no heading`);
  }
  for (const { value, terms } of rule.checks) {
    const isCircular = rule.isRecord && terms.some((term) => term.name === value);
    demand(!isCircular, 'check', `${value} is a record's value, so cannot be part of its own sum`);
    const isOwn = rule.valueNames.includes(value) && isNumeric(values.get(value));
    demand(isOwn, 'check', `${value} is not a number on this line`);
    for (const { name } of terms) demand(isSummable(name), 'check', `${name} is no number or line`);
  }
}

function columnsOf(
  rules: readonly Rule[],
  vocabulary: Vocabulary,
  given: PrintedSettings,
): Field[] {
  const records = rules.filter((rule) => rule.isRecord);
  const held = new Set(records.flatMap((rule) => rule.valueNames));
  const columns: Field[] = [];
  if (new Set(records.map((rule) => rule.name)).size > 1) columns.push({ name: LINE_COLUMN });
  for (const [name, value] of vocabulary.values) {
    if (name === LINE_COLUMN) throw new DescriptionFault(['values', name], 'this name is taken');
    if (name.startsWith('_') || (!held.has(name) && !value.carry)) continue;
    if (isNumeric(value)) {
      columns.push({ name, type: 'number', decimalMark: vocabulary.decimalMark });
    } else if (value.sensitive !== undefined) {
      columns.push({ name, sensitive: value.sensitive });
    } else {
      columns.push(value.form === 'date' ? { name, date: given.dateOrder ?? 'mdy' } : { name });
    }
  }
  return columns;
}
