import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, rmSync, truncateSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { FORMS, writeBooks } from '../../bench/books.js';
import { seededRandom } from '../../scripts/seeded-random.js';
import { packagePath } from '../../src/core/package-files.js';
import { convert, verify } from '../../src/index.js';
import { converted, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { describeWith } from '../support/outside.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const NODE = [process.execPath, '--import', 'tsx'];
const TIEOUT = [...NODE, packagePath('src', 'cli', 'main.ts')];

function books(form = 'csv') {
  const folder = scratchFolder();
  writeBooks(folder, FORMS[form], 12_000);
  return folder;
}

function started([program, ...args]: string[], env = {}) {
  const child = spawn(program, args, { cwd: packagePath(), env: { ...process.env, ...env } });
  let stderr = '';
  child.stdout.resume();
  child.stderr.on('data', (piece) => {
    stderr += piece;
  });
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

/** A target that already holds other books, and a test that it still does. */
async function oldTarget() {
  const { db } = await converted(TINY);
  const before = readFileSync(db);
  return {
    db,
    isIntact: () => readFileSync(db).equals(before),
    files: () => readdirSync(dirname(db)),
  };
}

let folder = '';

beforeAll(() => {
  folder = books();
});

it.each(Object.keys(FORMS))("the benchmark's books tie as %s", async (form) => {
  const outcome = await converted(books(form));
  expect(outcome.verdict).toBe('ties');
  expect(outcome.files.find(({ role }) => role === 'journal')?.loaded).toBe(12_000);
});

it('a process killed at any point leaves the old database, and the next tidies up', async () => {
  let steps = 0;
  await converted(folder, { onProgress: () => void steps++ });
  const { db, isIntact, files } = await oldTarget();
  const random = seededRandom(11);
  for (const step of [
    random.between(1, 4),
    random.between(5, 10),
    random.between(11, steps),
    steps,
  ]) {
    const script = packagePath('tests', 'faults', 'killed-at.ts');
    expect((await started([...NODE, script, folder, db, `${step}`]).ended).status).not.toBe(0);
    expect([isIntact(), files().length]).toEqual([true, 2]);
  }
  await convert(folder, { output: db, force: true });
  expect([isIntact(), files()]).toEqual([false, ['books.db']]);
});

describeWith(['sh'], 'under a shell', () => {
  it('Ctrl-C leaves the old database and nothing else, and ends with 130', async () => {
    const { db, isIntact, files } = await oldTarget();
    const watcher = watch(dirname(db));
    const { child, ended } = started([...TIEOUT, 'convert', folder, '-o', db, '--force']);
    await once(watcher, 'change');
    watcher.close();
    child.kill('SIGINT');
    expect([(await ended).status, isIntact(), files()]).toEqual([130, true, ['books.db']]);
  });

  it.each([100, 4500])(
    'a disk that fills after %i blocks is named, and nothing is left',
    async (blocks) => {
      const { db, isIntact, files } = await oldTarget();
      const limited = ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh', ...TIEOUT];
      const command = [...limited, 'convert', folder, '-o', db, '--force'];
      const { status, stderr } = await started(command, { TSX_DISABLE_CACHE: '1' }).ended;
      expect(stderr).toContain('[cannot-write]');
      expect([status, isIntact(), files()]).toEqual([2, true, ['books.db']]);
    },
  );
});

it.each([
  ['in no folder', () => join(scratchFolder(), 'absent', 'books.db')],
  ['under a file', () => join(scratchFile('file', ''), 'books.db')],
  ['that is a folder', () => scratchFolder()],
])('a target %s is refused', async (_, target) => {
  const { status, stderr } = await tieout('convert', folder, '-o', target(), '--force');
  expect([status, stderr]).toEqual([2, expect.stringContaining('[cannot-write]')]);
});

describe('a source that', () => {
  it.each([
    ['grows', (path: string) => appendFileSync(path, '\n')],
    ['shrinks', (path: string) => truncateSync(path, 1000)],
    ['vanishes', (path: string) => rmSync(path)],
  ])('%s while it is read stops the work', async (_, change) => {
    const [own, { db, isIntact, files }] = [books(), await oldTarget()];
    let reports = 0;
    const onProgress = ({ step }) => {
      if (step === 'Reading journal.csv' && ++reports === 2) change(join(own, 'journal.csv'));
    };
    const work = convert(own, { output: db, force: true, onProgress });
    await expect(work).rejects.toMatchObject({ code: 'source-changed' });
    expect([isIntact(), files()]).toEqual([true, ['books.db']]);
  });
});

it.each([false, true])(
  'of two conversions to one target, one stands whole (force: %s)',
  async (force) => {
    const output = join(scratchFolder(), 'books.db');
    const both = [folder, scratchFolder(TINY)].map((source) => convert(source, { output, force }));
    const results = await Promise.allSettled(both);
    const failures = results
      .filter((each) => each.status === 'rejected')
      .map((each) => each.reason.code);
    expect(failures).toEqual(force ? [] : ['output-exists']);
    expect((await verify(output)).verdict).toBe('ties');
    expect(readdirSync(dirname(output))).toEqual(['books.db']);
  },
);

it('a closed pipe changes neither the database nor the status', async () => {
  const output = join(scratchFolder(), 'books.db');
  const { child, ended } = started([
    ...TIEOUT,
    'convert',
    packagePath('fixtures', 'generic'),
    '-o',
    output,
  ]);
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 1, stderr: '' });
  expect((await verify(output)).findings).toHaveLength(2);
});

it('the same sources give the same bytes, in any time zone and locale', async () => {
  const source = packagePath('fixtures', 'osas');
  const output = join(scratchFolder(), 'books.db');
  const elsewhere = { TZ: 'Pacific/Kiritimati', LC_ALL: 'tr_TR.UTF-8' };
  await started([...TIEOUT, 'convert', source, '-o', output], elsewhere).ended;
  expect(readFileSync(output).equals(readFileSync((await converted(source)).db))).toBe(true);
});
