import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { nativeFiles } from '../../scripts/fixtures/advanced-accounting/index.js';
import { packagePath } from '../../src/core/package-files.js';
import { checkOf, converted } from '../support/books.js';
import { freshTables } from './advanced-accounting/support.js';

function filesOf(system: string) {
  if (system === 'advanced-accounting') return nativeFiles(freshTables());
  const folder = packagePath('fixtures', system);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
}

/** A file, a check that cannot do without all of it, and the status and reason that it then has. */
const MISSING = {
  'advanced-accounting': [
    ['BKGLCOA.B', 'bank.ledger', 'unverified', "ledger's balances are not on file"],
    ['BKICMSTR.B', 'gl.posting', 'ties', 'account has the role sales'],
    ['BKPOSSLS.B', 'gl.clearing', 'unverified', 'were not read'],
    ['FILEDICT.B', 'gl.clearing', 'unverified', 'were not read'],
  ],
  starr: [
    ['CRTRSC.SEQ', 'bank.ledger', 'unverified', 'the open rows of the register'],
    ['GLMASC.SEQ', 'bank.ledger', 'unverified', "ledger's balances are not on file"],
    ['LDTRSC.SEQ', 'labor.jobs', 'unverified', 'that a payroll report lists'],
  ],
  osas: [['GLJRS', 'gl.balances', 'ties', 'is no journal of 2015']],
  facts: [
    ['GLR710.csv', 'bank.ledger', 'unverified', "ledger's balances are not on file"],
    ['SMTRNH.csv', 'bank.reconciliation', 'unverified', 'only the checks'],
    ['company.csv', 'gl.posting', 'ties', 'is not known'],
  ],
  datapro: [['ALDCR2.DBF', 'bank.reconciliation', 'unverified', 'there is no register']],
};

describe.each(Object.entries(MISSING))('the demo of %s', (system, cases) => {
  const files = filesOf(system);
  let whole: ReturnType<typeof converted>;

  it.each(cases)(
    'without %s gives %s a reason, and no new difference',
    async (missing, check, status, reason) => {
      whole ??= converted(files);
      const known = (await whole).findings.map(({ id }) => id);
      const kept = Object.entries(files).filter(([name]) => basename(name) !== missing);
      const outcome = await converted(Object.fromEntries(kept));
      expect(outcome.findings.filter(({ id }) => !known.includes(id))).toEqual([]);
      expect(checkOf(outcome, check)).toMatchObject({
        status,
        reason: expect.stringContaining(reason),
      });
    },
  );
});
