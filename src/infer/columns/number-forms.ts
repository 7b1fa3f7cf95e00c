import type { FieldMeaning } from '../../readers/fields/field.js';
import { type DecimalMark, tryWrittenNumber } from '../../readers/fields/written-number.js';

/**
 * A way in which a number may be stored. The search tries millions of places, so the usual forms
 * have quick readers here. They only propose: the proof is a conversion by the real decoders.
 */
export interface NumberForm {
  readonly meaning: FieldMeaning;
  readonly family: 'written' | 'packed' | 'integer' | 'float' | 'known';
  /** In whole `UNIT`s, with no decimals implied yet. NaN where the text is no such number. */
  read(text: string, start: number, end: number): number;
}

/** Whole ten-thousandths add up exactly in a double, as far as real books go. */
export const UNIT: number = 10_000;

const [BLANK, PLUS, MINUS, POINT, ZERO, NINE] = [32, 43, 45, 46, 48, 57];

function readWritten(text: string, from: number, to: number, mark: DecimalMark): number {
  let [start, end] = [from, Math.min(to, text.length)];
  while (start < end && text.charCodeAt(start) === BLANK) start += 1;
  while (end > start && (text.charCodeAt(end - 1) | BLANK) === BLANK) end -= 1;
  let [digits, divisor, sign, isPointed] = [0, 1, 0, false];
  for (let at = start; at < end; at += 1) {
    const code = text.charCodeAt(at);
    const isAtEdge = end - start > 1 && (at === start || at === end - 1);
    if (code >= ZERO && code <= NINE) {
      digits = digits * 10 + code - ZERO;
      if (isPointed) divisor *= 10;
    } else if (code === POINT && mark === '.' && !isPointed && end - start > 1) isPointed = true;
    else if ((code === MINUS || code === PLUS) && isAtEdge && sign === 0)
      sign = code === MINUS ? -1 : 1;
    else return readUnusual(text.slice(start, end), mark);
  }
  return (
    (sign || 1) *
    (divisor <= UNIT ? digits * (UNIT / divisor) : Math.round((digits / divisor) * UNIT))
  );
}

function readUnusual(text: string, mark: DecimalMark): number {
  // Digits with a gap between them are two fields far more often than one grouped number.
  if (!/\d|^-$/.test(text) || /\d {2}[ \d]*\d|\p{Cc}/u.test(text)) return Number.NaN;
  return Math.round(Number(tryWrittenNumber(text, mark) ?? Number.NaN) * UNIT);
}

function written(mark: DecimalMark): NumberForm {
  return {
    meaning: { type: 'number', decimalMark: mark },
    family: 'written',
    read: (text, start, end) => readWritten(text, start, end, mark),
  };
}

const PUNCHES = '0123456789{ABCDEFGHI}JKLMNOPQRpqrstuvwxy';

function overpunched(sign: 'overpunch' | 'leading-overpunch'): NumberForm {
  const read = (text: string, from: number, to: number): number => {
    let start = from;
    const end = Math.min(to, text.length);
    while (start < end && text.charCodeAt(start) === BLANK) start += 1;
    const punchedAt = sign === 'overpunch' ? end - 1 : start;
    const punch = PUNCHES.indexOf(text[punchedAt] ?? '0');
    let digits = 0;
    for (let at = start; at < end; at += 1) {
      const digit = at === punchedAt ? punch % 10 : text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return Number.NaN;
      digits = digits * 10 + digit;
    }
    return (punch >= 20 ? -digits : digits) * UNIT;
  };
  return { meaning: { type: 'number', sign }, family: 'written', read };
}

export const POINTED: NumberForm = written('.');
export const COMMA_POINTED: NumberForm = written(',');
export const OVERPUNCHED: NumberForm = overpunched('overpunch');
export const LEADING_OVERPUNCHED: NumberForm = overpunched('leading-overpunch');

export const PACKED: NumberForm = {
  meaning: { type: 'packed' },
  family: 'packed',
  read(text, start, end) {
    let digits = 0;
    for (let at = start; at < end; at += 1) {
      const [high, low] = [text.charCodeAt(at) >> 4, text.charCodeAt(at) & 15];
      if (high > 9 || (low > 9 && at < end - 1)) break;
      if (low > 9) return (low === 11 || low === 13 ? -1 : 1) * (digits * 10 + high) * UNIT;
      digits = digits * 100 + high * 10 + low;
    }
    return /^([\0 ])\1*$/.test(text.slice(start, end)) ? 0 : Number.NaN;
  },
};

/** Two digits a byte and no sign, as in COMP-6. Its bytes in hex are its digits, so only a key can use it. */
export const UNSIGNED_BCD: NumberForm = {
  meaning: { type: 'bytes' },
  family: 'packed',
  read(text, start, end) {
    const digits = Buffer.from(text.slice(start, end), 'latin1').toString('hex');
    return /^\d+$/.test(digits) ? Number(digits) * UNIT : Number.NaN;
  },
};
