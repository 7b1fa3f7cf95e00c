import { brotliCompressSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { BlockBuilder, recordsInBlock } from '../../src/store/record-block.js';

it('reads a block that is spelled out from the format', () => {
  const first = '02 00 00 01 90 03 41 42';
  const second = `01 02 0c 82 01 0b 43 4b ${Buffer.from('{"skip":"x"}').toString('hex')}`;
  const block = Buffer.from(`${first}${second}`.replaceAll(' ', ''), 'hex');
  expect([...recordsInBlock(brotliCompressSync(block))]).toEqual([
    { number: 1, offset: 200, bytes: Buffer.from('AB') },
    { number: 131, offset: 197, bytes: Buffer.from('C'), key: Buffer.from('K'), skip: 'x' },
  ]);
});

it('keeps offsets past 4 GiB, empty keys, and records larger than its buffer', async () => {
  const records = [
    { number: 3_000_000, offset: 2 ** 40 + 1, bytes: Buffer.alloc(0), key: Buffer.alloc(0) },
    { number: 3_000_001, offset: 0, bytes: Buffer.alloc(300_000, 7), cells: ['é', null] },
  ];
  const block = new BlockBuilder();
  for (const record of records) block.add(record, true);
  expect([...recordsInBlock(await block.compressed())]).toEqual(records);
});
