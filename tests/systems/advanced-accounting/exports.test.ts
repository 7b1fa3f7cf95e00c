import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { encodeDbase } from '../../../scripts/encoders/dbase.js';
import { checkOf, converted, findingsOf, lines } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import {
  CHART_HEADINGS,
  chartRow,
  convertExports,
  convertFiles,
  expectTies,
  numbered,
} from './support.js';

const HEADINGS = ['GLACCT', 'GLDPT', 'DATE', 'CODE', 'INVC', 'DESC', 'DC', 'AMT', 'TYPE'];
const DETAIL = [
  ['10100', '', '19980715', '', '1', 'Paid in', 'D', '5000.00', 'CR'],
  ['31000', '', '19980715', '', '1', 'Paid in', 'C', '5000.00', 'CR'],
  ['55000', 'EAST', '19990220', 'KEEL', '7', 'Rent', 'D', '1234.56', 'CD'],
  ['10100', '', '19990220', 'KEEL', '7', 'Rent', 'C', '1234.56', 'CD'],
];
const inJuly = (amount, february = '0') => ['0', february, '0', '0', '0', '0', amount];
const CHART = [
  CHART_HEADINGS,
  chartRow('10100,,Cash,A', inJuly('5000', '-1234.56'), '3765.44'),
  chartRow('31000,,Stock,O', inJuly('-5000'), '-5000'),
  chartRow('55000,EAST,Rent,E', inJuly('0', '1234.56'), '1234.56'),
];
const SETTINGS = ['BKSY.COMP.NAME,BKSY.FISCAL.YR', 'Wren Cleaners,1998-07-01'];
const TABLE = [HEADINGS, ...DETAIL];
const WIDTHS = [10, 4, 8, 10, 10, 25, 1, 12, 2];
const isAmount = (row, column) => row > 0 && column === 7;

function dbase(names: string[]) {
  const columns = names.map((name, index) => {
    if (index === 2) return { name, type: 'D' };
    return { name, type: index === 7 ? 'N' : 'C', length: WIDTHS[index], decimals: 2 };
  });
  const iso = (text, index) => (index === 2 ? text.replace(/(....)(..)/, '$1-$2-') : text);
  const rowOf = (cells) => Object.fromEntries(names.map((name, at) => [name, iso(cells[at], at)]));
  return encodeDbase(columns, DETAIL.map(rowOf));
}

const EXPORTS = {
  'BKGLTRAN.CSV': lines(HEADINGS.map((name) => `BKGL.TRN.${name}`).join(), ...DETAIL.map(String)),
  'BKGLTRAN.DEL': lines(...DETAIL.map((cells) => cells.map((cell) => `"${cell}"`).join())),
  'BKGLTRAN.SDF': lines(
    ...DETAIL.map((cells) =>
      cells.map((cell, at) => (at === 7 ? cell.padStart(12) : cell.padEnd(WIDTHS[at]))).join(''),
    ),
  ),
  'BKGLTRAN.DBF': dbase(HEADINGS),
  'bkgltran.dbf': dbase(HEADINGS.map((_, index) => `BKGL_TRN_${index}`)),
  'BKGLTRAN.DIF': lines(
    ...['TABLE', '0,1', '""', 'VECTORS', '0,9', '""', 'TUPLES', '0,5', '""', 'DATA', '0,0', '""'],
    ...TABLE.flatMap((cells, row) => [
      '-1,0\nBOT',
      ...cells.map((cell, at) => (isAmount(row, at) ? `0,${cell}\nV` : `1,0\n"${cell}"`)),
    ]),
    '-1,0\nEOD',
  ),
  'BKGLTRAN.SLK': lines(
    'ID;P',
    ...TABLE.flatMap((cells, row) =>
      cells.map(
        (cell, at) => `C;Y${row + 1};X${at + 1};K${isAmount(row, at) ? cell : `"${cell}"`}`,
      ),
    ),
    'E',
  ),
};

describe('an export of the detail', () => {
  it.each(Object.entries(EXPORTS))('ties as %s, in a year from July', async (name, content) => {
    const outcome = await convertExports(
      { BKGLCOA: CHART, BKSYMSTR: SETTINGS },
      { [name]: content },
    );
    expectTies(outcome, 'gl.balances', 7);
    expect(outcome.verdict).toBe('ties');
  });

  it("takes the year from the site's profile and the last posting, with no settings", async () => {
    const site = { 'tieout.yaml': 'firstMonth: 7\n', 'BKGLTRAN.CSV': EXPORTS['BKGLTRAN.CSV'] };
    expectTies(await convertExports({ BKGLCOA: CHART }, site), 'gl.balances', 7);
  });

  it('leaves beginning balances out of the months', async () => {
    const outcome = await convertExports({
      BKGLTRAN: [...TABLE.map(String), '10100,,19980701,,,,D,80,BB', '31000,,19980701,,,,C,80,BB'],
      BKGLCOA: CHART.map((row) =>
        row.replace(/0,3765.44$/, '80,3845.44').replace(/0,-5000$/, '-80,-5080'),
      ),
      BKSYMSTR: SETTINGS,
    });
    expect(outcome).toMatchObject({ verdict: 'ties', findings: [] });
  });

  it('refuses fixed columns that are not the assumed ones', async () => {
    const wider = EXPORTS['BKGLTRAN.SDF'].replaceAll(/([DC]) {5}/g, '$1      ');
    await expect(convertFiles({ 'BKGLTRAN.SDF': wider })).rejects.toThrow(/BKGLTRAN.SDF/);
  });
});

it('asks which column is which in a chart with no headings', async () => {
  await expect(convertExports({ BKGLCOA: CHART.slice(1) })).rejects.toThrow(/no column for ACCT/);
});

describe('an export that was appended', () => {
  const many = Array.from({ length: 12 }, (_, index) =>
    DETAIL.slice(2).map((cells) => String(cells.with(4, String(index)))),
  ).flat();

  it.each([
    ['twice', [...DETAIL, ...DETAIL], 4],
    ['twice, with its headings', [...DETAIL, HEADINGS, ...DETAIL], 4],
    ['three times', [...many, ...many, ...many], 24],
    ['again after more postings', [...many, ...many, ...DETAIL], 24],
  ])('%s is blamed on the export', async (_, rows, run) => {
    const BKGLTRAN = [HEADINGS, ...rows].map(String);
    const outcome = await convertExports({ BKGLTRAN, BKGLCOA: CHART, BKSYMSTR: SETTINGS });
    expect(findingsOf(outcome, 'records.accounted')[0].message).toContain(
      `its first ${run} records are then repeated`,
    );
    expect(new Set(findingsOf(outcome, 'gl.balances').map(({ cause }) => cause))).toEqual(
      new Set(['conversion']),
    );
  });

  it('is not seen in one entry that was posted twice', async () => {
    const BKGLTRAN = [HEADINGS, ...DETAIL, ...DETAIL, ...many.slice(0, 4)].map(String);
    expect(checkOf(await convertExports({ BKGLTRAN }), 'records.accounted').status).toBe('ties');
  });
});

describe('an export with only the first element of each array', () => {
  it.each(['BKGL.CURRENT', 'BKGL.CURRENT[1]', 'BKGL.CURRENT1'])('is refused: %s', async (name) => {
    const BKGLCOA = [`BKGL.ACCT,BKGL.ACCTD,BKGL.TYPE,${name}`, '10100,Cash,A,5000'];
    await expect(convertExports({ BKGLCOA })).rejects.toMatchObject({ code: 'array-cut-short' });
  });

  it('is left out, with the reason, where the ledger can do without it', async () => {
    const BKICTAX = ['CODE,ID,GLACT,OUTSTD', 'HOME,State,23000,12.50'];
    const { warnings } = await convertExports({ BKGLCOA: CHART, BKICTAX });
    expect(warnings.join()).toMatch(/BKICTAX.CSV has only the first element of/);
  });

  it('is told from one that lacks the last', async () => {
    const BKGLCOA = [`ACCT,TYPE,${numbered('CURRENT', 12)}`, `10100,A${',0'.repeat(12)}`];
    await expect(convertExports({ BKGLCOA })).rejects.toThrow(/no column for CURRENT\[13\]/);
  });
});

describe('printouts', () => {
  const printed = (name: string) =>
    readFileSync(new URL(`../../data/printed/advanced-accounting-${name}.txt`, import.meta.url));

  it('are recognised, and stand in for the files', async () => {
    const names = ['trial-balance', 'journal', 'balances', 'payables-aging', 'payables-balances'];
    const files = names.map((name, index) => [`REPORT${index}.PRN`, printed(name)]);
    const outcome = await converted(Object.fromEntries(files));
    expect(outcome.system).toBe('advanced-accounting');
    expect(outcome.files.map(({ role, loaded }) => `${role} ${loaded}`)).toEqual([
      'printed detail 4',
      'printed journals 0',
      'printed balances 3',
      'printed payables 5',
      'printed vendor balances 2',
    ]);
    // The sample of the detail is cut short, and that of the aging has one vendor.
    expect(findingsOf(outcome, 'gl.balances')).toContainEqual(
      expect.objectContaining({ account: '10100', year: 1991, period: 1, difference: '6664.50' }),
    );
    expect(findingsOf(outcome, 'ap.past-balances')).toMatchObject([{ party: 'MASTPRINT' }]);
    expect((await tieout('report', outcome.db, 'payables', '--json')).json().total).toBe('484.00');
  });

  it("set a customer's past balance against the items of that day", async () => {
    const withInvoice = (amount: string) => {
      const items = [
        'ALDERAUTO,1,1994-06-01,200.00,200.00',
        `TIDEBOOKS,2,1994-07-15,${amount},${amount}`,
        'TIDEBOOKS,3,1995-01-02,75.00,75.00',
        'WRENCLEAN,4,1994-08-01,-0.20,-0.20',
      ];
      const BKARINVT = ['CODE,NUM,DATE,AMT,AMTRM', ...items];
      return convertExports({ BKARINVT }, { 'ASOF.TXT': printed('receivables-balances') });
    };
    const sound = checkOf(await withInvoice('2103.13'), 'ar.past-balances');
    expect(sound).toMatchObject({ status: 'ties', compared: 3 });
    expect(findingsOf(await withInvoice('2100.13'), 'ar.past-balances')).toMatchObject([
      { party: 'TIDEBOOKS', date: '1994-12-31', difference: '3.00' },
    ]);
  });

  it('are checked against files that are there too', async () => {
    const BKAPINVT = ['CODE,NUM,DATE,AMT,AMTRM', 'KEELCO,1111,1995-02-02,500.00,474.00'];
    const outcome = await convertExports({ BKAPINVT }, { 'AGING.TXT': printed('payables-aging') });
    expect(findingsOf(outcome, 'ap.parties')).toMatchObject([{ difference: '10.00' }]);
  });
});
