import { ValueError } from '../../core/errors.js';
import { textDecoder } from '../text/encoding.js';
import { floatText } from './binary-types.js';
import type { FieldMeaning } from './field.js';
import type { FieldType } from './field-type.js';
import { trimPadding } from './text-types.js';

/** Hundredths, seconds, minutes and hours, a byte each. */
const time: FieldType = {
  kind: 'text',
  reads: 'bytes',
  lengths: [4],
  decoder: () => (bytes, start, end) => {
    const [hundredths = 0, seconds = 0, minutes = 0, hours = 0] = bytes.subarray(start, end);
    const hex = bytes.toString('hex', start, end);
    if (hex === '20202020') return null;
    if (hours > 23 || minutes > 59 || seconds > 59 || hundredths > 99) {
      throw new ValueError('bad-time', `${hex} (hex) is not a time of day`);
    }
    const twoDigits = (part: number): string => String(part).padStart(2, '0');
    const clock = [hours, minutes, seconds].map(twoDigits).join(':');
    return hundredths === 0 ? clock : `${clock}.${twoDigits(hundredths)}`;
  },
};

const logical: FieldType = {
  kind: 'text',
  reads: 'bytes',
  lengths: [1, 2],
  decoder: () => (bytes, start, end) => String(bytes[start] !== 0 || bytes[end - 1] !== 0),
};

/** Its first byte says how many of the others are text. */
const countedText: FieldType = {
  kind: 'text',
  reads: 'bytes',
  decoder(_field, encoding) {
    const decode = textDecoder(encoding);
    return (bytes, start, end) => {
      const length = bytes[start] ?? 0;
      if (start + 1 + length > end) {
        throw new ValueError('bad-length', `a text of ${length} bytes does not fit in its field`);
      }
      return trimPadding(decode(bytes, start + 1, start + 1 + length));
    };
  },
};

/** An exponent byte biased by 129, and a mantissa whose top bit is the sign, low byte first. */
function excess129(exponent: number, mantissa: Buffer): number {
  if (exponent === 0) return 0;
  const top = mantissa.readUInt8(mantissa.length - 1);
  const lower = mantissa.subarray(0, -1).reduce((sum, byte) => (sum + byte) / 256, 0);
  const size = (((top | 0x80) + lower) / 128) * 2 ** (exponent - 129);
  return top & 0x80 ? -size : size;
}

/** Microsoft Binary Format, from BASIC programs. */
const basicFloat: FieldType = {
  kind: 'number',
  reads: 'bytes',
  lengths: [4, 8],
  decoder: (field) => (bytes, start, end) => {
    const value = excess129(bytes.readUInt8(end - 1), bytes.subarray(start, end - 1));
    return floatText(value, end - start === 4 ? 7 : 15, field);
  },
};

/** No Btrieve type covers it, but Turbo Pascal programs filled their records with it. */
const pascalReal: FieldType = {
  kind: 'number',
  reads: 'bytes',
  lengths: [6],
  decoder: (field) => (bytes, start, end) =>
    floatText(excess129(bytes.readUInt8(start), bytes.subarray(start + 1, end)), 11, field),
};

export const BTRIEVE_TYPES: Readonly<Record<string, FieldType>> = {
  'btrieve-time': time,
  logical,
  lstring: countedText,
  bfloat: basicFloat,
  'pascal-real': pascalReal,
};

const little = (type: string): FieldMeaning => ({ type, byteOrder: 'little' });
const INTEGER_LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8];

/** By Btrieve's type code: the meaning, and the lengths that it comes in where not any will do. */
const BY_CODE: Readonly<Record<number, readonly [FieldMeaning, (readonly number[])?]>> = {
  // Programs in C leave the rest of an older value after a NUL.
  0: [{ type: 'zstring' }],
  1: [little('int'), INTEGER_LENGTHS],
  2: [little('float'), [4, 8]],
  3: [{ date: 'day-month-year16' }, [4]],
  4: [{ type: 'btrieve-time' }, [4]],
  5: [{ type: 'packed' }],
  6: [{ type: 'packed', decimals: 2 }],
  7: [{ type: 'logical' }, [1, 2]],
  8: [{ type: 'number', sign: 'overpunch' }],
  9: [{ type: 'bfloat' }, [4, 8]],
  10: [{ type: 'lstring' }],
  11: [{ type: 'zstring' }],
  12: [{ type: 'zstring' }],
  14: [little('uint'), INTEGER_LENGTHS],
  15: [little('int'), INTEGER_LENGTHS],
  17: [{ type: 'number' }],
  19: [{ ...little('int'), decimals: 4 }, [8]],
  25: [{ type: 'text', encoding: 'utf-16le' }],
};

const TAKES_DECIMALS: readonly number[] = [2, 5, 8, 9, 17];
const DECIMALS_MAX = 30;

/** What a type code in a key or a DDF means. One that is not known is shown as its bytes. */
export function btrieveMeaning(code: number, length: number, decimals: number = 0): FieldMeaning {
  const [meaning, lengths] = BY_CODE[code] ?? [];
  if (meaning === undefined || lengths?.includes(length) === false) return { type: 'bytes' };
  // DDFs give floats 0 decimals when they mean to say nothing, and rounding would lose the cents.
  if (decimals === 0 || !TAKES_DECIMALS.includes(code)) return meaning;
  return decimals > DECIMALS_MAX ? { type: 'bytes' } : { ...meaning, decimals };
}
