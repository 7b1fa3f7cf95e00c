import { Decimal, type DecimalText, placePoint, roundText } from '../../core/decimal.js';
import { ValueError } from '../../core/errors.js';
import type { Field } from './field.js';
import type { FieldType } from './field-type.js';
import { implyDecimals } from './written-number.js';

/** Digits in nibbles, then a sign nibble. */
export const packed: FieldType = {
  kind: 'number',
  reads: 'bytes',
  decoder: (field) => (bytes, start, end) => {
    const nibbles = bytes.toString('hex', start, end);
    if (/^\d*[a-f]$/.test(nibbles)) {
      return placePoint(nibbles.slice(0, -1), field.decimals ?? 0, /[bd]$/.test(nibbles));
    }
    if (field.blank === 'zero' && /^(00|20|40)\1*$/.test(nibbles)) {
      return '0';
    }
    const stray = /[a-f](?!$)/.exec(nibbles)?.[0];
    const why = stray === undefined ? 'it has no sign' : `${stray.toUpperCase()} is not a digit`;
    throw new ValueError('bad-packed', `${nibbles.toUpperCase()} is not packed decimal: ${why}`);
  },
};

/** A copy with the most significant byte first. */
function bigEndian(bytes: Buffer, start: number, end: number, field: Field): Buffer {
  const copy = Buffer.from(bytes.subarray(start, end));
  if (field.byteOrder === 'little') return copy.reverse();
  return field.byteOrder === 'word-swapped' && copy.length % 2 === 0 ? copy.swap16() : copy;
}

/** Up to six bytes fit a JavaScript number exactly, which is far quicker than a bigint. */
function smallInteger(
  bytes: Buffer,
  start: number,
  length: number,
  isSigned: boolean,
  field: Field,
): number {
  if (field.byteOrder === 'little') {
    return isSigned ? bytes.readIntLE(start, length) : bytes.readUIntLE(start, length);
  }
  return isSigned ? bytes.readIntBE(start, length) : bytes.readUIntBE(start, length);
}

function integerType(isSigned: boolean): FieldType {
  return {
    kind: 'number',
    reads: 'bytes',
    lengths: [1, 2, 3, 4, 5, 6, 7, 8],
    decoder: (field) => (bytes, start, end) => {
      if (end - start <= 6 && field.byteOrder !== 'word-swapped') {
        const small = smallInteger(bytes, start, end - start, isSigned, field);
        return implyDecimals(String(small), field.decimals ?? 0);
      }
      const unsigned = BigInt(`0x${bigEndian(bytes, start, end, field).toString('hex')}`);
      const value = isSigned ? BigInt.asIntN((end - start) * 8, unsigned) : unsigned;
      return implyDecimals(value.toString(), field.decimals ?? 0);
    },
  };
}

export const signedInteger: FieldType = integerType(true);
export const unsignedInteger: FieldType = integerType(false);

/**
 * A binary float as a decimal. It is first cut to the digits that its format really holds, so
 * that 1.005 stored as 1.00499999… rounds as the old system printed it.
 */
export function floatText(value: number, significantDigits: number, field: Field): DecimalText {
  if (!Number.isFinite(value)) throw new ValueError('bad-float', `${value} is not a finite number`);
  const shifted = value * 10 ** (field.decimals ?? 0);
  const whole = Math.round(shifted);
  // Far from any tie, and well within the stored digits, the exact way could only agree.
  const isPlain =
    Math.abs(shifted - whole) < 0.25 && Math.abs(whole) < 10 ** (significantDigits - 2);
  if (isPlain && field.decimals !== undefined && !field.scale) {
    return placePoint(String(Math.abs(whole)), field.decimals, whole < 0);
  }
  const unscale = (stored: Decimal): Decimal => stored.div(10 ** (field.scale ?? 0));
  const meant = unscale(new Decimal(value.toPrecision(significantDigits)));
  if (field.decimals === undefined) return meant.toFixed();
  // A figure too large for those digits to reach its decimals keeps all that was stored.
  const reachesDecimals = meant.e + 1 + field.decimals < significantDigits;
  return roundText(reachesDecimals ? meant : unscale(new Decimal(value)), field.decimals);
}

export const ieeeFloat: FieldType = {
  kind: 'number',
  reads: 'bytes',
  lengths: [4, 8],
  decoder: (field) => (bytes, start, end) => {
    if (field.byteOrder === 'little' && end - start === 8)
      return floatText(bytes.readDoubleLE(start), 15, field);
    const ordered = bigEndian(bytes, start, end, field);
    if (ordered.length === 4) return floatText(ordered.readFloatBE(0), 7, field);
    return floatText(ordered.readDoubleBE(0), 15, field);
  },
};
