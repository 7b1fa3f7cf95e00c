// The databases in tests/data/format-1 are never written again: every later release must open them.
import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { verify } from '../../src/index.js';
import { withStore } from '../../src/store/open-store.js';
import { storedRecord } from '../../src/store/source-files.js';
import { converted, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';

const kept = (name: string) => readFileSync(packagePath('tests', 'data', 'format-1', name));
const CONTENTS = JSON.parse(kept('contents.json').toString());
const unpacked = (name: string) =>
  scratchFile('books.db', brotliDecompressSync(kept(`${name}.db.br`)));

const COLUMNS = `
  SELECT object.type, object.name, field.name, field.type, field."notnull"
  FROM sqlite_schema AS object, pragma_table_info(object.name) AS field
  UNION ALL
  SELECT object.type, object.name, field.name, field.seqno, NULL
  FROM sqlite_schema AS object, pragma_index_info(object.name) AS field
  WHERE object.type = 'index'
  ORDER BY 1, 2, 3`;
const schemaOf = (db: string) =>
  withStore(db, {}, ({ database }) => database.prepare(COLUMNS).raw().all());

describe.each(Object.keys(CONTENTS))('%s, in format 1', (name) => {
  it('opens with the tables of a new database, or else a migration is missing', async () => {
    expect(await schemaOf(unpacked(name))).toEqual(await schemaOf((await converted(TINY)).db));
  });

  it('has every row and source record', async () => {
    await withStore(unpacked(name), {}, (store) => {
      for (const [table, rows] of Object.entries(CONTENTS[name].rows)) {
        const count = store.database.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
        expect([table, Number(count)]).toEqual([table, rows]);
      }
      const blocks = store.database.prepare('SELECT file_id, last_record FROM source_blocks').all();
      for (const { file_id, last_record } of blocks) {
        expect(storedRecord(store, file_id, Number(last_record))).not.toBeNull();
      }
    });
  });

  it('verifies with the differences that it had', async () => {
    const { findings } = await verify(unpacked(name));
    expect(findings.map(({ id }) => id).sort()).toEqual(CONTENTS[name].differences);
  });
});

describe('format 1 keeps', () => {
  it("a record's bytes, key and position", async () => {
    const stored = await withStore(unpacked('osas'), {}, (store) => storedRecord(store, 5n, 2));
    expect(stored?.record).toMatchObject({ offset: 1324, key: Buffer.from('1020        ') });
    expect(stored?.record.bytes.toString()).toMatch(/^1020 +\nSavings +A +D\n35775\.44\n/);
  });

  it('the reason for an accepted difference', async () => {
    const { findings } = await verify(unpacked('osas'));
    expect(findings.flatMap(({ accepted }) => accepted ?? [])).toEqual([
      'A bank charge was posted to the ledger only.',
    ]);
  });

  it('what was collected, so that it is not collected again', async () => {
    const flags = ['--batch', 'AGAIN', '--to', '2000-04-05'];
    const { stdout } = await tieout('pay', 'collect', unpacked('collections'), ...flags);
    expect(stdout).toContain('There is nothing to collect.');
  });
});
