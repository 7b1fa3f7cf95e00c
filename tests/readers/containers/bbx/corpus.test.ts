import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tieout } from '../../../support/cli.js';
import { sha256OfHex } from '../../../support/keyed-files.js';
import { corpusExpected, corpusPath, describeWith } from '../../../support/outside.js';
import { scratchFile } from '../../../support/scratch.js';

type Fields = Record<string, unknown>;

/** The corpus gives text as stored, and we drop its padding and tidy numbers. */
function expectFields(actual: Fields, stored: Fields) {
  const flat = new Map<string, unknown>(Object.entries(actual));
  for (const [name, value] of Object.entries(stored)) {
    const [ours, theirs] = [[flat.get(name)].flat(), [value].flat() as string[]];
    expect(ours.length, name).toBe(theirs.length);
    for (const [index, text] of theirs.entries()) {
      const trimmed = (text ?? '').replace(/[ \0]+$/, '');
      if ((ours[index] ?? '') === trimmed) continue;
      expect(trimmed, name).toMatch(/^-?[\d.]+$/);
      expect(Number(ours[index]), name).toBe(Number(trimmed));
    }
  }
}

describeWith(['corpus'], 'real BBx files', () => {
  const { files } = corpusExpected('bbx');
  const names = Object.keys(files);
  const records = (name: string, ...flags: string[]) =>
    tieout('records', corpusPath('bbx', name), ...flags);

  it.each(names)('%s gives its live records and keys, and no more', async (name) => {
    const expected = files[name];
    const result = await records(name, '--raw');
    const rows = result.jsonLines();
    expect(result.status, result.stderr).toBe(0);
    expect(rows.length).toBe(expected.liveRecordCount);
    expect(sha256OfHex(rows.map((row) => row.hex).sort())).toBe(expected.recordsSha256);
    expect(sha256OfHex(rows.map((row) => row.key))).toBe(expected.primaryKeysSha256);
    if (name.includes('split')) return;
    const whole = readFileSync(corpusPath('bbx', name));
    const inPlace = rows.filter(({ offset, hex }) =>
      hex.startsWith(whole.toString('hex', offset, offset + Math.min(4, hex.length / 2))),
    );
    expect(inPlace.length).toBe(rows.length);
  });

  it.each(names.filter((name) => files[name].template))('%s fits its template', async (name) => {
    const { template, samples, liveRecordCount } = files[name];
    const result = await records(name, '--layout', scratchFile('layout.txt', template));
    const rows = result.jsonLines();
    expect(result.status, result.stderr).toBe(0);
    expect(rows.length).toBe(liveRecordCount);
    for (const sample of samples) expectFields(rows[sample.position].fields, sample.fields);
  });

  const selfDescribed = names.filter((name) => files[name].templateSource?.startsWith('embedded'));
  it.each([...selfDescribed, 'tc15/CUST1.DAT'])('%s needs no layout', async (name) => {
    const result = await records(name);
    const rows = result.jsonLines();
    const complaints = result.stderr.replace(/^warning: .* may be secret.*\n/, '');
    expect([result.status, complaints]).toEqual([0, '']);
    for (const sample of files[name].samples) {
      expect(Object.keys(rows[sample.position].fields)).toEqual(Object.keys(sample.fields));
      expectFields(rows[sample.position].fields, sample.fields);
    }
  });

  it('reads CUSTOMER through its BBj dictionary, with the dates that it marks', async () => {
    const result = await records('chile/CUSTOMER');
    const [first] = result.jsonLines();
    const dates = { LAST_PURCH_DATE: '1993-12-17', LAST_PAY_DATE: '1993-12-17' };
    expect([result.status, result.stderr, result.jsonLines().length]).toEqual([0, '', 68]);
    expectFields(first.fields, { ...files['chile/CUSTOMER'].samples[0].fields, ...dates });
  });

  it('warns where the header counts more records than every key holds', async () => {
    const result = await records('vkeyed/ivm-01-count-disagrees');
    expect(result.status).toBe(0);
    expect(result.stderr).toContain('103 records in its header, but 98');
  });

  it('shows the keys of a file that holds nothing else', async () => {
    const [first] = (await records('mkeyed/GENSMPL5')).jsonLines();
    const key = Buffer.from(files['mkeyed/GENSMPL5'].samples[0].keyHex, 'hex').toString('latin1');
    expectFields(first.fields, { KEY: key });
  });

  it.each(['addon-v6-books/ARM-01', 'addon-2008-xkeyed/arm-01', 'addon-2016-vkeyed/arm-01'])(
    'rejects the one record of %s in which a bit is changed',
    async (name) => {
      const bytes = readFileSync(corpusPath('bbx', name));
      const rows = (await records(name, '--raw')).jsonLines();
      bytes[rows[4].offset + 20] ^= 1;
      const result = await tieout('records', scratchFile('copy', bytes), '--raw');
      expect([result.status, result.jsonLines().length]).toEqual([1, rows.length - 1]);
      expect(result.stderr).toMatch(/record 5\b.*does not match its checksum/);
    },
  );
});
