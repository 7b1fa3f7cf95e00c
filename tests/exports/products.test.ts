import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { accountYears, openCents } from '../../scripts/fixtures/company.js';
import { converted, lines, seededBooks, TINY } from '../support/books.js';
import { cents, exported, sumsBy } from '../support/exports.js';

const { company, files } = seededBooks(6);
const owed = sumsBy(
  company.invoices.filter(({ ledger }) => ledger === 'receivables'),
  (invoice) => invoice.name,
  openCents,
);
const closing = (code: string) =>
  accountYears(company, 2010).find((each) => each.account === code)?.closing;
const net = (row) => cents(row.Debits) - cents(row.Credits);
let db = '';

beforeAll(async () => {
  ({ db } = await converted(files));
});

describe.each([[[]], [['--cut-over', '2010-02-28']]])('with %j', (flags: string[]) => {
  it('QuickBooks gets whole journals within the limit, and each debt once', async () => {
    const result = await exported(db, 'quickbooks', '--rows-per-file', '12', ...flags);
    const journals = result.rowsOf('journal');
    const numbers = journals.flatMap((rows) => [...new Set(rows.map((row) => row['Journal No.']))]);
    expect(Math.max(...journals.map((rows) => rows.length))).toBeLessThan(12);
    expect(new Set(numbers).size).toBe(numbers.length);
    expect(sumsBy(journals.flat(), (row) => row['Journal No.'], net)).toEqual({});
    const debtors = journals.flat().filter((row) => row['Account Name'] === 'Accounts receivable');
    const customers = result
      .rowsOf('customers')
      .flat()
      .map((row) => row.Name);
    expect(debtors.filter((row) => !customers.includes(row.Name))).toEqual([]);
    expect(sumsBy(debtors, (row) => row.Name, net)).toEqual({});
    expect(
      sumsBy(
        result.rowsOf('invoices').flat(),
        (row) => row.Customer,
        (row) => cents(row.Amount),
      ),
    ).toEqual(owed);
    expect(sumsBy(journals.flat(), (row) => row['Account Name'], net).Checking).toBe(
      closing('1010'),
    );
  });

  it('Xero journals touch no bank or control account, and the invoices empty the stand-in', async () => {
    const result = await exported(db, 'xero', ...flags);
    const types = new Map(
      result
        .rowsOf('accounts')
        .flat()
        .map((row) => [row['*Code'], row['*Type']]),
    );
    const rows = result.rowsOf('journal').flat();
    expect(result.rowsOf('journal').every((each) => each.length < 300)).toBe(true);
    expect([...new Set(rows.map((row) => types.get(row['*AccountCode'])))].sort()).toEqual([
      'Current Asset',
      'Current Liability',
      'Equity',
      'Expense',
      'Retained Earnings',
      'Revenue',
    ]);
    const amount = (row) => cents(row['*Amount'] ?? row['*UnitAmount']);
    expect(sumsBy(rows, (row) => row['*Narration'] + row['*Date'], amount)).toEqual({});
    expect(sumsBy(rows, (row) => row['*AccountCode'], amount)['1200-S']).toBe(closing('1200'));
    expect(sumsBy(result.rowsOf('invoices').flat(), (row) => row['*AccountCode'], amount)).toEqual({
      '1200-S': closing('1200'),
    });
  });
});

it('leaves each year for the product to close', async () => {
  const rows = (await exported(db, 'quickbooks')).rowsOf('journal').flat();
  const rentOf = (year: string) =>
    sumsBy(
      rows.filter((row) => row['Journal Date']?.endsWith(year)),
      (row) => row['Account Name'],
      net,
    ).Rent;
  expect([rentOf('2009'), rentOf('2010')]).toEqual([12 * 185000, 2 * 185000]);
});

it('IIF has one named line to a journal, first, and no text that breaks a row', async () => {
  const journal = lines(
    'entry,date,account,amount,party,description',
    '1,2020-01-05,4000,-100.00,,"=tab\there\n""é"""',
    '1,2020-01-05,1200,70.00,C1,',
    '1,2020-01-05,1200,30.00,C2,',
  );
  const balances = lines('account,closing', '1200,100', '4000,-100');
  const books = await converted({ ...TINY, 'journal.csv': journal, 'balances.csv': balances });
  const text = readFileSync((await exported(books.db, 'iif')).path, 'latin1');
  const rows = text
    .split('\r\n')
    .filter((row) => /^(TRNS|SPL)/.test(row))
    .map((row) => row.split('\t'));
  expect(rows.every((row) => row.length === 9)).toBe(true);
  expect(rows.slice(0, 5).map((row) => [row[0], row[3], row[4], row[6]])).toEqual([
    ['TRNS', 'Debtors', '70.00', 'Wren & Daughter'],
    ['SPL', 'Sales', '-100.00', ''],
    ['SPL', 'Conversion clearing', '30.00', ''],
    ['TRNS', 'Debtors', '30.00', 'C2'],
    ['SPL', 'Conversion clearing', '-30.00', ''],
  ]);
  expect(rows[1]?.[5]).toBe("'=tab here 'é' / 1");
  expect(text).toContain('TRNS\tINVOICE\t02/10/2020\tDebtors\t100.00\t');
});

it('rounds to cents without letting the error build up, and lists what that adds', async () => {
  const thirds = [1, 2, 3].flatMap((entry) =>
    ['1000,0.3333', '1200,0.3333', '4000,-0.6666'].map((line) => `${entry},2020-01-05,${line}`),
  );
  const books = await converted({
    'accounts.csv': TINY['accounts.csv'],
    'journal.csv': lines('entry,date,account,amount', ...thirds),
  });
  const result = await exported(books.db, 'quickbooks');
  expect(sumsBy(result.rowsOf('journal').flat(), (row) => row['Account Name'], net)).toEqual({
    Cash: 100,
    Debtors: 100,
    Sales: -200,
  });
  expect(result.balancingLines.map((line) => line.amount)).toEqual(['0.01', '-0.02', '0.01']);
});

it('stops at a journal that cannot fit one file', async () => {
  const result = await exported(db, 'xero', '--rows-per-file', '4');
  expect(result).toMatchObject({ status: 2, error: { code: 'entry-too-long' } });
});
