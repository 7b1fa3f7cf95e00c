import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findDictionary } from '../../../../src/readers/dictionaries/index.js';
import { listFolder } from '../../../../src/readers/source-folder.js';
import { tieout } from '../../../support/cli.js';
import { corpusExpected, corpusPath, describeWith } from '../../../support/outside.js';
import { scratchFolder } from '../../../support/scratch.js';
import { encoded, patched } from '../../containers/btrieve/samples.js';
import { ferryFile, firstRecord } from './ferry.js';

function fileDdf(...locations: string[]) {
  const rows = locations.map((location, index) =>
    patched(Buffer.alloc(97, ' '), { 0: `0${index + 1}00 'FERRY'`, 22: `'${location}'` }),
  );
  return encoded({ format: 6, recordLength: 97 }, rows);
}

/** After the name: type, offset, size and decimals. */
const column = (table: number, name: string, rest: string) =>
  patched(Buffer.alloc(32, ' '), { 0: `0100 0${table}00 '${name}'`, 24: `${rest} 0000` });

const FIELD_DDF = encoded({ format: 5, recordLength: 32 }, [
  column(1, 'FARE', '02 0800 0800 02'),
  column(1, 'ROUTE', '00 0000 0400 00'),
  column(1, 'DAY', '03 0400 0400 00'),
  column(1, 'FARE', '02 1000 0800 00'),
  column(1, 'FULL', '07 2b00 0100 00'),
  column(1, 'AN_INDEX', 'ff 0000 0100 00'),
  column(2, 'OTHER', '00 0000 0400 00'),
  column(2, 'REST', '00 0400 2800 00'),
]);
const VALUES = { ROUTE: 'NÉ', DAY: '1999-12-31', FARE: '1.01', FARE_2: '-2.5', FULL: 'true' };

function site(name: string, changes = {}) {
  const ddfs = { 'file.ddf': fileDdf('C:\\ADV50\\FERRY.B01'), 'Field.DDF': FIELD_DDF };
  return join(scratchFolder({ ...ddfs, [name]: ferryFile(), ...changes }), name);
}

describe('DDF files', () => {
  it.each(['FERRY.B01', 'ferry.b', 'CO99/Ferry.B99'])('describe %s', async (name) => {
    const found = await firstRecord(site(name));
    expect(found).toEqual({ fields: VALUES, evidence: 'dictionary', warnings: '' });
  });

  it('do not describe a file that only shares the name', async () => {
    expect((await firstRecord(site('FERRY.DAT'))).evidence).toBeNull();
  });

  it('tell files of one name apart by their folders', async () => {
    const path = site('south/FERRY.B', { 'file.ddf': fileDdf('NORTH\\FERRY.B', 'SOUTH\\FERRY.B') });
    expect(Object.keys((await firstRecord(path)).fields)).toEqual(['OTHER', 'REST']);
  });

  it('are taken from the nearest folder', async () => {
    const own = { 'b/FILE.DDF': fileDdf('X', 'FERRY.B'), 'b/FIELD.DDF': FIELD_DDF };
    const folder = listFolder(
      join(site('a/FERRY.B', { ...own, 'b/FERRY.B': ferryFile() }), '../..'),
    );
    const dictionary = await findDictionary(folder, () => {});
    const data = folder.entries.filter(({ name }) => name.endsWith('.B'));
    expect(data.map((entry) => dictionary.layoutFor(entry).basis)).toEqual([
      "the site's file.ddf",
      "the site's b/FILE.DDF",
    ]);
  });

  it('count as assumed where they leave the end of the record out', async () => {
    const found = await firstRecord(site('FERRY.B', { 'FERRY.B': ferryFile({ length: 50 }) }));
    expect(found).toMatchObject({ fields: VALUES, evidence: 'assumed' });
    expect(found.warnings).toContain('covers only 44 of the 50 bytes');
  });

  it.each([
    [{ 'FERRY.B': ferryFile({ length: 40 }) }, "take up 44 bytes, and the file's records 40"],
    [{ 'FERRY.B': ferryFile({ dayAt: 6 }) }, 'key on bytes 6-9+0-3 cuts through DAY'],
    [{ 'Field.DDF': FIELD_DDF.subarray(0, 4200) }, 'FIELD.DDF is cut short'],
    [{ 'Field.DDF': patched(FIELD_DDF, { 28: '09' }) }, 'has 8 records, and says 9'],
  ])('are set aside with the reason (%#)', async (changes, reason) => {
    const { evidence, warnings } = await firstRecord(site('FERRY.B', changes));
    expect(evidence).toBeNull();
    expect(warnings).toContain(reason);
  });
});

describeWith(['corpus'], 'real DDF files', () => {
  const { files } = corpusExpected('btrieve');
  const names = Object.keys(files).filter((name) => name.startsWith('doclife/'));

  it.each(names)('decode %s', async (name) => {
    const path = corpusPath('btrieve', name);
    const result = await tieout('records', path, '--raw', '--encoding', 'cp866');
    expect(result).toMatchObject({ status: 0, stderr: '' });
    const rows = result.jsonLines().sort((left, right) => (left.hex < right.hex ? -1 : 1));
    expect(rows).toHaveLength(files[name].liveRecordCount);
    for (const { sortedIndex, values } of files[name].samples) {
      const asText = Object.entries(values).map(([key, value]) => [key, value?.toString() ?? null]);
      expect(rows[sortedIndex].fields).toEqual(Object.fromEntries(asText));
    }
  });
});
