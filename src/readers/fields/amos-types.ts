import { ValueError } from '../../core/errors.js';
import { floatText } from './binary-types.js';
import type { FieldType } from './field-type.js';

const SIGNIFICANT_DIGITS = 11;
const EXPONENT_BIAS = 129;
const FRACTION_BITS = 39;

/**
 * Three words, the most significant first and each with its low byte first: a sign, 8 bits of
 * exponent and 39 of fraction. Every such value fits a JavaScript number exactly.
 */
export function amosFloatValue(bytes: Buffer, start: number): number {
  const high = bytes.readUInt16LE(start);
  const low = bytes.readUInt16LE(start + 2) * 2 ** 16 + bytes.readUInt16LE(start + 4);
  const exponent = (high >> 7) & 0xff;
  if (exponent === 0) {
    if (high === 0 && low === 0) return 0;
    const hex = bytes.toString('hex', start, start + 6).toUpperCase();
    throw new ValueError('bad-float', `${hex} is no AMOS float: only zero has the exponent 0`);
  }
  const mantissa = 2 ** FRACTION_BITS + (high & 0x7f) * 2 ** 32 + low;
  const magnitude = mantissa * 2 ** (exponent - EXPONENT_BIAS - FRACTION_BITS);
  return high & 0x8000 ? -magnitude : magnitude;
}

const amosFloat: FieldType = {
  kind: 'number',
  reads: 'bytes',
  lengths: [6],
  decoder: (field) => (bytes, start) =>
    floatText(amosFloatValue(bytes, start), SIGNIFICANT_DIGITS, field),
};

/** AlphaBASIC's other types are `zstring`, `bytes`, and `uint` or `int` in a byte order. */
export const AMOS_TYPES: Readonly<Record<string, FieldType>> = { 'amos-float': amosFloat };
