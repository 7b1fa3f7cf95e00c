import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { loadLayout } from '../../src/readers/layout.js';
import { expectRecordsSurviveDamage, readDamaged } from '../support/damage.js';
import { hex, layoutFile, readContent } from '../support/records.js';

const TABLE = `Date,Payee,Amount\n${'01/17/2024,"Café, ""Ilex""","1,234.50"\n'.repeat(12)}`;
const TABLE_FIELDS = [
  { name: 'date', date: 'auto' },
  { name: 'payee', sensitive: 'last-four' },
  { name: 'amount', type: 'number' },
];
const LINES = '4010Café    031798  123.45\r\n'.repeat(12);
const LINE_FIELDS = [
  { name: 'account', length: 4 },
  { name: 'name', length: 8 },
  { name: 'date', length: 6, date: 'MMDDYY' },
  { name: 'amount', length: 8, type: 'number' },
];
const BINARY = hex('0123456C 3039 40934A0000000000 1103CE07 0D0A'.repeat(12));
const BINARY_FIELDS = [
  { name: 'packed', type: 'packed', length: 4, decimals: 2 },
  { name: 'int', type: 'int', length: 2 },
  { name: 'float', type: 'float', length: 8, decimals: 2 },
  { name: 'date', length: 4, date: 'day-month-year16' },
];

describe('damaged files', () => {
  it.each([
    ['a table', Buffer.from(TABLE), { fields: TABLE_FIELDS }],
    ['a table in UTF-16', iconv.encode(`\ufeff${TABLE}`, 'utf-16le'), { fields: TABLE_FIELDS }],
    ['lines', Buffer.from(LINES), { fields: LINE_FIELDS }],
    ['fixed text', iconv.encode(LINES, 'cp437'), { recordLength: 26, fields: LINE_FIELDS }],
    ['binary records', BINARY, { recordLength: 18, fields: BINARY_FIELDS }],
  ])('are refused or accounted for: %s', async (_, bytes, layout) => {
    expect((await readContent(bytes, layout)).rows).toHaveLength(12);
    await expectRecordsSurviveDamage('data', bytes, { layout: layoutFile(layout) }, 40);
  });

  it('never give another amount, wherever fixed-width text is cut off', async () => {
    for (let length = 56; length < 84; length += 1) {
      const { rows } = await readContent(LINES.slice(0, length), { fields: LINE_FIELDS });
      expect(new Set(rows.map((row) => row[3]))).toEqual(new Set(['123.45']));
    }
  });

  it('are refused as layouts, with a message', async () => {
    const bytes = readFileSync(layoutFile({ recordLength: 18, fields: BINARY_FIELDS }));
    await readDamaged('layout.yaml', bytes, loadLayout);
  });
});
