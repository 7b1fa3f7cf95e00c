import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkOf, converted, lines } from '../../support/books.js';
import { convertSite, delimited, dumped, QUIET, report, resultsOf } from './support.js';

const native = await convertSite(QUIET);
const REGISTER = readFileSync(
  new URL('../../data/printed/osas-bank-register.txt', import.meta.url),
);

function usDate(julian: string) {
  if (julian === '0') return '""';
  const day = new Date((Number(julian) - 2_440_588) * 86_400_000).toISOString();
  return `"${day.slice(5, 7)}/${day.slice(8, 10)}/${day.slice(0, 4)}"`;
}

describe('gives the results of the native files from', () => {
  it.each([
    ['dumps, whatever they are called', (file, index) => [`print${index}.prn`, dumped(file)]],
    ['GENERAL exports', (file) => [`${file.table}${file.suffix}.csv`, delimited(file, usDate)]],
    [
      'ODBC exports with Julian dates',
      (file) => [`${file.table}_${file.suffix}.txt`.toLowerCase(), delimited(file)],
    ],
  ])('%s', async (_route, write) => {
    const outcome = await converted(Object.fromEntries(QUIET.map(write)));
    expect(outcome.warnings).toEqual([]);
    expect(resultsOf(outcome)).toEqual(resultsOf(native));
    expect(await report(outcome.db, 'bank-register')).toEqual(
      await report(native.db, 'bank-register'),
    );
  });

  it('one export among them, which names no company', async () => {
    const [posted] = QUIET.filter(({ table }) => table === 'BRTR');
    const others = QUIET.filter((file) => file !== posted);
    const outcome = await convertSite(others, { 'BRTR.csv': delimited(posted) });
    expect(resultsOf(outcome)).toEqual(resultsOf(native));
  });
});

describe('a GENERAL export', () => {
  const AMOUNTS = ['120.50', '-120.50', '75.25', '-75.25'];
  const exported = (amounts: string[]) => ({
    'GLJRH.csv': lines(
      '"GL Account","Trans Date","Amount"',
      ...amounts.map((amount, index) => `"${1000 + index}","03/15/1995",${amount}`),
    ),
  });
  const fixed = (decimals: string) => ({
    'GLJRH.txt': lines(
      ...AMOUNTS.map(
        (each, index) => `${1000 + index}03/15/1995${each.replace('.', '').padStart(9)}`,
      ),
    ),
    'tieout.yaml': lines(
      'files:',
      '  journal:',
      '    layout:',
      '      fields:',
      '        - { name: ACCOUNT, length: 4 }',
      '        - { name: DATE, length: 10 }',
      `        - { name: AMOUNT, length: 9, type: number${decimals} }`,
    ),
  });

  it.each([
    ['rounded', exported(['121', '-121', '75', '-75'])],
    ['fixed, with no points', fixed('')],
  ])('gets a warning where it is %s', async (_how, files) => {
    expect((await converted(files)).warnings).toEqual([
      expect.stringContaining('lost their cents'),
    ]);
  });

  it.each([
    ['delimited', exported(AMOUNTS)],
    ['fixed', fixed(', decimals: 2')],
  ])('keeps its cents where it is %s', async (_how, files) => {
    const outcome = await converted(files);
    expect(outcome.warnings).toEqual([]);
    const { rows } = await report(outcome.db, 'trial-balance');
    expect(rows.map((row) => row.closing)).toEqual(AMOUNTS);
  });

  it('has a row with no amount rejected, and not read as zero', async () => {
    const posted = lines(
      'BANK_ID,TYPE,DATE,CLEARED,AMOUNT',
      'LAK,DEP,2449792,N,',
      'LAK,DEP,2449792,N,1.25',
    );
    const { files } = await converted({ ...exported([...AMOUNTS, '']), 'BRTRH.csv': posted });
    expect(files.map(({ rejected }) => rejected)).toEqual([1, 1]);
  });

  it('with no headings is not read by a native layout, but has its columns listed', async () => {
    const headless = exported(AMOUNTS)['GLJRH.csv'].replace(/.*\n/, '');
    await expect(converted({ 'GLJRH.csv': headless })).rejects.toThrow(/3 +120\.50/);
    const site =
      'files: {journal: {fields: {ACCOUNT: {from: 1}, DATE: {from: 2}, AMOUNT: {from: 3}}}}';
    const outcome = await converted({ 'GLJRH.csv': headless, 'tieout.yaml': site });
    expect(checkOf(outcome, 'gl.entries')?.status).toBe('ties');
  });
});

describe('the printed register', () => {
  it("is rerun to the manual's balances, which need not be the ledger's", async () => {
    const outcome = await converted({ 'printout.txt': REGISTER });
    expect(outcome).toMatchObject({ system: 'osas', verdict: 'ties' });
    expect(checkOf(outcome, 'bank.register')).toMatchObject({ status: 'ties', compared: 2 });
    const register = await report(outcome.db, 'bank-register', '--bank', 'LAK001');
    expect(register).toMatchObject({ forward: '600.00', ending: '5643.13' });
    expect(register.rows.map((row) => row.balance).join(' ')).toBe(
      '600.00 400.00 2400.00 4900.00 5400.00 5100.00 4900.00 4643.13 5643.13',
    );
    expect((await report(outcome.db, 'bank')).rows[0]).toMatchObject({ book: '100.00' });
  });

  it('differs once a line is lost', async () => {
    const outcome = await converted({ 'r.txt': String(REGISTER).replace(/.*000130.*\r?\n/, '') });
    expect(outcome.verdict).toBe('differs');
  });

  it('is out by a row that cannot be read', async () => {
    const outcome = await converted({
      'r.txt': String(REGISTER).replace(/(000130 +\S+ )DEP /, '$1XYZ '),
    });
    const finding = outcome.findings.find(({ check }) => check === 'bank.register');
    expect(finding).toMatchObject({ bank: 'LAK001', difference: '2500.00', cause: 'conversion' });
  });

  it('adds no rows to a bank whose own file was read', async () => {
    const printed = String(REGISTER)
      .replaceAll('LAK001 ', 'CHECK  ')
      .replaceAll('RIV001 ', 'SAVE   ');
    const outcome = await convertSite(QUIET, { 'register.txt': printed });
    expect(resultsOf(outcome)).toEqual(resultsOf(native));
    expect(outcome.files.find(({ path }) => path === 'register.txt')?.loaded).toBe(0);
  });
});
