import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { accountYears } from '../../scripts/fixtures/company.js';
import { converted, lines, seededBooks, TINY } from '../support/books.js';
import { cents, exported, sumsBy } from '../support/exports.js';
import { corpusExpected, corpusPath, describeWith } from '../support/outside.js';
import { scratchFile } from '../support/scratch.js';

const env = { ...process.env, LC_ALL: 'C.UTF-8', BEANCOUNT_DISABLE_LOAD_CACHE: '1' };

function rowsFrom(program: string, ...args: string[]): string[][] {
  return parse(execFileSync(program, args, { env }), { trim: true, from_line: 2 });
}

const PROGRAMS = {
  hledger: {
    check: (path: string) => spawnSync('hledger', ['-f', path, 'check', '--strict'], { env }),
    balances: (path: string) => rowsFrom('hledger', '-f', path, 'balance', '-N', '-O', 'csv'),
  },
  beancount: {
    check: (path: string) => spawnSync('bean-check', [path], { env }),
    balances: (path: string) =>
      rowsFrom('bean-query', '-f', 'csv', path, 'SELECT account, sum(number) GROUP BY account'),
  },
};

/** The program's own balances, by the number that starts each account's name. */
function balancesBy(format: keyof typeof PROGRAMS, path: string) {
  const checked = PROGRAMS[format].check(path);
  expect([checked.status, String(checked.stderr)]).toEqual([0, '']);
  const rows = PROGRAMS[format].balances(path);
  return sumsBy(
    rows,
    ([name = '']) => /\d+/.exec(name)?.[0] ?? name,
    ([, amount]) => cents(amount),
  );
}

describeWith(['hledger', 'bean-check', 'bean-query', 'corpus'], 'plain-text ledgers', () => {
  for (const format of ['hledger', 'beancount'] as const) {
    for (const ledger of corpusExpected('ledgers').filter(
      (each) => each.valid && !Number(each.openingSum),
    )) {
      it(`${format} reaches the balances that ${ledger.folder} stated`, async () => {
        const folder = corpusPath('ledgers', ledger.folder);
        const read = (name: string): Record<string, string>[] =>
          parse(readFileSync(`${folder}/${name}.csv`), { columns: true });
        const stated = read('balances');
        const codes = [...new Set([...stated, ...read('journal')].map((row) => row.account))];
        const numberOf = (code?: string) => String(100 + codes.indexOf(code));
        const map = codes.map((code) => `"${code}",${numberOf(code)},asset`);
        const mapFile = scratchFile('map.csv', lines('account,new account,type', ...map));
        const result = await exported((await converted(folder)).db, format, '--map', mapFile);
        expect(result).toMatchObject({ status: 0, balancingLines: [] });
        expect(balancesBy(format, result.path)).toEqual(
          sumsBy(
            stated,
            (row) => numberOf(row.account),
            (row) => cents(row.closing),
          ),
        );
      });
    }

    it(`${format} follows a year end, and its assertions catch a cent`, async () => {
      const { company, files } = seededBooks(5);
      const { path } = await exported((await converted(files)).db, format);
      expect(balancesBy(format, path)).toEqual(
        sumsBy(
          accountYears(company, 2010),
          (each) => each.account,
          (each) => each.closing,
        ),
      );
      const text = readFileSync(path, 'utf8').replace('  1850.00', '  1850.01');
      writeFileSync(path, text.replace('  -1850.00', '  -1850.01'));
      expect(PROGRAMS[format].check(path).status).toBe(1);
    });

    it(`${format} takes any legacy text as text`, async () => {
      const text = '"(a) ""b"" \\ ; date:1999-01-01 [1999-01-01]\n2020-01-01 *\n  X  5.00\t|é"';
      const files = {
        ...TINY,
        'accounts.csv': TINY['accounts.csv'].replace('Cash', text),
        'journal.csv': TINY['journal.csv'].replace(/Paid in|INV1|R1(?=,Receipt\n$)/g, text),
      };
      const { path } = await exported((await converted(files)).db, format);
      expect(balancesBy(format, path)).toEqual({
        1000: 52050,
        1200: 10000,
        3000: -50000,
        4000: -12050,
      });
    });
  }

  it('hledger takes a chart with no types, and the Addon books with their difference', async () => {
    const untyped = await exported(
      (await converted(corpusPath('ledgers', 'sie-edison'))).db,
      'hledger',
    );
    expect(PROGRAMS.hledger.check(untyped.path).status).toBe(0);
    const { db } = await converted(corpusPath('bbx', 'addon-v6-books'));
    const result = await exported(db, 'hledger', '--company', '01', '--allow-differences');
    const debits = Object.values(balancesBy('hledger', result.path)).filter((each) => each > 0);
    expect(debits.reduce((sum, each) => sum + each)).toBe(96606116);
    expect(result.balancingLines).toMatchObject([
      { amount: '150000.00' },
      { amount: '-150000.00' },
    ]);
  });
});
