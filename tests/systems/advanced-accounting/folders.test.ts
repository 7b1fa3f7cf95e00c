import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { descriptor, encodeFiledict, encodeTas } from '../../../scripts/encoders/tas.js';
import { DESCRIPTORS } from '../../../scripts/fixtures/advanced-accounting/descriptors.js';
import { nativeFiles } from '../../../scripts/fixtures/advanced-accounting/index.js';
import { SECRETS } from '../../../scripts/fixtures/advanced-accounting/set-up.js';
import { packagePath } from '../../../src/core/package-files.js';
import { checkOf } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';
import { type Converted, convertFiles, freshTables } from './support.js';

/** The file itself, and each block of source records in it once unpacked. */
function everythingIn(path: string) {
  const database = new Database(path, { readonly: true });
  const blocks = database.prepare('SELECT data FROM source_blocks').pluck().all();
  database.close();
  return Buffer.concat([readFileSync(path), ...blocks.map((block) => brotliDecompressSync(block))]);
}

function rowsOf(path: string, select: string) {
  const database = new Database(path, { readonly: true });
  const rows = database.prepare(select).raw().all();
  database.close();
  return rows;
}

const ledgerOnly = () => {
  const { BKGLCOA, BKGLTRAN } = freshTables();
  // Without the till's files, the cash-out in this account would be a difference.
  BKGLCOA.at(-1).ACCTD = 'Suspense';
  return { BKGLCOA, BKGLTRAN };
};
const without = (files, name) =>
  Object.fromEntries(Object.entries(files).filter(([n]) => n !== name));

describe('the demo', () => {
  const db = join(scratchFolder(), 'demo.db');
  let outcome: Converted;
  beforeAll(async () => {
    expect((await tieout('demo', 'advanced-accounting', '--no-serve', '-o', db)).status).toBe(0);
    outcome = (await tieout('verify', db, '--json')).json();
  });

  it('ties in every module, from the database alone', () => {
    const others = outcome.checks.filter(({ status }) => status !== 'ties');
    expect(others.map(({ check }) => check)).toEqual(['bank.reconciliation']);
    expect(outcome.checks.length).toBeGreaterThanOrEqual(39);
    expect(outcome).toMatchObject({ system: 'advanced-accounting', warnings: [] });
  });

  it('skips and counts the templates', () => {
    const skipping = outcome.files.filter((file) => file.skipped > 0);
    expect(skipping.map((file) => [file.path, file.skipReasons]).sort()).toEqual(
      ['BKAPVEND.B', 'BKARCUST.B', 'BKICMSTR.B', 'BKICTAX.B'].map((path) => [
        path,
        { 'it is the template for new records': 1 },
      ]),
    );
  });

  it('keeps departments, the budget and six earlier years', () => {
    const years = 'SELECT basis, min(year), max(year) FROM stated_balances GROUP BY basis';
    expect(rowsOf(db, years)).toEqual([
      ['actual', 1997, 2003],
      ['budget', 2003, 2003],
    ]);
    expect(
      rowsOf(db, 'SELECT account, department FROM accounts WHERE department NOT NULL'),
    ).toEqual([
      ['40000-SHOP', 'SHOP'],
      ['40000-YARD', 'YARD'],
    ]);
  });

  it('calls a file assumed where the meaning of its fields is a guess', () => {
    const file = (path) => outcome.files.find((each) => each.path === path);
    expect(file('BKGLTRAN.B').evidence).toBe('dictionary');
    expect(file('BKGLCOA.B').evidence).toBe('assumed');
    expect(file('BKGLCOA.B').basis).toMatch(/FILEDICT.B; the profile assumes/);
  });

  it.each([
    ['BKARCUST.B', SECRETS.customerCard],
    ['BKARCUST.B', SECRETS.commentCard],
    ['BKARINVL.B', SECRETS.messageCard],
    ['BKPOSSLP.B', SECRETS.tillCard],
    ['BKPRMSTR.B', SECRETS.socialSecurity],
    ['BKAPVEND.B', SECRETS.vendorTaxId],
    ['BKSYMSTR.B', SECRETS.password],
  ])('holds no secret of %s', (file, secret) => {
    expect(readFileSync(packagePath('fixtures/advanced-accounting', file)).includes(secret)).toBe(
      true,
    );
    const stored = everythingIn(db);
    expect(stored.includes(secret.slice(0, -4))).toBe(false);
    // A field that is in no table: the search does reach the kept records.
    expect(stored.includes('Other card ****-****-****-1881')).toBe(true);
  });
});

it('keeps no secret of a record that it rejects', async () => {
  const { BKPRHIST, BKPOSSLS, BKPOSSLP } = freshTables();
  BKPRHIST[0].DATE = '2003-13-45';
  BKPOSSLP.find((payment) => payment.REF).AMT = Number.NaN;
  const outcome = await convertFiles(
    nativeFiles({ ...ledgerOnly(), BKPRHIST, BKPOSSLS, BKPOSSLP }),
  );
  expect(outcome.files.filter((file) => file.rejected === 1)).toHaveLength(2);
  const stored = Buffer.concat([everythingIn(outcome.db), Buffer.from(JSON.stringify(outcome))]);
  expect(stored.includes(SECRETS.socialSecurity)).toBe(false);
  expect(stored.includes(SECRETS.tillCard)).toBe(false);
});

describe('a folder', () => {
  it('has companies by extension and by folder, and leaves stale copies', async () => {
    const within = (folder, files) =>
      Object.fromEntries(Object.entries(files).map(([name, bytes]) => [folder + name, bytes]));
    const data = (extension) => without(nativeFiles(ledgerOnly(), extension), 'FILEDICT.B');
    const outcome = await convertFiles({
      ...nativeFiles(ledgerOnly()),
      ...data('b01'),
      ...data('BAK'),
      ...within('99/', data('B')),
      ...within('OLD/', data('B01')),
    });
    expect(outcome.companies.map(({ company }) => company)).toEqual(['01', '99', 'main']);
    expect(outcome.warnings.join()).toContain('OLD/BKGLTRAN.B01 was not read');
    for (const { company } of outcome.companies) {
      expect(checkOf(outcome, 'gl.balances', company).status).toBe('ties');
    }
    expect(outcome.verdict).toBe('ties');
  });

  it('with no dictionary is read by the shipped layouts, and leaves the other files', async () => {
    const { BKAPADDR, BKPRMSTR } = freshTables();
    const files = without(nativeFiles({ ...ledgerOnly(), BKAPADDR, BKPRMSTR }), 'FILEDICT.B');
    const outcome = await convertFiles(files);
    expect(outcome.files.map(({ path, evidence }) => `${path} ${evidence}`)).toEqual([
      'BKGLTRAN.B documented',
      'BKGLCOA.B assumed',
      'BKAPADDR.B documented',
    ]);
    expect(outcome.warnings).toEqual(['BKPRMSTR.B was not read: nothing describes its fields']);
    expect(outcome.verdict).toBe('ties');
  });

  it.each([
    ['length', descriptor('', 'ACCT A10, GLDPT A4, REST A500'), ['ACCT', 'GLDPT'], /514.*938/],
    ['key', descriptor('', 'REST A924, ACCT A10, GLDPT A4'), ['ACCT', 'GLDPT'], /key/],
  ])('stops where a chart has another %s than the assumed one', async (_, fields, key, cause) => {
    const chart = encodeTas(fields, [{ ACCT: '10100' }], { keys: [key] });
    await expect(convertFiles({ 'BKGLCOA.B': chart })).rejects.toThrow(cause);
  });

  it("follows a site's own changes to a record", async () => {
    const BKGLTRAN = descriptor(
      'BKGL.TRN.',
      'CLERK A6, GLACCT A10, GLDPT A4, AMT N, DATE D, CODE A10, INVC A10, DESC A40, DC A1, TYPE A2',
    );
    const tables = ledgerOnly();
    const outcome = await convertFiles({
      ...nativeFiles(tables),
      'BKGLTRAN.B': encodeTas(BKGLTRAN, tables.BKGLTRAN),
      'FILEDICT.B': encodeFiledict({ ...DESCRIPTORS, BKGLTRAN }),
    });
    expect(outcome.verdict).toBe('ties');
  });

  it('does not blame the old system for a wrong guess about the amounts', async () => {
    const tables = ledgerOnly();
    for (const { CURRENT, '1YPAST': past } of tables.BKGLCOA) {
      for (const set of [CURRENT, past]) set.unshift(...set.splice(12, 1));
    }
    const outcome = await convertFiles(nativeFiles(tables));
    expect(outcome.verdict).toBe('differs');
    expect(new Set(outcome.findings.map(({ cause }) => cause))).toEqual(new Set(['unknown']));
  });
});
