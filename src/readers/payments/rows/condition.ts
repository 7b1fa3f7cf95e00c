import { isCalendarDate } from '../../../core/calendar-date.js';
import { Decimal } from '../../../core/decimal.js';
import { ValueError } from '../../../core/errors.js';
import { compareText } from '../../../core/words.js';
import type { Names } from './expression.js';
import type { NamedField, RowValue } from './vocabulary.js';

const ORDER_TESTS: Readonly<Record<string, number>> = {
  'equal to': 0,
  'less than': -1,
  'greater than': 1,
};
const TEXT_TESTS: Readonly<Record<string, (value: string, given: string) => boolean>> = {
  'starting with': (value, given) => value.startsWith(given),
  'ending with': (value, given) => value.endsWith(given),
  containing: (value, given) => value.includes(given),
  'part of': (value, given) => given.includes(value),
};
const TESTS = [...Object.keys(ORDER_TESTS), ...Object.keys(TEXT_TESTS)];
const SHAPE = new RegExp(`^(.+?) is (not )?(${TESTS.join('|')})(?: (.*))?$`, 'i');

export interface Condition {
  readonly source: string;
  readonly field: NamedField;
  holds(value: RowValue): boolean;
}

/** Such as `Payment Amount is not less than 15.00`. */
export function parseCondition(source: string, names: Names): Condition {
  const [, name, not, written = '', quoted = ''] = SHAPE.exec(source.trim()) ?? [];
  if (name === undefined) {
    refuse(`write a field, "is" or "is not", one of ${TESTS.join(', ')}, and a value`);
  }
  const field = names.field(name) ?? refuse(`there is no field "${name}"`);
  const test = written.toLowerCase();
  const given = quoted.replace(/^"(.*)"$/, '$1');
  const textTest = TEXT_TESTS[test];
  if (textTest === undefined && field.type === 'number' && !/^-?\d+(?:\.\d+)?$/.test(given)) {
    refuse(`${field.name} is a number, and "${given}" is not`);
  }
  if (textTest === undefined && field.type === 'date' && !isCalendarDate(given)) {
    refuse(`${field.name} is a date; write it as YYYY-MM-DD`);
  }
  const passes = (value: RowValue): boolean => {
    const isText = typeof value === 'string';
    if (textTest !== undefined)
      return textTest(isText ? value : value.toFixed(field.decimals), given);
    const order = isText ? compareText(value, given) : value.comparedTo(new Decimal(given));
    return order === ORDER_TESTS[test];
  };
  return { source, field, holds: (value) => passes(value) === (not === undefined) };
}

function refuse(message: string): never {
  throw new ValueError('bad-condition', message);
}
