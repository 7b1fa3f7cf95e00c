import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { seededRandom } from '../../scripts/seeded-random.js';
import { packagePath } from '../../src/core/package-files.js';
import { TieoutError } from '../../src/index.js';
import { converted, lines, TINY } from '../support/books.js';
import { corrupt, slip, truncate } from '../support/damage.js';
import { scratchFolder } from '../support/scratch.js';

/** DAMAGE_ROUNDS raises it, for a longer hunt. */
const ROUNDS = Number(process.env.DAMAGE_ROUNDS ?? 6);

it.each(readdirSync(packagePath('fixtures')))(
  'a damaged copy of the %s demo is refused, or has every record accounted for',
  async (demo) => {
    const folder = scratchFolder();
    cpSync(packagePath('fixtures', demo), folder, { recursive: true });
    const { files } = await converted(folder);
    for (let seed = 1; seed <= ROUNDS; seed += 1) {
      const random = seededRandom(seed);
      const path = join(folder, random.pick(files).path);
      const whole = readFileSync(path);
      writeFileSync(path, random.pick([corrupt, truncate, slip])(whole, random));
      try {
        for (const { read, loaded, skipped, rejected } of (await converted(folder)).files) {
          expect(read).toBe(loaded + skipped + rejected);
        }
      } catch (error) {
        if (!(error instanceof TieoutError))
          throw new Error(`${path}, seed ${seed}`, { cause: error });
      }
      writeFileSync(path, whole);
    }
  },
);

it('a file that is mostly rejects stops early, with advice', async () => {
  const good = Array.from({ length: 300 }, (_, entry) => `${entry},2020-01-05,1000,0.00`);
  const bad = Array.from({ length: 50_000 }, (_, entry) => `${entry},2020-01-05,1000,n/a`);
  const journal = lines('entry,date,account,amount', good.join('\n'), bad.join('\n'));
  await expect(converted({ ...TINY, 'journal.csv': journal })).rejects.toMatchObject({
    message: expect.stringContaining('301 of its first 601 records are rejected'),
    hint: expect.stringContaining('tieout'),
  });
});
