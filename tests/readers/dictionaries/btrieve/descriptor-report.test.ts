import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadLayout } from '../../../../src/readers/layout.js';
import { readDamaged } from '../../../support/damage.js';
import { scratchFile, scratchFolder } from '../../../support/scratch.js';
import { FERRY_VALUES, ferryFile, firstRecord } from './ferry.js';

const REPORT = readFileSync('tests/data/btrieve/descriptors.txt', 'latin1');
const SECOND = REPORT.indexOf('Field Name', REPORT.indexOf('BKAPADDR'));
const [ADDRESSES, FERRY] = [REPORT.slice(0, SECOND), REPORT.slice(SECOND)];

const withLayout = (report: string, data = ferryFile()) =>
  firstRecord(scratchFile('FERRY.B', data), { layout: scratchFile('fd.txt', report) });

describe('a descriptor report as the layout', () => {
  it('gives BKAPADDR the offsets, size and key that the vendor printed', () => {
    const layout = loadLayout(scratchFile('fd.txt', ADDRESSES));
    const positions = layout.fields.map((field) => field.offset + 1);
    expect(positions).toEqual([1, 11, 41, 71, 101, 131, 146, 148, 158]);
    expect(layout.fields.map(({ length }) => length)).toEqual([10, 30, 30, 30, 30, 15, 2, 10, 25]);
    expect(layout).toMatchObject({
      title: 'BKAPADDR',
      evidence: 'dictionary',
      recordLength: 182,
      container: { type: 'btrieve', keys: [[{ offset: 0, length: 10 }]] },
    });
  });

  it('reads every TAS type and an array, across a page break', async () => {
    expect((await withLayout(FERRY)).fields).toEqual(FERRY_VALUES);
  });

  it('takes the descriptor of the data file from several', async () => {
    expect((await withLayout(REPORT)).fields).toEqual(FERRY_VALUES);
    expect(() => loadLayout(scratchFile('fd.txt', REPORT))).toThrow('BKAPADDR, FERRY and FERRYHST');
  });

  it.each([
    ['a lost line', /FERRY.LEFT.*\n/, '', 'FERRY.SEATS starts at byte 36, but the fields before'],
    ['a lost last line', /FERRY.FULL.*\n/, '', 'take up 43 bytes, and its records 44'],
    ['a wrong count', '9      3', '9      2', 'FERRY.LEFT starts at byte 32'],
    ['an unknown type', ' T  ', ' Q  ', 'FERRY.LEFT has the type "Q"'],
  ])('is refused with %s', async (_, from, to, message) => {
    await expect(withLayout(FERRY.replace(from, to))).rejects.toThrow(message);
  });

  it('is refused for a file with another length or other keys', async () => {
    await expect(withLayout(FERRY, ferryFile({ length: 50 }))).rejects.toThrow('have 50 bytes');
    await expect(withLayout(FERRY, ferryFile({ dayAt: 6 }))).rejects.toThrow('no key on bytes 4-7');
  });

  it('survives damage', () => {
    const data = scratchFile('FERRY.B', ferryFile());
    return readDamaged('fd.txt', Buffer.from(FERRY), (layout) => firstRecord(data, { layout }));
  });
});

describe('a descriptor report in the folder', () => {
  const printed = `${REPORT.replaceAll('\n', '\r\n').replaceAll('\nAdv', '\n\fAdv')}\xc4\xc4\x1a`;

  it.each([
    ['as DOS printed it', Buffer.from(printed, 'latin1')],
    ['with tabs', REPORT.replace(/ {2,}/g, '\t')],
    ['in UTF-16', Buffer.from(`\ufeff${REPORT}`, 'utf16le')],
  ])('serves every file that shares a descriptor, %s', async (_, report) => {
    const folder = scratchFolder({ 'OUT.PRN': report, 'co2/ferryhst.b02': ferryFile() });
    expect(await firstRecord(join(folder, 'co2/ferryhst.b02'))).toEqual({
      fields: FERRY_VALUES,
      evidence: 'dictionary',
      warnings: '',
    });
  });
});
