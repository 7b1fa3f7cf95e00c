import { Decimal } from '../../../core/decimal.js';
import { ValueError } from '../../../core/errors.js';
import type { NamedField, RowValue, ValueType } from './vocabulary.js';

export type Operand =
  | { readonly kind: 'text'; readonly value: string }
  | { readonly kind: 'number'; readonly value: Decimal; readonly decimals: number }
  | { readonly kind: 'field'; readonly field: NamedField; readonly slice?: [number, number] }
  | { readonly kind: 'sum'; readonly field: NamedField }
  | { readonly kind: 'count'; readonly row: string };

export type Term = Operand & { readonly isSubtracted: boolean };

export interface Expression {
  readonly source: string;
  readonly type: ValueType;
  /** How many decimals a number shows without a mask. */
  readonly decimals: number;
  readonly terms: readonly Term[];
}

/** The names that an expression may use. Each gives undefined for one that it does not know. */
export interface Names {
  field(name: string): NamedField | undefined;
  row(id: string): string | undefined;
}

/** Where values come from. Each gives undefined for one that is not known. */
export interface Environment {
  field(field: NamedField): RowValue | undefined;
  sum(field: NamedField): Decimal | undefined;
  count(row: string): number;
}

const OPERAND =
  /\s*(?:["“”](?<text>(?:[^"“”]|"")*)["“”]|(?<number>-?\d+(?:\.\d+)?)|(?<call>[a-z]+)\s*\((?<args>[^()]*)\))\s*/iy;

function refuse(message: string): never {
  throw new ValueError('bad-expression', message);
}

/** Constants, Field, Sum and Count, joined by + and -. Nothing in it is ever run as code. */
export function parseExpression(source: string, names: Names): Expression {
  if (source.trim() === '') return { source, type: 'text', decimals: 0, terms: [] };
  const terms: Term[] = [];
  let isSubtracted = false;
  for (let at = 0; ; at += 1) {
    OPERAND.lastIndex = at;
    const groups = OPERAND.exec(source)?.groups;
    if (groups === undefined) {
      refuse(`at character ${at + 1}, expected "quoted text", a number, Field, Sum or Count`);
    }
    at = OPERAND.lastIndex;
    terms.push({ ...operandOf(groups, names), isSubtracted });
    if (at >= source.length) break;
    if (!'+-–'.includes(source.charAt(at))) refuse(`at character ${at + 1}, expected + or -`);
    isSubtracted = source[at] !== '+';
  }
  const decimals = Math.max(...terms.map(decimalsOf));
  return { source, type: commonType(terms), decimals, terms };
}

function operandOf(groups: Readonly<Record<string, string | undefined>>, names: Names): Operand {
  const { text, number, call = '', args = '' } = groups;
  if (text !== undefined) return { kind: 'text', value: text.replaceAll('""', '"') };
  if (number !== undefined) {
    const decimals = number.split('.')[1]?.length ?? 0;
    return { kind: 'number', value: new Decimal(number), decimals };
  }
  const [name = '', ...rest] = args.split(',').map((part) => part.trim());
  const kind = call.toLowerCase();
  if (kind === 'count') {
    return { kind, row: names.row(args.trim()) ?? refuse(`no row has the id "${args.trim()}"`) };
  }
  if (kind !== 'field' && kind !== 'sum') refuse(`there is no function ${call}`);
  const field = names.field(name) ?? refuse(`there is no field "${name}"`);
  if (kind === 'sum') {
    if (field.type !== 'number' || rest.length > 0) refuse('Sum takes one numeric field');
    return { kind, field };
  }
  if (rest.length === 0) return { kind, field };
  if (field.type !== 'text') refuse(`only text can be cut, and ${field.name} is a ${field.type}`);
  if (rest.length !== 2 || !rest.every((part) => /^[1-9]\d{0,5}$/.test(part))) {
    refuse('write Field(name, first character, length), counting from 1');
  }
  return { kind, field, slice: [Number(rest[0]), Number(rest[1])] };
}

function typeOf(term: Term): ValueType {
  if (term.kind === 'field') return term.field.type;
  return term.kind === 'text' ? 'text' : 'number';
}

function decimalsOf(term: Term): number {
  if (term.kind === 'number') return term.decimals;
  return 'field' in term ? (term.field.decimals ?? 0) : 0;
}

function commonType(terms: readonly Term[]): ValueType {
  const [type = 'text', other] = new Set(terms.map(typeOf));
  if (other !== undefined) refuse(`${type} and ${other} cannot be mixed`);
  if (type === 'date' && terms.length > 1) refuse('a date must stand alone');
  if (type === 'text' && terms.some((term) => term.isSubtracted)) {
    refuse('text cannot be subtracted');
  }
  return type;
}

/** Undefined where any part is unknown. */
export function evaluate(expression: Expression, environment: Environment): RowValue | undefined {
  let text = '';
  let number = new Decimal(0);
  for (const term of expression.terms) {
    const value = valueOfTerm(term, environment);
    if (value === undefined) return undefined;
    if (typeof value === 'string') text += value;
    else number = term.isSubtracted ? number.minus(value) : number.plus(value);
  }
  return expression.type === 'number' ? number : text;
}

function valueOfTerm(term: Term, environment: Environment): RowValue | undefined {
  if (term.kind === 'count') return new Decimal(environment.count(term.row));
  if (term.kind === 'sum') return environment.sum(term.field);
  if (term.kind !== 'field') return term.value;
  const value = environment.field(term.field);
  if (term.slice === undefined || typeof value !== 'string') return value;
  const [from, length] = term.slice;
  return value.slice(from - 1, from - 1 + length);
}

/** The field, where the expression is one whole field and nothing else. */
export function plainField({ terms }: Expression): NamedField | null {
  const [only] = terms;
  return terms.length === 1 && only?.kind === 'field' && !only.slice ? only.field : null;
}

export function isConstant({ terms }: Expression): boolean {
  return terms.every((term) => term.kind === 'text' || term.kind === 'number');
}

export function usesAccountNumber({ terms }: Expression): boolean {
  return terms.some((term) => term.kind === 'field' && term.field.isAccountNumber === true);
}
