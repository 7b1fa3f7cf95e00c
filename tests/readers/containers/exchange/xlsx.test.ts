import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { storedNumber } from '../../../../src/readers/containers/exchange/stored-number.js';
import { readRecords } from '../../../../src/readers/read-records.js';
import { expectRecordsSurviveDamage, readDamaged } from '../../../support/damage.js';
import { scratchFile } from '../../../support/scratch.js';
import { number, records, texts, workbookParts, zip } from './support.js';

const LAYOUT = 'fields: [{name: account}, {name: date, date: auto}, {name: amount, type: number}]';
const HEADINGS = texts('Account', 'Date', 'Amount');
const JOURNAL = [
  texts('Journal of Harbor Supply'),
  `<row r="4">${HEADINGS}</row>`,
  `<c t="s"><v>0</v></c>${number('45293', 1)}${number('1.234')}`,
  '',
  number('200', 3) + number('45323.75', 2) + number('-1.2339999999999999', 4),
  `${texts('Total')}<c r="C8"><f>SUM(C5:C7)</f><v>0</v></c>`,
];
const ROWS = [
  { account: '0100', date: '2024-01-02', amount: '1.234' },
  { account: '0200', date: '2024-02-01', amount: '-1.234' },
];
const PARTS = workbookParts({ Journal: JOURNAL });

const read = (content: Buffer, layout?: string, ...flags: string[]) =>
  records(scratchFile('book.xlsx', content), layout, ...flags);
const sheet = (...rows: string[]) => zip(workbookParts({ Sheet: rows }));

describe('xlsx', () => {
  it.each([[[]], [['--decimal-mark', ',', '--date-order', 'dmy']]])(
    'reads the table between title and total, with flags %j',
    async (flags) => {
      const { rows, stderr, status } = await read(zip(PARTS), LAYOUT, ...flags);
      expect(rows).toEqual(ROWS);
      expect([status, stderr]).toEqual([0, expect.stringContaining('a total row')]);
    },
  );

  it("reads another program's workbook", async () => {
    const date = { value: new Date('2024-01-02'), format: 'dd/mm/yyyy' };
    const data = [
      ['Account', 'Date', 'Amount'],
      ['0100', date, 1.234],
    ];
    expect((await read(await writeXlsxFile(data).toBuffer(), LAYOUT)).rows).toEqual([ROWS[0]]);
  });

  it('reads real and written values in one column', async () => {
    const mixed = sheet(HEADINGS, JOURNAL[2], texts('0200', '25.01.2024', '1.234,50'));
    expect((await read(mixed, LAYOUT)).rows).toEqual([
      ROWS[0],
      { account: '0200', date: '2024-01-25', amount: '1234.50' },
    ]);
  });

  it('still asks about a written value that is ambiguous', async () => {
    const mixed = sheet(HEADINGS, texts('1', '') + number('1.5'), texts('2', '', '1,234'));
    expect((await read(mixed, LAYOUT)).stderr).toContain('--decimal-mark');
  });

  it('counts days from 1904 where the workbook does', async () => {
    const parts = workbookParts({ Journal: JOURNAL }, '<workbookPr date1904="1"/>');
    expect((await read(zip(parts), LAYOUT)).rows[0].date).toBe('2028-01-03');
  });

  it('reads rich text, truth values, times and gaps', async () => {
    const row = `<c t="s"><v>1</v></c><c r="C2" t="b"><v>1</v></c>${number('0.5', 5)}`;
    expect((await read(sheet(texts('A', 'B', 'C', 'D'), row))).rows).toEqual([
      { A: 'Café &\nCo', B: '', C: 'true', D: '12:00:00' },
    ]);
  });

  it.each([
    ['<c t="e"><v>#REF!</v></c>', '#REF!'],
    ['<c><f>A1*2</f></c>', '#UNCALCULATED'],
  ])('rejects the amount %s', async (cell, shown) => {
    const { stderr, status } = await read(sheet(HEADINGS, texts('1', '') + cell), LAYOUT);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`"${shown}" is not a number`)]);
  });

  it.each([
    ['0.30000000000000004', '0.3'],
    ['567.88999999989755', '567.89'],
    ['-5.5511151231257827E-17', '0'],
    ['1.2E+3', '1200'],
    ['0.33333333333333331', '0.333333333333333'],
    ['12345678901234.561', '12345678901234.56'],
    ['1234567890123456789', '1234567890123456789'],
    ['1E+999', null],
  ])('takes the stored %s to mean %s', (stored, meant) => {
    expect(storedNumber(stored)).toBe(meant);
  });
});

describe('the sheets of a workbook', () => {
  const book = zip(
    workbookParts({
      Empty: [],
      Hidden: [HEADINGS, texts('9')],
      Notes: [texts('Note'), texts('Closed')],
      Journal: JOURNAL,
    }),
  );

  it('reads the first that shows something, and names the others', async () => {
    const { rows, stderr } = await read(book);
    expect(rows).toEqual([{ Note: 'Closed' }]);
    expect(stderr).toContain('"Notes" was read, and not "Hidden" and "Journal"');
  });

  it("prefers one with the layout's headings", async () => {
    expect((await read(book, LAYOUT)).rows).toEqual(ROWS);
  });

  it.each(['hidden', '2'])('reads the sheet %s when told', async (name) => {
    const { rows } = await read(book, `container: {type: xlsx, sheet: ${name}}\n${LAYOUT}`);
    expect(rows).toEqual([{ account: '9', date: null, amount: null }]);
  });

  it('lists the sheets for a wrong name', async () => {
    const { stderr } = await read(book, undefined, '--sheet', 'Ledger');
    expect(stderr).toContain('Its sheets are "Empty", "Hidden", "Notes" and "Journal"');
  });
});

describe('workbooks that are refused', () => {
  const compound = Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(504)]);
  const withSheet = (xml: string) => zip({ ...PARTS, 'xl/s0.xml': xml });
  const altered = Buffer.from(zip(PARTS, 0).toString('latin1').replace('1.234', '7.234'), 'latin1');

  it.each([
    ['(.xls)', () => compound],
    ['password', () => Buffer.concat([compound, Buffer.from('EncryptedPackage', 'utf16le')])],
    ['(.ods)', () => zip({ mimetype: '', 'content.xml': '' })],
    ['unpack it first', () => zip({ 'GL.DAT': 'x' })],
    ['its end is missing', () => zip(PARTS).subarray(0, -30)],
    ['fails its checksum', () => altered],
    ['DOCTYPE', () => withSheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
    ['nests over', () => withSheet('<a>'.repeat(100))],
    ['unpacks to', () => withSheet(' '.repeat(9 << 20))],
  ])('says "%s"', async (message, make) => {
    const { stderr, stdout, status } = await read(make());
    expect([status, stdout, stderr]).toEqual([2, '', expect.stringContaining(message)]);
  });

  it('survives damage to the archive', () =>
    expectRecordsSurviveDamage('book.xlsx', zip(PARTS), {}, 200));

  it('survives damage to the XML', () =>
    readDamaged('sheet.xml', Buffer.from(PARTS['xl/s0.xml']), async (path) => {
      const book = scratchFile('book.xlsx', withSheet(readFileSync(path, 'utf8')));
      const numbers = [...(await readRecords(book))].map(({ record }) => record);
      expect(numbers).toEqual(numbers.map((_number, index) => index + 1));
    }));
});
