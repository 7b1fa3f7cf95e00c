import { Decimal, type DecimalText } from '../../../core/decimal.js';
import { floatText } from '../../fields/binary-types.js';

const WHOLE_OR_CENTS = /^(?:0|-?[1-9]\d*(?:\.\d?[1-9])?)$/;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?$/i;
const DOUBLE_DIGITS = 15;
/** Taking one large amount from another leaves noise that 15 digits do not hide. */
const NOISE_DECIMALS = 7;
const MONEY_DECIMALS = 4;

/** A double that a program wrote out in full, as the figure that was meant. Null for no number. */
export function storedNumber(written: string): DecimalText | null {
  if (WHOLE_OR_CENTS.test(written)) return written;
  const double = NUMBER.test(written) ? Number(written) : Number.NaN;
  if (!Number.isFinite(double)) return null;
  const shortest = String(double);
  if (WHOLE_OR_CENTS.test(shortest)) return shortest;
  const meant = new Decimal(floatText(double, DOUBLE_DIGITS, { name: '' }));
  const rounded = meant.toDecimalPlaces(NOISE_DECIMALS);
  const isNoise = meant.precision() > NOISE_DECIMALS && rounded.decimalPlaces() <= MONEY_DECIMALS;
  return (isNoise ? rounded : meant).toFixed();
}
