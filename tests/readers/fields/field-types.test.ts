import { describe, expect, it } from 'vitest';
import { decoderFromBytes, decoderFromText } from '../../../src/readers/fields/index.js';
import { hex } from '../../support/records.js';

function fromHex(field, bytes, encoding = 'latin1') {
  const stored = hex(bytes);
  return decoderFromBytes({ name: 'x', ...field }, encoding)(stored, 0, stored.length);
}

const fromText = (field, text) => decoderFromText({ name: 'x', ...field })(text);
const failsWith = (code) => expect.objectContaining({ name: 'ValueError', code });

describe('values stored as bytes', () => {
  it.each([
    [{}, '20 41 42 20 00 00', ' AB'],
    [{ encoding: 'cp437' }, '43 61 66 82', 'Café'],
    [{ encoding: 'cp866' }, '8A A0 E1 E1 A0', 'Касса'],
    [{ type: 'zstring' }, '41 42 00 43 44', 'AB'],
    [{ type: 'bytes' }, '00 FF 1A', '00ff1a'],
    [{ type: 'packed', decimals: 2 }, '01 23 45 6C', '1234.56'],
    [{ type: 'packed', decimals: 2 }, '00 00 5D', '-0.05'],
    [{ type: 'packed' }, '12 3F', '123'],
    [{ type: 'packed', decimals: 2 }, '00 0D', '0.00'],
    [{ type: 'packed', blank: 'zero' }, '40 40', '0'],
    [{ type: 'int' }, 'FF FE', '-2'],
    [{ type: 'int', byteOrder: 'little', decimals: 2 }, '39 30 00 00', '123.45'],
    [{ type: 'int', decimals: 2 }, 'FF FF FB', '-0.05'],
    [{ type: 'int', byteOrder: 'word-swapped' }, '01 00 02 00', '65538'],
    [{ type: 'int' }, '80 00 00 00 00 00 00 00', '-9223372036854775808'],
    [{ type: 'uint' }, 'FF FE', '65534'],
    [{ type: 'uint', byteOrder: 'little' }, '01 00 00 00 00 00 20 00', '9007199254740993'],
    [{ type: 'float' }, '3D CC CC CD', '0.1'],
    [{ type: 'float', byteOrder: 'little', decimals: 2 }, '00 00 00 00 00 4A 93 C0', '-1234.50'],
    [{ type: 'float', decimals: 2 }, '3F F0 14 7A E1 47 AE 14', '1.01'],
    [{ type: 'float', scale: 2, decimals: 2 }, '40 C8 1C 80 00 00 00 00', '123.45'],
  ])('reads %j from %s as %s', (field, bytes, expected) => {
    expect(fromHex(field, bytes)).toBe(expected);
  });

  it.each([
    [{ type: 'packed' }, '01 2A 4C', 'bad-packed'],
    [{ type: 'packed' }, '12 34', 'bad-packed'],
    [{ type: 'packed' }, '00 00', 'bad-packed'],
    [{ type: 'float' }, '7F C0 00 00', 'bad-float'],
    [{ type: 'float' }, '00 00 00', 'bad-length'],
  ])('refuses %j from %s', (field, bytes, code) => {
    expect(() => fromHex(field, bytes)).toThrow(failsWith(code));
  });
});

describe('numbers as text', () => {
  it.each([
    ['1234.50', {}, '1234.50'],
    ['  -.5', {}, '-0.5'],
    ['-0.00', {}, '0.00'],
    ['(1,234.50)', {}, '-1234.50'],
    ['1234.50-', {}, '-1234.50'],
    ['$1,234.50 CR', {}, '-1234.50'],
    ['1,234.50DR', {}, '1234.50'],
    ['-$12.00', {}, '-12.00'],
    ['$ (12.00)', {}, '-12.00'],
    ['−12', {}, '-12'],
    ["1'234.50", {}, '1234.50'],
    ['12,34,567.00', {}, '1234567.00'],
    [' $ -   ', {}, '0'],
    ['.1E-01', {}, '0.01'],
    ['-2.400,00 €', { decimalMark: ',' }, '-2400.00'],
    ['1\u00a0234,5', { decimalMark: ',' }, '1234.5'],
    ['0012345', { decimals: 2 }, '123.45'],
    ['0000005-', { decimals: 2 }, '-0.05'],
    ['12.5', { decimals: 2 }, '12.5'],
    ['100.', { decimals: 2 }, '100'],
    ['1234E', { decimals: 2, sign: 'overpunch' }, '123.45'],
    ['1234}', { decimals: 2, sign: 'overpunch' }, '-123.40'],
    ['1234u', { sign: 'overpunch' }, '-12345'],
    ['J234', { sign: 'leading-overpunch' }, '-1234'],
    ['    ', {}, null],
    ['    ', { blank: 'zero' }, '0'],
  ])('reads "%s" with %j as %s', (text, field, expected) => {
    expect(fromText({ type: 'number', ...field }, text)).toBe(expected);
  });

  it.each([
    ['1O0.00', 'bad-number'],
    ['12$34', 'bad-number'],
    ['12,34', 'bad-number'],
    ['1.2.3', 'bad-number'],
    ['(12)-', 'bad-number'],
    ['$', 'bad-number'],
    ['#N/A', 'bad-number'],
    ['########', 'number-overflow'],
    ['*******', 'number-overflow'],
    ['1.23457E+11', 'number-shortened'],
  ])('refuses "%s"', (text, code) => {
    expect(() => fromText({ type: 'number' }, text)).toThrow(failsWith(code));
  });
});

describe('dates', () => {
  it.each([
    ['MMDDYY', '031724', '2024-03-17'],
    ['MMDDYY', '031750', '1950-03-17'],
    ['YYYYMMDD', '20240229', '2024-02-29'],
    ['M/D/YY', '3/ 7/98', '1998-03-07'],
    ['DD-MMM-YYYY', '17-MAR-1998', '1998-03-17'],
    ['YYDDD', '24060', '2024-02-29'],
    ['julian', '2451545', '2000-01-01'],
    ['julian-hex', '256859', '2000-01-01'],
    ['days-since-1970', '10957', '2000-01-01'],
    ['days-since-1900', '36524', '2000-01-01'],
    ['spreadsheet-serial', '36526.75', '2000-01-01'],
    ['letter-decade', 'B40317', '2014-03-17'],
    ['letter-decade', '990317', '1999-03-17'],
    ['mdy', '3/17/98 12:00:00 AM', '1998-03-17'],
    ['mdy', 'Tuesday, March 17th, 1998', '1998-03-17'],
    ['mdy', '31798', '1998-03-17'],
    ['mdy', '1998-03-17T23:30:00-05:00', '1998-03-17'],
    ['dmy', '17.03.1998', '1998-03-17'],
    ['dmy', '17MAR98', '1998-03-17'],
    ['ymd', '98/03/17', '1998-03-17'],
    ['MMDDYY', '000000', null],
    ['mdy', '  /  /  ', null],
    ['julian', '-1', null],
  ])('reads %s "%s" as %s', (date, text, expected) => {
    expect(fromText({ date }, text)).toBe(expected);
  });

  it.each([
    [{ date: 'ymd-plus-32' }, '82 23 31', '1998-03-17'],
    [{ date: 'ymd-plus-129' }, 'E3 84 92', '1998-03-17'],
    [{ date: 'mdy-bytes' }, '03 11 7C', '2024-03-17'],
    [{ date: 'day-month-year16' }, '11 03 CE 07', '1998-03-17'],
    [{ date: 'soa' }, '3F 2E 30 33 31 37', '1998-03-17'],
    [{ date: 'MMDDYY', type: 'packed' }, '00 31 79 8C', '1998-03-17'],
    [{ date: 'YYYYMMDD', type: 'int' }, '01 30 E0 1D', '1998-03-17'],
    [{ date: 'YYYYMMDD', type: 'int' }, 'FF FF FF FF', null],
    [{ date: 'day-month-year16' }, '00 00 00 00', null],
  ])('reads %j from %s', (field, bytes, expected) => {
    expect(fromHex(field, bytes)).toBe(expected);
  });

  it('moves the century with the pivot', () => {
    expect(fromText({ date: 'MMDDYY', pivot: 20 }, '031724')).toBe('1924-03-17');
  });

  it.each([
    ['MMDDYY', '022923'],
    ['MMDDYY', '13 124'],
    ['YYDDD', '23366'],
    ['YYDDD', '23000'],
    ['mdy', '17/03/1998'],
    ['julian', '12'],
    ['auto', 'soon'],
  ])('refuses %s "%s"', (date, text) => {
    expect(() => fromText({ date }, text)).toThrow(failsWith('bad-date'));
  });

  it('never guesses the order of a date that no survey settled', () => {
    expect(() => fromText({ date: 'auto' }, '01/02/2024')).toThrow(failsWith('ambiguous-date'));
  });
});
