import Sqlite from 'better-sqlite3';
import { beforeAll, expect, it } from 'vitest';
import { checkOf, converted, findingsOf } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { corpusPath, describeWith } from '../support/outside.js';

describeWith(['corpus'], 'the Addon books', () => {
  const folder = corpusPath('bbx', 'addon-v6-books');
  let books: Awaited<ReturnType<typeof converted>>;
  const report = async (name: string) =>
    (await tieout('report', books.db, name, '--company', '01', '--json')).json();

  beforeAll(async () => {
    books = await converted(folder);
  });

  it('are detected, and checked for both firms', () => {
    expect(books).toMatchObject({ system: 'addon', verdict: 'differs' });
    expect([...new Set(books.checks.map((check) => check.company))]).toEqual([null, '01', '02']);
    expect(books.files.find((file) => file.path === 'GLT-06')).toMatchObject({
      read: 11640,
      loaded: 11640,
    });
    expect(checkOf(books, 'records.accounted')?.status).toBe('ties');
  });

  it('give the closing balances and open items of firm 01', async () => {
    expect((await report('trial-balance')).debitBalances).toBe('966061.16');
    expect((await report('receivables')).total).toBe('106903.83');
    expect((await report('payables')).total).toBe('121199.71');
  });

  it("tie in all 159 account-periods of this year, and in all but one of last year's 55", () => {
    const database = new Sqlite(books.db, { readonly: true });
    const moved = database
      .prepare(
        `SELECT count(*) FROM account_totals
         WHERE company = '01' AND year = 2023 AND debits <> credits`,
      )
      .pluck()
      .get();
    database.close();
    expect(moved).toBe(159);
    expect(checkOf(books, 'gl.balances', '01')).toMatchObject({ compared: 214, differences: 1 });
    expect(findingsOf(books, 'gl.balances', '01')).toMatchObject([
      {
        account: '1010000000',
        year: 2022,
        period: 12,
        stated: '140928.42',
        recomputed: '-9071.58',
        difference: '150000.00',
        cause: 'source',
        explanationKind: 'missing-line',
      },
    ]);
    expect(findingsOf(books, 'gl.entries', '01')).toMatchObject([
      { entry: '0000001', difference: '-150000.00' },
    ]);
  });

  it('explain each gap to a control account as the discounts', () => {
    expect(findingsOf(books, 'ar.control', '01')).toMatchObject([
      { difference: '453.76', explanationKind: 'discounts' },
    ]);
    expect(findingsOf(books, 'ap.control', '01')).toMatchObject([
      { difference: '190.46', explanationKind: 'discounts' },
    ]);
  });

  it('name the faults that they hold, and no others', () => {
    expect(findingsOf(books, 'ar.applications', '01')).toMatchObject([{ count: 37 }]);
    const differing = books.checks.filter(
      (check) => check.company === '01' && check.status === 'differs',
    );
    expect(differing.map((check) => check.check)).toEqual([
      'gl.entries',
      'gl.balances',
      'ar.control',
      'ar.applications',
      'ap.control',
      'ap.parties',
    ]);
  });

  it('give the same answer from the database alone', async () => {
    const again = await tieout('verify', books.db, '--json');
    expect(again.status).toBe(1);
    expect(again.json().findings).toEqual(books.findings);
  });

  it('convert one firm alone, and count the rest as skipped', async () => {
    const one = await converted(folder, { company: '02' });
    expect(one.companies.map(({ company }) => company)).toEqual(['02']);
    expect(one.files.find((file) => file.path === 'GLT-06')).toMatchObject({ skipped: 5820 });
    expect(one.findings).toEqual(books.findings.filter(({ company }) => company === '02'));
  });
});
