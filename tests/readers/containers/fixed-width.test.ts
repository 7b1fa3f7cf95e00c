import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { hex, readContent } from '../../support/records.js';

const FIELDS = [
  { name: 'account', length: 4 },
  { name: 'name', length: 8 },
  { name: 'amount', length: 9, type: 'number' },
];
const CLEAN = '4010Sales     100.00 \n4020Café     2045.75-\n4030Rent       86.25 \n';
const ROWS = [
  ['4010', 'Sales', '100.00'],
  ['4020', 'Café', '-2045.75'],
  ['4030', 'Rent', '86.25'],
];

describe.each([
  ['fields alone', { fields: FIELDS }],
  ['a record length', { recordLength: 21, fields: FIELDS }],
  ['the fixed container', { container: { type: 'fixed', length: 21 }, fields: FIELDS }],
  ['a DOS code page', { recordLength: 21, encoding: 'cp437', fields: FIELDS }],
])('fixed-width text under a layout with %s', (_, layout) => {
  it.each([
    ['in UTF-8', CLEAN],
    ['from DOS', iconv.encode(`${CLEAN.replaceAll('\n', '\r\n')}\x1a`, 'cp437')],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', iconv.encode(`\ufeff${CLEAN}`, 'utf-16le')],
    ['in UTF-8 padded by bytes', CLEAN.replace('é ', 'é')],
    ['trimmed', CLEAN.replaceAll(' \n', '\n')],
    ['with blanks added', CLEAN.replaceAll('\n', '   \n\n')],
    ['with decimal commas', CLEAN.replaceAll('.', ',')],
    ['under a short title', `Balances\n${CLEAN}`],
    [
      'as a report',
      `Ilex Joinery, 31 March 2024\n\nAcctName       Amount\n${'-'.repeat(21)}\n${CLEAN}` +
        '            =========\nTotal        1859.50-\n',
    ],
  ])('reads the same %s', async (_title, content) => {
    const { rows, faults } = await readContent(content, layout);
    expect(faults).toEqual([]);
    expect(rows).toEqual(ROWS);
  });

  it('rejects a damaged first record, and does not take it for a title', async () => {
    const { faults } = await readContent(CLEAN.replace('100', '1O0'), layout);
    expect(faults).toEqual([[1, 'bad-number']]);
  });

  it('rejects a line that has slipped to the right', async () => {
    const { faults } = await readContent(CLEAN.replace('Rent', 'Rental'), layout);
    expect(faults).toEqual([[3, 'damaged-record']]);
  });
});

describe('a number that the line ends inside', () => {
  const fields = [FIELDS[0], { name: 'amount', length: 7, type: 'number', decimals: 2 }];

  it('is rejected, and never read as a smaller one', async () => {
    const { rows, faults } = await readContent('40100012345\n4020001234', { fields });
    expect(rows).toEqual([['4010', '123.45']]);
    expect(faults).toEqual([[2, 'value-cut-short']]);
  });

  it('is rejected where the only line that shows the width has a trailing sign', async () => {
    const { faults } = await readContent('4010001234-\n4020001', { fields });
    expect(faults).toEqual([[2, 'value-cut-short']]);
  });

  it.each([
    ['its sign, in a padded file', '4010001234 \n4020001234 \n4030001234', 'damaged-record'],
    ['a digit, in a trimmed file', '4010001234-\n4020001234\n403000123', 'value-cut-short'],
  ])('is rejected where it may have lost %s', async (_, content, code) => {
    expect((await readContent(content, { fields })).faults).toEqual([[3, code]]);
  });

  it('is read where it is aligned to the left', async () => {
    const layout = { fields: [FIELDS[0], FIELDS[2]] };
    expect((await readContent('401012.5\n40207\n', layout)).rows.flat()).toContain('12.5');
  });
});

describe('binary records of one length', () => {
  const fields = [
    { name: 'code', length: 2 },
    { name: 'count', length: 2, type: 'uint' },
  ];
  const layout = (settings = {}) => ({
    container: { type: 'fixed', length: 4, ...settings },
    fields,
  });
  const TWO = [
    ['AA', '3338'],
    ['BB', '26'],
  ];

  it.each([
    ['with no line ends', '4141 0D0A 4242 001A', {}],
    ['with CRLF and Ctrl-Z', '4141 0D0A 0D0A 4242 001A 0D0A 1A', {}],
    ['with no last line end', '4141 0D0A 0A 4242 001A', {}],
    ['padded with Ctrl-Z', '4141 0D0A 4242 001A 1A1A 1A1A 1A1A 1A1A', {}],
    ['after a header', 'FFFFFF 4141 0D0A 4242 001A', { headerBytes: 3 }],
    ['in blocks', '4141 0D0A EEEE 4242 001A EEEE', { blockBytes: 6 }],
    ['with unused slots', '4141 0D0A 0000 0000 4242 001A', { skipEmpty: true }],
  ])('are cut %s', async (_, bytes, settings) => {
    const { rows, faults } = await readContent(hex(bytes), layout(settings));
    expect(faults).toEqual([]);
    expect(rows).toEqual(TWO);
  });

  it('does not take a record that starts with a line feed for a line end', async () => {
    const { read } = await readContent(hex('4141 0001 0A42 0002 4343 0003'), layout());
    expect(read.map((record) => record.offset)).toEqual([0, 4, 8]);
  });

  it('rejects a last record that is cut short', async () => {
    const { faults } = await readContent(hex('4141 0001 4242 00'), layout());
    expect(faults).toEqual([[2, 'damaged-record']]);
  });

  it('finds its place again after a short line', async () => {
    const bytes = hex('4141 0001 0D0A 42 0D0A 4343 0003 0D0A 4444 0004 0D0A');
    const { rows, faults } = await readContent(bytes, layout());
    expect(faults).toEqual([[2, 'damaged-record']]);
    expect(rows.map(([code]) => code)).toEqual(['AA', 'CC', 'DD']);
  });

  it('refuses fields that need more than the record', async () => {
    await expect(readContent(hex('414100'), layout({ length: 3 }))).rejects.toMatchObject({
      code: 'layout-misfit',
    });
  });

  it('finds the code page of text that has no line ends', async () => {
    const content = iconv.encode(CLEAN.replaceAll('\n', ''), 'cp437');
    expect((await readContent(content, { recordLength: 21, fields: FIELDS })).rows).toEqual(ROWS);
  });
});
