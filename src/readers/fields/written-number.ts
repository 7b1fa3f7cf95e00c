import { Decimal, type DecimalText, negateText, placePoint } from '../../core/decimal.js';
import { ValueError } from '../../core/errors.js';

export type DecimalMark = '.' | ',';

/** The most that a sign after a number takes up, as in ` CR`. */
export const SIGN_PLACES: number = 3;

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const DIGITS = /^\d+$/;
const EXPONENT = /^[-+]?(?:\d+\.?\d*|\.\d+)e[-+]?\d{1,2}$/i;
/** A spreadsheet shortens a long number to this, and its last digits are gone. */
const SHORTENED = /^-?\d[.,]\d{1,5}E\+(?:1[1-9]|[2-9]\d)$/;
const CURRENCY =
  /(?:US|CA?|AU?|NZ|R)?\$|[€£¥₹¤]|USD|EUR|GBP|CAD|AUD|NZD|CHF|SEK|NOK|DKK|CZK|PLN|HUF|SGD|ZAR|kr\.?|Kč|zł|Ft/i;
const NEGATIVE_FORMS = [/^\((.*)\)$/, /^<(.*)>$/, /^[-−–](.*)$/, /^(.*)[-−]$/, /^(.*)CR\.?$/i];
const POSITIVE_FORMS = [/^\+(.*)$/, /^(.*)\+$/, /^(.*)D[RB]\.?$/i];
// Groups of two are the Indian style.
const BODIES: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d{2})+,\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?$/,
};
const LENGTH_MAX = 80;

/**
 * Reads a number as people and programs write it: `-1234.5`, `(1,234.50)`, `$1,234.50 CR`.
 * Undefined where the text is no number under this decimal mark.
 */
export function tryWrittenNumber(text: string, mark: DecimalMark): DecimalText | undefined {
  if (mark === '.' && PLAIN.test(text) && !text.startsWith('-0')) return text;
  if (DIGITS.test(text)) return placePoint(text, 0, false);
  if (text.length > LENGTH_MAX) return undefined;
  const bare = withoutCurrency(text).replace(/\s+/g, ' ').trim();
  if (SHORTENED.test(bare)) return undefined;
  // The accounting format of a spreadsheet shows zero as a dash.
  if (bare === '-' || bare === '–') return '0';
  const pointed = mark === '.' ? bare : bare.replace(',', '.');
  if (EXPONENT.test(pointed)) return new Decimal(pointed).toFixed();
  const negative = firstCapture(NEGATIVE_FORMS, bare);
  const body = BODIES[mark].exec((negative ?? firstCapture(POSITIVE_FORMS, bare) ?? bare).trim());
  if (body === null) return undefined;
  const fraction = body[2] ?? '';
  const digits = (body[1] ?? '').replace(/\D/g, '') + fraction;
  return digits === '' ? undefined : placePoint(digits, fraction.length, negative !== undefined);
}

/** A sign among the digits is no currency, and stays to be refused. */
function withoutCurrency(text: string): string {
  return text.replace(CURRENCY, (sign, at: number) => {
    return /\d/.test(text.slice(0, at)) && /\d/.test(text.slice(at)) ? sign : '';
  });
}

export function parseWrittenNumber(text: string, mark: DecimalMark = '.'): DecimalText {
  const number = tryWrittenNumber(text, mark);
  if (number !== undefined) return number;
  if (/^[\s*#]+$/.test(text)) {
    throw new ValueError('number-overflow', `"${text}" marks a number too wide for its field`);
  }
  if (SHORTENED.test(text)) {
    throw new ValueError('number-shortened', `"${text}" has lost its last digits in a spreadsheet`);
  }
  const other = mark === '.' ? ',' : '.';
  const why = tryWrittenNumber(text, other) === undefined ? '' : ` with the decimal mark "${mark}"`;
  throw new ValueError('bad-number', `"${text}" is not a number${why}`);
}

function firstCapture(forms: readonly RegExp[], text: string): string | undefined {
  for (const form of forms) {
    const match = form.exec(text);
    if (match !== null) return match[1];
  }
  return undefined;
}

/** Positive and negative digits 0 to 9: the mainframe letters, then the ASCII COBOL ones. */
const OVERPUNCH: readonly (readonly [string, boolean])[] = [
  ['0123456789', false],
  ['{ABCDEFGHI', false],
  ['}JKLMNOPQR', true],
  ['pqrstuvwxy', true],
];

export function parseOverpunched(text: string, isLeading: boolean): DecimalText {
  const punched = (isLeading ? text[0] : text.at(-1)) ?? '';
  const rest = isLeading ? text.slice(1) : text.slice(0, -1);
  const row = OVERPUNCH.find(([characters]) => characters.includes(punched));
  if (row === undefined || !/^\d*$/.test(rest)) {
    throw new ValueError('bad-number', `"${text}" is not digits with an overpunched sign`);
  }
  const digit = String(row[0].indexOf(punched));
  return placePoint(isLeading ? digit + rest : rest + digit, 0, row[1]);
}

/** Gives a whole number its implied decimals. A point that was written stands. */
export function implyDecimals(value: DecimalText, decimals: number): DecimalText {
  if (decimals === 0 || value.includes('.')) return value;
  const negative = value.startsWith('-');
  return placePoint(negative ? negateText(value) : value, decimals, negative);
}
