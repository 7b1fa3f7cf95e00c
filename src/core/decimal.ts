import { Decimal as DecimalJs } from 'decimal.js';

/** The one configuration of decimal.js. Ties round away from zero, as the old systems did. */
export const Decimal: typeof DecimalJs = DecimalJs.clone({
  precision: 60,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -400,
  toExpPos: 400,
});
export type Decimal = DecimalJs;

/** Digits with an optional leading minus and point, such as `-1234.50`. Never an exponent. */
export type DecimalText = string;

const ZERO = /^-?0*\.?0*$/;

export function isZeroText(value: DecimalText): boolean {
  return ZERO.test(value);
}

export function negateText(value: DecimalText): DecimalText {
  if (value.startsWith('-')) return value.slice(1);
  return isZeroText(value) ? value : `-${value}`;
}

/** Builds a number from unsigned digits of which the last `decimals` follow the point. */
export function placePoint(digits: string, decimals: number, negative: boolean): DecimalText {
  const padded = digits.padStart(decimals + 1, '0');
  const wholeLength = padded.length - decimals;
  let start = 0;
  while (start < wholeLength - 1 && padded[start] === '0') start += 1;
  const whole = padded.slice(start, wholeLength);
  const unsigned = decimals === 0 ? whole : `${whole}.${padded.slice(wholeLength)}`;
  return negative ? negateText(unsigned) : unsigned;
}

export function roundText(value: DecimalJs.Value, decimals: number): DecimalText {
  // Rounding first keeps a small negative from printing as -0.00.
  return new Decimal(value).toDecimalPlaces(decimals).toFixed(decimals);
}
