import { describe, expect, it } from 'vitest';
import { tieout } from '../../../support/cli.js';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { hexNumber, hexOf, outcomeOf, sha256OfHex, spelled } from '../../../support/keyed-files.js';
import { corpusExpected, corpusPath, describeWith } from '../../../support/outside.js';

function item(next: number, previous: number, ...strings: string[]) {
  const body = strings.map((text) => hexNumber(text.length, 1) + hexOf(text)).join('');
  return hexNumber(next, 4) + hexNumber(previous, 4) + hexNumber(10 + body.length / 2, 2) + body;
}

/** Pages of 1 KB: the dictionary, the keys, and data whose second slot has been emptied. */
function sample(...changes: [number, string][]) {
  return spelled(0xe00, [
    [0, `${hexOf('[Pvxkey]')} 0040 00000000 00000002 0002`],
    [0x20, '00000e00 00000000 00000600'],
    [0x68, '00ff0002 ff'],
    [0xf0, '00 490a 00000201 8a'],
    [0x200, 'fb 00000200 04 0000 0100 0140 0180 01c0'],
    [0x306, item(0x202, 0x204, 'Trees')],
    [0x346, item(0x203, 0, 'NAME\xff', 'Name', '', 'S', '30', '', 'D')],
    [0x386, item(0, 0, 'COST\xff', 'Cost', '', 'N', '8.2', '', 'D')],
    [0x3c6, item(0, 0, 'ID\xff', 'Id', '', 'S', '2', '', 'F')],
    [0x600, `fe 00000600 03 fffff5fd 02 ${hexOf('A1')} fffff5ff 02 ${hexOf('C3')} 00000000`],
    [0xa00, '80 00000a00 03 0000 0100 0000 0080'],
    [0xa86, `02 ${hexOf('A1')} 000b ${hexOf('alder\x8a-1.5\x8a')}`],
    [0xac6, `02 ${hexOf('B2')} 0008 ${hexOf('birch\x8a2\x8a')}`],
    [0xb06, `02 ${hexOf('C3')} 000b ${hexOf('cedar\x8a3.25\x8a')}`],
    ...changes,
  ]);
}

describe('ProvideX keyed files', () => {
  it('decode through their dictionary, in key order, without deleted records', async () => {
    const { fields, warnings } = await outcomeOf(sample());
    expect(fields).toEqual([
      { Id: 'A1', Name: 'alder', Cost: '-1.5' },
      { Id: 'C3', Name: 'cedar', Cost: '3.25' },
    ]);
    expect(warnings).toEqual([]);
  });

  it('come in file order where the root leads to other key pages', async () => {
    const { keys, losses } = await outcomeOf(sample([0x606, '00000e00']));
    expect([keys, losses]).toEqual([['C3', 'A1'], []]);
  });

  it('give what is left when cut short', async () => {
    const { keys, faults, losses } = await outcomeOf(sample().subarray(0, 0xb0d));
    expect([keys, faults]).toEqual([['A1'], [expect.stringContaining('file ends')]]);
    expect(losses).toEqual([expect.stringContaining('cut short')]);
  });

  it('still give their bytes where the dictionary loops', async () => {
    const { texts, warnings } = await outcomeOf(sample([0x386, '00000202']));
    expect([texts.length, warnings]).toEqual([2, [expect.stringContaining('loops')]]);
  });

  it.each([
    [sample([0x0e, '00000003']), 'unsupported-file', /counts 3 records.*fixed-length/],
    [sample([4, hexOf('EFF')]), 'unsupported-file', /PvxEFF/],
    [sample([4, hexOf('prg')]), 'not-a-data-file', /program/],
  ])('are refused by name: %#', async (bytes, code, words) => {
    const message = expect.stringMatching(words);
    await expect(outcomeOf(bytes)).rejects.toMatchObject({ code, message });
  });

  it('survive any damage', () => expectRecordsSurviveDamage('providex', sample(), {}, 120));
});

describeWith(['corpus'], 'real ProvideX files', () => {
  const { files } = corpusExpected('providex');

  it.each(Object.keys(files))('%s gives its live records, keys and fields', async (name) => {
    const expected = files[name];
    const result = await tieout('records', corpusPath('providex', name), '--raw');
    const rows = result.jsonLines();
    expect(result.status, result.stderr).toBe(0);
    expect(rows.length).toBe(expected.liveRecordCount);
    expect(sha256OfHex(rows.map((row) => row.hex).sort())).toBe(expected.recordsSha256);
    expect(sha256OfHex(rows.map((row) => row.key))).toBe(expected.primaryKeysSha256);
    for (const { position, values } of expected.embeddedFields ? expected.samples : []) {
      for (const [index, field] of expected.embeddedFields.entries()) {
        const value = rows[position].fields[field.name];
        expect(value === null ? '' : value, field.name).toBe((values[index] ?? '').trimEnd());
      }
    }
  });
});
