import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { converted, lines, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

async function run(files: Record<string, string>, ...flags: string[]) {
  const target = scratchFolder();
  const db = join(target, 'books.db');
  return { db, target, ...(await tieout('convert', scratchFolder(files), '-o', db, ...flags)) };
}

describe('convert', () => {
  it('ends with 0 for books that tie, and prints one JSON value', async () => {
    const result = await run(TINY, '--json');
    expect(result.status).toBe(0);
    expect(result.json()).toMatchObject({ system: 'generic', verdict: 'ties', findings: [] });
    expect(readdirSync(result.target)).toEqual(['books.db']);
  });

  it('ends with 1, and still writes, where nothing can be verified', async () => {
    const result = await run({ 'journal.csv': TINY['journal.csv'] });
    expect(result.status).toBe(1);
    expect(result.stdout).toContain('Nothing is proved');
    expect(existsSync(result.db)).toBe(true);
  });

  it('replaces a database only with --force', async () => {
    const { db } = await converted(TINY);
    const before = readFileSync(db);
    const other = scratchFolder({ 'journal.csv': TINY['journal.csv'] });
    const refused = await tieout('convert', other, '-o', db);
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('--force')]);
    expect(readFileSync(db).equals(before)).toBe(true);
    expect((await tieout('convert', other, '-o', db, '--force')).status).toBe(1);
    expect(readFileSync(db).equals(before)).toBe(false);
  });

  it.each([
    ['unknown-system', { 'letter.txt': 'Dear all' }, 'it holds letter.txt'],
    ['unbound-fields', { 'journal.csv': lines('date,account,who', '2020-01-01,1,x') }, 'amount'],
    ['bad-description', { ...TINY, 'tieout.yaml': 'title: Mine\nfirstMonth: 13\n' }, 'line 2'],
    ['ambiguous-files', { ...TINY, 'journal.txt': TINY['journal.csv'] }, 'journal.txt'],
  ])('ends with 2 and writes nothing: %s', async (code, files, words) => {
    const result = await run(files);
    expect(result.status).toBe(2);
    expect(result.stderr).toContain(`[${code}]`);
    expect(result.stderr).toContain(words);
    expect(readdirSync(result.target)).toEqual([]);
  });

  it('keeps control characters in the books away from the terminal', async () => {
    const journal = lines('entry,date,account,amount', '\x1b[2J,2020-01-05,1000,5.00');
    expect((await run({ 'journal.csv': journal })).stdout).toContain('\\u001b[2J');
  });

  it('writes views with decimal amounts, and rows that point at their records', async () => {
    const database = new Sqlite((await converted(TINY)).db, { readonly: true });
    const select = 'SELECT amount, record, offset FROM journal_lines_decimal WHERE id = 4';
    expect(database.prepare(select).get()).toEqual({
      amount: '-120.50',
      record: 4,
      offset: TINY['journal.csv'].indexOf('2,2020-02-10,4000'),
    });
    expect(database.pragma('foreign_key_check')).toEqual([]);
    database.close();
  });
});

describe('demo', () => {
  it('finds the transposed rent in the generic company', async () => {
    const result = await tieout('demo', 'generic', '--no-serve');
    expect(result.stdout).toContain('ties as 1,850.00: two digits may be transposed');
    expect(result.stdout).toContain('2 differences in 2 checks');
  });

  it('lists the demos when asked for another', async () => {
    const result = await tieout('demo', '../layouts');
    expect([result.status, result.stderr]).toEqual([2, expect.stringContaining('generic')]);
  });
});
