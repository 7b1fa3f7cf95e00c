import { Decimal } from '../../core/decimal.js';
import { compareText } from '../../core/words.js';
import type { Value } from '../../readers/fields/field.js';
import { tryWrittenNumber } from '../../readers/fields/written-number.js';
import type { SpecialForm } from './special-forms.js';
import { condition, derived, type Term } from './term.js';

/** Beside a number, text is equal if it spells the same number. Blank equals only blank. */
function areEqual(left: Value, right: Value, isNumeric: boolean): boolean {
  if (left === right || left === null || right === null || !isNumeric) return left === right;
  const [first, second] = [tryWrittenNumber(left, '.'), tryWrittenNumber(right, '.')];
  return first !== undefined && second !== undefined && new Decimal(first).eq(second);
}

function membership(isWanted: boolean): SpecialForm {
  return (args, compile) => {
    const terms = args.map((formula) => compile(formula, null));
    const [subject, ...options] = terms as [Term, ...Term[]];
    const isNumeric = terms.some((term) => term.kind === 'number');
    return derived('condition', terms, () => {
      const value = subject.run();
      const isFound = options.some((option) => areEqual(value, option.run(), isNumeric));
      return condition(isFound === isWanted);
    });
  };
}

/** Nothing is before or after a blank. */
function ordering(holds: (order: number) => boolean): SpecialForm {
  return (args, compile) => {
    const kinds = args.map((formula) => compile(formula, null).kind);
    const kind = kinds.find((each) => each === 'number' || each === 'date') ?? 'text';
    const [left, right] = [compile(args[0], kind), compile(args[1], kind)];
    return derived('condition', [left, right], () => {
      const [first, second] = [left.run(), right.run()];
      if (first === null || second === null) return null;
      const order = kind === 'number' ? new Decimal(first).cmp(second) : compareText(first, second);
      return condition(holds(order));
    });
  };
}

export const COMPARISONS: Readonly<Record<string, SpecialForm>> = {
  '=': membership(true),
  in: membership(true),
  '!=': membership(false),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
};
