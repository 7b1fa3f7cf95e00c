import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { hexNumber, hexOf, outcomeOf, spelled } from '../../../support/keyed-files.js';

type Change = [number, string];
const MAGIC = hexOf('<<bbx>>');
const wide = (value: number) => hexNumber(value, 8);

/** A root over three leaves of one record each. */
function xkeyed(...changes: Change[]) {
  return spelled(0x230, [
    [0, `${MAGIC} 28 01 00000000 0008 08`],
    [0x15, '00000008'],
    [0x23, wide(3)],
    [0x3b, wide(0x230)],
    [
      0x4f,
      `00000001 00 00000002 ${wide(0x100)} ${wide(0x140)} ${wide(0x1c0)} 00000040 01 00000000`,
    ],
    [0x100, `01 02 ${wide(0x140)} 42 ${wide(0x180)} 43 ${wide(0x1c0)}`],
    [0x140, `02 ${wide(0)} ${wide(0x180)} 01 41 ${wide(0x200)}`],
    [0x180, `02 ${wide(0x140)} ${wide(0x1c0)} 01 42 ${wide(0x210)}`],
    [0x1c0, `02 ${wide(0x180)} ${wide(0)} 01 43 ${wide(0x220)}`],
    [0x200, `03 ${hexOf('alder')}`],
    [0x210, `03 ${hexOf('birch')}`],
    [0x220, `03 ${hexOf('cedar')}`],
    ...changes,
  ]);
}

describe('XKEYED', () => {
  it('follows the chain of leaves', async () => {
    const { texts, losses } = await outcomeOf(xkeyed());
    expect([texts, losses]).toEqual([['alder', 'birch', 'cedar'], []]);
  });

  it('reaches the leaves beyond a broken one through the tree', async () => {
    const { texts, losses } = await outcomeOf(xkeyed([0x180, 'ff']));
    expect(texts).toEqual(['alder', 'cedar']);
    expect(losses.join()).toContain('broken index at byte 384');
  });

  it('gets out of a loop', async () => {
    const { texts, losses } = await outcomeOf(xkeyed([0x189, wide(0x140)]));
    expect(texts).toEqual(['alder', 'birch', 'cedar']);
    expect(losses).toEqual([expect.stringContaining('loops')]);
  });

  it('rejects a freed record, and one that the file ends in', async () => {
    const { texts, faults, losses } = await outcomeOf(xkeyed([0x200, 'fe']).subarray(0, 0x224));
    expect(texts).toEqual(['birch']);
    expect(faults.join()).toMatch(/no live record.*file ends/);
    expect(losses).toEqual([expect.stringContaining('cut short')]);
  });

  it('survives any damage', () => expectRecordsSurviveDamage('xkeyed', xkeyed()));
});

const NO_PAGE = 'ff'.repeat(7);
const page = (offset: number) => hexNumber(offset / 256, 7);
const checksum = (text: string) => hexNumber(crc32(text), 4);

/** One whole record, and one in two fragments. */
function vkeyed(template: string, ...changes: Change[]) {
  const key = '00 01 01 00000001 00000000 00000000 00000001 0000 0200000000';
  return spelled(0x3000, [
    [0, `${MAGIC} 0d 00 00000000 0001 00001000`],
    [0x25, NO_PAGE],
    [0x30, '00000001'],
    [0x42, `00000001 ${key} ${hexNumber(template.length, 4)} ${hexOf(template)}`],
    [0x43d, `${wide(2)} ${wide(15)} ${wide(2)} 01 ${page(0x1000)}`],
    [0x1004, `05 ${page(0x1000)} 0002`],
    [0x1029, `01 ${NO_PAGE} 41 ${page(0x2000)} 0000 ${NO_PAGE} 42 ${page(0x2000)} 0001 ${NO_PAGE}`],
    [0x2004, `01 ${page(0x2000)} 0003`],
    [0x2100, `00 0006 ${'00'.repeat(7)} ${checksum('A12.5\n')} ${hexOf('A12.5\n')}`],
    [0x2200, `02 ${page(0x2000)} 0002 ${checksum('B-4204.8\n')} 0004 ${hexOf('B-42')}`],
    [0x2300, `12 ${NO_PAGE} 0000 0005 ${hexOf('04.8\n')}`],
    [0x2ff8, '0300 0200 0100'],
    ...changes,
  ]);
}

describe('VKEYED', () => {
  const template = 'id:c(1),amount:n(7*)';

  it('joins fragments, and decodes by its own template', async () => {
    const { fields, losses } = await outcomeOf(vkeyed(template));
    expect(fields).toEqual([
      { id: 'A', amount: '12.5' },
      { id: 'B', amount: '-4204.8' },
    ]);
    expect(losses).toEqual([]);
  });

  it.each([
    ['a changed fragment', [0x230c, hexOf('9')], 'checksum'],
    ['fragments that loop', [0x2301, `${page(0x2000)} 0002`], 'later part'],
    ['an emptied slot', [0x2ffa, '0000'], 'no live record'],
    ['an entry that points at its neighbour', [0x104a, '0000'], 'already read'],
  ])('rejects %s', async (_title, change, fault) => {
    const { keys, faults } = await outcomeOf(vkeyed(template, change as Change));
    expect([keys, faults]).toEqual([['A'], [expect.stringContaining(fault)]]);
  });

  it('still gives the bytes where its template cannot be read', async () => {
    const { texts, warnings } = await outcomeOf(vkeyed('id:c(1),amount:q(7*)'));
    expect(texts.length).toBe(2);
    expect(warnings.join()).toContain('amount:q(7*)');
  });

  it('refuses the variant with a second page size', async () => {
    await expect(outcomeOf(vkeyed('', [0x30, '00000002']))).rejects.toThrow(/records over 4 KB/);
  });

  it('survives any damage', () => expectRecordsSurviveDamage('vkeyed', vkeyed(template)));
});

/** Room for five records, two entries to a block. The chain is 3, 1; entry 2 was deleted. */
function direct(...changes: Change[]) {
  return spelled(0x828, [
    [0, `${MAGIC} 02 02 00000005 0008`],
    [24, '000003'],
    [56, '02'],
    [62, '02'],
    [0x200, `${hexOf('K2')} 0000 0000 0000 ${hexOf('K9')} 0000 0000 0000`],
    [0x400, `${hexOf('K1')} 0001 0000 0000`],
    [0x800, hexOf('second\n\0deleted\nfirst\n')],
    ...changes,
  ]);
}

describe('DIRECT, SORT and INDEXED', () => {
  const indexed = spelled(27, [[0, `${MAGIC} 00 00 00000003 0004 ${hexOf('one\n\0\0\0\0two\n')}`]]);

  it.each([
    ['DIRECT', direct(), 'texts', ['first\n', 'second\n']],
    ['SORT', direct([13, '0000']), 'keys', ['K1', 'K2']],
    ['INDEXED', indexed, 'texts', ['one\n', 'two\n']],
  ] as const)('%s is read, and said to be untried', async (kind, bytes, part, expected) => {
    const outcome = await outcomeOf(bytes);
    expect(outcome[part]).toEqual(expected);
    expect(outcome.warnings.join()).toMatch(new RegExp(`${kind}.*not been tried on a real file`));
    await expectRecordsSurviveDamage(kind, bytes, {}, 30);
  });

  it('say what a loop or a cut has lost', async () => {
    expect((await outcomeOf(direct([0x202, '0003']))).losses.join()).toContain('loops');
    const { texts, faults, losses } = await outcomeOf(indexed.subarray(0, 25));
    expect([texts, faults.length, losses.length]).toEqual([['one\n'], 1, 1]);
  });
});
