import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { CHUNK_BYTES } from '../../../src/readers/source-file.js';
import { readContent } from '../../support/records.js';

const LAYOUT = {
  fields: [{ name: 'date', date: 'auto' }, { name: 'payee' }, { name: 'amount', type: 'number' }],
};
const CLEAN = 'Date,Payee,Amount\n2024-01-05,Café Müller,1234.50\n2024-01-17,Ilex,-86.25\n';
const ROWS = [
  ['2024-01-05', 'Café Müller', '1234.50'],
  ['2024-01-17', 'Ilex', '-86.25'],
];
const respelt = (first, second) => CLEAN.replace('2024-01-05', first).replace('2024-01-17', second);

describe('a table as people save it', () => {
  it.each([
    ['as it is', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', iconv.encode(`\ufeff${CLEAN}`, 'utf-16le')],
    ['in unmarked big-endian UTF-16', iconv.encode(CLEAN, 'utf-16be')],
    ['in a Windows code page', iconv.encode(CLEAN, 'windows-1252')],
    ['in a DOS code page', iconv.encode(CLEAN, 'cp437')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with CRLF, Ctrl-Z and padding', `${CLEAN.replaceAll('\n', '\r\n')}\x1a${'\0'.repeat(50)}`],
    ['with no last line end', CLEAN.trimEnd()],
    ['with tabs', CLEAN.replaceAll(',', '\t')],
    ['with decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    [
      'with decimal commas under titles that hold commas',
      `Ilex, Ltd\nBank, main\n${CLEAN.replaceAll(',', ';').replaceAll('.', ',')}`,
    ],
    ['with a sep line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['with more titles than rows', `Ilex\nRegister,,\nPrinted,01/31/2024\nAll\n,,\n${CLEAN}`],
    ['with rules and totals', `${CLEAN}\n,,--------\nTotal,,"1,148.25"\n`],
    ['with the headings again', CLEAN.replace('2024-01-17', 'Date,Payee,Amount\n2024-01-17')],
    ['with other headings', CLEAN.replace('Date,Payee,Amount', ' DATE ,payee,A-mount')],
    ['with empty columns after', CLEAN.replaceAll('\n', ',,\n')],
    ['with every cell quoted and padded', CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    ['with accounting signs', CLEAN.replace('1234.50', '"$1,234.50"').replace('-86.25', '(86.25)')],
    ['with American dates', respelt('1/5/24', '1/17/24')],
    ['with European dates', respelt('05.01.2024', '17.01.2024')],
    ['with month names', respelt('5-Jan-24', '"January 17, 2024"')],
    ['with serial dates', respelt('45296', '45308')],
  ])('reads the same %s', async (_, content) => {
    const { rows, faults } = await readContent(content, LAYOUT);
    expect(faults).toEqual([]);
    expect(rows).toEqual(ROWS);
  });

  it.each([
    ['dates', respelt('01/05/2024', '01/07/2024'), '--date-order'],
    ['dates that may start with the year', respelt('24/01/05', '24/01/17'), '"ymd"'],
    ['numbers', 'Date;Payee;Amount\n2024-01-05;Ilex;1.234\n', '--decimal-mark'],
  ])('stops at ambiguous %s, and names the flag', async (_, content, flag) => {
    await expect(readContent(content, LAYOUT)).rejects.toMatchObject({
      code: 'ambiguous-column',
      hint: expect.stringContaining(flag),
    });
  });

  it('takes the answer from the flags', async () => {
    const content = 'Date;Payee;Amount\n01/05/2024;Ilex;1.234\n';
    const { rows } = await readContent(content, LAYOUT, { dateOrder: 'dmy', decimalMark: ',' });
    expect(rows).toEqual([['2024-05-01', 'Ilex', '1234']]);
  });

  it('decides from the last row of a long column', async () => {
    const content = `Date,Payee,Amount\n${'01/05/2024,Ilex,1\n'.repeat(900)}13/05/2024,Ilex,1\n`;
    expect((await readContent(content, LAYOUT)).rows[0]?.[0]).toBe('2024-05-01');
  });

  it("prefers real UTF-8 to the layout's code page, and the flag to both", async () => {
    const layout = { ...LAYOUT, encoding: 'cp437' };
    expect((await readContent(CLEAN, layout)).rows).toEqual(ROWS);
    expect((await readContent(CLEAN, layout, { encoding: 'latin1' })).rows[0]?.[1]).toMatch('Ã©');
  });

  it('stays with UTF-8 past one stray byte, and says so', async () => {
    const content = Buffer.concat([
      Buffer.from(`${CLEAN}2024-01-18,`),
      Buffer.from([0xe9, 44, 49]),
    ]);
    const { rows, warnings } = await readContent(content, LAYOUT);
    expect(rows.map(([, payee]) => payee)).toEqual(['Café Müller', 'Ilex', '\ufffd']);
    expect(warnings).toEqual([expect.stringContaining('not UTF-8')]);
  });

  it('refuses UTF-32 by name', async () => {
    const content = iconv.encode(`\ufeff${CLEAN}`, 'utf-32le');
    await expect(readContent(content)).rejects.toMatchObject({ code: 'unsupported-encoding' });
  });
});

describe('cells and rows', () => {
  it('keeps delimiters, quotes and line breaks inside quotes', async () => {
    const { rows, read } = await readContent('A,B\n1,"x,""y""\r\nz"\n2,6" nail\n="0100","=""07"""');
    expect(rows).toEqual([
      ['1', 'x,"y"\r\nz'],
      ['2', '6" nail'],
      ['0100', '07'],
    ]);
    expect(read.map((record) => record.offset)).toEqual([4, 19, 29]);
  });

  it('loses only its own line to a stray quote or a stray delimiter', async () => {
    const { rows, faults } = await readContent('A,B\n1,"open\n2,"b"\n3,c,d\n4,e\n');
    expect(rows.map(([first]) => first)).toEqual(['2', '4']);
    expect(faults).toEqual([
      [1, 'damaged-record'],
      [3, 'damaged-record'],
    ]);
  });

  it('keeps a customer called Total, and counts a total as skipped', async () => {
    const { rows, skipped } = await readContent('Name,Town,Due\nTotal,Lyon,5\nTotal,,5\n');
    expect(rows).toEqual([['Total', 'Lyon', '5']]);
    expect(skipped).toEqual(['a total row']);
  });

  it('takes no row of figures, and no plain line, for headings', async () => {
    expect((await readContent('1000,Cash\n2000,Loan\n')).rows).toHaveLength(2);
    expect((await readContent('first line\nsecond line\n')).rows).toHaveLength(2);
  });

  it('keeps rows without figures that come before the first with one', async () => {
    expect((await readContent('Code,Name\nCASH,Till\n1000,Bank\n')).rows).toHaveLength(2);
  });

  it('warns of rows that end early', async () => {
    const { rows, warnings } = await readContent('A,B,C\n1,2,3\n4,5\n');
    expect(rows[1]).toEqual(['4', '5', '']);
    expect(warnings).toEqual([expect.stringContaining('fewer values')]);
  });

  it('refuses to choose between two amount columns of one name', async () => {
    const content = 'Date,Payee,Amount,Amount\n2024-01-05,Ilex,1,2\n';
    await expect(readContent(content, LAYOUT)).rejects.toMatchObject({ code: 'layout-misfit' });
  });

  it('reads an export by its headings, under a layout of widths', async () => {
    const layout = { template: 'PAYEE:C(2),AMOUNT:N(3)' };
    expect((await readContent(CLEAN, layout)).rows[0]).toEqual(['Café Müller', '1234.50']);
  });

  it('reads a quoted line break wherever a chunk ends', async () => {
    for (let shift = 0; shift < 12; shift += 1) {
      const filler = `1,${'x'.repeat(CHUNK_BYTES - 10 - shift)}\r\n`;
      const { rows } = await readContent(`A,B\r\n${filler}2,"é\r\nb"\r\n3,c\r\n`);
      expect(rows.slice(1).flat()).toEqual(['2', 'é\r\nb', '3', 'c']);
    }
  });

  it('refuses a line without end', async () => {
    const content = 'x'.repeat(3 << 20);
    await expect(readContent(content)).rejects.toMatchObject({ code: 'record-too-long' });
  });
});
