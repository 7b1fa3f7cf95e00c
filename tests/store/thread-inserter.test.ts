import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, expect, it, vi } from 'vitest';
import { FORMS, writeBooks } from '../../bench/books.js';
import { packagePath } from '../../src/core/package-files.js';
import { convert } from '../../src/index.js';
import { createStore } from '../../src/store/open-store.js';
import { storeError } from '../../src/store/store.js';
import { fillStore } from '../../src/store/thread-inserter.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const machine = vi.hoisted(() => ({ cores: 2 }));
vi.mock('node:os', async (original) => ({
  ...(await original()),
  availableParallelism: () => machine.cores,
}));

const LARGE = 1e9;
let folder = '';

beforeAll(() => {
  folder = scratchFolder();
  writeBooks(folder, FORMS.csv, 100_000);
});

beforeEach((context) => {
  machine.cores = 2;
  if (!existsSync(packagePath('dist', 'store', 'insert-thread.js')))
    context.skip('nothing is built');
});

async function onSecondThread(fill) {
  const store = createStore(scratchFile('draft.db', ''));
  try {
    return await fillStore(store, LARGE, async (inserter) => fill(inserter));
  } finally {
    store.close();
  }
}

it('one thread and two write the same database', async () => {
  const written: Buffer[] = [];
  for (machine.cores of [1, 2]) {
    const output = join(scratchFolder(), 'books.db');
    expect((await convert(folder, { output })).verdict).toBe('ties');
    written.push(readFileSync(output));
  }
  expect(written[0].equals(written[1])).toBe(true);
});

it('a failure of the reader ends the thread, and leaves nothing', async () => {
  const [own, target] = [scratchFolder(), scratchFolder()];
  writeBooks(own, FORMS.csv, 100_000);
  const onProgress = ({ done = 0 }) => {
    if (done > 1e6) truncateSync(join(own, 'journal.csv'), 2e6);
  };
  const work = convert(own, { output: join(target, 'books.db'), onProgress });
  await expect(work).rejects.toMatchObject({ code: 'source-changed' });
  expect(readdirSync(target)).toEqual([]);
});

it('a disk that fills under the thread is named', async () => {
  const failure = await onSecondThread((inserter) => {
    inserter.run({ sql: 'PRAGMA max_page_count = 1', parameters: [] });
    inserter.run({ sql: 'CREATE TABLE more (bytes)', parameters: [] });
  }).catch((error) => error);
  expect(storeError('books.db', failure)).toMatchObject({ code: 'cannot-write' });
});

it('a row that does not get the id that was counted on stops the work', async () => {
  const work = onSecondThread((inserter) => {
    inserter.run({ sql: 'CREATE TABLE things (id INTEGER PRIMARY KEY)', parameters: [] });
    inserter.append('things', 1, { sql: 'INSERT INTO things VALUES (?)', parameters: [7] });
  });
  await expect(work).rejects.toThrow('row 1 was stored as 7');
});
