import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { templateItems } from '../../../scripts/encoders/bbx-record.js';
import { type DataFile, dataFile, installation } from '../../../scripts/fixtures/osas/site.js';
import { packagePath } from '../../../src/core/package-files.js';
import { checkOf, converted, lines } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';
import { crawl, served } from '../../support/viewer.js';
import { convertSite, edited, QUIET, quietCompany, report, resultsOf } from './support.js';

const PROGRAM = Buffer.from('<<bbx>>\x04\0\0\0\0\0\0\0\0', 'latin1');
const plain = await convertSite(QUIET);

function renamed(files: DataFile[], names: Record<string, string>) {
  const rename = (name: string) => names[name] ?? name;
  return files.map((file) => ({
    ...file,
    items: file.items.map((item) => ({ ...item, name: rename(item.name) })),
    records: file.records.map((record) =>
      Object.fromEntries(Object.entries(record).map(([name, value]) => [rename(name), value])),
    ),
  }));
}

function mapNames<Content>(files: Record<string, Content>, change: (name: string) => string) {
  const entries = Object.entries(files).map(([name, content]) => [change(name), content] as const);
  return Object.fromEntries(entries.filter(([name]) => name !== ''));
}

function negated(value: unknown) {
  return String(value).startsWith('-') ? String(value).slice(1) : `-${value}`;
}

describe('the demo', async () => {
  const demo = await converted(packagePath('fixtures', 'osas'));

  it('has one fault, a fee keyed straight into the ledger', () => {
    const fee = { difference: '-42.50', explanationKind: 'ledger-only', cause: 'source' };
    expect(demo.warnings).toEqual([]);
    expect(demo.findings).toMatchObject([
      { check: 'bank.reconciliation', bank: 'CHECK', ...fee },
      { check: 'bank.ledger', year: 2015, period: 8, ...fee },
    ]);
  });

  it('has no broken page', async () => {
    const pages = await crawl(await served(demo.db));
    expect([...pages.keys()].join()).toContain('/reports/bank-register');
    expect([...pages].filter(([, page]) => page.status !== 200).map(([path]) => path)).toEqual([]);
  });
});

describe("a site's dictionary", () => {
  it('gives books that tie across the century', async () => {
    expect(plain).toMatchObject({ system: 'osas', verdict: 'ties', warnings: [] });
    const unverified = plain.checks.filter(({ status }) => status !== 'ties');
    expect(unverified.map(({ check }) => check)).toEqual(['ap.applications']);
    const { rows } = await report(plain.db, 'trial-balance', '--year', '1999');
    expect(rows[0]).toMatchObject({ account: '1010', opening: '84120.55' });
  });

  it('may have other names, and custom fields that shift every offset', async () => {
    const custom = templateItems('SITE_CODE:C(9), SITE_TOTAL[2]:N(14*), SITE_NOTE:C(5)');
    const files = renamed(QUIET, {
      ACCOUNT: 'GL_ACCT_NO',
      CUST: 'CUSTOMER_ID',
      CDUE: 'CURRENT_AMT_DUE',
      BAL1: 'BALANCE_31_60',
      TRANS_DATE: 'TRANSACTION_DATE',
      DEBIT: 'DEBIT_AMOUNT',
      CREDIT: 'CREDIT_AMOUNT',
      ACTUAL: 'PERIOD_BAL',
      CHECK_NO: 'CHECK_NUMBER',
    }).map((file) => {
      const afterKey = file.items.findIndex((item) => item.ends) + 1;
      return { ...file, items: file.items.toSpliced(afterKey, 0, ...custom) };
    });
    expect(resultsOf(await convertSite(files))).toEqual(resultsOf(plain));
  });

  it('may keep checks, receipts and credit balances negative', async () => {
    let files = edited(QUIET, 'BRTRQ', (rows) => {
      for (const row of rows.filter(({ TYPE }) => TYPE === 'DISB')) {
        Object.assign(row, {
          AMOUNT: negated(row.AMOUNT),
          VOID_AMOUNT: negated(row.VOID_AMOUNT ?? 0),
        });
      }
    });
    files = edited(files, 'ARINQ', (rows) => {
      for (const row of rows.filter(({ TYPE }) => TYPE === '7')) row.AMOUNT = negated(row.AMOUNT);
    });
    files = edited(files, 'GLMAQ', (rows) => {
      for (const row of rows.filter(({ SIDE }) => SIDE === 'C')) {
        row.BEGIN_BAL = negated(row.BEGIN_BAL);
        row.ACTUAL = [row.ACTUAL].flat().map(negated);
      }
    });
    expect(resultsOf(await convertSite(files))).toEqual(resultsOf(plain));
  });

  it('may keep the opening balance as the first element of the periods', async () => {
    const files = QUIET.map((file) => {
      if (file.table !== 'GLMA') return file;
      const items = [...file.items.slice(0, -2), ...templateItems('GENN1[14]:N(14*)')];
      const records = file.records.map((row) => ({
        ...row,
        GENN1: [row.BEGIN_BAL, row.ACTUAL].flat(),
      }));
      return { ...file, items, records };
    });
    const site = lines(
      'files:',
      '  accounts:',
      '    fields: { CHANGE: { from: GENN1 }, LAST_CHANGE: { from: GENN1 } }',
      '    values: { opening: "CHANGE[1]", change: "CHANGE[$n + 1]" }',
    );
    expect(resultsOf(await convertSite(files, { 'tieout.yaml': site }))).toEqual(resultsOf(plain));
  });

  it('gets a draft to complete where its names are unknown', async () => {
    const folder = scratchFolder(installation(renamed(QUIET, { TYPE: 'GENA4' })));
    const db = join(scratchFolder(), 'books.db');
    const refusal = await tieout('convert', folder, '-o', db);
    expect(refusal.status).toBe(2);
    expect(refusal.stderr).toMatch(
      /BRTRQ has no field for TYPE[\s\S]*GENA4 +DISB[\s\S]*BRJRQ also lacks TYPE/,
    );
    const draft = readFileSync(join(dirname(db), 'tieout.yaml'), 'utf8');
    const completed = draft.replaceAll('- FIELD_NAME', '- GENA4');
    const profile = join(scratchFolder({ 'site.yaml': completed }), 'site.yaml');
    expect(checkOf(await converted(folder, { profile }), 'bank.ledger')?.status).toBe('ties');
  });

  it('is found beside a data folder that is named by itself', async () => {
    const outcome = await converted(join(scratchFolder(installation(QUIET)), 'data'));
    expect(new Set(outcome.files.map((file) => file.evidence))).toEqual(new Set(['dictionary']));
    expect(outcome.verdict).toBe('ties');
  });
});

describe('a data folder with no dictionary', () => {
  const dataOnly = (files: DataFile[]) =>
    mapNames(installation(files), (name) => (name.startsWith('data/') ? name.slice(5) : ''));

  it('is read by the shipped layouts, each with its evidence', async () => {
    const outcome = await converted(dataOnly(QUIET));
    const evidence = Object.fromEntries(outcome.files.map((file) => [file.path, file.evidence]));
    expect(evidence).toMatchObject({ ARCUQ: 'documented', APVEQ: 'documented', BRTRQ: 'assumed' });
    expect(outcome.warnings).toContain('CNVTQ was not read: nothing describes its fields');
    expect(outcome.verdict).toBe('ties');
    expect(checkOf(outcome, 'gl.year-end')).toEqual(checkOf(plain, 'gl.year-end'));
  });

  it('is refused where an assumed layout does not fit', async () => {
    const files = QUIET.map((file) =>
      file.table === 'GLJR' ? { ...file, items: file.items.toSpliced(5, 2) } : file,
    );
    await expect(converted(dataOnly(files))).rejects.toMatchObject({ code: 'layout-misfit' });
  });

  it('asks for the year of balances that nothing dates', async () => {
    const master = dataOnly(QUIET.filter(({ table, suffix }) => table + suffix === 'GLMAQ'));
    expect((await converted(master)).findings[0]?.message).toContain('current year');
    const told = await converted({ ...master, 'tieout.yaml': 'codes: {current year: {2000: Q}}' });
    expect(checkOf(told, 'gl.trial-balance')?.status).toBe('ties');
  });
});

it('a fiscal year that starts in July is one year, with or without its period table', async () => {
  const journal = (year: number) =>
    lines(
      'ACCOUNT,DATE,PERIOD,AMOUNT',
      ...[`${year - 1}-07-02,1`, `${year}-06-02,12`].flatMap((when) => [
        `1,${when},5.25`,
        `2,${when},-5.25`,
      ]),
    );
  const ledger = { 'GLJRH.Y14.csv': journal(2014), 'GLJRH.csv': journal(2015) };
  const headings = Array.from({ length: 13 }, (_, index) => `BEGIN${index + 1},END${index + 1}`);
  const table = lines(`YEAR,${headings}`, `2015,0701,1231,0101,0229${','.repeat(22)}`);
  for (const files of [ledger, { ...ledger, 'CNVTH.csv': table }]) {
    const outcome = await converted(files);
    expect(outcome.findings).toEqual([]);
    const { rows } = await report(outcome.db, 'trial-balance', '--year', '2015');
    expect(rows[0].debits).toBe('10.50');
  }
});

describe('names', () => {
  it('tell companies and years apart in any case, and pass over what is no data', async () => {
    const names = [{ COMPANY_ID: 'B2', COMPANY_NAME: 'Second Wind Sails' }];
    const site = installation([...QUIET, ...quietCompany('B2', 9), dataFile('OSCOMP', '', names)]);
    const outcome = await converted({
      ...mapNames(site, (name) => name.toLowerCase().replace('b2.y99', 'b2.ly')),
      'sample/ARCUH': site['data/ARCUQ'],
      'data/ARINV0': PROGRAM,
      'progGL/GLJRNL': 'REM a listing',
      'data/ARTB': site['data/ARDCQ'],
      'data/GLJRQ.BAD': 'damaged',
      'sysfil/CNVTLOG': 'no errors',
    });
    expect(outcome).toMatchObject({ verdict: 'ties', warnings: [] });
    expect(outcome.companies).toMatchObject([
      { company: 'B2', name: 'Second Wind Sails' },
      { company: 'Q' },
    ]);
    expect(checkOf(outcome, 'gl.year-end', 'B2')?.status).toBe('ties');
    expect(outcome.unread).toContain('data/ARTB (Tables, which all companies share)');
  });

  it('make no system of a program alone', async () => {
    await expect(converted({ ARINV0: PROGRAM })).rejects.toMatchObject({ code: 'unknown-system' });
  });
});

it('stores no taxpayer number or card number', async () => {
  const [taxpayer, card] = ['078-05-1120', '4111111111111111'];
  let files = edited(QUIET, 'APVEQ', ([row]) => Object.assign(row, { RECIPIENT_ID: taxpayer }));
  files = edited(files, 'ARCUQ', ([row]) => Object.assign(row, { LATER: card })).map((file) =>
    file.table === 'ARCU'
      ? { ...file, items: [...file.items, ...templateItems('LATER:C(20*)')] }
      : file,
  );
  const native = installation(files.filter(({ table }) => table === 'ARCU' || table === 'APVE'));
  for (const site of [native, mapNames(native, (name) => (name.startsWith('RW') ? '' : name))]) {
    const viewer = await served((await converted(site)).db);
    const pages = [...(await crawl(viewer)).values()].map(({ text }) => text).join();
    expect(pages.includes('RECIPIENT_ID')).toBe(true);
    expect(pages.includes('************1111')).toBe(true);
    expect([pages.includes(taxpayer), pages.includes(card)]).toEqual([false, false]);
  }
});
