import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { tieout } from '../support/cli.js';
import { corpusPath, describeWith } from '../support/outside.js';
import { hex, layoutFile } from '../support/records.js';
import { scratchFile } from '../support/scratch.js';

const report = (name) => fileURLToPath(new URL(`../data/reports/${name}`, import.meta.url));
const PACKED = {
  recordLength: 5,
  fields: [
    { name: 'code', length: 2 },
    { name: 'amount', type: 'packed', length: 3, decimals: 2 },
  ],
};
const packedFile = () => scratchFile('GL.DAT', hex('4141 12345C 4242 1A345C 4343 00005D'));

describe('tieout records', () => {
  it('prints the sound records, and the rejected one with its place and bytes', async () => {
    const run = await tieout('records', packedFile(), '--layout', layoutFile(PACKED));
    expect(run.jsonLines()).toEqual([
      { record: 1, offset: 0, fields: { code: 'AA', amount: '123.45' } },
      { record: 3, offset: 10, fields: { code: 'CC', amount: '-0.05' } },
    ]);
    expect(run.stderr).toMatch(/GL.DAT record 2, byte 5: amount: .*A is not a digit \[bad-packed]/);
    expect(run.stderr).toMatch(/\n {3}0 {2}42 42 1A 34 5C .*\n {12}\^\^ \^\^ \^\^\n/);
    expect(run.status).toBe(1);
  });

  it('gives the bytes of every soundly framed record with --raw', async () => {
    const run = await tieout('records', packedFile(), '--layout', layoutFile(PACKED), '--raw');
    expect(run.jsonLines().map((line) => [line.hex, line.rejected])).toEqual([
      ['414112345c', undefined],
      ['42421a345c', 'bad-packed'],
      ['434300005d', undefined],
    ]);
  });

  it('writes CSV with a column for each element, and no live formula', async () => {
    const layout = layoutFile({ template: 'NOTE:C(4),SALES[2]:N(2)' });
    const path = scratchFile('a.txt', '=1+1-122\n');
    const run = await tieout('records', path, '--layout', layout, '--format', 'csv');
    expect(run.stdout).toBe("NOTE,SALES[1],SALES[2]\r\n'=1+1,-1,22\r\n");
    expect(run.status).toBe(0);
  });

  it('stops early where most records are rejected', async () => {
    const path = scratchFile('GL.DAT', Buffer.alloc(5 * 5000, 0xee));
    const run = await tieout('records', path, '--layout', layoutFile(PACKED));
    expect(run.stderr).toContain('Stopped at record 1,000');
    expect(run.stderr.split('\n').length).toBeLessThan(100);
  });

  it.each([
    ['unknown-format', () => [scratchFile('a.dat', hex('1A01020304050607'))]],
    ['cannot-read', () => ['no-such-file']],
    ['unknown-encoding', () => [report('12-bom.csv'), '--encoding', 'klingon']],
    ['no-sheets', () => [report('12-bom.csv'), '--sheet', 'Sheet1']],
  ])('cannot run, and prints nothing: %s', async (code, args) => {
    const run = await tieout('records', ...args());
    expect([run.status, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toContain(`[${code}]`);
  });
});

describe('troubles reported against other programs', () => {
  const table = { fields: [{ name: 'Date' }, { name: 'amount', type: 'number' }] };
  const widths = { template: 'account:C(4),name:C(12),amount:N(8)' };

  it.each([
    ['12-bom.csv', table, ['-14.30', '220.00']],
    ['13-european-amounts.csv', table, ['-2400.00', '-86.50', '12030.75']],
    ['14-multibyte-columns.txt', widths, ['100.00', '2045.75']],
    ['15-dos-end-of-file.txt', widths, ['310.00', '-310.00']],
  ])('reads %s', async (name, layout, amounts) => {
    const run = await tieout('records', report(name), '--layout', layoutFile(layout));
    expect(run.jsonLines().map((line) => line.fields.amount)).toEqual(amounts);
    expect(run.status).toBe(0);
    expect(run.stderr).toMatch(name.startsWith('13') ? /windows-1252/ : /^$/);
  });
});

describeWith(['corpus'], 'tieout records on real books', () => {
  it('reads a keyed file through a template', async () => {
    const template = scratchFile('GLM-02.tpl', 'KEY:C(13*),OPENING:N(14*),PERIOD[13]:N(14*)');
    const path = corpusPath('bbx', 'addon-v6-books', 'GLM-02');
    const lines = (await tieout('records', path, '--layout', template)).jsonLines();
    expect(lines).toHaveLength(1168);
    expect(lines[0].fields).toMatchObject({ KEY: '0110100000000', OPENING: '140928.42' });
  });
});
