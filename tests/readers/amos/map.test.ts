import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadLayout } from '../../../src/readers/layout.js';
import { tieout } from '../../support/cli.js';
import { readDamaged } from '../../support/damage.js';
import { scratchFile, scratchFolder } from '../../support/scratch.js';
import { hex, readWithMap } from './support.js';

// The sizes are those of the worked example in the AlphaBASIC PLUS manual.
const CUSTOMER = `
MAP1 CLIENT'REC
  MAP2 NAME
    MAP3 FIRST,S,15
    MAP3 LAST,S,15
  MAP2 ADDRESS
    MAP3 STREET,S,15
    MAP3 CITY,S,10
    MAP3 STATE,S,2
  MAP2 PHONE
    MAP3 HOME,B,3
    MAP3 BUSINESS,B,3
  MAP2 TRANSACTIONS(12)
    MAP3 BALANCE,F,6
    MAP3 CREDIT,F,6
    MAP3 YTD,F
`;

const rowOf = async (map: string, bytes: string) => (await readWithMap(map, hex(bytes))).rows[0];

it('places fields where the manual says, with no padding', () => {
  const { container, fields = [] } = loadLayout(scratchFile('C.MAP', CUSTOMER));
  const field = (name: string) => fields.find((each) => each.name === name);
  expect(container).toEqual({ type: 'amos', length: 279 });
  expect(field('CITY')).toMatchObject({ offset: 45, length: 10 });
  expect(field('HOME')).toMatchObject({ offset: 57, length: 3 });
  expect(field('BALANCE')).toMatchObject({ offset: 63, count: 12, stride: 18 });
  expect(field('YTD')).toMatchObject({ offset: 75, length: 6 });
});

it('takes a program as it is', async () => {
  const program = [
    '! MAP1 OLD,S,99',
    "DEFINE KEY'SIZE = 2",
    '100 MAP1 I,F',
    '110 map1 Rec   ! the record',
    '\tmap5 Key$, s, KEY\'SIZE+1, "a,b!@c"  ! levels may be skipped',
    '\tMAP5 N, &',
    '\t  B,1,7',
    '\tMAP5 NOTHING,S',
    '200 PRINT "MAP2 NO,S,1" : MAPPED = 1',
    '\x1a',
  ];
  expect(await rowOf(program.join('\r\n'), '41 42 43 05')).toEqual({ Key$: 'ABC', N: '5' });
});

it('interleaves the members of a group array', async () => {
  const map = 'MAP1 R\nMAP2 G(2)\nMAP3 A,B,1\nMAP3 B(2),B,1\nMAP2 T(2,2),B,1';
  expect(await rowOf(map, '01 02 03 04 05 06 07 08 09 0b')).toEqual({
    A: ['1', '4'],
    'B(1)': ['2', '3'],
    'B(2)': ['5', '6'],
    T: ['7', '8', '9', '11'],
  });
});

it('gives an overlay no room of its own', async () => {
  const map = `MAP1 R
    MAP2 WORD,B,2
    MAP2 HALVES,@WORD
      MAP3 LOW,B,1
      MAP3 HIGH,B,1
    MAP2 CODE,S,2
      MAP3 LETTER,S,1
  MAP1 AGAIN,B,1,,@CODE`;
  expect(await rowOf(map, '02 01 41 42')).toEqual({
    ...{ WORD: '258', LOW: '2', HIGH: '1' },
    ...{ CODE: 'AB', LETTER: 'A', AGAIN: '65' },
  });
});

it('reads the inside of a record, and numbers a repeated name', async () => {
  const row = await rowOf('MAP2 G\nMAP3 FILL,X,1\nMAP2 FILL,X,1', '01 02');
  expect(row).toEqual({ FILL: '01', FILL_2: '02' });
});

it('masks what is named like a secret, in an overlay too', async () => {
  const map =
    "MAP1 R\nMAP2 OP'PASSWORD,S,4\nMAP2 CC'CARD'NO,S,16\nMAP2 CARD'NAME,S,3\nMAP1 ALL,S,23,@R";
  const { rows } = await readWithMap(map, Buffer.from('OPEN4111111111111111ANN'));
  expect(Object.values(rows[0])).toEqual([
    '****',
    '************1111',
    'ANN',
    '****************1111ANN',
  ]);
});

it.each([
  ['MAP1 R\nMAP2 A,Q,1', 'line 2: the type of A is Q'],
  ['MAP1 R\nMAP2 A,F,5', 'A has 5 bytes, and type F has 4, 6 or 8'],
  ['MAP1 R\nMAP2 A,S,WIDE', '"WIDE" is not a size'],
  ['MAP1 R\nMAP2 A,S,1,@B', 'A overlays B, which is not mapped'],
  ['MAP1 R\nMAP17 A,S,1', 'a level is from 1 to 16'],
  ['MAP1 R\nMAP2 A(99999,99999),F', 'the record has'],
  ['MAP1 R\nMAP2 A(99999),B,1', 'over 20000 values'],
  ['MAP1 R\n++INCLUDE KEY.MAP\nMAP2 A,S,1', 'line 2: a record has an ++INCLUDE'],
])('refuses %j', async (map, message) => {
  const { status, stderr } = await readWithMap(map, hex('00'));
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

it.each(["EMP'SSN", "EMP'SS'NO", "SOC'SEC"])('masks %s', async (name) => {
  const { rows } = await readWithMap(`MAP1 ${name},S,9`, Buffer.from('000123456'));
  expect(rows).toEqual([{ [name]: '*********' }]);
});

it('survives damage', () => readDamaged('C.MAP', Buffer.from(CUSTOMER), loadLayout));

describe('a source with several records', () => {
  const SEVERAL =
    "MAP1 GLMA'REC\nMAP2 NAME,S,4\nMAP1 CRTR'KEY\nMAP2 K,S,1\nMAP1 CRTR'REC\nMAP2 ID,S,2";

  it("gives the one that has the data file's name", async () => {
    const { rows } = await readWithMap(SEVERAL, Buffer.from('ABCD'), 'CRTRXY.SEQ');
    expect(rows).toEqual([{ ID: 'AB' }, { ID: 'CD' }]);
  });

  it.each(['crtr.map', 'ALL.BSI'])('is found beside the data as %s', async (name) => {
    const folder = scratchFolder({ [name]: SEVERAL, 'CRTRXY.SEQ': 'AB' });
    const result = await tieout('records', join(folder, 'CRTRXY.SEQ'));
    expect(result.jsonLines()[0].fields).toEqual({ ID: 'AB' });
  });
});
