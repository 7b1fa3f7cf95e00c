import { ValueError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { listOf } from '../../core/words.js';
import { AUTO_DATE, dateDecoder, isDateForm } from '../../readers/fields/date-forms.js';
import { addText } from './functions.js';
import { type Formula, FormulaError } from './parse.js';
import {
  type Compile,
  codeKey,
  condition,
  constant,
  derived,
  type Kind,
  type Scope,
  type Term,
} from './term.js';

/** A function that decides for itself which of its arguments are read, and as what. */
export type SpecialForm = (
  args: readonly Formula[],
  compile: Compile,
  scope: Scope,
  wanted: Kind | null,
) => Term;

function quoted(formula: Formula | undefined, what: string): string {
  if (formula?.is !== 'text') throw new FormulaError(`${what} is given in quotes`);
  return formula.value;
}

function fieldName(formula: Formula | undefined): string {
  if (formula?.is !== 'name') throw new FormulaError('the name of a field is needed here');
  return formula.name;
}

export function fixedCount(term: Term): number {
  const count = term.isConstant ? Number(term.run()) : Number.NaN;
  if (Number.isInteger(count) && count >= 0 && count <= LIMITS.fieldsPerRecord) return count;
  throw new FormulaError('an index or count is a whole number that does not depend on the record');
}

/** The kind of the first term that is not simply blank. */
function kindAmong(terms: readonly Term[]): Kind {
  return terms.find((term) => !term.isConstant || term.run() !== null)?.kind ?? 'text';
}

const either: SpecialForm = (args, compile, _scope, wanted) => {
  if (args.length !== 3) throw new FormulaError('if takes a condition and two values');
  const test = compile(args[0], 'condition');
  // The branch that can never be taken may name fields that this file lacks.
  if (test.isConstant) return compile(args[test.run() === null ? 2 : 1], wanted);
  const [yes, no] = [compile(args[1], wanted), compile(args[2], wanted)];
  return derived(kindAmong([yes, no]), [test], () => (test.run() === null ? no.run() : yes.run()));
};

/** `choose($n, A, B)`. The values that are not chosen may name fields that this file lacks. */
const choose: SpecialForm = ([place, ...values], compile, _scope, wanted) => {
  const chosen = values[fixedCount(compile(place, 'number')) - 1];
  if (chosen === undefined) throw new FormulaError(`choose has only ${values.length} values`);
  return compile(chosen, wanted);
};

/** The first of some fields that the file has, or blank. */
const optional: SpecialForm = (args, compile, scope, wanted) => {
  const present = args.find((formula) => scope.has(fieldName(formula)));
  return present === undefined ? constant(wanted ?? 'text', null) : compile(present, wanted);
};

const firstFilled: SpecialForm = (args, compile, _scope, wanted) => {
  const terms = args.map((formula) => compile(formula, wanted));
  return derived(kindAmong(terms), terms, () => {
    for (const term of terms) {
      const value = term.run();
      if (value !== null) return value;
    }
    return null;
  });
};

function connective(decidedBy: boolean): SpecialForm {
  return (args, compile) => {
    const left = compile(args[0], 'condition');
    const decides = (): boolean => (left.run() !== null) === decidedBy;
    if (left.isConstant) return decides() ? left : compile(args[1], 'condition');
    const right = compile(args[1], 'condition');
    return derived('condition', [left], () => (decides() ? condition(decidedBy) : right.run()));
  };
}

function isBlank(wanted: Kind | null): SpecialForm {
  return (args, compile) => {
    const term = compile(args[0], wanted);
    return derived('condition', [term], () => condition(term.run() === null));
  };
}

/** Blanks count as nothing. */
function total(terms: readonly Term[]): Term {
  return derived('number', terms, () =>
    terms.reduce((sum, term) => addText(sum, term.run() ?? '0'), '0'),
  );
}

function joined(separator: string, terms: readonly Term[]): Term {
  return derived('text', terms, () => {
    const values = terms.map((term) => term.run()).filter((value) => value !== null);
    return values.join(separator) || null;
  });
}

const translate: SpecialForm = (args, compile, scope) => {
  const table = quoted(args[0], "a code table's name");
  const meanings = scope.codes(table);
  const code = compile(args[1], 'text');
  const otherwise = args[2] === undefined ? null : compile(args[2], 'text');
  const known = listOf([...meanings.keys()].filter(Boolean), 'or', 20);
  return derived('text', [code, otherwise ?? code], () => {
    const meaning = meanings.get(codeKey(code.run()));
    if (meaning !== undefined) return meaning;
    if (otherwise !== null) return otherwise.run();
    throw new ValueError('unknown-code', `"${code.run() ?? ''}" is not a ${table} code: ${known}`);
  });
};

const readDate: SpecialForm = (args, compile) => {
  const form = quoted(args[1], "a date's form");
  if (!isDateForm(form) || form === AUTO_DATE) throw new FormulaError(`${form} is no date form`);
  const decode = dateDecoder(form);
  const text = compile(args[0], 'text');
  return derived('date', [text], () => decode(text.run() ?? ''));
};

/** Rejects the record, in the profile's own words, where the value is blank. */
const needed: SpecialForm = (args, compile, _scope, wanted) => {
  const [term, reason] = [compile(args[0], wanted), quoted(args[1], 'the reason')];
  const run = (): string => {
    const value = term.run();
    if (value === null) throw new ValueError('missing-value', reason);
    return value;
  };
  return { kind: term.kind, isConstant: false, run };
};

export const SPECIAL_FORMS: Readonly<Record<string, SpecialForm>> = {
  if: either,
  choose,
  optional,
  first: firstFilled,
  needed,
  and: connective(false),
  or: connective(true),
  not: isBlank('condition'),
  blank: isBlank(null),
  has: (args, _compile, scope) => constant('condition', condition(scope.has(fieldName(args[0])))),
  sum: (args, compile) => total(args.map((formula) => compile(formula, 'number'))),
  sumOf(args, compile, scope) {
    const length = fixedCount(compile(args[1], 'number'));
    const element = (index: number): Term => scope.name(fieldName(args[0]), index + 1, 'number');
    return total(Array.from({ length }, (_, index) => element(index)));
  },
  '&': (args, compile) =>
    joined(
      '',
      args.map((formula) => compile(formula, 'text')),
    ),
  join([separator, ...parts], compile) {
    const terms = parts.map((formula) => compile(formula, 'text'));
    return joined(quoted(separator, 'the separator'), terms);
  },
  code: translate,
  date: readDate,
  lookup([name, ...keys], compile, scope) {
    const { kind, find } = scope.lookup(quoted(name, "a lookup's name"));
    const terms = keys.map((formula) => compile(formula, 'text'));
    return { kind, isConstant: false, run: () => find(terms.map((term) => term.run())) };
  },
};
