import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { compareConversions } from '../../src/engine/diff/conversions.js';
import { openStore } from '../../src/store/open-store.js';
import { converted, lines, TINY } from '../support/books.js';
import { crawl, served } from '../support/viewer.js';

function cellsOf(page: string) {
  const rows = page.match(/<tbody>.*?<\/tbody>/s)?.[0].match(/<tr.*?<\/tr>/gs) ?? [];
  return rows.map((row) => row.match(/<td.*?<\/td>/gs)?.map((cell) => cell.replace(/<.*?>/g, '')));
}

describe('the viewer of the demo company', () => {
  let db = '';
  let viewer: Awaited<ReturnType<typeof served>>;

  beforeAll(async () => {
    ({ db } = await converted(packagePath('fixtures', 'generic')));
    viewer = await served(db);
  });

  it('has no broken link', async () => {
    const pages = await crawl(viewer);
    expect(pages.size).toBeGreaterThan(80);
    expect([...pages].filter(([, page]) => page.status !== 200).map(([path]) => path)).toEqual([]);
  });

  it('serves a customer the books and nothing of their conversion', async () => {
    const customer = await served(db, { customer: true });
    const pages = await crawl(customer);
    expect(pages.get('/')?.text).toContain('<h1>Trial balance');
    expect([...pages].filter(([, page]) => page.status !== 200).map(([path]) => path)).toEqual([]);
    for (const path of ['/findings', '/grid', '/files/1', '/files/2/1', '/tables/accounts/1']) {
      expect((await viewer.get(path)).status).toBe(200);
      expect((await customer.get(path)).status).toBe(404);
    }
  });

  it('filters the differences, and places them in the grid', async () => {
    expect(cellsOf(await viewer.text('/findings'))).toHaveLength(2);
    expect(cellsOf(await viewer.text('/findings?check=gl.entries'))).toHaveLength(1);
    expect(cellsOf(await viewer.text('/findings?cause=conversion'))).toHaveLength(0);
    const [first] = cellsOf(await viewer.text('/grid'));
    expect(first?.slice(0, 7)).toEqual(['6100', 'Rent', '·', '·', '·', '270.00', '·']);
  });

  it('downloads every row that the filters keep, in their order', async () => {
    const response = await viewer.get('/tables/journal_lines?account=6100&sort=amount&csv=1');
    const rows = parse(await response.text(), { columns: true, bom: true });
    expect(rows).toHaveLength(18);
    expect(rows[0]).toMatchObject({ Amount: '1580.00', Date: '2015-04-01' });
    expect(response.headers.get('content-disposition')).toContain('journal-lines.csv');
  });

  it.each(['1,580.00', '$1580', 'SALTMARSH 2015-04-01', '2187'])(
    'finds the rent by %s',
    async (text) => {
      expect(await viewer.text(`/search?q=${encodeURIComponent(text)}`)).toContain('1,580.00</td>');
    },
  );

  it.each([
    ['/nowhere', 404, 'no such page'],
    ['/account?account=0', 404, 'has no account 0'],
    ['/reports/trial-balance?asOf=soon', 400, 'YYYY-MM-DD'],
    ['/reports/trial-balance?company=X', 404, 'The companies are main'],
    ['/tables/journal_lines?sort=1;drop', 400, 'must be journal'],
    ['/tables/sqlite_master', 404, 'no table'],
    ['/files/2/999999', 404, 'no record 999999 in journal.csv'],
    ['/entry?line=%ZZ', 400, 'whole number'],
    ['/diff', 404, '--against'],
  ])('answers %s helpfully', async (path, status, words) => {
    const response = await viewer.get(path);
    expect([response.status, await response.text()]).toEqual([
      status,
      expect.stringContaining(words),
    ]);
  });
});

it('gives the same rows on any page, however it is reached', async () => {
  const amounts = Array.from({ length: 5050 }, (_, index) => ((index * 7919) % 997) + 1);
  const journal = amounts.map((amount, index) => `E${index},2020-01-01,A,${amount}`);
  const viewer = await served(
    (await converted({ 'journal.csv': lines('entry,date,account,amount', ...journal) })).db,
  );
  const ascending = [...amounts.keys()].sort((left, right) => amounts[left] - amounts[right]);
  const orders = { '': [...amounts.keys()], amount: ascending, '-amount': ascending.toReversed() };
  for (const [sort, order] of Object.entries(orders)) {
    for (const page of [1, 2, 25, 50, 51]) {
      const shown = cellsOf(await viewer.text(`/tables/journal_lines?sort=${sort}&page=${page}`));
      const expected = order.slice((page - 1) * 100, page * 100).map((index) => `E${index}`);
      expect(shown.map((row) => row?.[1])).toEqual(expected);
    }
  }
});

it('marks the bad bytes of a rejected record', async () => {
  const journal = TINY['journal.csv'].replace('1200,120.50', '1200,12x');
  const viewer = await served((await converted({ ...TINY, 'journal.csv': journal })).db);
  expect(await viewer.text('/rejected')).toContain('href="/files/2/3"');
  const page = await viewer.text('/files/2/3');
  const marked = [...page.matchAll(/<span class="bad" title="amount">(\w\w)</g)];
  expect(marked.map(([, hex]) => hex)).toEqual(['31', '32', '78']);
});

it('searches without regard to case, and takes no character for a wildcard', async () => {
  const journal = TINY['journal.csv'].replace('Paid in', 'CAFÉ 5% [a]*');
  const viewer = await served((await converted({ 'journal.csv': journal })).db);
  const found = async (text: string) =>
    cellsOf(await viewer.text(`/search?q=${encodeURIComponent(text)}`)).length;
  for (const text of ['café', '5%', '%', '"É 5% [a]*"']) expect(await found(text)).toBe(1);
  for (const text of ['_', 'S%e', "' OR 1=1 --", '"', 'é*']) expect(await found(text)).toBe(0);
});

it('shows a comparison', async () => {
  const journal = TINY['journal.csv'].replace('1200,120.50', '1200,125.50');
  const [older, newer] = [
    await converted(TINY),
    await converted({ ...TINY, 'journal.csv': journal }),
  ];
  const stores = [openStore(older.db), openStore(newer.db)] as const;
  const comparison = { name: 'trial.db', result: compareConversions(...stores) };
  const page = await (await served(newer.db, { comparison })).text('/diff');
  for (const store of stores) store.close();
  expect(page).toContain('0 rows added, 0 removed and 1 changed');
  expect(page).toContain('href="/files/2/3"');
});

it('shows what another program has since written', async () => {
  const { db } = await converted(TINY);
  const viewer = await served(db);
  expect(await viewer.text('/reports/trial-balance')).toContain('Cash');
  new Sqlite(db).exec("UPDATE accounts SET name = 'Till' WHERE account = '1000'").close();
  expect(await viewer.text('/reports/trial-balance')).toContain('Till');
});
