import { expect, it } from 'vitest';
import { btrieveMeaning } from '../../../src/readers/fields/btrieve-types.js';
import { decoderFromBytes } from '../../../src/readers/fields/index.js';

function decode(meaning: object, hex: string) {
  const bytes = Buffer.from(hex, 'hex');
  return decoderFromBytes({ name: 'value', ...meaning }, 'cp437')(bytes, 0, bytes.length);
}

const decodeCode = (code: number, hex: string, decimals = 0) =>
  decode(btrieveMeaning(code, hex.length / 2, decimals), hex);

it.each([
  [0, '41822000585a', 0, 'Aé'],
  [1, 'feff', 0, '-2'],
  [2, '0000000000001340', 0, '4.75'],
  [2, '14ae47e17a14f03f', 2, '1.01'],
  [3, '1d02d007', 0, '2000-02-29'],
  [3, '00000000', 0, null],
  [4, '003b1e17', 0, '23:30:59'],
  [4, '05000009', 0, '09:00:00.05'],
  [5, '12345d', 3, '-12.345'],
  [6, '12345f', 0, '123.45'],
  [7, '0001', 0, 'true'],
  [7, '00', 0, 'false'],
  [8, '3132334d', 2, '-12.34'],
  [9, '00000081', 0, '1'],
  [9, '0000a084', 0, '-10'],
  [9, 'cdcccccccccc4c7d', 0, '0.1'],
  [9, '12345600', 0, '0'],
  [10, '02414243', 0, 'AB'],
  [14, 'ffffffffffff', 0, '281474976710655'],
  [17, '3031322d', 1, '-1.2'],
  [19, 'c7cfffffffffffff', 0, '-1.2345'],
  [20, '0102030405060708', 0, '0102030405060708'],
  [2, '010203', 0, '010203'],
])('type %i reads %s with %i decimals as %s', (code, hex, decimals, value) => {
  expect(decodeCode(code, hex, decimals)).toBe(value);
});

it.each([
  ['810000000000', '1'],
  ['8400000000a0', '-10'],
  ['7dcdcccccc4c', '0.1'],
])('a Pascal real of %s is %s', (hex, value) => {
  expect(decode({ type: 'pascal-real' }, hex)).toBe(value);
});

it.each([
  [3, '1e02d007', 'not a date'],
  [4, '00000018', 'not a time'],
  [10, '044142', 'does not fit'],
])('type %i rejects %s', (code, hex, message) => {
  expect(() => decodeCode(code, hex)).toThrow(message);
});
