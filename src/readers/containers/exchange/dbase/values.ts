import { Decimal, placePoint } from '../../../../core/decimal.js';
import { ValueError } from '../../../../core/errors.js';
import type { Value, ValueKind } from '../../../fields/field.js';
import { trimPadding } from '../../../fields/text-types.js';
import { momentText, SECONDS_PER_DAY } from '../moments.js';
import { storedNumber } from '../stored-number.js';
import type { DbaseField, DbaseHeader } from './header.js';
import type { MemoReader } from './memo-file.js';

export interface ValueContext {
  decode(bytes: Buffer): string;
  /** Null where the memo file is missing. */
  readonly memo: MemoReader | null;
}

export interface ValueType {
  readonly kind: ValueKind;
  readonly isMemo?: boolean;
  /** The only length that it can have. */
  readonly length?: number;
  /** A bad number or date comes back as it was written, for its field to reject. */
  read(bytes: Buffer, context: ValueContext): Value;
}

const JULIAN_1970 = 2_440_588;
const DAYS_FROM_YEAR_1_TO_1970 = 719_163;
const CURRENCY_DECIMALS = 4;

function written(bytes: Buffer): string {
  return bytes.toString('latin1').replaceAll('\0', ' ').trim();
}

function isUnset(bytes: Buffer): boolean {
  return bytes.every((byte) => byte === 0) || bytes.every((byte) => byte === 0x20);
}

function readNumber(bytes: Buffer): Value {
  const text = written(bytes);
  // Some European programs store their own decimal mark; none stores a thousands mark.
  return text === '' || text === '.' ? null : text.replace(/^(-?\d*),(\d+)$/, '$1.$2');
}

function readDate(bytes: Buffer): Value {
  const text = written(bytes);
  return /^0*$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
}

function readLogical(bytes: Buffer): Value {
  const text = written(bytes);
  if (text === '' || text === '?') return null;
  if (/^[TYJ1]$/i.test(text)) return 'true';
  if (/^[FN0]$/i.test(text)) return 'false';
  throw new ValueError('bad-logical', `"${text}" is neither true nor false`);
}

function readCurrency(bytes: Buffer): Value {
  const units = bytes.readBigInt64LE(0);
  const digits = (units < 0n ? -units : units).toString();
  return new Decimal(placePoint(digits, CURRENCY_DECIMALS, units < 0n)).toFixed();
}

function doubleText(double: number): Value {
  return storedNumber(String(double)) ?? String(double);
}

function moment(seconds: number, bytes: Buffer): Value {
  const text = momentText(Math.round(seconds));
  if (text !== null) return text;
  throw new ValueError('bad-date', `${bytes.toString('hex')} (hex) is not a date and time`);
}

/** A Julian day, then milliseconds since midnight. */
function readDateTime(bytes: Buffer): Value {
  const day = bytes.readInt32LE(0);
  if (day === 0 || isUnset(bytes)) return null;
  return moment((day - JULIAN_1970) * SECONDS_PER_DAY + bytes.readInt32LE(4) / 1000, bytes);
}

/** dBASE 7 stores a double so that its bytes sort: the sign bit flipped, or all if negative. */
function sortableDouble(bytes: Buffer): number {
  const isPositive = (bytes[0] ?? 0) >= 0x80;
  const plain = bytes.map((byte, index) => (isPositive ? byte ^ (index === 0 ? 0x80 : 0) : ~byte));
  return Buffer.from(plain).readDoubleBE(0);
}

/** Milliseconds since the day before the year 1. */
function readTimestamp(bytes: Buffer): Value {
  if (isUnset(bytes)) return null;
  const seconds = Math.abs(bytes.readDoubleBE(0)) / 1000;
  return moment(seconds - DAYS_FROM_YEAR_1_TO_1970 * SECONDS_PER_DAY, bytes);
}

function memoBlock(bytes: Buffer): number {
  if (isUnset(bytes)) return 0;
  if (bytes.length === 4) return bytes.readUInt32LE(0);
  const digits = written(bytes);
  if (/^\d*$/.test(digits)) return Number(digits);
  throw new ValueError('bad-memo', `"${digits}" is not the number of a memo block`);
}

function memoType(show: (memo: Buffer, context: ValueContext) => string): ValueType {
  return {
    kind: 'text',
    isMemo: true,
    read(bytes, context) {
      const block = memoBlock(bytes);
      return block === 0 || context.memo === null ? null : show(context.memo(block), context);
    },
  };
}

const text: ValueType = { kind: 'text', read: (bytes, { decode }) => trimPadding(decode(bytes)) };
const binaryMemo = memoType((memo) => memo.toString('hex'));

const TYPES: Readonly<Record<string, ValueType>> = {
  C: text,
  V: text,
  Q: { kind: 'text', read: (bytes) => bytes.toString('hex') },
  N: { kind: 'number', read: readNumber },
  F: { kind: 'number', read: readNumber },
  D: { kind: 'date', read: readDate },
  L: { kind: 'text', read: readLogical },
  I: { kind: 'number', length: 4, read: (bytes) => String(bytes.readInt32LE(0)) },
  Y: { kind: 'number', length: 8, read: readCurrency },
  B: { kind: 'number', length: 8, read: (bytes) => doubleText(bytes.readDoubleLE(0)) },
  T: { kind: 'text', length: 8, read: readDateTime },
  M: memoType((memo, { decode }) => decode(memo)),
  G: binaryMemo,
  P: binaryMemo,
  W: binaryMemo,
};

const sortableInteger: ValueType = {
  kind: 'number',
  length: 4,
  read: (bytes) => (isUnset(bytes) ? null : String(bytes.readUInt32BE(0) - 2 ** 31)),
};

const DBASE7_TYPES: Readonly<Record<string, ValueType>> = {
  I: sortableInteger,
  '+': sortableInteger,
  O: {
    kind: 'number',
    length: 8,
    read: (bytes) => (isUnset(bytes) ? null : doubleText(sortableDouble(bytes))),
  },
  '@': { kind: 'text', length: 8, read: readTimestamp },
};

/** Null for a type that is not known, or cannot have the field's length. */
export function valueTypeOf(field: DbaseField, family: DbaseHeader['family']): ValueType | null {
  const length = field.end - field.start;
  // B is a double in FoxPro, and a binary memo in dBASE.
  if (field.type === 'B' && length === 10) return binaryMemo;
  const type = (family === 'dbase7' ? DBASE7_TYPES[field.type] : undefined) ?? TYPES[field.type];
  return type !== undefined && (type.length ?? length) === length ? type : null;
}
