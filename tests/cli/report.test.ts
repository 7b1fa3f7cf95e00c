import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { accountYears, decimal, openCents, sum } from '../../scripts/fixtures/company.js';
import { converted, seededBooks, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

describe('reports of books that can be checked by eye', () => {
  let db = '';
  const report = (...args: string[]) => tieout('report', db, ...args);
  const json = async (...args: string[]) => (await report(...args, '--json')).json();

  beforeAll(async () => {
    ({ db } = await converted(TINY));
  });

  it('trial-balance, as of a day', async () => {
    expect((await json('trial-balance', '--as-of', '2020-02-10')).rows).toMatchObject([
      { account: '1000', name: 'Cash', opening: '0.00', debits: '500.00', closing: '500.00' },
      { account: '1200', closing: '120.50' },
      { account: '3000', credits: '500.00', closing: '-500.00' },
      { account: '4000', closing: '-120.50' },
    ]);
  });

  it('ledger, with a running balance', async () => {
    const { rows } = await json('ledger', '--account', '1200');
    expect(rows.map((row) => row.balance)).toEqual(['0.00', '120.50', '100.00']);
  });

  it('balance-sheet and income-statement', async () => {
    expect(await json('balance-sheet')).toMatchObject({ assets: '620.50', equity: '620.50' });
    expect((await json('income-statement', '--period', '2')).netIncome).toBe('120.50');
    expect((await json('income-statement', '--period', '3')).netIncome).toBe('0.00');
  });

  it.each([
    ['2020-03-11', 'current'],
    ['2020-03-12', 'days1to30'],
    ['2020-06-10', 'over90'],
  ])('receivables as of %s are %s', async (day, column) => {
    expect((await json('receivables', '--as-of', day)).rows).toMatchObject([
      { [column]: '100.00' },
    ]);
  });

  it('prints a table or CSV', async () => {
    expect((await report('trial-balance')).stdout).toMatch(/1000 +Cash +0\.00 +520\.50/);
    expect((await report('trial-balance', '--format', 'csv')).stdout).toContain(
      '1000,Cash,0.00,520.50,0.00,520.50\r\n',
    );
  });

  it.each([
    ['unknown-report', ['profit']],
    ['option-not-taken', ['trial-balance', '--party', 'C1']],
    ['option-not-taken', ['sign-off', '--json']],
    ['unknown-year', ['trial-balance', '--year', '1999']],
    ['unknown-company', ['trial-balance', '--company', 'X']],
    ['unknown-account', ['ledger', '--account', '9']],
  ])('refuses with %s', async (code, args) => {
    const result = await report(...args);
    expect([result.status, result.stderr]).toEqual([2, expect.stringContaining(`[${code}]`)]);
  });
});

it('reports seeded books as they were worked out apart from the engine', async () => {
  const { company, files } = seededBooks(4);
  const { db } = await converted(files);
  for (const year of company.years) {
    const { rows } = (
      await tieout('report', db, 'trial-balance', '--year', `${year}`, '--all', '--json')
    ).json();
    expect(rows.map((row) => [row.opening, row.closing])).toEqual(
      accountYears(company, year).map((each) => [decimal(each.opening), decimal(each.closing)]),
    );
  }
  const bills = company.invoices.filter(({ ledger }) => ledger === 'payables');
  expect((await tieout('report', db, 'payables', '--json')).json().total).toBe(
    decimal(sum(bills.map(openCents))),
  );
});

it('sign-off is one file with the hashes, the exceptions and lines to sign', async () => {
  const receivables = TINY['receivables.csv']
    .replace(',100.00', ',90.00')
    .replace('Wren', '<script>Wren');
  const books = await converted({ ...TINY, 'receivables.csv': receivables });
  const path = join(scratchFolder(), 'sign-off.html');
  expect((await tieout('report', books.db, 'sign-off', '-o', path)).status).toBe(0);
  const page = readFileSync(path, 'utf8');
  for (const words of [
    'The books do not tie',
    'out by 10.00',
    'There are no bank accounts.',
    'Trial balance, 2020',
    'Subledgers against their control accounts',
    'Control totals',
    '&lt;script&gt;Wren &amp; Daughter',
    'Accepted for the customer by',
    ...books.files.map((file) => file.sha256),
  ]) {
    expect(page).toContain(words);
  }
  expect(page).not.toMatch(/<script|<link|src=|href=|url\(/);
});
