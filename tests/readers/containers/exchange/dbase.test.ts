import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DBFFile } from 'dbffile';
import { describe, expect, it } from 'vitest';
import { encodeDbase } from '../../../../scripts/encoders/dbase.js';
import { expectRecordsSurviveDamage, readDamaged } from '../../../support/damage.js';
import { scratchFile, scratchFolder } from '../../../support/scratch.js';
import { records } from './support.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const hex = (digits: string) => Buffer.from(digits, 'hex').toString('latin1');

/** Fields are `NAME TYPE LENGTH FLAGS`; each row is its bytes, flag first. */
function table(version: number, fields: string[], rows: string[], mark = 0) {
  const [first, size, typeAt, lengthAt] = version === 0x04 ? [68, 48, 32, 33] : [32, 32, 11, 16];
  const head = Buffer.alloc(first + fields.length * size + 1);
  head.set([version, 98, 3, 17, rows.length]);
  head.writeUInt16LE(head.length, 8);
  head.writeUInt16LE(rows[0].length, 10);
  head[29] = mark;
  for (const [index, field] of fields.entries()) {
    const [name, type, length, flags = '0'] = field.split(' ');
    const descriptor = head.subarray(first + index * size);
    descriptor.write(name);
    descriptor.write(type, typeAt);
    descriptor.writeUInt16LE(Number(length), lengthAt);
    descriptor[18] = Number(flags);
  }
  head[head.length - 1] = 0x0d;
  return Buffer.concat([head, bytes(`${rows.join('')}\x1a`)]);
}

const read = (content: Buffer, layout?: string, ...flags: string[]) =>
  records(scratchFile('T.DBF', content), layout, ...flags);

const LEDGER = table(
  0x03,
  ['ACCOUNT C 6', 'POSTED D 8', 'AMOUNT N 8', 'CLEARED L 1'],
  [' 0100  19980203   1.234T', '*0200  19980204   9.000F', '   30            -0,500?'],
);
const LEDGER_ROWS = [
  { ACCOUNT: '0100', POSTED: '1998-02-03', AMOUNT: '1.234', CLEARED: 'true' },
  { ACCOUNT: '  30', POSTED: null, AMOUNT: '-0.500', CLEARED: null },
];

describe('dBASE tables', () => {
  it('reads each type, and counts deleted records', async () => {
    const { rows, stderr, status, jsonLines } = await read(LEDGER);
    expect(rows).toEqual(LEDGER_ROWS);
    expect(jsonLines()[1]).toMatchObject({ record: 3, offset: 161 + 48 });
    expect(stderr).toContain('skipped 1 record: a deleted record');
    expect(status).toBe(0);
  });

  it('reads real numbers and dates alike under any convention', async () => {
    const layout = 'fields: [{name: posted, date: auto}, {name: amount, type: number}]';
    for (const flags of [[], ['--decimal-mark', ',', '--date-order', 'dmy']]) {
      const { rows } = await read(LEDGER, layout, ...flags);
      expect(rows[0]).toEqual({ posted: '1998-02-03', amount: '1.234' });
    }
  });

  it("reads Visual FoxPro's binary types, nulls and varchars", async () => {
    const fields = ['Y Y 8 2', 'B B 8', 'I I 4', 'T T 8', 'V V 4 2', '_NullFlags 0 1'];
    const values = hex('c7cfffffffffffff343333333333d33ffeffffff8c3d2500e8030000');
    const { rows } = await read(
      table(0x32, fields, [` ${values}ab \x02\x02`, ` ${values}abcd\x05`]),
    );
    const common = { B: '0.3', I: '-2', T: '1970-01-01T00:00:01' };
    expect(rows).toEqual([
      { Y: '-1.2345', ...common, V: 'ab' },
      { Y: null, ...common, V: null },
    ]);
  });

  it("reads dBASE 7's sortable numbers", async () => {
    const rows = [` ${hex('80000007bff8000000000000')}`, ` ${hex('7fffffff4007ffffffffffff')}`];
    expect((await read(table(0x04, ['I I 4', 'O O 8'], rows))).rows).toEqual([
      { I: '7', O: '1.5' },
      { I: '-1', O: '-1.5' },
    ]);
  });

  it('reads dBASE II', async () => {
    const head = Buffer.alloc(521);
    bytes('\x02\x01\0\x03\x11\x53\x06\0PAY\0\0\0\0\0\0\0\0N\x05\0\0\x02\r').copy(head);
    expect((await read(Buffer.concat([head, bytes(' 12.50\x1a')]))).rows).toEqual([
      { PAY: '12.50' },
    ]);
  });

  it("reads Clipper's long text", async () => {
    const long = 'x'.repeat(300);
    const { rows } = await read(table(0x03, ['A C 300', 'B N 1'], [` ${long}7`]));
    expect(rows).toEqual([{ A: long, B: '7' }]);
  });

  it.each([
    [0x02, [], 'Søren'],
    [0x01, [], 'S¢ren'],
    [0x00, [], 'Søren'],
    [0x01, ['--encoding', 'cp850'], 'Søren'],
  ])('takes code page mark %i and flags %j to mean %s', async (mark, flags, name) => {
    const content = table(0x03, ['NAME C 5'], [' S\x9bren'], mark);
    expect((await read(content, undefined, ...flags)).rows).toEqual([{ NAME: name }]);
  });

  it.each([
    ['cut inside a record', LEDGER.subarray(0, -5), /it has 20 of its 24 bytes/, 1],
    ['cut between records', LEDGER.subarray(0, -25), /counts 3 records.* ends after 2/, 1],
    ['with too low a count', Buffer.from(LEDGER).fill(1, 4, 5), /2 more follow/, 1],
    ['with a bad flag', Buffer.from(LEDGER).fill('x', 161, 162), /neither live nor deleted/, 1],
    ['with a wrong length', Buffer.from(LEDGER).fill(9, 10, 11), /fields take 24 bytes/, 2],
    ['that is encrypted', Buffer.from(LEDGER).fill(1, 15, 16), /encrypted/, 2],
  ])('names the fault of a table %s', async (_title, content, message, expectedStatus) => {
    const { stderr, status } = await read(content);
    expect(stderr).toMatch(message);
    expect(status).toBe(expectedStatus);
  });

  it('survives damage', () => expectRecordsSurviveDamage('T.DBF', LEDGER, {}, 200));
});

describe.each([
  ['t.dbt', 0x83, `${'\0'.repeat(512)}Paid\r\n\x1a\x1a`],
  ['T.DBT', 0x8b, `${'\0'.repeat(20)}\x20${'\0'.repeat(11)}\xff\xff\x08\0\x0e\0\0\0Paid\r\nold`],
  ['T.fpt', 0xf5, `${'\0'.repeat(7)}\x10${'\0'.repeat(11)}\x01\0\0\0\x06Paid\r\nold`],
])('memos in %s', (name, version, memos) => {
  const content = table(
    version,
    ['NOTE M 10'],
    ['1', '', '99'].map((block) => block.padStart(11)),
  );
  const folder = scratchFolder({ 'T.DBF': content, [name]: bytes(memos) });

  it('are read whole, and a lost one rejects its record', async () => {
    const { rows, stderr } = await records(join(folder, 'T.DBF'));
    expect(rows).toEqual([{ NOTE: 'Paid\r\n' }, { NOTE: null }]);
    expect(stderr).toMatch(/record 3.*NOTE: the memo at byte \d+ of the memo file is not there/);
  });

  it('survive damage', () =>
    readDamaged(
      name,
      bytes(memos),
      async (path) => {
        writeFileSync(join(path, '../T.DBF'), content);
        const { status, stderr } = await records(
          join(path, '../T.DBF'),
          undefined,
          '--encoding',
          'cp437',
        );
        expect([status, stderr]).toEqual([1, expect.stringContaining('rejected')]);
      },
      20,
    ));
});

describe('the encoder for demo companies', () => {
  const columns = [
    { name: 'NAME', type: 'C', length: 8 },
    { name: 'AMOUNT', type: 'N', length: 7, decimals: 2 },
    { name: 'PAID', type: 'D' },
    { name: 'VOID', type: 'L' },
  ] as const;

  it('writes what dbffile reads', async () => {
    const rows = [
      { NAME: 'Gone' },
      { NAME: 'Müller', AMOUNT: '-12.5', PAID: '2006-04-07', VOID: false },
    ];
    const path = scratchFile('T.DBF', encodeDbase(columns, rows, { deleted: [0] }));
    expect(await (await DBFFile.open(path, { encoding: 'cp437' })).readRecords()).toEqual([
      { NAME: 'Müller', AMOUNT: -12.5, PAID: new Date('2006-04-07'), VOID: false },
    ]);
  });

  it.each(['12345.67', '0.001'])('will not cut or round %s', (AMOUNT) => {
    expect(() => encodeDbase(columns, [{ AMOUNT }])).toThrow('cannot hold');
  });
});
