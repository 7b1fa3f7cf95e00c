import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { REPORTS } from '../../src/engine/reports/index.js';
import { verify } from '../../src/index.js';
import { converted } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { crawl, served } from '../support/viewer.js';

describe.each(readdirSync(packagePath('fixtures')))('the %s demo', (demo) => {
  let books: Awaited<ReturnType<typeof converted>>;

  beforeAll(async () => {
    books = await converted(packagePath('fixtures', demo));
  });

  it('gives the same outcome from its database alone', async () => {
    const { db, ...outcome } = books;
    expect(await verify(db)).toEqual(outcome);
  });

  it('prints each report or says why not, and has a sign-off', async () => {
    for (const { name } of REPORTS) {
      const { stderr } = await tieout('report', books.db, name);
      expect(stderr, name).not.toContain('internal-error');
    }
    const page = join(scratchFolder(), 'sign-off.html');
    expect((await tieout('report', books.db, 'sign-off', '-o', page)).status).toBeLessThan(2);
  });

  it('has no broken link in the viewer', async () => {
    const pages = await crawl(await served(books.db));
    expect(pages.size).toBeGreaterThan(20);
    expect([...pages].filter(([, page]) => page.status !== 200).map(([path]) => path)).toEqual([]);
  });
});
