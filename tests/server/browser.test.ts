import axe from 'axe-core';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { converted } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { corpusPath, describeWith, findProgram } from '../support/outside.js';
import { served } from '../support/viewer.js';

async function violationsOn(page: Page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ preload: false })');
  return violations.map(({ id, nodes }) => `${page.url()} ${id}: ${nodes[0]?.html}`);
}

describeWith(['chromium', 'corpus'], 'in a browser', () => {
  let browser: Browser;
  let demo: Awaited<ReturnType<typeof converted>>;

  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: findProgram('chromium'),
      // Chromium will not start its sandbox as root.
      chromiumSandbox: process.getuid?.() !== 0,
    });
    demo = await converted(packagePath('fixtures', 'generic'));
  });
  afterAll(() => browser?.close());

  it('three clicks lead from the verdict to the bytes behind 150,000.00', async () => {
    const viewer = await served((await converted(corpusPath('bbx', 'addon-v6-books'))).db);
    const page = await browser.newPage();
    await page.goto(viewer.url);
    expect(page.url()).not.toContain('token');
    expect(await page.locator('.verdict').innerText()).toContain('The books do not tie');
    await page.getByRole('link', { name: 'gl.balances' }).first().click();
    await page.getByRole('link', { name: 'out by 150,000.00' }).click();
    await page.getByRole('link', { name: 'GLM-02 record 3, byte 1152' }).click();
    const row = page.getByRole('table', { name: 'Fields' }).getByRole('row', { name: '140928.42' });
    const field = await row.locator('.chip').innerText();
    const bytes = await page.locator('.bytes').getByTitle(field, { exact: true }).allInnerTexts();
    expect(Buffer.from(bytes.join(''), 'hex').toString()).toBe('140928.42');
  });

  it("a customer's search leads to an invoice", async () => {
    const page = await browser.newPage();
    await page.goto((await served(demo.db, { customer: true })).url);
    await page.getByRole('searchbox').fill('alderwick 1,504.36');
    await page.keyboard.press('Enter');
    await page.getByRole('link', { name: '10401' }).click();
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe('Invoice 10401');
    expect(await page.locator('main').innerText()).toContain('Sale to Alderwick Boatyard');
  });

  it('a filter and a sort stay in the address', async () => {
    const viewer = await served(demo.db);
    const page = await browser.newPage();
    await page.goto(viewer.url);
    await page.getByRole('link', { name: 'Income statement' }).click();
    await page.getByLabel('Year', { exact: true }).selectOption('2014');
    await page.getByRole('button', { name: 'Show' }).click();
    await page.getByRole('link', { name: 'Amount' }).click();
    await page.waitForURL(/year=2014&sort=amount/);
    expect(await page.locator('.subtitle').innerText()).toBe('2014');
  });

  it.each([
    ['light', 1280],
    ['dark', 390],
  ] as const)('every kind of page is accessible: %s, %i wide', async (colorScheme, width) => {
    const viewer = await served(demo.db);
    const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
    await page.goto(viewer.url);
    const faults: string[] = [];
    for (const path of [
      '/',
      '/findings',
      `/findings/${demo.findings[1]?.id}`,
      '/grid',
      '/files/2',
      '/files/2/5',
      '/reports/balance-sheet',
      '/reports/receivables',
      '/account?account=6100',
      '/entry?line=5',
      '/customers',
      '/party?party=ALD001&journal_lines.page=9',
      '/document?ledger=receivables&party=ALD001&document=10401',
      '/bank?bank=SAVE',
      '/search?q=10401',
      '/tables',
      '/tables/accounts',
      '/nowhere',
    ]) {
      await page.goto(new URL(path, viewer.url).href);
      faults.push(...(await violationsOn(page)));
      const overflow = await page.evaluate('document.documentElement.scrollWidth - innerWidth');
      if (Number(overflow) > 0) faults.push(`${path} is wider than the window`);
    }
    expect(faults).toEqual([]);
  });

  it('the sign-off report is accessible, and fits the width of a sheet', async () => {
    const page = await browser.newPage({ viewport: { width: 700, height: 900 } });
    await page.emulateMedia({ media: 'print' });
    await page.setContent((await tieout('report', demo.db, 'sign-off')).stdout);
    expect(await violationsOn(page)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(700);
  });
});
