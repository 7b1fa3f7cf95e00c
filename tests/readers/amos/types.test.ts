import { describe, expect, it } from 'vitest';
import { amosFloatValue } from '../../../src/readers/fields/amos-types.js';
import { hex, readWithMap } from './support.js';

// Worked out from the formula in the AMOS Monitor Calls manual, not captured from a machine.
const FLOATS = [
  ['00 00 00 00 00 00', '0'],
  ['80 40 00 00 00 00', '1'],
  ['80 c0 00 00 00 00', '-1'],
  ['00 40 00 00 00 00', '0.5'],
  ['00 41 00 00 00 00', '2'],
  ['20 42 00 00 00 00', '10'],
  ['c8 43 00 00 00 00', '100'],
  ['c8 c3 00 00 00 00', '-100'],
  ['7a 45 00 00 00 00', '1000'],
  ['fa 45 00 00 00 00', '2000'],
  ['83 c5 00 40 00 00', '-1050'],
  ['76 46 00 e0 00 00', '3950'],
  ['0e 48 00 e4 00 00', '36580'],
  ['9c 46 00 a0 00 00', '5012'],
  ['cc 3e cc cc cd cc', '0.10000000000002274'],
  ['cc 3e cc cc cc cc', '0.09999999999990905'],
  ['23 3d 0a d7 71 3d', '0.010000000000005116'],
  ['23 3d 0a d7 70 3d', '0.009999999999990905'],
  ['7e 41 7a 14 48 e1', '3.970000000001164'],
  ['7e 41 7a 14 47 e1', '3.969999999997526'],
  ['12 43 eb 51 1f 85', '36.5800000000163'],
  ['12 43 eb 51 1e 85', '36.57999999995809'],
  ['b6 44 66 e6 66 66', '365.79999999981374'],
  ['48 44 f5 a8 8f c2', '200.65999999991618'],
  ['9a c5 eb 51 1f 85', '-1234.5600000005215'],
  ['9a c5 eb 51 1e 85', '-1234.559999998659'],
  ['6e 4f 27 6b f6 ff', '999999999.9902344'],
  ['6e 4f 27 6b f5 ff', '999999999.9892578'],
  ['ff 53 ff ff fe ff', '549755813887'],
  ['7f 54 ff ff ff ff', '1099511627775'],
  ['80 00 00 00 00 00', '2.938735877055719e-39'],
  ['ff 7f ff ff ff ff', '1.7014118346031449e+38'],
];

const valueAs = async (type: string, bytes: string, before = '') =>
  (await readWithMap(`${before}MAP1 V,${type}`, hex(bytes))).rows[0]?.V;

describe('the 6-byte float', () => {
  it.each(FLOATS)('%s is %s', (bytes, value) => {
    expect(amosFloatValue(hex(bytes), 0)).toBe(Number(value));
  });

  it.each([
    ['76 46 00 e0 00 00', '3950'],
    ['b6 44 66 e6 66 66', '365.8'],
    ['12 43 eb 51 1e 85', '36.58'],
    ['48 44 f5 a8 8f c2', '200.66'],
    ['cc 3e cc cc cc cc', '0.1'],
    ['9a c5 eb 51 1e 85', '-1234.56'],
    ['6e 4f 27 6b f5 ff', '999999999.99'],
  ])('shows %s to eleven digits, as %s', async (bytes, shown) => {
    expect(await valueAs('F', bytes)).toBe(shown);
  });

  it('obeys a SCALE statement, which leaves integers alone', async () => {
    expect(await valueAs('F,6', '9c 46 00 a0 00 00', 'SCALE 2\n')).toBe('50.12');
    expect(await valueAs('B,2', '94 13', 'SCALE 2\n')).toBe('5012');
  });

  it('is rounded to the decimals that a layout gives', async () => {
    const layout =
      'recordLength: 6\nfields: [{ name: V, type: amos-float, length: 6, decimals: 2 }]';
    expect((await readWithMap(layout, hex('b6 44 66 e6 66 66'))).rows).toEqual([{ V: '365.80' }]);
  });

  it.each(['00 80 00 00 00 00', '00 00 01 00 00 00'])('rejects the undefined %s', async (bytes) => {
    const { status, stderr } = await readWithMap('MAP1 V,F', hex(bytes));
    expect([status, stderr.includes('[bad-float]')]).toEqual([1, true]);
  });
});

it.each([
  ['B', '02 01', '258'],
  ['B,1', 'ff', '255'],
  ['B,3', '03 02 01', '66051'],
  ['B,4', '04 03 02 01', '16909060'],
  ['B,4', 'ff ff ff ff', '4294967295'],
  ['B,5', 'fe ff ff ff ff', '-2'],
  ['B,5', 'ff ff ff ff 7f', '549755813887'],
  ['B,5', '00 00 00 00 80', '-549755813888'],
  ['I', '02 01 04 03', '16909060'],
  ['I,4', 'ff ff fe ff', '-2'],
  ['I,2', 'fe ff', '-2'],
  ['I,1', 'fe', '-2'],
  ['S,5', '41 e9 00 4f 4c', 'Aé'],
  ['S,2', '41 42', 'AB'],
  ['X,2', '00 0a', '000a'],
])('reads %s from %s as %s', async (type, bytes, value) => {
  expect(await valueAs(type, bytes)).toBe(value);
});

it.each([
  ['1900-01-01', 'ad d9 24 00', '01 01 00 00'],
  ['1993-09-01', '50 5f 25 00', '09 01 5d 02'],
  ['1993-09-30', '6d 5f 25 00', '09 1e 5d 03'],
  ['1996-07-08', '61 63 25 00', '07 08 60 00'],
  ['1999-12-31', '58 68 25 00', '0c 1f 63 04'],
  ['2000-02-29', '94 68 25 00', '02 1d 64 01'],
])('reads %s as a Julian day and as separate bytes', async (date, julian, separate) => {
  const layout = `container: { type: amos, length: 8 }
fields:
  - { name: A, type: uint, length: 4, byteOrder: little, date: julian }
  - { name: B, length: 4, date: mdy-bytes }`;
  expect((await readWithMap(layout, hex(julian + separate))).rows).toEqual([{ A: date, B: date }]);
});
