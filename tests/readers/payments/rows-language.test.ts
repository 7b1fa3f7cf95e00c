import { describe, expect, it } from 'vitest';
import { Decimal } from '../../../src/core/decimal.js';
import { cellFormat } from '../../../src/readers/payments/rows/cell.js';
import { parseCondition } from '../../../src/readers/payments/rows/condition.js';
import { compileRows } from '../../../src/readers/payments/rows/definition.js';
import { evaluate, parseExpression } from '../../../src/readers/payments/rows/expression.js';
import { parseYaml } from '../../../src/readers/yaml-file.js';

const compile = (fields: string, top = '') =>
  compileRows(
    parseYaml(
      `format: rows\nrows:\n  - id: TRX LINE1\n    type: transaction\n    fields: [${fields}]\n${top}`,
      'd.yaml',
    ),
  );
const { names } = compile('{ length: 1 }');

function written(field: string, value: string | Decimal, mask: string, length = 0) {
  const settings = { mask, length, isFixed: false, translate: {} };
  return cellFormat(parseExpression(`Field(${field})`, names), settings).write(value);
}

describe("the masks in Nolan's manuals", () => {
  it.each([
    ['-9.99', ' 1234.56'],
    ['+9.99', '+1234.56'],
    ['+9,999.99', '+1,234.56'],
    ['9v99', '123456'],
    ['9000', '1000'],
    ['d000', '1000'],
    ['u000', '2000'],
    ['9u00.00', '1300.00'],
    ['99d0', '1230'],
    ['99u0.00', '1240.00'],
  ])('writes 1234.56 under %s as "%s"', (mask, expected) => {
    expect(written('Payment Amount', new Decimal('1234.56'), mask)).toBe(expected);
  });

  it.each([
    ['XX-XX-XX', '090226', 0, '09-02-26'],
    ['X=XX=*', '91234567890', 0, '9=12=34567890'],
    ['D', '10', 12, '000000000010'],
    ['R', '10.99', 15, '000000000001099'],
    ['&*', 'Ida', 5, '  Ida'],
    ['U', 'Ida', 0, 'IDA'],
    ['', 'This is a field', 11, 'This is a f'],
    ['', 'This is a field', 6, 'This i'],
    ['', 'This is a field', 0, 'This is a field'],
  ])('writes text under "%s"', (mask, value, length, expected) => {
    expect(written('Party Name', value, mask, length)).toBe(expected);
  });

  it.each([
    ['dd/mm/yy', '21/01/00'],
    ['yyyymmdd', '20000121'],
    ['yy-DDD', '00-021'],
    ['DDD/MMM', '021/JAN'],
  ])('writes a date under %s', (mask, expected) => {
    expect(written('Payment Date', '2000-01-21', mask)).toBe(expected);
  });

  it('fills with zeros, rounds half up, and keeps a sign', () => {
    const amount = (value: string, mask: string, length = 0) =>
      written('Payment Amount', new Decimal(value), mask, length);
    expect([
      amount('10.99', 'R', 15),
      amount('0.05', '9999v99'),
      amount('2.5', '9'),
      amount('-3', '9.99-'),
    ]).toEqual(['000000000001099', '000005', '3', '3.00-']);
    expect(() => amount('-3', '9.99')).toThrow('the mask has no sign');
    expect(() => amount('1000', '9v99', 5)).toThrow('needs 6 characters');
    expect(() => amount('1.005', 'R', 8)).toThrow('would have to be rounded');
  });
});

describe('expressions', () => {
  const values = {
    'Company Name': 'The Quill Online Inc.',
    'User ID': 'CLERK 1',
    'Payment Amount': new Decimal('12.50'),
  };
  const environment = {
    field: ({ name }) => values[name],
    sum: () => new Decimal(30),
    count: () => 7,
  };

  it.each([
    ['Field(Company Name,1,10)', 'The Quill '],
    ['Field(Company Name) + Field (User ID)', 'The Quill Online Inc.CLERK 1'],
    ['Field(Payment Amount) + Field(Payment Amount)', '25.00'],
    ['Field(Payment Amount) + Field(Payment Amount) - Field(Payment Amount)', '12.50'],
    ['"Comp Name- " + Field(Company Name)', 'Comp Name- The Quill Online Inc.'],
    ['FIELD(payment amount) + 5', '17.50'],
    ['Sum(Payment Amount)', '30.00'],
    ['Count(TRX LINE1)', '7'],
  ])('%s gives "%s"', (source, expected) => {
    const expression = parseExpression(source, names);
    const format = cellFormat(expression, { mask: '', length: 0, isFixed: false, translate: {} });
    expect(format.write(evaluate(expression, environment))).toBe(expected);
  });

  it.each([
    ['Field(Payment Dte)', 'there is no field "Payment Dte"'],
    ['"A" + 1', 'text and number cannot be mixed'],
    ['"A" - "B"', 'text cannot be subtracted'],
    ['Sum(Company Name)', 'Sum takes one numeric field'],
    ['Count(NONE)', 'no row has the id'],
    ['process.exit(1)', 'at character 1'],
    ['require("fs")', 'there is no function require'],
    ['1 +', 'at character 4'],
    ['2 * 3', 'expected + or -'],
  ])('refuses %s', (source, message) => {
    expect(() => parseExpression(source, names)).toThrow(message);
  });
});

describe('conditions and definitions', () => {
  it('compares amounts as numbers', () => {
    const { holds } = parseCondition('Payment Amount is less than 15.00', names);
    expect(['14.99', '15.00', '15.01', '2'].map((each) => holds(new Decimal(each)))).toEqual([
      true,
      false,
      false,
      true,
    ]);
  });

  it.each([
    ['equal to MARSH', true],
    ['not equal to MARSH', false],
    ['greater than LAMP', true],
    ['starting with MA', true],
    ['ending with MA', false],
    ['containing RS', true],
    ['part of MARSHAL', true],
    ['not part of VANE', true],
  ])('MARSH is %s: %s', (test, expected) => {
    expect(parseCondition(`Party ID is ${test}`, names).holds('MARSH')).toBe(expected);
  });

  it.each([
    [
      '{ length: 4 }, { position: 4, length: 2 }',
      '',
      'd.yaml line 5, rows.0.fields.1: it overlaps',
    ],
    ['{ value: 1 }', '', 'a fixed field needs a length'],
    ['{ length: 9 }', 'recordLength: 8', 'past its length'],
    ['{ length: 8, value: Field(Payment Date) }', '', 'a date needs a mask'],
    ['{ length: 8, value: Field(Payment Amount), mask: XX }', '', 'no number mask'],
    ['{ length: 8 }', 'terminator: none', 'needs fixed fields and a recordLength'],
  ])('refuses %s', (fields, top, message) => {
    expect(() => compile(fields, top)).toThrow(message);
  });
});
