import { readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { formatOf } from '../../src/store/format.js';
import { openStore } from '../../src/store/open-store.js';
import { converted, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';

async function refusal(db: string) {
  const result = await tieout('verify', db, '--json');
  expect(result.status).toBe(2);
  return result.json().error.code;
}

describe('a database that cannot be opened', () => {
  it('from a newer release', async () => {
    const { db } = await converted(TINY);
    new Sqlite(db).exec('PRAGMA user_version = 999').close();
    expect(await refusal(db)).toBe('newer-database');
  });

  it("someone else's, or no database at all", async () => {
    const other = scratchFile('other.db', '');
    expect(await refusal(other)).toBe('not-a-tieout-database');
    new Sqlite(other).exec('CREATE TABLE things (name)').close();
    expect(await refusal(other)).toBe('not-a-tieout-database');
    expect(await refusal(`${other}.absent`)).toBe('cannot-read');
  });

  it('cut short', async () => {
    const { db } = await converted(TINY);
    writeFileSync(db, readFileSync(db).subarray(0, 40_000));
    expect(await refusal(db)).toBe('database-damaged');
  });
});

describe('a migration', () => {
  const addColumn = (database) => database.exec('ALTER TABLE accounts ADD COLUMN colour TEXT');

  it('runs in memory for a reader, and in the file for a writer', async () => {
    const { db } = await converted(TINY);
    const before = readFileSync(db);
    for (const writable of [false, true]) {
      const store = openStore(db, { writable, migrations: [addColumn] });
      expect(formatOf(store.database)).toBe(2);
      expect(store.database.prepare('SELECT colour FROM accounts').all()).toHaveLength(4);
      store.close();
      expect(readFileSync(db).equals(before)).toBe(!writable);
    }
  });

  it('leaves the file as it was if a step fails', async () => {
    const { db } = await converted(TINY);
    expect(() => openStore(db, { writable: true, migrations: [addColumn, addColumn] })).toThrow();
    expect((await tieout('verify', db)).status).toBe(0);
  });
});
