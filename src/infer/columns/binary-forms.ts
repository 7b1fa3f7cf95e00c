import { ValueError } from '../../core/errors.js';
import { amosFloatValue } from '../../readers/fields/amos-types.js';
import type { Field, FieldMeaning } from '../../readers/fields/field.js';
import { decoderFromBytes } from '../../readers/fields/index.js';
import { type NumberForm, UNIT } from './number-forms.js';

/** A form of one length, with a test that most other bytes fail at once. */
export interface BinaryForm extends NumberForm {
  readonly length: number;
  looksRight(text: string, start: number): boolean;
}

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
