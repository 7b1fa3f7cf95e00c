import { describe, expect, it } from 'vitest';
import { expectRecordsSurviveDamage } from '../../support/damage.js';
import { scratchFile } from '../../support/scratch.js';
import { hex, readWithMap } from './support.js';

const mapOf = (length: number) =>
  `MAP1 R\nMAP2 N,B,2\nMAP2 NAME,S,12\nMAP2 AMOUNT,F\nMAP2 FILL,X,${length - 20}`;

/** Numbers 2571 to 2574 are `0b 0a`, `0c 0a`, `0d 0a` and `0e 0a`. */
function record(index: number, length = 100) {
  const bytes = Buffer.alloc(length);
  bytes.writeUInt16LE(2571 + index);
  bytes.write(`NAME ${index}`, 2);
  hex('76 46 00 e0 00 00').copy(bytes, 14);
  return bytes;
}
const records = (count: number, length = 100) =>
  Array.from({ length: count }, (_, index) => record(index, length));
const joined = (parts: Buffer[], after = '') =>
  Buffer.concat(parts.flatMap((part) => [part, hex(after)]));
const namesOf = (rows: { NAME: string }[]) => rows.map((row) => row.NAME);
const expected = (count: number) => Array.from({ length: count }, (_, index) => `NAME ${index}`);

/** Five 100-byte records to a block, and 12 bytes unused. */
function blocked(count: number) {
  const file = Buffer.alloc(Math.ceil(count / 5) * 512);
  for (let index = 0; index < count; index += 1) {
    record(index).copy(file, Math.floor(index / 5) * 512 + (index % 5) * 100);
  }
  return file;
}

describe('a dump', () => {
  it.each(['', '0d0a', '0a'])('is cut by length, with "%s" after each record', async (after) => {
    for (const count of [0, 1, 2, 7]) {
      const { rows, status } = await readWithMap(mapOf(100), joined(records(count), after));
      expect([namesOf(rows), status]).toEqual([expected(count), 0]);
    }
  });

  it('is not misled by a record that starts with a line feed', async () => {
    const { rows } = await readWithMap('MAP1 N,B,2', hex('0900 0a00'));
    expect(rows).toEqual([{ N: '9' }, { N: '10' }]);
  });

  it('rejects a last record that is cut short', async () => {
    const { rows, stderr, status } = await readWithMap(
      mapOf(100),
      joined(records(7)).subarray(0, 650),
    );
    expect([rows.length, status]).toEqual([6, 1]);
    expect(stderr).toContain('record 7, byte 600: it has 50 bytes where 100 are expected');
  });

  it.each(['', '0d0a'])('is refused where its records have another length (%s)', async (after) => {
    const { stderr, status } = await readWithMap(mapOf(64), joined(records(8, 80), after));
    expect(stderr).toContain("its records have 80 bytes, and the layout's 64");
    expect(status).toBe(2);
  });
});

describe('a random file', () => {
  it('holds 252 records of 100 bytes in 51 blocks, with 3 slots to spare', async () => {
    expect(blocked(252).length).toBe(51 * 512);
    const { rows, lines, stderr, status } = await readWithMap(mapOf(100), blocked(252), 'R.DAT');
    expect([namesOf(rows), lines[5].offset, status]).toEqual([expected(252), 512, 0]);
    expect(stderr).toContain('skipped 3 records: a slot that was never used');
  });

  it("has its 67-byte records where the ISAM manual's index points", async () => {
    const block = Buffer.concat(records(5, 67), 512);
    const { lines } = await readWithMap(mapOf(67), block, 'R.IDA');
    // The manual prints the offset of the first as 177777.
    expect(lines.map(({ offset }) => offset)).toEqual([0, 0o103, 0o206, 0o311, 0o414]);
  });

  it.each([100, 2048])('may span blocks, with records of %i bytes', async (length) => {
    const bytes = joined(records(12, length));
    const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 512) * 512);
    const { rows, status } = await readWithMap(mapOf(length), padded, 'R.DAT');
    expect([namesOf(rows), status]).toEqual([expected(12), 0]);
  });
});

describe('an A-Shell file', () => {
  it.each(['0a', '01'])('has %s after a live record and 00 after a deleted one', async (live) => {
    const bytes = joined(records(3), live);
    bytes[201] = 0;
    const { rows, stderr } = await readWithMap(mapOf(100), bytes, 'r.dat');
    expect(namesOf(rows)).toEqual(['NAME 0', 'NAME 2']);
    expect(stderr).toContain('skipped 1 record: a deleted record');
  });
});

describe('a raw scan', () => {
  const free = Buffer.concat([hex('09 00 00 00')], 100);

  it.each([
    ['end to end', Buffer.concat([...records(12), free], 1536)],
    ['in blocks', blocked(12)],
  ])('reads records %s, and says that some may be deleted', async (_how, bytes) => {
    const { rows, stderr, status } = await readWithMap(mapOf(100), bytes, 'R.IDA');
    expect([namesOf(rows), status]).toEqual([expected(12), 0]);
    expect(stderr).toContain('may hold deleted records');
  });
});

it.each([
  ['R.SEQ', joined(records(9), '0d0a')],
  ['R.DAT', blocked(9)],
  ['A.DAT', joined(records(9), '0a')],
  ['R.IDA', joined(records(9))],
])('%s survives damage', (name, bytes) =>
  expectRecordsSurviveDamage(name, bytes, { layout: scratchFile('R.MAP', mapOf(100)) }, 30),
);
