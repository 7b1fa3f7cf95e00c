// The figures are those of the sample reports in the vendor's manual. The names are invented.
import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import { convertExports, differencesOf, expectTies, numbered } from './support.js';

const DERIVED = 'figures.derived';

async function reportOf(outcome, name: string) {
  return (await tieout('report', outcome.db, name, '--json')).json();
}

it("reports the manual's three districts, whose tax is not their sales times their rates", async () => {
  const arrays = ['ID', 'RATE', 'GLACT', 'COLLECT', 'OUTSTD'].map((name) => numbered(name, 3));
  const taxes = '1156.16,164.19,247.75';
  const outcome = await convertExports({
    BKICTAX: [`CODE,TAXABLE,${arrays}`, `HOME,18005,A,B,C,6,1,2,,,,${taxes},${taxes}`],
  });
  expect(findingsOf(outcome, DERIVED)).toMatchObject([
    { key: 'Tax A of HOME', stated: '1156.16', recomputed: '1080.30' },
    { key: 'Tax B of HOME', stated: '164.19', recomputed: '180.05' },
    { key: 'Tax C of HOME', stated: '247.75', recomputed: '360.10' },
  ]);
});

it("reports the manual's transfer of 1991, which is not numbered by its date", async () => {
  const rows = ['1,448317,1991-03-01', '1,930301,1993-03-01', '1,10105,2001-01-05'];
  const outcome = await convertExports({
    BKGLCHK: ['CHKACT,NUM,DATE,TYPE,NAME,AMT', ...rows.map((row) => `${row},C,FUNDS TRANSFER,10`)],
  });
  expect(findingsOf(outcome, DERIVED).map(({ message }) => message)).toEqual([
    expect.stringContaining(
      'Transfer of 1991-03-01 in bank 1: the number is 448317, but its date as YYMMDD is 910301.',
    ),
  ]);
});

it("takes FICA from FICA wages at the division's rate", async () => {
  const arrays = ['GLACT', 'OUTSTD'].map((name) => numbered(name, 15));
  const outcome = await convertExports({
    BKPRGLFL: [`DEPT,FICRT,${arrays}`, `MAIN,6.2${','.repeat(30)}`],
    BKPRMSTR: [
      'NUM,LNME,DEPT,FWQTD,FICQTD',
      '1,Marsh,MAIN,541.00,33.54',
      '2,Reed,MAIN,397.50,24.65',
      '3,Sedge,MAIN,397.50,24.73',
    ],
  });
  expect(findingsOf(outcome, DERIVED)).toMatchObject([{ key: 'Employee 3', recomputed: '24.65' }]);
});

describe("a site's own rules, for figures that no shipped file holds", () => {
  function withRules(rows: string[], formulas: Record<string, string>) {
    const rules = Object.entries(formulas).map(([figure, derived]) => [
      figure,
      {
        table: 'derived_figures',
        set: { figure, basis: 'its formula' },
        columns: { owner: '$record', stated: figure, derived },
      },
    ]);
    const files = { own: { match: 'OWN', rows: Object.fromEntries(rules) } };
    return convertExports({ OWN: rows }, { 'tieout.yaml': JSON.stringify({ files }) });
  }

  it('rerun Form 940', async () => {
    const form = (overpaid: string) =>
      withRules(
        [
          'PAID,EXEMPT,TAXABLE,GROSS,TAX,DEPOSITED,OVERPAID',
          `113840.00,78840.00,35000.00,2170.00,904.71,2241.34,${overpaid}`,
        ],
        { TAXABLE: 'PAID - EXEMPT', GROSS: 'TAXABLE * 0.062', OVERPAID: 'DEPOSITED - TAX' },
      );
    expectTies(await form('1336.63'), DERIVED, 3);
    expect(findingsOf(await form('1363.63'), DERIVED)).toMatchObject([
      { figure: 'OVERPAID', difference: '27.00', explanationKind: 'transposed' },
    ]);
  });

  it("rerun both halves of the payroll taxes, and the employer's own", async () => {
    const rates = { FICA: 6.2, MEDICARE: 8, FUTA: 0.8, SUTA: 5, WITHHELD: 10.2 };
    const formulas = Object.entries(rates).map(([tax, rate]) => [
      tax,
      `round((GROSS - PRETAX) * ${rate} / 100, 2)`,
    ]);
    const outcome = await withRules(
      [`GROSS,PRETAX,${Object.keys(rates)}`, '650.00,109.00,33.54,43.28,4.33,27.05,55.18'],
      Object.fromEntries(formulas),
    );
    expectTies(outcome, DERIVED, 5);
  });

  it('price each level, as a discount or as a markup', async () => {
    const levels = ['4,1343.04', '10,1259.10', '15,1189.15', '0,1399'].map((row) => `1399,${row}`);
    const outcome = await withRules(
      ['BASE,LEVEL,PRICE', ...levels, '100,110,110.00', '100,120,120.00', '100,120,80.00'],
      { PRICE: 'BASE * if(LEVEL > 100, LEVEL, 100 - LEVEL) / 100' },
    );
    expect(differencesOf(outcome, DERIVED)).toEqual(['-40.00']);
  });
});

it('values stock, and builds as many as the scarcest stocked component allows', async () => {
  const parts = [7, 60, 65, 114, 63, 60, 6];
  const outcome = await convertExports({
    BKICMSTR: [
      'CODE,TYPE,UOH,UOSO,AVGC',
      ...['A-TOWER,F,95,1,999', 'B-SCREEN,R,25,0,75', 'LABOR,N,0,0,25'],
      ...parts.map((units, index) => `PART${index},R,${units},21,0`),
    ],
    BKBMMSTR: [
      'PARENT,COMPONENT,QTY',
      'A-TOWER,LABOR,1',
      ...parts.map((_, index) => `A-TOWER,PART${index},1`),
    ],
  });
  const { rows, totals } = await reportOf(outcome, 'stock');
  expect(rows.slice(0, 2)).toMatchObject([
    { value: '95904.00', buildable: '6.00' },
    { value: '1875.00' },
  ]);
  expect(totals.value).toBe('97779.00');
});

it("gives a job's share used and its variance", async () => {
  const analysed = async (complete: number) => {
    const outcome = await convertExports({
      BKJCEST: [
        'JOB,COSTCD,LABOR,PCTCMP,MATL,SUB,OTHER,BURDEN,OVHD,MARKUP',
        `93-0001,01000,26.85,${complete},,,,21,8,33`,
        '93-0001,01100,10.00,0,,,,21,8,33',
      ],
      BKJCTRAN: [
        'JOB,COSTCD,DATE,TYPE,AMT',
        '93-0001,01000,1993-01-08,L,8.95',
        '93-0001,,1993-01-08,B,500',
      ],
    });
    return reportOf(outcome, 'jobs');
  };
  expect(await analysed(0)).toMatchObject({
    rows: [
      { costCode: '01000', used: '33.33', variance: '-8.95' },
      { costCode: '01100', used: '0.00', variance: '0.00' },
    ],
    totals: { estimate: '36.85', actual: '8.95', used: '24.29', variance: '-8.95' },
  });
  expect((await analysed(40)).totals.variance).toBe('1.79');
});
