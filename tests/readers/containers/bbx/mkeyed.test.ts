import { describe, expect, it } from 'vitest';
import { recordChecksum } from '../../../../src/readers/containers/bbx/checksum.js';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { hexOf, mkeyedBytes, outcomeOf, spelled } from '../../../support/keyed-files.js';

/** Keys A, B and C, with B in the root. Slot 0x230 is freed, and a stale entry still names it. */
function sample(...changes: [number, string][]) {
  return spelled(0xa00, [
    [0, `${hexOf('<<bbx>>')} 06 01 00000000 0010`],
    [0x13, '00000230 00000240 00000003'],
    [0x2b, '00000a00 00000400'],
    [0x70, '04 0200'],
    [0x200, hexOf('C cedar\n')],
    [0x210, hexOf('A alder\n')],
    [0x220, hexOf('B birch\n')],
    [0x230, `00000000 ${hexOf('ewood\n')}`],
    [0x400, '01 00000600 42 00000220 00000800'],
    [0x600, '01 00000000 41 00000210 00000000'],
    [0x800, '01 00000000 43 00000200 00000000 44 00000230 00000000'],
    ...changes,
  ]);
}

const BY_SEGMENT: [number, string][] = [
  [8, '00'],
  [0x75, '00 01 0000 01 02 0000 ff'],
];

function shuffled(count: number) {
  return Array.from({ length: count }, (_, index) => {
    const key = String((index * 7919) % count).padStart(6, '0');
    return { key, bytes: `${key}\n${index}.25\n`, deleted: index % 50 === 49 };
  });
}

describe('MKEYED', () => {
  it('gives the live records in key order, from inner nodes too', async () => {
    const { texts, keys, records, losses } = await outcomeOf(sample());
    expect(texts).toEqual(['A alder\n', 'B birch\n', 'C cedar\n']);
    expect(keys).toEqual(['A', 'B', 'C']);
    expect(records.map((record) => record.offset)).toEqual([0x210, 0x220, 0x200]);
    expect(losses).toEqual([]);
  });

  it('computes the published check value of CRC-32/BZIP2', () => {
    const digits = new TextEncoder().encode('123456789');
    expect(recordChecksum(new DataView(digits.buffer), 0, 9)).toBe(0xfc891918);
  });

  it('does not revive a deleted record that the index still points at', async () => {
    const { keys, faults } = await outcomeOf(sample([0x800, '02'], [0x1b, '00000004']));
    expect(keys).toEqual(['A', 'B', 'C']);
    expect(faults).toEqual([expect.stringContaining('deleted record')]);
  });

  it('does not give one record twice', async () => {
    const { keys, faults } = await outcomeOf(sample([0x806, '00000210']));
    expect([keys, faults]).toEqual([['A', 'B'], [expect.stringContaining('already read')]]);
  });

  it('rejects a record that is not the one its key was made from', async () => {
    const { keys, faults } = await outcomeOf(sample(...BY_SEGMENT, [0x220, hexOf('X')]));
    expect([keys, faults]).toEqual([['A', 'C'], [expect.stringContaining('match the key')]]);
  });

  it('gets out of a loop, and says what was lost', async () => {
    const { keys, losses } = await outcomeOf(sample([0x40a, '00000400']));
    expect(keys).toEqual(['A', 'B']);
    expect(losses.join()).toMatch(/loops back to byte 1024.*3 records/);
  });

  it('gives what a truncated file still holds', async () => {
    const { keys, losses } = await outcomeOf(sample().subarray(0, 0x700));
    expect(keys).toEqual(['A', 'B']);
    expect(losses.join()).toMatch(/cut short: it has 1,792 bytes of 2,560.*byte 2048/);
  });

  it('names keys out of order', async () => {
    const { losses } = await outcomeOf(sample([0x605, hexOf('Z')]));
    expect(losses).toEqual([expect.stringContaining('out of order')]);
  });

  it('takes an unseen variant only if its count checks out', async () => {
    const { keys, warnings } = await outcomeOf(sample([7, '86']));
    expect(keys).toEqual(['A', 'B', 'C']);
    expect(warnings.join()).toContain('not been tried on a real file');
    for (const bytes of [sample([7, '86'], [0x1b, '00000004']), sample([7, '26'])]) {
      await expect(outcomeOf(bytes)).rejects.toMatchObject({ code: 'unsupported-file' });
    }
  });

  it.each([false, true])('reads a deep tree over scattered slots (checksums: %s)', async (is) => {
    const written = shuffled(6000);
    const options = { keyLength: 6, recordLength: 150, recoverable: is, keyInRecord: is };
    const { texts, losses } = await outcomeOf(mkeyedBytes(options, written));
    const live = written.filter((record) => !record.deleted).map((record) => record.bytes);
    expect(texts).toEqual(live.sort());
    expect(losses).toEqual([]);
  });

  it('survives any damage', async () => {
    const options = { keyLength: 6, recordLength: 20, recoverable: true, keyInRecord: true };
    await expectRecordsSurviveDamage('narrow', sample());
    await expectRecordsSurviveDamage('wide', mkeyedBytes(options, shuffled(120)));
  });
});

describe('BBx files that are not read', () => {
  it.each([
    [sample([7, '0c']), 'encrypted-file', /encrypted/],
    [sample([7, '01']), 'unsupported-file', /SERIAL/],
    [sample([7, '07']), 'unsupported-file', /C-ISAM/],
    [sample([7, '3a']), 'unsupported-file', /type \$3A\$/],
  ])('are refused by name, with the way out: %#', async (bytes, code, name) => {
    const [message, hint] = [expect.stringMatching(name), expect.stringContaining('ODBC')];
    await expect(outcomeOf(bytes)).rejects.toMatchObject({ code, message, hint });
  });

  it.each(['<<bbx>>\x04', '<<bbx>>\x84 protected', '<<bbj>> anything'])(
    'include programs, which have a code of their own: %j',
    async (head) => {
      const bytes = Buffer.from(head, 'latin1');
      await expect(outcomeOf(bytes)).rejects.toMatchObject({ code: 'not-a-data-file' });
    },
  );
});
