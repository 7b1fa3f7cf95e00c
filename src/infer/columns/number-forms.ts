import { ValueError } from '../../core/errors.js';
import { amosFloatValue } from '../../readers/fields/amos-types.js';
import type { Field, FieldMeaning } from '../../readers/fields/field.js';
import { decoderFromBytes } from '../../readers/fields/index.js';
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

/** A form of one length, with a test that most other bytes fail at once. */
export interface BinaryForm extends NumberForm {
  readonly length: number;
  looksRight(text: string, start: number): boolean;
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

type ByteOrder = NonNullable<FieldMeaning['byteOrder']>;

/** Where each byte lies, from the most significant to the least. */
function significance(length: number, order: ByteOrder): number[] {
  return Array.from({ length }, (_, index) => {
    if (order === 'word-swapped') return index ^ 1;
    return order === 'big' ? index : length - 1 - index;
  });
}

export function integerForm(
  length: number,
  byteOrder: ByteOrder,
  type: 'int' | 'uint',
): BinaryForm {
  const order = significance(length, byteOrder);
  const [top = 0] = order;
  const read = (text: string, start: number): number => {
    const isNegative = type === 'int' && text.charCodeAt(start + top) > 127;
    let size = 0;
    for (const at of order) {
      const byte = text.charCodeAt(start + at);
      size = size * 256 + (isNegative ? 255 - byte : byte);
    }
    return (isNegative ? -size - 1 : size) * UNIT;
  };
  // Real figures seldom come near the most that their field can hold.
  const bound = Math.min(2 ** (length * 8 - 3), 1e13) * UNIT;
  return {
    meaning: { type, byteOrder },
    family: 'integer',
    length,
    read,
    looksRight: (text, start) => length <= 2 || Math.abs(read(text, start)) < bound,
  };
}

const scratch = new DataView(new ArrayBuffer(8));
const SMALLEST = 0.0009;
const LARGEST = 1e13;

function isMoneySized(value: number, significantDigits: number): boolean {
  const size = Math.abs(value);
  if (size === 0) return true;
  const offBy = Math.abs(size * UNIT - Math.round(size * UNIT)) / UNIT;
  const isRounded = offBy <= Math.max(size * 10 ** -(significantDigits - 1), 1e-7);
  // What is left of a sum that should be zero.
  const isDust = significantDigits > 7 && size < 1e-6 && size > 1e-15;
  return isDust || (size > SMALLEST && size < LARGEST && isRounded);
}

function rounded(value: number, decimals: number): number {
  if (!(Math.abs(value) < LARGEST)) return Number.NaN;
  const steps = Math.round(Math.abs(value) * 10 ** decimals * (1 + 1e-14));
  return Math.sign(value) * steps * (UNIT / 10 ** decimals);
}

function ieeeForm(length: number, byteOrder: ByteOrder, decimals: number): BinaryForm {
  const order = significance(length, byteOrder);
  const stored = (text: string, start: number): number => {
    for (let index = 0; index < length; index += 1) {
      scratch.setUint8(index, text.charCodeAt(start + (order[index] ?? 0)));
    }
    return length === 4 ? scratch.getFloat32(0) : scratch.getFloat64(0);
  };
  return {
    meaning: { type: 'float', byteOrder, decimals },
    family: 'float',
    length,
    read: (text, start) => rounded(stored(text, start), decimals),
    looksRight: (text, start) => isMoneySized(stored(text, start), length === 4 ? 7 : 13),
  };
}

function decoderOf(field: Field): (text: string, start: number, end: number) => number {
  const decode = decoderFromBytes(field, 'latin1');
  return (text, start, end) => {
    const bytes = Buffer.from(text.slice(start, end), 'latin1');
    try {
      return bytes.length === 0 ? 0 : Number(decode(bytes, 0, bytes.length) ?? 0);
    } catch (error) {
      if (error instanceof ValueError) return Number.NaN;
      throw error;
    }
  };
}

/** A float whose exponent is biased by 129, and which its real decoder reads. */
function excess129Form(
  type: string,
  length: number,
  exponentOf: (text: string, start: number) => number,
  decode = decoderOf({ name: type, type, length }),
): BinaryForm {
  const empty = '\0'.repeat(length);
  const isSized = (text: string, start: number): boolean =>
    exponentOf(text, start) > 75 && exponentOf(text, start) < 172;
  const stored = (text: string, start: number): number => {
    if (text.startsWith(empty, start)) return 0;
    return isSized(text, start) ? decode(text, start, start + length) : Number.NaN;
  };
  return {
    meaning: { type, decimals: 2 },
    family: 'float',
    length,
    read: (text, start) => rounded(stored(text, start), 2),
    looksRight: (text, start) => isMoneySized(stored(text, start), length === 4 ? 7 : 11),
  };
}

/** A number that a dictionary describes, read just as it says. */
export function knownForm(field: Field): NumberForm {
  const isUnrounded = /float|real/.test(field.type ?? '') && field.decimals === undefined;
  const meaning = isUnrounded ? { decimals: 2 } : {};
  const decode = decoderOf({ ...field, ...meaning });
  return { meaning, family: 'known', read: (...at) => Math.round(decode(...at) * UNIT) };
}

const amosBytes = Buffer.alloc(6);

function readAmos(text: string, start: number): number {
  for (let at = 0; at < amosBytes.length; at += 1) amosBytes[at] = text.charCodeAt(start + at);
  return amosFloatValue(amosBytes, 0);
}

const ORDERS = ['little', 'big'] as const;

/** In order of preference, where two read the same values. */
export const BINARY_FORMS: readonly BinaryForm[] = [
  ...ORDERS.flatMap((order) => [ieeeForm(8, order, 2), ieeeForm(8, order, 4)]),
  excess129Form(
    'amos-float',
    6,
    (text, at) => ((text.charCodeAt(at + 1) & 127) << 1) | (text.charCodeAt(at) >> 7),
    readAmos,
  ),
  excess129Form('bfloat', 8, (text, at) => text.charCodeAt(at + 7)),
  excess129Form('pascal-real', 6, (text, at) => text.charCodeAt(at)),
  ...ORDERS.map((order) => ieeeForm(4, order, 2)),
  excess129Form('bfloat', 4, (text, at) => text.charCodeAt(at + 3)),
  ...[4, 8, 6, 5].flatMap((length) => ORDERS.map((order) => integerForm(length, order, 'int'))),
  integerForm(4, 'word-swapped', 'int'),
];

/** Too short for money, but not for an account, a period or a count of days. */
export const SHORT_FORMS: readonly BinaryForm[] = [
  ...ORDERS.map((order) => integerForm(2, order, 'uint')),
  ...ORDERS.map((order) => integerForm(3, order, 'uint')),
];
