import { messageOf } from '../../../core/errors.js';
import type { DecimalMark } from '../../fields/written-number.js';
import type { ValueForm, ValueSettings } from './settings.js';

/** A fault in a report's description. The schema gives it a file and a line. */
export class DescriptionFault extends Error {
  readonly path: readonly PropertyKey[];

  constructor(path: readonly PropertyKey[], message: string) {
    super(message);
    this.path = path;
  }
}

export interface Vocabulary {
  readonly values: ReadonlyMap<string, ValueSettings>;
  readonly decimalMark: DecimalMark;
}

export interface Template {
  readonly pattern: RegExp;
  readonly names: readonly string[];
}

/** A value as it was found in a line's text. */
export interface Found {
  readonly start: number;
  readonly end: number;
}

const ANY_WORDS = String.raw`\S(?:.*?\S)??`;
const FORMS: Readonly<Record<Exclude<ValueForm, 'amount'>, string>> = {
  word: String.raw`\S+`,
  words: ANY_WORDS,
  digits: String.raw`\d+`,
  integer: String.raw`-?\d+(?:[,.]\d{3})*`,
  date: String.raw`\d{1,4}[-/.]\s?\d{1,2}[-/.]\s?\d{1,4}`,
  time: String.raw`\d{1,2}:\d\d(?::\d\d)?`,
};

const PART = /\[|\]|[^\s[\]]+/g;
const PLACEHOLDER = /\{(\w+)(\??)\}/g;

export function amountPattern(mark: DecimalMark): string {
  const digits = mark === '.' ? String.raw`[\d,]*\.\d+` : String.raw`[\d.]*,\d+`;
  return `(?:[$€£] *)?[-<(]?[$€£]?${digits}[>)]?(?:-|CR)?`;
}

/**
 * A template spells a line word by word, whatever its spacing and case: `{name}` is a value,
 * `{name?}` and `[words]` may be absent, `a|b` is either, and `...` is any text or none.
 */
export function compileTemplate(
  text: string,
  vocabulary: Vocabulary,
  path: readonly PropertyKey[],
): Template {
  const names: string[] = [];
  const capture = (name: string): string => {
    const value = vocabulary.values.get(name);
    if (value === undefined) throw new DescriptionFault(path, `{${name}} is not under "values"`);
    names.push(name);
    const form =
      value.form === 'amount' ? amountPattern(vocabulary.decimalMark) : FORMS[value.form];
    return `(?<${name}>${value.pattern ?? form})`;
  };
  const source = (text.match(PART) ?? []).map((part) => partPattern(part, capture)).join('');
  try {
    return { pattern: new RegExp(String.raw`^${source}\s*$`, 'di'), names };
  } catch (error) {
    const cause = messageOf(error).split(': ').at(-1);
    throw new DescriptionFault(path, `check its brackets, values and patterns (${cause})`);
  }
}

function partPattern(part: string, capture: (name: string) => string): string {
  if (part === '[') return '(?:';
  if (part === ']') return ')?';
  const asWord = (inner: string): string => String.raw`\s*(?<!\S)(?:${inner})(?!\S)`;
  if (part === '...') return `(?:${asWord(ANY_WORDS)})??`;
  const optional = /^\{(\w+)\?\}$/.exec(part)?.[1];
  if (optional !== undefined) {
    const inner = capture(optional);
    // Free text takes as little as it can, so that a date within it is not the row's date.
    return `(?:${asWord(inner)})${inner.endsWith(`>${ANY_WORDS})`) ? '??' : '?'}`;
  }
  let inner = '';
  let at = 0;
  for (const match of part.matchAll(PLACEHOLDER)) {
    inner += literal(part.slice(at, match.index)) + capture(match[1] ?? '') + match[2];
    at = match.index + match[0].length;
  }
  return asWord(inner + literal(part.slice(at)));
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?(){}[\]]/g, '\\$&');
}

/** Words to look for anywhere in a text, whatever their spacing and case. */
export function phrasePattern(phrase: string): RegExp {
  const words = phrase.trim().split(/\s+/).map(literal);
  return new RegExp(words.map((word) => `(?:${word})`).join(String.raw`\s*`), 'i');
}

/** Where each value lies, or null if the line is not of this form. */
export function matchTemplate(template: Template, text: string): Map<string, Found> | null {
  const match = template.pattern.exec(text);
  if (match === null) return null;
  const found = new Map<string, Found>();
  for (const name of template.names) {
    const place = match.indices?.groups?.[name];
    if (place !== undefined) found.set(name, { start: place[0], end: place[1] });
  }
  return found;
}
