import { isCalendarDate } from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';
import { countOf, listOf } from '../../core/words.js';
import { parseWrittenNumber } from '../../readers/fields/written-number.js';
import { COMPARISONS } from './comparisons.js';
import { PLAIN_FUNCTIONS, type PlainFunction } from './functions.js';
import { type Formula, FormulaError } from './parse.js';
import { fixedCount, SPECIAL_FORMS } from './special-forms.js';
import { type Compile, constant, derived, type Kind, type Scope, type Term } from './term.js';

const FORMS = new Map(Object.entries({ ...SPECIAL_FORMS, ...COMPARISONS }));
const FUNCTIONS = new Map(Object.entries(PLAIN_FUNCTIONS));

/** Turns a formula into closures over `scope`. No text of the profile is ever run as code. */
export function compileFormula(whole: Formula, wanted: Kind | null, scope: Scope): Term {
  const compile: Compile = (formula, kind) => {
    if (formula === undefined) throw new FormulaError('an argument is missing');
    return converted(termOf(formula, kind, compile, scope), kind);
  };
  return compile(whole, wanted);
}

function termOf(formula: Formula, wanted: Kind | null, compile: Compile, scope: Scope): Term {
  switch (formula.is) {
    case 'number':
    case 'text':
      return constant(formula.is, formula.value || null);
    case 'name': {
      const index = formula.index && fixedCount(compile(formula.index, 'number'));
      return scope.name(formula.name, index, wanted);
    }
    case 'call':
      return (
        FORMS.get(formula.name)?.(formula.args, compile, scope, wanted) ??
        plainCall(functionNamed(formula.name, formula.args.length), formula.args, compile)
      );
  }
}

function functionNamed(name: string, argumentCount: number): PlainFunction {
  const found = FUNCTIONS.get(name);
  if (found === undefined) {
    const names = [...FORMS.keys(), ...FUNCTIONS.keys()].filter((each) => /^\w/.test(each));
    throw new FormulaError(`there is no function ${name}; there are ${listOf(names, 'and', 60)}`);
  }
  if (found.takes.length !== argumentCount) {
    throw new FormulaError(`${name} takes ${countOf(found.takes.length, 'argument')}`);
  }
  return found;
}

function plainCall(called: PlainFunction, args: readonly Formula[], compile: Compile): Term {
  const terms = called.takes.map((kind, index) => compile(args[index], kind));
  const unused = constant('text', '');
  const [first = unused, second = unused, third = unused] = terms;
  return derived(called.gives, terms, () => {
    const one = first.run();
    const two = second.run();
    const three = third.run();
    return one === null || two === null || three === null ? null : called.run(one, two, three);
  });
}

function converted(term: Term, wanted: Kind | null): Term {
  if (wanted === null || wanted === term.kind || wanted === 'text') return term;
  if (wanted === 'condition' || term.kind === 'condition') {
    throw new FormulaError(`a ${wanted} is needed where there is a ${term.kind}`);
  }
  const convert = wanted === 'number' ? parseWrittenNumber : checkedDate;
  return derived(wanted, [term], () => {
    const value = term.run();
    return value === null ? null : convert(value);
  });
}

function checkedDate(text: string): string {
  if (isCalendarDate(text)) return text;
  throw new ValueError('bad-date', `"${text}" is not a date, or its field needs a "date" form`);
}
