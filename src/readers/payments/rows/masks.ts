import { groupDigits } from '../../../core/amount.js';
import { type CalendarDate, daysOf } from '../../../core/calendar-date.js';
import { Decimal } from '../../../core/decimal.js';
import { ValueError } from '../../../core/errors.js';
import { MONTH_NAMES } from '../../fields/written-date.js';

export interface TextMask {
  readonly pattern: string;
  readonly isUpperCase: boolean;
  readonly dropsPoint: boolean;
  /** What fills the field on the left. Without it, blanks fill it on the right. */
  readonly leftFill: ' ' | '0' | null;
}

export function parseTextMask(mask: string): TextMask {
  const blankFill = mask.startsWith('&') ? ' ' : null;
  return {
    pattern: mask.replace(/^&|[UDR]/g, '') || '*',
    isUpperCase: mask.includes('U'),
    dropsPoint: mask.includes('R'),
    leftFill: /[DR]/.test(mask) ? '0' : blankFill,
  };
}

/** `lost` is what the mask had no place for. */
export function applyTextMask(mask: TextMask, value: string): { text: string; lost: string } {
  let rest = mask.isUpperCase ? value.toUpperCase() : value;
  if (mask.dropsPoint) rest = rest.replace('.', '');
  let text = '';
  for (const symbol of mask.pattern) {
    if (symbol === 'X') text += rest.slice(0, 1) || ' ';
    else text += symbol === '*' ? rest : symbol;
    if (symbol === 'X' || symbol === '*') rest = symbol === 'X' ? rest.slice(1) : '';
  }
  return { text, lost: rest };
}

export interface NumberMask {
  readonly sign: '' | '-' | '+';
  readonly isSignLast: boolean;
  readonly wholeDigits: number;
  readonly decimals: number;
  readonly point: '' | '.';
  readonly isGrouped: boolean;
  /** The power of ten to which a value is rounded, and how. */
  readonly exponent: number;
  readonly rounding: '9' | 'd' | 'u';
}

const NUMBER_MASK = /^([-+]?)([9du0,]*)(?:([.v])([9du0]*))?([-+]?)$/;
const ROUNDINGS = { '9': Decimal.ROUND_HALF_UP, d: Decimal.ROUND_DOWN, u: Decimal.ROUND_UP };

export function parseNumberMask(mask: string): NumberMask {
  const [, before = '', grouped = '', point, fraction = '', after = ''] =
    NUMBER_MASK.exec(mask) ?? [];
  const whole = grouped.replaceAll(',', '');
  const digits = whole + fraction;
  const last = digits.search(/[9du]0*$/);
  if (last < 0 || (before !== '' && after !== '')) {
    throw new ValueError('bad-mask', `"${mask}" is no number mask; write one such as -9,999.99`);
  }
  return {
    sign: (before + after) as NumberMask['sign'],
    isSignLast: after !== '',
    wholeDigits: whole.length,
    decimals: fraction.length,
    point: point === '.' ? '.' : '',
    isGrouped: grouped.includes(','),
    exponent: whole.length - 1 - last,
    rounding: digits[last] as NumberMask['rounding'],
  };
}

/** A large value widens the mask. Up and down mean away from zero and toward it. */
export function applyNumberMask(mask: NumberMask, value: Decimal): string {
  const rounded = value.toNearest(new Decimal(10).pow(mask.exponent), ROUNDINGS[mask.rounding]);
  const isNegative = rounded.lessThan(0);
  if (isNegative && mask.sign === '') {
    throw new ValueError('no-sign', `${value.toFixed()} is negative, and the mask has no sign`);
  }
  const [digits = '', fraction = ''] = rounded.abs().toFixed(mask.decimals).split('.');
  const whole = digits.replace(/^0/, '').padStart(mask.wholeDigits, '0');
  const body = (mask.isGrouped ? groupDigits(whole) : whole) + mask.point + fraction;
  const sign = isNegative ? '-' : mask.sign.replace('-', ' ');
  return mask.isSignLast ? body + sign : sign + body;
}

const DATE_SYMBOL = /yyyy|yy|DDD|dd|MMM|mm/g;

export function hasDateSymbol(mask: string): boolean {
  return mask.search(DATE_SYMBOL) >= 0;
}

export function applyDateMask(mask: string, date: CalendarDate): string {
  const [year = '', month = '', day = ''] = date.split('-');
  const parts: Readonly<Record<string, string | undefined>> = {
    yyyy: year,
    yy: year.slice(2),
    mm: month,
    dd: day,
    DDD: String(daysOf(date) - daysOf(`${year}-01-01`) + 1).padStart(3, '0'),
    MMM: MONTH_NAMES[Number(month) - 1]?.slice(0, 3).toUpperCase(),
  };
  return mask.replace(DATE_SYMBOL, (symbol) => parts[symbol] ?? symbol);
}
