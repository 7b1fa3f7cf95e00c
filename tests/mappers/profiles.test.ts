import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { checkOf, converted, lines, TINY } from '../support/books.js';

function column(db: string, select: string) {
  const database = new Sqlite(db, { readonly: true });
  const values = database.prepare(select).pluck().all();
  database.close();
  return values;
}

async function valueBy(formula: string) {
  const profile = {
    system: 'mine',
    codes: { side: { debit: 'D', credit: 'C' } },
    files: {
      one: {
        match: 'one.csv',
        rows: { row: { table: 'accounts', columns: { account: 'code', name: formula } } },
      },
    },
  };
  const { db, findings } = await converted({
    'tieout.yaml': JSON.stringify(profile),
    'one.csv': lines('code,a,b,none,flag,day,m1,m2', '0012-7,0.10,0.20,,C,2020-02-28,5,6'),
  });
  return findings[0]?.message ?? column(db, 'SELECT name FROM accounts')[0];
}

describe('formulas', () => {
  it.each([
    ['a + b', '0.3'],
    ['1 + 2 * -b', '0.6'],
    ['round(a / 3, 4)', '0.0333'],
    ['a + none', null],
    ['sum(none, m1)', '5'],
    ['sumOf(m, 2)', '11'],
    ["first(none, 'x') & flag", 'xC'],
    ["if(a < 1 and not blank(b), 'yes', 'no')", 'yes'],
    ["if(has(other), other, 'absent')", 'absent'],
    ["code('side', flag)", 'credit'],
    ["unpad(piece(code, '-', 1))", '12'],
    ['addDays(day, 2)', '2020-03-01'],
    ['$file & $record', 'one.csv1'],
    ['a / 0', expect.stringContaining('divided by zero')],
    ["code('side', code)", expect.stringContaining('is not a side code')],
  ])('%s', async (formula, expected) => {
    expect(await valueBy(formula)).toEqual(expected);
  });

  it.each(['process.exit(1)', 'constructor(a)', 'a +', "lookup('x')"])(
    '%s is refused with its place',
    async (formula) => {
      await expect(valueBy(formula)).rejects.toThrow(/tieout\.yaml.*columns\.name/);
    },
  );
});

describe("a site's profile", () => {
  it('overrides only what differs', async () => {
    const books = await converted({
      ...TINY,
      'journal.csv': TINY['journal.csv'].replace('amount', 'Betrag'),
      'tieout.yaml':
        'firstMonth: 3\nfiles: { journal: { fields: { amount: { from: betrag } } } }\n',
    });
    expect(books.verdict).toBe('ties');
    expect(
      column(books.db, "SELECT DISTINCT year || '/' || period FROM journal_lines ORDER BY id"),
    ).toEqual(['2020/11', '2020/12', '2021/1']);
  });

  const fixedWidth = (evidence: string, closing: string) => ({
    'balances.csv': lines('account,closing', `1000,${closing}`, `3000,-${closing}`),
    'GL.DAT': Buffer.concat([
      Buffer.from('1000123199\x00\x12\x34\x5c', 'latin1'),
      Buffer.from('3000123199\x00\x12\x34\x5d', 'latin1'),
    ]),
    'tieout.yaml': `
extends: generic
files:
  journal:
    match: gl.dat
    layout:
      evidence: ${evidence}
      recordLength: 14
      fields:
        - { name: account, length: 4 }
        - { name: date, length: 6, date: MMDDYY }
        - { name: amount, length: 4, type: packed, decimals: 2 }
`,
  });

  it('reads a file by its own layout', async () => {
    const books = await converted(fixedWidth('user', '123.45'));
    expect(checkOf(books, 'gl.balances')).toMatchObject({ status: 'ties', compared: 2 });
    expect(column(books.db, 'SELECT DISTINCT date FROM journal_lines')).toEqual(['1999-12-31']);
  });

  it.each([
    ['user', 'source'],
    ['assumed', 'unknown'],
  ])('with a layout that is %s, a difference has the cause %s', async (evidence, cause) => {
    const books = await converted(fixedWidth(evidence, '99.00'));
    expect(books.findings).toMatchObject([{ cause }, { cause }]);
  });
});

it('keeps a stored period, whatever the date', async () => {
  const journal = lines(
    'date,period,account,amount',
    '2021-01-04,12,A,1.00',
    '2021-01-04,13,B,-1.00',
  );
  const { db } = await converted({ 'journal.csv': journal });
  expect(column(db, "SELECT year || '/' || period FROM journal_lines")).toEqual([
    '2020/12',
    '2020/13',
  ]);
});

it('skips a repeated account, and rejects one that contradicts the first', async () => {
  const accounts = `${TINY['accounts.csv']}1000,Cash,asset\n1000,Till,asset\n`;
  const books = await converted({ ...TINY, 'accounts.csv': accounts });
  expect(books.files[0]).toMatchObject({ read: 6, loaded: 4, skipped: 1, rejected: 1 });
});

it.each(['Accounts Receivable.csv', 'open_receivables.TXT', 'AR.csv'])('finds %s', async (name) => {
  const { 'receivables.csv': receivables, ...others } = TINY;
  const books = await converted({ ...others, [name]: receivables });
  expect(checkOf(books, 'ar.control')?.status).toBe('ties');
});
