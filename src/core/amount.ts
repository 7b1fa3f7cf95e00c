import { Decimal, type DecimalText, placePoint } from './decimal.js';
import { ValueError } from './errors.js';

/** Money or a quantity, as a whole number of ten-thousandths. Debits are positive. */
export type Amount = bigint;

export const AMOUNT_DECIMALS: number = 4;
/** 1.00 as an Amount. */
export const AMOUNT_UNIT: Amount = 10_000n;
export const CENT: Amount = 100n;

const AMOUNT_MAX = 2n ** 63n - 1n;
const DECIMAL_TEXT = /^-?\d+(?:\.\d+)?$/;
const SHORT_DIGITS = 11;
const PADDING = ['0000', '000', '00', '0', ''];

/** Exact: a value that does not fit is refused, never rounded. */
export function parseAmount(text: DecimalText): Amount {
  const short = shortAmount(text);
  if (short !== null) return short;
  if (!DECIMAL_TEXT.test(text)) throw new ValueError('bad-number', `"${text}" is not a number`);
  const point = text.indexOf('.');
  const whole = point < 0 ? text : text.slice(0, point);
  let fraction = point < 0 ? '' : text.slice(point + 1);
  if (fraction.length > AMOUNT_DECIMALS) {
    if (/[1-9]/.test(fraction.slice(AMOUNT_DECIMALS))) {
      throw new ValueError(
        'too-many-decimals',
        `${text} has more than ${AMOUNT_DECIMALS} decimals; round it in the profile if it may be`,
      );
    }
    fraction = fraction.slice(0, AMOUNT_DECIMALS);
  }
  const amount = BigInt(whole + fraction + PADDING[fraction.length]);
  if (amount > AMOUNT_MAX || amount < -AMOUNT_MAX) {
    throw new ValueError('amount-too-large', `${text} is too large to be an amount`);
  }
  return amount;
}

/** The usual amount, with cents and so few digits that every step is a whole number below 2^53. */
function shortAmount(text: string): Amount | null {
  const first = text[0] === '-' ? 1 : 0;
  const point = text.length - 3;
  if (point <= first || point > SHORT_DIGITS || text[point] !== '.') return null;
  let cents = 0;
  for (let at = first; at < text.length; at += 1) {
    if (at === point) continue;
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return null;
    cents = cents * 10 + digit;
  }
  return BigInt(first === 1 ? -cents * 100 : cents * 100);
}

/** For programs: `-1234.50`, with a third and fourth decimal only where they are not zero. */
export function formatAmount(amount: Amount): DecimalText {
  const text = placePoint(absolute(amount).toString(), AMOUNT_DECIMALS, amount < 0n);
  if (text.endsWith('00')) return text.slice(0, -2);
  return text.endsWith('0') ? text.slice(0, -1) : text;
}

/** For people: `-1,234.50`, whatever the machine's locale. */
export function displayAmount(amount: Amount): string {
  const [whole = '', fraction = ''] = formatAmount(amount).split('.');
  return `${groupDigits(whole)}.${fraction}`;
}

export function groupDigits(whole: string | number | bigint): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function absolute(amount: Amount): Amount {
  return amount < 0n ? -amount : amount;
}

export function sumAmounts(amounts: Iterable<Amount>): Amount {
  let total = 0n;
  for (const amount of amounts) total += amount;
  return total;
}

export function amountToDecimal(amount: Amount): Decimal {
  return new Decimal(formatAmount(amount));
}

/** Rounds once, half away from zero; to cents unless told otherwise. */
export function roundToAmount(value: Decimal, decimals: number = 2): Amount {
  return parseAmount(value.toFixed(decimals));
}
