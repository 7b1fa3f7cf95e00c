import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatAmount, parseAmount } from '../../src/core/amount.js';
import { Decimal } from '../../src/core/decimal.js';
import { floatText } from '../../src/readers/fields/binary-types.js';

it('an amount of any size is read exactly', () => {
  const cents = fc
    .integer({ min: 0, max: 16 })
    .chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
  const property = fc.property(
    cents,
    (each) => parseAmount(formatAmount(each * 100n)) === each * 100n,
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(parseAmount('99999999999.99')).toBe(999_999_999_999_900n);
});

it.each(['', '-.50', '1.2x', '1,0.00', '--1.00', ' 1.00', '1.00001'])(
  '"%s" is no amount',
  (text) => {
    expect(() => parseAmount(text)).toThrow();
  },
);

it('a float is rounded once, from the digits that it was meant to hold', () => {
  const property = fc.property(fc.integer(), (thousandths) => {
    const exact = new Decimal(thousandths).div(1000).toDecimalPlaces(2).toFixed(2);
    return floatText(thousandths / 1000, 15, { name: 'x', decimals: 2 }) === exact;
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(floatText(1.005, 15, { name: 'x', decimals: 2 })).toBe('1.01');
});
