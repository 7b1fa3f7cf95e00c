import { readFileSync } from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { dump, julian, mapSource } from '../../../scripts/encoders/amos.js';
import { inventBooks } from '../../../scripts/fixtures/starr/books.js';
import { CARD_NUMBER } from '../../../scripts/fixtures/starr/dumps.js';
import { files } from '../../../scripts/fixtures/starr/index.js';
import { checkReport, laborReport } from '../../../scripts/fixtures/starr/printouts.js';
import { RECORDS } from '../../../scripts/fixtures/starr/records.js';
import { hex } from '../../readers/amos/support.js';
import { sample } from '../../readers/printed/support.js';
import { tieout } from '../../support/cli.js';
import { CHECKS } from './manual.js';
import { converted, dumps, type Files } from './support.js';

const books = inventBooks();
const demo: Files = files(books);
const only = (pattern: RegExp) =>
  Object.fromEntries(Object.entries(demo).filter(([name]) => pattern.test(name)));

describe('the demo', () => {
  it('ties', async () => {
    const { status, stdout } = await tieout('demo', 'starr', '--no-serve');
    expect(status).toBe(0);
    const names =
      'gl.balances ar.control ap.parties bank.ledger labor.totals labor.payroll labor.jobs';
    for (const name of names.split(' ')) expect(stdout).toMatch(new RegExp(`ties +${name}`));
  });

  it('stores no password, card number or social security number', async () => {
    const operators = { 'dsk1/210000/OPMASY.SEQ': Buffer.concat([Buffer.from('SESAME')], 512) };
    const { db, select } = await converted({ ...demo, ...operators });
    const blocks = await select('SELECT data FROM source_blocks');
    const kept = blocks.map(({ data }) => brotliDecompressSync(data as Buffer));
    const stored = Buffer.concat([readFileSync(db), ...kept]).toString('latin1');
    expect(stored).toContain('************1111');
    for (const secret of [CARD_NUMBER, '000-12-345', 'SESAME']) {
      expect(stored.includes(secret), secret).toBe(false);
    }
  });
});

it('gives the same model from dumps and from printouts', async () => {
  const printed = { 'CR.LST': checkReport(books), 'LD.LST': laborReport(books) };
  const first = await converted(only(/(CR|LD)(TR|CT)|LST$/));
  const second = await converted({ ...only(/LST$/), ...printed, 'tieout.yaml': 'company: SC' });
  expect([first.status, second.status]).toEqual([0, 0]);
  for (const table of ['register_rows', 'bank_summaries', 'labor_entries', 'labor_totals']) {
    const [one, other] = await Promise.all(
      [first, second].map(async ({ select }) => {
        const rows = await select(`SELECT * FROM ${table} ORDER BY id`);
        // The labor report does not print the customer.
        const unprinted = table === 'labor_entries' ? { party: null } : {};
        return rows.map(({ file_id, record, offset, ...row }) => ({ ...row, ...unprinted }));
      }),
    );
    expect(one?.length).toBeGreaterThan(1);
    expect(other).toEqual(one);
  }
  for (const name of ['bank', 'labor']) {
    expect((await second.report(name)).rows).toEqual((await first.report(name)).rows);
  }
});

describe('with a MAP source', () => {
  const record = (index: number) => dump(RECORDS.CRTR, CHECKS.slice(index, index + 1));
  const live = CHECKS.map((_, index) => Buffer.concat([record(index), hex('0a')]));
  const inBlock = Buffer.concat([dump(RECORDS.CRTR, CHECKS)], 512);

  it.each([
    ['CRTRXY.SEQ', dump(RECORDS.CRTR, CHECKS, '\r\n')],
    ['crtrxy.dat', Buffer.concat([record(0), hex('00'), ...live])],
    ['CRTRXY.DAT', inBlock],
    ['CRTRXY.IDA', inBlock],
  ])('reads %s', async (name, bytes) => {
    const map = mapSource(RECORDS.CRTR, 'test');
    const { outcome, select } = await converted({ 'src/ALL.BSI': map, [name]: bytes });
    expect(await select('SELECT sum(amount) total FROM register_rows')).toEqual([
      { total: 1950_0000 },
    ]);
    expect(outcome.files[0].evidence).toBe('dictionary');
    expect(JSON.stringify(outcome).includes('may hold deleted')).toBe(name.endsWith('IDA'));
  });

  it('asks which field is which, and takes the answer from a profile', async () => {
    const own = dumps({ CRTR: CHECKS });
    const map = String(own['CRTR.MAP']).replace("'AMOUNT", "'DOLLARS");
    const { status, stdout, stderr } = await converted({ ...own, 'CRTR.MAP': map });
    expect([status, stdout + stderr]).toEqual([2, expect.stringContaining('no field for amount')]);
    const profile = `files:
  checks: { layout: register.txt, fields: { amount: { from: "CRTR'DOLLARS" } } }`;
    const source = mapSource(RECORDS.LDTR, 'A larger record, which is not this one.') + map;
    const { outcome } = await converted({ ...own, 'register.txt': source, 'tieout.yaml': profile });
    expect(outcome.files).toMatchObject([{ loaded: 7, evidence: 'user' }]);
  });
});

describe('with no MAP source', () => {
  const text = (value: string, length: number) => Buffer.concat([Buffer.from(value)], length);
  const [SEPTEMBER_1, SEPTEMBER_30] = ['50 5f 25 00', '6d 5f 25 00'];
  const [MINUS_100, PLUS_1000, PLUS_2000] = ['c8c3 0000 0000', '7a45 0000 0000', 'fa45 0000 0000'];
  const row = (entry: string, amount: string, typeAndStatus: string) =>
    Buffer.concat(
      [
        ...[hex(`${entry} 00 00 00`), text('1000', 10), hex(amount + SEPTEMBER_1)],
        ...[text('102', 10), text(`${typeAndStatus}C/R`, 21), hex('01')],
      ],
      64,
    );
  const control = (statement: string) =>
    Buffer.concat(
      [
        ...[hex('0000 0000 01000000 02000000'), text('102', 10)],
        hex(SEPTEMBER_1 + PLUS_1000 + SEPTEMBER_30 + statement),
        hex(SEPTEMBER_1 + PLUS_1000 + SEPTEMBER_30),
      ],
      2048,
    );
  const register = Buffer.concat([row('01', PLUS_1000, 'DC'), row('02', MINUS_100, 'CO')]);

  it('reads by the assumed layouts, and says so', async () => {
    const { outcome, report } = await converted({
      'CRTRXY.SEQ': register,
      'CRCTXY.DAT': control(PLUS_2000),
    });
    expect(outcome.verdict).toBe('ties');
    expect(outcome.files).toMatchObject([{ evidence: 'assumed' }, { evidence: 'assumed' }]);
    expect((await report('bank')).rows).toMatchObject([{ book: '1900.00' }]);
  });

  it('does not blame the old system for what an unproved layout reads', async () => {
    const folder = { 'CRTRXY.SEQ': register, 'CRCTXY.DAT': control(PLUS_1000) };
    expect((await converted(folder)).outcome.findings).toMatchObject([{ cause: 'unknown' }]);
  });

  it.each('GLMA GLTR ARMA ARTR APMA APTR CRCT CRTR LDCT LDTR'.split(' '))(
    'refuses a %s with other fields',
    async (stem) => {
      const folder = only(new RegExp(`${stem}SC`));
      const { status, stdout, stderr } = await converted(folder, '--system', 'starr');
      expect([status, stdout + stderr]).toEqual([
        2,
        expect.stringMatching(/not fit.*only assumed/s),
      ]);
    },
  );

  it('refuses records that hold more than the assumed fields', async () => {
    const longer = Buffer.concat([text('102', 10), text('Cash', 43), text('more', 203)]);
    const { stdout, stderr } = await converted({ 'GLMAXY.SEQ': longer }, '--system', 'starr');
    expect(stdout + stderr).toContain('its fields end at byte 53, and record 1 goes on');
  });

  it('goes on without a file that the books can do without', async () => {
    const { outcome } = await converted({ ...dumps({ CRTR: CHECKS }), ...only(/PRCKSC/) });
    expect(outcome.warnings).toEqual([
      'dsk1/210301/PRCKSC.SEQ was not read: nothing describes its fields',
    ]);
  });
});

describe('companies', () => {
  const inFolder = (folder: string, own: Files) =>
    Object.fromEntries(Object.entries(own).map(([name, bytes]) => [`${folder}/${name}`, bytes]));
  const two = {
    'dsk1/210000/compny.dat': [
      ...['DSK0:[1,4]', 'Harbor Light Supply', 'DSK1:[210,301]', 'Yes'],
      ...['Tern, Gull & Sons', 'DSK1:[210,20]', 'N', 'Long Gone Ltd', 'DSK2:[210,302]', 'N'],
    ].join('\r\n'),
    ...inFolder('dsk1/210301', dumps({ CRTR: CHECKS }, 'HL')),
    ...inFolder('dsk1/210020', dumps({ CRTR: CHECKS.slice(0, 2) }, 'tg')),
    ...inFolder('dsk1/210004', dumps({ CRTR: CHECKS.slice(0, 1) }, 'HL')),
  };
  const summary = sample('starr-balance-summary');

  it('are found by suffix and named by COMPNY.DAT, and a backup is left', async () => {
    const { outcome } = await converted(two);
    expect(outcome.companies).toEqual([
      { company: 'HL', name: 'Harbor Light Supply' },
      { company: 'TG', name: 'Tern, Gull & Sons' },
    ]);
    expect(outcome.warnings).toEqual([expect.stringContaining('210004/CRTRHL.SEQ was not read')]);
    expect((await converted(two, '--company', 'tg')).outcome.companies).toHaveLength(1);
  });

  it("are named as in the manual's list, whatever its line ends", async () => {
    const list = 'DSK0:[1,4]|First Co|DSK1:[210,301]|N|Second (Sample) Co|DSK1:[210,377]|N|\x1a';
    const { outcome } = await converted({
      'COMPNY.DAT': list.replaceAll('|', '\n'),
      ...inFolder('[210,301]', dumps({ GLMA: [{ ACCT: '102' }] }, 'AB')),
      ...inFolder('[210,377]', dumps({ GLMA: [{ ACCT: '102' }] }, 'XY')),
    });
    expect(outcome.companies).toEqual([
      { company: 'AB', name: 'First Co' },
      { company: 'XY', name: 'Second (Sample) Co' },
    ]);
  });

  it('own the printouts beside their files, and no others', async () => {
    const beside = await converted({ ...two, 'dsk1/210301/B.LST': summary });
    expect(beside.check('bank.reconciliation')).toMatchObject({ company: 'HL', status: 'ties' });
    const apart = await converted({ ...two, 'dsk1/210003/B.LST': summary });
    expect(apart.outcome.warnings.join()).toContain('could belong to company');
  });

  it('are never merged from printouts with different names', async () => {
    const other = sample('starr-labor-transactions').replaceAll('HARBOR LIGHT', 'TERN AND GULL');
    const { status, stdout, stderr } = await converted({ 'A.LST': summary, 'B.LST': other });
    expect(status).not.toBe(0);
    expect(stdout + stderr).toContain('was given another name');
  });
});

it('keeps periods 13 and 14 in the year that is still open', async () => {
  const GLTR = ['1995-12-31', '1996-01-15', '1996-02-15'].map((date, index) => ({
    ...{ ACCT: '102', DATE: julian(date), PERIOD: 12 + index },
  }));
  const { select } = await converted(dumps({ GLTR, GLMA: [{ ACCT: '102' }] }));
  expect(await select('SELECT year, period FROM journal_lines ORDER BY id')).toEqual(
    [12, 13, 14].map((period) => ({ year: 1995, period })),
  );
});

it("knows every file in Starr's manuals by name", async () => {
  const stems = `GLCT ARCT ARSH ARHD ARLN ARAL ARST ARUD ARUN ARUT APCT APTD APUR APUD APAL PRCT PRTX
    PREM PRDE PRCK PRTC PRCH IVCT IVMA IVTR IVVD IVAL IVKT IVSN OECT OEHD OELN OEPC OEPS OEPP PSPC
    PSRT PSSM SLCT SLMA SLNT SLMM SLIC JCCT JCMA JCTR POCT POHD POLN QTCT QTHD QTLN CPCO CPIH CPMM
    CPCC`;
  const system = `OPMASY.IDA ZPMASY.IDA SCCTSY.DAT SCUPSY.DAT SCTRSY.IDA SYCTRL.DAT MACTRL.DAT
    SADJMP.DAT SADJMP.LST ERRLOG.LST ERRLOG.OLD SYNOTE.LST 000123.I00 CRTRXY.IDX`;
  const names = [...stems.split(/\s+/).map((stem) => `${stem}XY.DAT`), ...system.split(/\s+/)];
  const others = Object.fromEntries(names.map((name) => [name, Buffer.alloc(512, 1)]));
  const { outcome } = await converted({ ...dumps({ CRTR: CHECKS }), ...others });
  const titled = outcome.unread.filter((name) => name.endsWith(')'));
  expect(titled.map((name) => name.split(' ')[0])).toEqual(expect.arrayContaining(names));
});
