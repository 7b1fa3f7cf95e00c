import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { chooseBooks } from '../../src/engine/reports/choose-books.js';
import { exportBooks } from '../../src/export.js';
import { withStore } from '../../src/store/open-store.js';
import { HLEDGER } from '../../src/writers/exports/hledger.js';
import { converted, lines, seededBooks, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { exported } from '../support/exports.js';
import { corpusPath, describeWith } from '../support/outside.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const FORMATS = ['csv', 'xlsx', 'quickbooks', 'iif', 'xero', 'hledger', 'beancount', 'audit'];
const REPORTS = ['trial-balance', 'ledger', 'balance-sheet', 'receivables', 'payables', 'bank'];

async function reportsOf(db: string, ...flags: string[]) {
  const texts = REPORTS.map((name) => tieout('report', db, name, '--format', 'csv', ...flags));
  return (await Promise.all(texts)).map(({ stdout }) => stdout);
}

describe('csv converts back to the same reports', () => {
  it('and carries a difference and guarded text as they are', async () => {
    const journal = readFileSync(packagePath('fixtures', 'generic', 'journal.csv'), 'utf8');
    const names = readdirSync(packagePath('fixtures', 'generic'));
    const files = Object.fromEntries(
      names.map((name) => [name, readFileSync(packagePath('fixtures', 'generic', name))]),
    );
    const books = await converted({
      ...files,
      'journal.csv': journal.replaceAll('Payroll', '"=Pay,\n""roll"""'),
    });
    const result = await exported(books.db, 'csv', '--allow-differences');
    const again = await converted(result.path);
    expect(readFileSync(join(result.path, 'journal.csv'), 'utf8')).toContain(`"'=Pay,`);
    expect(await reportsOf(again.db)).toEqual(await reportsOf(books.db));
    expect(again.findings.map(({ id }) => id)).toEqual(books.findings.map(({ id }) => id));
    expect((await tieout('diff', books.db, again.db)).status).toBe(0);
  });

  describeWith(['corpus'], 'for real books', () => {
    it.each([
      [
        ['bbx', 'addon-v6-books'],
        ['--company', '01'],
      ],
      [['ledgers', 'sie-briljant'], []],
      [['ledgers', 'hledger-project'], []],
    ])('%j', async (folder, flags: string[]) => {
      const { db } = await converted(corpusPath(...folder));
      const { path } = await exported(db, 'csv', '--allow-differences', ...flags);
      expect(await reportsOf((await converted(path)).db)).toEqual(await reportsOf(db, ...flags));
    });
  });
});

it('books that are only a register go whole to csv, and are refused where nothing would be written', async () => {
  const { db } = await converted(packagePath('fixtures', 'datapro'));
  const result = await exported(db, 'csv', '--allow-differences');
  expect(result.proved).toBe(2);
  const again = await converted(result.path);
  const bankOf = async (path) => (await tieout('report', path, 'bank', '--format', 'csv')).stdout;
  expect(await bankOf(again.db)).toBe(await bankOf(db));
  for (const format of FORMATS) {
    const { error } = await exported(db, format, '--allow-differences', '--cut-over', '2006-06-30');
    expect(error.code).toBe('no-ledger');
  }
});

it.each(FORMATS)('%s proves a range that crosses a year end, and a cut-over', async (format) => {
  const { db } = await converted(seededBooks(7).files);
  for (const flags of [
    ['--from', '2009-11-17', '--as-of', '2010-01-20'],
    ['--cut-over', '2009-12-31'],
  ]) {
    const result = await exported(db, format, ...flags);
    expect(result).toMatchObject({ status: 0, balancingLines: [] });
    expect(result.proved).toBeGreaterThan(15);
  }
});

it('the workbook has real numbers and dates, and goes on in another sheet', async () => {
  const journal = TINY['journal.csv'].replaceAll('Paid in', '=1+1 <&>');
  const { db } = await converted({ ...TINY, 'journal.csv': journal });
  const sheets = await readWorkbook((await exported(db, 'xlsx', '--rows-per-file', '5')).path);
  const rowsOf = (name: string) => sheets.find(({ sheet }) => sheet === name)?.data;
  expect(rowsOf('Ledger')?.[1]).toEqual(
    expect.arrayContaining([new Date('2020-01-05'), '1000', '=1+1 <&>', 500]),
  );
  expect(rowsOf('Ledger 2')).toHaveLength(2);
  expect(rowsOf('Trial balance')?.[1]).toEqual(['1000', 'Cash', 'asset', 0, 520.5, 520.5]);
  expect(sheets.map(({ sheet }) => sheet)).toEqual(
    expect.arrayContaining(['Summary', 'Receivables', 'Bank', 'Findings']),
  );
});

it('the audit files give each line its side', async () => {
  const { path, files } = await exported((await converted(TINY)).db, 'audit');
  const detail = readFileSync(join(path, 'GL_Detail_20200101_20200315.txt'), 'utf8').split('\r\n');
  expect(files).toHaveLength(3);
  expect(detail[2]).toBe('1-1|2|Paid in|main|20200105|2020|3000|500.00|C|USD|Paid in||||||1');
});

describe('an account map', () => {
  it('is drafted, and then renames and merges', async () => {
    const { db } = await converted(TINY);
    const map = join(scratchFolder(), 'map.csv');
    await tieout('export', db, '--draft-map', map);
    const draft = readFileSync(map, 'utf8');
    expect(draft).toContain('1200,Debtors,100.00,1200,Debtors,receivables');
    writeFileSync(map, draft.replace(/1[02]00,\w+,(asset|receivables)/g, '1,Current assets,asset'));
    const again = await converted((await exported(db, 'csv', '--map', map)).path);
    const { rows } = (await tieout('report', again.db, 'trial-balance', '--json')).json();
    expect(rows[0]).toMatchObject({ account: '1', name: 'Current assets', closing: '620.50' });
  });

  it.each([
    ['unmapped-accounts', ['1000,1,', '1200,2,', '3000,,'], '3000 Capital and 4000 Sales'],
    ['bad-map', ['1000,1,', '1200,2,', '3000,1,', '4000,4,'], 'two types into 1'],
    ['bad-map', ['1000,1,money'], 'record 1: "money" is not'],
    ['bad-map', ['1000,1,', '1000,2,'], 'listed twice'],
    ['unfit-account-codes', ['1000,12345678901,', '1200,2,', '3000,3,', '4000,4,'], '12345678901'],
  ])('stops with %s', async (code, rows, words) => {
    const map = scratchFile('map.csv', lines('account,new account,type', ...rows));
    const result = await exported((await converted(TINY)).db, 'xero', '--map', map);
    expect(result).toMatchObject({
      status: 2,
      error: { code, message: expect.stringContaining(words) },
    });
    expect(readdirSync(dirname(result.path))).toEqual([]);
  });

  it('is asked for where accounts have no type', async () => {
    const { db } = await converted({
      ...TINY,
      'accounts.csv': TINY['accounts.csv'].replace('equity', ''),
    });
    expect((await exported(db, 'iif')).error).toMatchObject({
      code: 'untyped-accounts',
      message: expect.stringContaining('3000 Capital'),
    });
  });
});

it('books with a difference go only with the flag, and the balancing line is listed', async () => {
  const { db } = await converted(packagePath('fixtures', 'generic'));
  expect(await exported(db, 'hledger')).toMatchObject({
    status: 2,
    error: { code: 'open-differences' },
  });
  expect(await exported(db, 'hledger', '--allow-differences', '--suspense', '9999')).toMatchObject({
    status: 1,
    balancingLines: [{ date: '2015-04-01', entry: 'CD 801', account: '9999', amount: '270.00' }],
  });
});

it('an export that does not read back is not kept', async () => {
  const output = join(scratchFolder(), 'books.journal');
  const lossy = {
    ...HLEDGER,
    run(job) {
      const [, ...entries] = job.extract.entries();
      job.extract.entries = () => entries;
      return HLEDGER.run(job);
    },
  };
  const attempt = withStore((await converted(TINY)).db, {}, (store) =>
    exportBooks(
      chooseBooks(store, undefined, () => {}),
      lossy,
      { output, suspense: 'S' },
    ),
  );
  await expect(attempt).rejects.toThrow('1000 is 20.50, not 520.50');
  expect(existsSync(output)).toBe(false);
});

it('replaces its own folder with --force, and never one that holds anything else', async () => {
  const { db } = await converted(TINY);
  const { path } = await exported(db, 'csv');
  const again = async (...flags: string[]) =>
    (await tieout('export', db, '--to', 'xero', '-o', path, ...flags)).status;
  expect([await again(), await again('--force')]).toEqual([2, 0]);
  expect(existsSync(join(path, 'journal.csv'))).toBe(false);
  writeFileSync(join(path, 'notes.txt'), 'mine');
  expect(await again('--force')).toBe(2);
});
