import { describe, expect, it } from 'vitest';
import { encoded, header6, PAGE, page, read } from './samples.js';

const PAIRS = 33;
const ENTRIES = 126;
const word = (value: number) => Buffer.from([value & 0xff, value >> 8]).toString('hex');
const tablePage = (pair: number) => 2 + (pair - 1) * 128;
const textOf = (pair: number) => `PAIR${String(pair).padStart(4, '0')}`;
const ALL = Array.from({ length: PAIRS }, (_, index) => textOf(index + 1));

/**
 * The last entry of each pair lists one page, which lies at the far end of the file. The two
 * copies win by turns, and the loser points to a stale page.
 */
function manyTables(strayBytes: Record<number, number> = {}) {
  const pages = new Map<number, Buffer>();
  const header = header6({ 26: `0000${word(PAIRS)}`, 38: `0000${word(PAIRS * ENTRIES + 1)}` });
  pages.set(0, header).set(1, header);
  for (let pair = 1; pair <= PAIRS; pair += 1) {
    const current = tablePage(PAIRS + 1 - pair) + 2;
    const table = (usage: string, physical: number) =>
      page({ 0: `'PP' ${word(pair)} ${usage}`, 508: `0044 ${word(physical)}` });
    const data = (text: string) => page({ 0: `0044 ${word(pair * ENTRIES)} 0180 0100 '${text}'` });
    pages.set(tablePage(pair) + (pair % 2), table('00000100', current));
    pages.set(tablePage(pair) + 1 - (pair % 2), table('ffff0000', current + 1));
    pages.set(current, data(textOf(pair))).set(current + 1, data('STALE!!!'));
  }
  const pieces: Buffer[] = [];
  const blank = page();
  for (let physical = 0; physical < tablePage(PAIRS) + 4; physical += 1) {
    pieces.push(Buffer.alloc(strayBytes[(physical - 2) / 128 + 1] ?? 0, 0xe5));
    pieces.push(pages.get(physical) ?? blank);
  }
  return Buffer.concat(pieces);
}

describe('many pairs of page allocation tables', () => {
  it.each([
    ['the usual gap before pair 31', { 31: 4096 }],
    ['no gap', {}],
    ['stray bytes before other pairs too', { 2: 512, 7: 1536, 31: 4096, 33: 8192 }],
  ])('reads a file with %s', (_, stray) => {
    const { texts, losses } = read(manyTables(stray));
    expect([texts, losses]).toEqual([ALL, []]);
  });

  it('loses only the pages of a pair that is missing, and names it', () => {
    const bytes = manyTables({ 31: 4096 }).fill(0, tablePage(5) * PAGE, (tablePage(5) + 2) * PAGE);
    const { texts, losses } = read(bytes);
    expect(texts).toEqual(ALL.filter((text) => text !== textOf(5)));
    expect(losses).toEqual([
      'has 1 page allocation table missing, whose pages are left unread (the first is number 5)',
    ]);
  });

  it('says where a cut file ends', () => {
    const { losses } = read(manyTables().subarray(0, tablePage(20) * PAGE));
    expect(losses).toEqual([
      'is cut short: it ends before page allocation table 20',
      'has 14 data pages cut off by the end of the file (the first is number 126)',
    ]);
  });
});

describe('the encoder', () => {
  const records = Array.from({ length: 70_000 }, (_, index) => String(index).padStart(20));
  const keys = [{ segments: [{ offset: 2, length: 4, type: 3 }], duplicates: true }];
  const encode = (format: 5 | 6, texts: string[]) =>
    encoded(
      { format, recordLength: 20, pageSize: PAGE, keys },
      texts.map((text) => Buffer.from(text)),
    );

  it.each([5, 6] as const)('writes format %i, past a 16-bit count', (format) => {
    const { texts, losses, stream } = read(encode(format, records));
    expect(texts.join() === records.join()).toBe(true);
    expect([stream.statedCount, losses]).toEqual([70_000, []]);
    expect(stream.settings.keys).toEqual([[{ offset: 2, length: 4 }]]);
    expect(read(encode(format, [])).texts).toEqual([]);
  });

  it('puts pair 31 after the gap', () => {
    const start = tablePage(31) * PAGE + 4096;
    expect(encode(6, records).toString('latin1', start, start + 4)).toBe('PP\x1f\0');
  });
});
