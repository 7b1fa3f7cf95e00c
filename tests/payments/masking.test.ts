import { describe, expect, it } from 'vitest';
import { REPORTS } from '../../src/engine/reports/index.js';
import { withStore } from '../../src/store/open-store.js';
import { storedFiles, storedRecord } from '../../src/store/source-files.js';
import { converted, lines } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { crawl, served } from '../support/viewer.js';
import { changed, fixture, SOUND } from './support.js';

/** The start of each account number in the fixtures, which only masking removes, and the login. */
const SECRETS =
  /3187720|922144|6612095|5550123|777004|4031886|8110027|290455|9000111|7000112|644100|LOGIN/;

/** Every kept record's bytes and cells, and the address of its page. */
function keptRecords(db: string) {
  return withStore(db, {}, (store) =>
    storedFiles(store).flatMap(({ id, summary }) =>
      Array.from({ length: summary.read }, (_, index) => {
        const record = storedRecord(store, id, index + 1)?.record;
        const text = `${record?.bytes.toString('latin1')} ${record?.cells}`;
        return { page: `/files/${id}/${index + 1}`, text };
      }),
    ),
  );
}

describe.each(Object.keys(SOUND))('account numbers in %s', (system) => {
  it('are in no source record, page or download', async () => {
    expect(Object.values(fixture(system)).join()).toMatch(SECRETS);
    const { db } = await converted(fixture(system));
    const viewer = await served(db);
    const pages = [...(await crawl(viewer))].map(([page, { text }]) => ({ page, text }));
    for (const { page, text } of await keptRecords(db)) {
      pages.push({ page, text: text + (await viewer.text(page)) });
    }
    expect(pages.filter(({ text }) => SECRETS.test(text)).map(({ page }) => page)).toEqual([]);
    expect(pages.filter(({ text }) => /\*{4}\d{4}/.test(text)).length).toBeGreaterThan(5);
  });

  it('are in no terminal output or report', async () => {
    const { db } = await converted(fixture(system));
    const bankFiles = Object.keys(fixture(system)).filter((name) => /\.(?:ach|prn)$/i.test(name));
    const commands = [
      ['verify', db, '--json'],
      ['diff', db, (await converted(SOUND[system]())).db, '--json'],
      ...[...REPORTS, { name: 'sign-off' }].map(({ name }) => ['report', db, name]),
      ...bankFiles.flatMap((name) => [
        ['pay', 'check', `fixtures/${system}/${name}`, '--json'],
        ['records', `fixtures/${system}/${name}`],
        ['inspect', `fixtures/${system}/${name}`],
      ]),
    ];
    for (const command of commands) {
      const { stdout, stderr } = await tieout(...command);
      expect(stdout + stderr, command.join(' ')).not.toMatch(SECRETS);
      expect(stderr).not.toContain('internal-error');
    }
  });
});

it.each([
  [
    'a row that has slipped',
    'mas90',
    ['direct-deposits.csv', 'Ida Marsh,100000007,55501234,C', 'Ida,Marsh,,100000007,55501234'],
  ],
  [
    'a row with a cell missing',
    'mas90',
    ['direct-deposits.csv', 'Ida Marsh,100000007', '100000007'],
  ],
  ['a damaged BACS line', 'nolan', ['bacs016.txt', '09992681100273', '099926  81100273']],
  ['a damaged NACHA entry', 'mas90', ['D0512000.ACH', '622100000007', '62210007']],
  ['a damaged register line', 'mas90', ['REGISTER-0512.PRN', 'Bank Code', 'Bank Cod']],
] as const)('keeps none in %s', async (_, system, edit) => {
  const outcome = await converted(changed(SOUND[system](), [...edit]));
  expect(outcome.verdict).toBe('differs');
  const kept = (await keptRecords(outcome.db)).map(({ text }) => text);
  expect([...kept, JSON.stringify(outcome.findings)].filter((text) => SECRETS.test(text))).toEqual(
    [],
  );
});

it("masks the field that a site's own profile takes an account number from", async () => {
  const { db } = await converted({
    'register.csv': lines('bank,date,amount', 'A,2020-01-05,1.00'),
    'banks.csv': lines('bank,Konto', 'A,90001111'),
    'tieout.yaml': 'files: { banks: { rows: { bank: { columns: { number: upper(Konto) } } } } }',
  });
  expect((await keptRecords(db))[0].text).toContain('A,****1111');
});
