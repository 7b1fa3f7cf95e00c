import { describe, expect, it } from 'vitest';
import { SECRETS } from '../../scripts/fixtures/advanced-accounting/set-up.js';
import { packagePath } from '../../src/core/package-files.js';
import { shippedProfile, shippedSystems } from '../../src/mappers/profile.js';
import { lines } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';

const demo = (name: string) => packagePath('fixtures', 'advanced-accounting', name);

describe.each([
  ['BKARCUST.B', SECRETS.customerCard],
  ['BKARCUST.B', SECRETS.commentCard],
  ['BKPRMSTR.B', SECRETS.socialSecurity],
  ['BKAPVEND.B', SECRETS.vendorTaxId],
  ['BKSYMSTR.B', SECRETS.password],
])('in %s, %s', (name, secret) => {
  async function shows(...args: string[]) {
    const { stdout, stderr, status } = await tieout(...args, demo(name));
    expect(status).toBe(0);
    return [secret, Buffer.from(secret).toString('hex')].some((form) =>
      (stdout + stderr).includes(form),
    );
  }

  it('is hidden by inspect, unless it is asked for', async () => {
    expect(await shows('inspect', '--json')).toBe(false);
    expect(await shows('inspect', '--json', '--no-mask')).toBe(true);
  });

  it('is given by records, unless it is to be masked', async () => {
    expect(await shows('records')).toBe(true);
    expect(await shows('records', '--raw', '--mask')).toBe(false);
  });
});

it('warns of a secret that records gives whole', async () => {
  const { stderr } = await tieout('records', demo('BKPRMSTR.B'));
  expect(stderr).toContain('BKPR.EMP.SSN may be secret; add --mask');
  expect((await tieout('records', demo('BKPRMSTR.B'), '--mask')).stderr).toBe('');
});

it('says that bytes with no layout are not masked', async () => {
  const { stderr } = await tieout('inspect', demo('BKPRMSTR.B'), '--no-dictionary');
  expect(stderr).toContain('nothing is masked');
});

it('masks each name that a shipped profile calls sensitive, and no other', async () => {
  const names = new Set(shippedSystems().flatMap((system) => shippedProfile(system).sensitive));
  const headings = [...names].map((name, index) => `F${index}.${name}`);
  const row = `${headings.map(() => 'hidden')},1234567890123456`;
  const file = scratchFile('ALL.CSV', lines(`${headings},SERIAL`, row));
  const [{ fields }] = (await tieout('records', file, '--mask')).jsonLines();
  expect(new Set(Object.values(fields))).toEqual(new Set(['******', '1234567890123456']));
});
