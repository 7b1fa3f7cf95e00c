import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readBtrieveHeader } from '../../../../src/readers/containers/btrieve/header.js';
import { btrieveKeys } from '../../../../src/readers/containers/btrieve/index.js';
import { withSourceFile } from '../../../../src/readers/source-file.js';
import { tieout } from '../../../support/cli.js';
import { corpusExpected, corpusPath, describeWith } from '../../../support/outside.js';
import { scratchFile } from '../../../support/scratch.js';
import { read, readPath } from './samples.js';

const digest = (sorted: Buffer[]) =>
  createHash('sha256').update(Buffer.concat(sorted)).digest('hex');
const real = (name: string) => readFileSync(corpusPath('btrieve', name));

/** The corpus names a value by its type and offset, as in `int32@34`. */
function valueAt(record: Buffer, label: string) {
  const [, type, bits, offset] = /^([a-z]+)(\d*)@(\d+)$/.exec(label) ?? [];
  const rest = record.subarray(Number(offset));
  if (type === 'zstring') return rest.toString('latin1').split('\0')[0].trimEnd();
  const bytes = Number(bits) / 8;
  return type === 'uint' ? rest.readUIntLE(0, bytes) : rest.readIntLE(0, bytes);
}

describeWith(['corpus'], 'real Btrieve files', () => {
  const { files } = corpusExpected('btrieve');
  const names = Object.keys(files).filter((name) => files[name].btrieveDataFile);

  it.each(names)('%s has the stated header and keys', (name) => {
    withSourceFile(corpusPath('btrieve', name), (file) => {
      const header = readBtrieveHeader(file);
      expect(files[name]).toMatchObject({
        format: header.format === 6 ? '6.x' : '5.x or older',
        versionWord: `0x0${header.versionWord.toString(16)}`,
        ownerNameSet: header.hasOwner,
        pageSize: header.pageSize,
        recordLength: header.fixedLength,
        slotLength: header.slotLength,
        variableLength: header.isVariable,
        liveRecordCount: header.recordCount,
      });
      expect(btrieveKeys(file)?.map((key) => key.segments)).toEqual(files[name].keys);
    });
  });

  it.each(names)('%s gives the stated records through the command line', async (name) => {
    const expected = files[name];
    const result = await tieout('records', corpusPath('btrieve', name), '--raw');
    expect(result.status, result.stderr).toBe(0);
    const rows = result.jsonLines();
    const sorted = rows.map(({ hex }) => Buffer.from(hex, 'hex')).sort(Buffer.compare);
    expect(sorted).toHaveLength(expected.liveRecordCount);
    expect(Buffer.concat(sorted).length).toBe(expected.totalRecordBytes);
    expect(digest(sorted)).toBe(expected.sortedRecordsSha256);
    for (const { sortedIndex, length, values } of expected.samples) {
      expect(sorted[sortedIndex].length).toBe(length);
      for (const label of Object.keys(values).filter((each) => each.includes('@'))) {
        expect(valueAt(sorted[sortedIndex], label)).toBe(values[label]);
      }
    }
    const whole = real(name);
    const isMisplaced = ({ offset, hex }) =>
      !hex.startsWith(whole.toString('hex', offset, offset + expected.recordLength));
    expect(rows.filter(isMisplaced)).toEqual([]);
  });

  it.each(names)('%s is not taken for encrypted when it has an owner name', (name) => {
    const bytes = real(name);
    const { format, pageSize, versionWord, liveRecordCount } = files[name];
    for (const offset of format === '6.x' ? [0x4a, pageSize + 0x4a] : [6]) {
      bytes.writeInt16LE(-Number(versionWord), offset);
    }
    expect(read(bytes).records.length).toBe(liveRecordCount);
  });

  it('refuses a file whose records are scrambled under sound page headers', () => {
    const bytes = real('doclife/F14.DAT');
    for (let offset = 3 * 4096 + 6; offset < bytes.length; offset += 1) bytes[offset] ^= 0x5a;
    expect(() => read(bytes)).toThrow(/probably encrypted: its indexes do not lead/);
  });

  it('refuses the pre-image file, and warns of it beside its data file', async () => {
    const result = await tieout('records', corpusPath('btrieve/ziptbl/ZIPTBL.PRE'), '--raw');
    expect(result).toMatchObject({ status: 2, stdout: '' });
    expect(result.stderr).toContain('pre-image');
    const { notes } = readPath(corpusPath('btrieve/ziptbl/ZIPTBL.DAT'));
    expect(notes).toEqual([expect.stringContaining('ZIPTBL.PRE')]);
  });

  it.each(['wbtrv32/MBBSEMU.DB', 'ziptbl/ZIPTBL.FIF'])('%s is no Btrieve file', (name) => {
    expect(withSourceFile(corpusPath('btrieve', name), btrieveKeys)).toBeNull();
  });

  it('decodes Shift-JIS text that has junk after its NUL', async () => {
    const layout = scratchFile(
      'zip.yaml',
      `{ encoding: shift_jis, recordLength: 60, fields: [
         { name: ZIP_NO, length: 6, type: zstring }, { name: NAME, length: 54, type: zstring } ] }`,
    );
    const path = corpusPath('btrieve/ziptbl/ZIPTBL.DAT');
    const rows = (await tieout('records', path, '--raw', '--layout', layout)).jsonLines();
    rows.sort((left, right) => (left.hex < right.hex ? -1 : 1));
    for (const { sortedIndex, values } of files['ziptbl/ZIPTBL.DAT'].samples) {
      expect(rows[sortedIndex].fields).toEqual(values);
    }
  });
});
