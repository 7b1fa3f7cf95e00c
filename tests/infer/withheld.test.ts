import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { convert, infer } from '../../src/index.js';
import { listFolder } from '../../src/readers/source-folder.js';
import { corpusPath, describeWith } from '../support/outside.js';
import { scratchFolder } from '../support/scratch.js';

const LINES = 'SELECT date, amount FROM journal_lines ORDER BY 1, 2';
const KEYED_LINES =
  'SELECT company, account, date, year, period, amount FROM journal_lines ORDER BY 1, 2, 3, 6, 4, 5';

/** Converts some of a folder's files, renamed and with nothing to describe them, and the folder itself. */
async function bothWays(source: string, wanted: RegExp) {
  const chosen = listFolder(source).entries.filter(({ name }) => wanted.test(name));
  const folder = scratchFolder(
    Object.fromEntries(chosen.map(({ path }, at) => [`file${at}`, readFileSync(path)])),
  );
  const output = scratchFolder();
  const [profile, guessed, known] = ['p.yaml', 'a.db', 'b.db'].map((name) => join(output, name));
  const inference = await infer(folder, { output: profile });
  await convert(folder, { profile, output: guessed });
  await convert(source, { output: known });
  const expectSame = (sql: string) => {
    const [found, expected] = [guessed, known].map((path) => {
      const database = new Database(path, { readonly: true });
      const rows = database.prepare(sql).raw().all();
      database.close();
      return rows.map(String);
    });
    expect(expected.length).toBeGreaterThan(0);
    expect(found).toEqual(expected);
  };
  const tying = inference.outcome?.checks.filter(({ status }) => status === 'ties');
  return { inference, expectSame, tying: tying?.map(({ check }) => check) };
}

describe('the demo companies, with their layouts withheld', { timeout: 300_000 }, () => {
  it.each([
    ['osas', /\/(?:GLJRS|GLMAS|ARINS|ARCUS|BRTRS)/, ['ar.control']],
    ['starr', /\/(?:GLTR|GLMA|ARTR|ARMA|APTR|APMA)SC/, ['ar.control', 'ap.control']],
    ['advanced-accounting', /BK(?:GLTRAN|GLCOA|ARINVT|ARCUST)\.B/, ['ar.control', 'gl.year-end']],
  ])('recovers %s', async (name, wanted, checks) => {
    const { inference, expectSame, tying } = await bothWays(packagePath('fixtures', name), wanted);
    expect(inference.verdict).toBe('proved');
    expect(tying).toEqual(expect.arrayContaining(['gl.entries', 'gl.balances', ...checks]));
    const lastYear = 'WHERE year = (SELECT max(year) FROM journal_lines) ORDER';
    expectSame(LINES.replace('ORDER', lastYear));
  });

  it("finds the line that the OSAS demo's bank register lacks", async () => {
    const { inference } = await bothWays(
      packagePath('fixtures', 'osas'),
      /\/(?:GLJRS|GLMAS|BRTRS)/,
    );
    expect(inference.outcome?.findings).toMatchObject([
      { check: 'bank.ledger', difference: '-42.50' },
    ]);
  });
});

describeWith(['corpus'], "Addon's real ledger, with nothing to describe it", () => {
  it('is reposted for both firms', { timeout: 300_000 }, async () => {
    const source = corpusPath('bbx', 'addon-v6-books');
    const { inference, expectSame } = await bothWays(source, /GLM-0[12]|GLT-06/);
    expect(inference.summary).toBe('Proved: the detail reposts to 426 of 428 stored balances.');
    expectSame(KEYED_LINES);
    expectSame('SELECT company, account, name, type FROM accounts ORDER BY 1, 2');
    expectSame(`SELECT company, account, kind, period, amount FROM stated_balances
      WHERE year = 2023 AND basis = 'actual' AND amount != 0 ORDER BY 1, 2, 3, 4`);
    const gaps = inference.outcome?.findings.filter(({ check }) => check === 'gl.balances');
    expect(gaps?.map(({ difference }) => difference)).toEqual(['150000.00', '150000.00']);
  });
});
