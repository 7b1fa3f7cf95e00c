import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { tieout } from '../../../support/cli.js';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { scratchFile, scratchFolder } from '../../../support/scratch.js';
import {
  at,
  COMPRESSED_5,
  COMPRESSED_6,
  encoded,
  FIXED_5,
  FIXED_6,
  patched,
  read,
  VARIABLE_5,
} from './samples.js';

const raw = (bytes: Buffer) => tieout('records', scratchFile('SAMPLE.B', bytes), '--raw');

describe('format 5', () => {
  it('passes over deleted slots and those never used', () => {
    const { texts, records, losses, stream } = read(FIXED_5);
    expect(texts).toEqual(['ALFA0001', 'BETA0002']);
    expect(records.map(({ offset }) => offset)).toEqual([518, 542]);
    expect(losses).toEqual([]);
    expect(stream.description).toBe('Btrieve 5.x file, 8-byte records');
  });

  it('keeps a live record of nothing but zeros', () => {
    expect(read(patched(FIXED_5, { 518: '0000000000000000' })).texts[0]).toBe('\0'.repeat(8));
  });

  it.each([
    ['loops', '00001602'],
    ['leads between slots', '00000f02'],
    ['leads out of the file', '7fff0602'],
  ])('rejects what looks deleted when the chain %s', (_, link) => {
    const { records, losses } = read(patched(FIXED_5, { 534: link }));
    expect(records.map(({ damage }) => damage !== undefined)).toEqual([false, true, false]);
    expect(losses).toEqual(['has a chain of deleted records that breaks at byte 534']);
  });

  it.each([
    ['a count that differs', patched(FIXED_5, { 26: '01000200' }), 'holds 65,538 records'],
    ['a cut', FIXED_5.subarray(0, 530), 'cut short by 1,006 bytes'],
    ['a cut under an owner name', patched(FIXED_5, { 6: '00fc' }).subarray(0, 1024), 'cut short'],
    ['a misplaced page', patched(FIXED_5, { 514: '07' }), 'wrong page number'],
    ['a stale header', patched(FIXED_5, { 26: '00000000', 40: '01' }), 'past the end'],
  ])('reports %s, with status 1', async (_, bytes, message) => {
    const result = await raw(bytes);
    expect(result.status).toBe(1);
    expect(result.stderr).toContain(message);
  });

  it('warns of a file that needs recovery', () => {
    expect(read(patched(FIXED_5, { 34: 'ffff' })).notes.join()).toContain('needing recovery');
  });
});

describe('format 6', () => {
  it('follows the newer header and table, and reads live slots after a free one', () => {
    const { texts, records, losses, stream } = read(FIXED_6);
    expect(texts).toEqual(['ALFA0001', 'BETA0002']);
    expect(records.map(({ offset }) => offset)).toEqual([at(5, 8), at(5, 28)]);
    expect([stream.statedCount, losses]).toEqual([2, []]);
  });

  it('does not pass off the older table as current when the newer is lost', () => {
    const { texts, losses } = read(patched(FIXED_6, { [at(2)]: '0000' }));
    expect(texts).toEqual(['OLD_0001']);
    expect(losses.join()).toContain('one copy lost');
  });

  it('leaves a page unread that is not the one which the table names', () => {
    const { texts, losses } = read(patched(FIXED_6, { [at(5, 2)]: '09' }));
    expect(texts).toEqual([]);
    expect(losses.join()).toContain('not found where the allocation table points');
  });
});

describe('variable and compressed records', () => {
  it('joins fragments, passing over a deleted directory entry', () => {
    expect(read(VARIABLE_5).texts).toEqual(['ALFA0001one two', 'BETA0002']);
  });

  it('restores truncated blanks, and says that this is untried', () => {
    const { texts, notes } = read(patched(VARIABLE_5, { 56: 'fd' }));
    expect(texts).toEqual(['ALFA0001one two   ', 'BETA0002']);
    expect(notes.join()).toContain('not been tried on a real file');
  });

  it.each([
    ['00020000', 'its chain of fragments loops'],
    ['00090000', 'its fragment on page 9 is missing'],
    ['00010000', 'its fragment on page 1 is missing'],
    ['00030002', 'its fragment on page 3 is missing'],
    ['00020001', 'its fragment on page 2 is missing'],
  ])('rejects only the record whose fragment points to %s', (pointer, damage) => {
    const { records } = read(patched(VARIABLE_5, { [at(2, 12)]: pointer }));
    expect(records.map((record) => record.damage)).toEqual([damage, undefined]);
  });

  it('unpacks both formats', () => {
    expect(read(COMPRESSED_5).texts).toEqual(['00000017']);
    const { texts, stream } = read(COMPRESSED_6);
    expect([texts, stream.recordLength]).toEqual([['ALFA-----Z'], 10]);
  });

  it('rejects a record that does not unpack, or not to its length', () => {
    const damageWith = (patches) => read(patched(COMPRESSED_5, patches, at(2))).records[0].damage;
    expect(damageWith({ 17: '0900' })).toBe('its compressed bytes do not unpack');
    expect(damageWith({ 14: '0700' })).toBe("it unpacks to 9 bytes, and the file's records have 8");
  });
});

describe('files that are refused', () => {
  const owned = patched(FIXED_5, { 6: '00fc' });
  const scrambled = Buffer.from(owned.map((byte, offset) => (offset < 512 ? byte : byte ^ 0x5a)));

  it('does not refuse an owner name alone', () => {
    expect(read(owned).texts).toEqual(['ALFA0001', 'BETA0002']);
  });

  it.each([
    ['format 7.x', patched(FIXED_6, { 74: '0007' })],
    ['format 8.x', patched(FIXED_6, { 8: '0000', 74: '00f8' })],
    ['format 9.x (version word 0x0950)', patched(FIXED_6, { 74: '5009' })],
    ['key-only', patched(FIXED_5, { 262: '1000' })],
    ['variable-tail allocation tables', patched(FIXED_6, { [at(1, 262)]: '0108' })],
    ['probably encrypted', scrambled],
    ['probably encrypted', patched(owned, { 518: "'????'", 542: "'????'" })],
  ])('names %s, and the way to export it', async (name, bytes) => {
    const result = await raw(bytes);
    expect(result).toMatchObject({ status: 2, stdout: '' });
    expect(result.stderr).toContain(name);
    expect(result.stderr).toContain('FL-E');
  });

  it('refuses slots that cannot hold a record', () => {
    expect(() => read(patched(FIXED_5, { 24: '0000' }))).toThrow(/8 bytes in slots of 0/);
  });
});

describe('a layout that states its keys', () => {
  const segments = (...places) => places.map(([offset, length]) => ({ offset, length }));
  const keys = [{ segments: segments([0, 10], [10, 4], [14, 4]) }, { segments: segments([18, 2]) }];
  const ledger = encoded({ format: 6, recordLength: 20, keys }, [Buffer.alloc(20, 'x')]);
  const fit = (data: Buffer, container: object, recordLength = 20) => {
    const fields = [{ name: 'ALL' }];
    const layout = { container: { type: 'btrieve', ...container }, recordLength, fields };
    const folder = scratchFolder({ 'L.B': data, 'l.yaml': JSON.stringify(layout) });
    return tieout('records', join(folder, 'L.B'), '--layout', join(folder, 'l.yaml'));
  };

  it.each([
    ['field by field', segments([0, 10], [10, 4], [14, 4])],
    ['as one overlay', segments([0, 18])],
  ])('fits a key stated %s', async (_, key) => {
    expect((await fit(ledger, { keys: [key] })).status).toBe(0);
  });

  it.each([
    ['0-11+12-13+14-17', segments([0, 12], [12, 2], [14, 4])],
    ['10-13+0-9+14-17', segments([10, 4], [0, 10], [14, 4])],
    ['0-9', segments([0, 10])],
  ])('is refused where the file has no key on %s', async (shown, key) => {
    const result = await fit(ledger, { keys: [key] });
    expect(result).toMatchObject({ status: 2, stdout: '' });
    expect(result.stderr).toContain(`no key on bytes ${shown}; it has 0-9+10-13+14-17 and 18-19`);
  });

  it('is refused for another record length', async () => {
    expect((await fit(ledger, { keys: [] }, 22)).stderr).toContain('its records have 20 bytes');
  });

  it('must state the fixed part of records that vary', async () => {
    expect((await fit(VARIABLE_5, { keys: [] })).stderr).toContain('vary in length');
    expect((await fit(VARIABLE_5, { fixedLength: 9 })).stderr).toContain('fixed part of 8');
    expect((await fit(VARIABLE_5, { keys: [], fixedLength: 8 })).status).toBe(0);
  });
});

describe('damage', () => {
  const samples = { FIXED_5, VARIABLE_5, COMPRESSED_5, FIXED_6, COMPRESSED_6 };
  it.each(Object.keys(samples))('%s is refused or accounted for', (name) =>
    expectRecordsSurviveDamage('SAMPLE.B', samples[name], {}, 150),
  );

  it('with an owner name is refused or accounted for', () =>
    expectRecordsSurviveDamage('SAMPLE.B', patched(FIXED_5, { 6: '00fc' }), {}, 150));
});
