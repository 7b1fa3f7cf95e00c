import { describe, expect, it } from 'vitest';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { scratchFile } from '../../../support/scratch.js';
import { records } from './support.js';

const read = (content: string | Buffer, layout?: string) =>
  records(scratchFile('export', content), layout);
const LAYOUT = 'fields: [{name: account}, {name: amount, type: number}]';

/** A value that starts with a quote is text; any other is a number. */
function dif(rows: string[][], topics = '') {
  const item = (value: string) => (value.startsWith('"') ? `1,0\n${value}\n` : `0,${value}\nV\n`);
  const data = rows.map((row) => `-1,0\nBOT\n${row.map(item).join('')}`).join('');
  return `TABLE\n0,1\n""\n${topics}DATA\n0,0\n""\n${data}-1,0\nEOD\n`.replaceAll('\n', '\r\n');
}

describe('DIF', () => {
  const sample = dif([
    ['"Journal"'],
    [],
    ['"Account"', '"Amount"'],
    ['"0100"', '1.234'],
    ['"a ""b""\nc"', '-1.2339999999999999'],
    ['"Total"', '0'],
  ]);
  const expected = [
    { account: '0100', amount: '1.234' },
    { account: 'a "b"\nc', amount: '-1.234' },
  ];

  it.each([
    ['as written', sample],
    ['in UTF-16', Buffer.from(`\ufeff${sample}`, 'utf16le')],
    ['with a final Ctrl-Z', `${sample}\x1a`],
  ])('finds the table between title and total, %s', async (_title, content) => {
    const { rows, status } = await read(content, LAYOUT);
    expect([rows, status]).toEqual([expected, 0]);
  });

  it('takes headings from labels', async () => {
    const labels = 'LABEL\n1,0\n"Account"\nLABEL\n2,0\n"Amount"\n';
    expect((await read(dif([['"0100"', '1.234']], labels), LAYOUT)).rows).toEqual([expected[0]]);
  });

  it('reads numbers that Excel wrote as it showed them', async () => {
    const shown = dif([
      ['"Account"', '"Amount"'],
      ['0100', '1.234'],
      ['0200', '12,50'],
    ]);
    expect((await read(shown, LAYOUT)).rows).toEqual([
      { account: '0100', amount: '1234' },
      { account: '0200', amount: '12.50' },
    ]);
  });

  it.each([
    [sample.slice(0, sample.indexOf('399999')), /ends without EOD/],
    [sample.replace('1.234\r\nV\r\n', '1.234\r\nW\r\n'), /its value 2 is not written as DIF/],
  ])('reports damage', async (content, message) => {
    const { rows, stderr, status } = await read(content, LAYOUT);
    expect(stderr).toMatch(message);
    expect([rows.length, status]).toEqual([1, 1]);
  });

  it('survives damage', () => expectRecordsSurviveDamage('t.dif', Buffer.from(sample), {}, 200));
});

describe('SYLK', () => {
  const head = ['ID;PWXL', 'P;PGeneral', 'P;Pdd/mm/yy;;@', 'F;P1;C2'];
  const cells = [
    'C;Y1;X1;K"Name"',
    'C;Y1;X2;K"Date"',
    'C;Y2;X1;K"M\x1bNHuller;; Stra\x1bN{e\x1b :2"',
    'C;Y2;X2;K36527',
    'C;Y3;X1;K"Ames"',
    'C;Y3;X2;K36558',
  ];
  const sylk = (lines: string[]) => [...head, ...lines, 'E', ''].join('\r\n');
  const expected = [
    { Name: 'Müller; Straße\n2', Date: '2000-01-02' },
    { Name: 'Ames', Date: '2000-02-02' },
  ];

  it("undoes escapes, and takes a date from its column's format", async () => {
    expect((await read(sylk(cells))).rows).toEqual(expected);
  });

  it('reads cells in any order', async () => {
    expect((await read(sylk(cells.toReversed()))).rows).toEqual(expected);
  });

  it('reports a file that was cut short', async () => {
    const { stderr, status } = await read(sylk(cells).slice(0, -7));
    expect([status, stderr]).toEqual([1, expect.stringContaining('without its closing E')]);
  });

  it('leaves a table that starts "ID;P" to be read as delimited', async () => {
    expect((await read('ID;PRICE\nA;5\n')).rows).toEqual([{ ID: 'A', PRICE: '5' }]);
  });

  it('survives damage', () =>
    expectRecordsSurviveDamage('t.slk', Buffer.from(sylk(cells)), {}, 200));
});
