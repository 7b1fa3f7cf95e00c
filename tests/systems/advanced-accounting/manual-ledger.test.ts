// The figures are those of the sample reports in the vendor's manual. The names are invented.
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { checkOf, converted } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import { CHART_HEADINGS, type Converted, chartRow, convertExports, expectTies } from './support.js';

async function report(outcome, ...args: string[]) {
  return (await tieout('report', outcome.db, ...args, '--json')).json();
}

/** From `ACCOUNT[-DEPT] AMOUNT`, all in January. An account's first digit gives its type. */
function chartOf(balances: string) {
  const rows = balances.split(',').map((text) => {
    const [code, amount] = text.trim().split(' ');
    const [account, department = ''] = code.split('-');
    const head = [account, department, '', ' ALOIEI'[Number(account[0])]];
    return chartRow(head.join(), [amount], amount);
  });
  return { BKGLCOA: [CHART_HEADINGS, ...rows], BKSYMSTR: ['FISCAL.YR,COMP.NAME', '1988-01-01,X'] };
}

// The trial balance, open items, first register and two items are printed. The journal, the pay
// totals and the rest of the stock are worked out from other reports of the same company.
describe('the sample company of 1991', () => {
  let outcome: Converted;
  beforeAll(async () => {
    const folder = new URL('../../data/advanced-accounting-1991', import.meta.url);
    outcome = await converted(fileURLToPath(folder));
  });

  it.each([
    ['gl.balances', 66],
    ['gl.trial-balance', 2],
    ['gl.earnings', 1],
    ['ar.control', 1],
    ['ap.control', 1],
    ['ap.parties', 3],
    ['bank.ledger', 2],
    ['stock.control', 1],
    ['payroll.checks', 2],
    ['gl.posting', 2],
  ])('ties in %s', (check, compared) => expectTies(outcome, check, compared));

  it('differs only in the number of its transfer, and owes no payroll tax', () => {
    const transfer = { check: 'figures.derived', figure: 'the number' };
    expect(outcome).toMatchObject({ findings: [transfer, transfer], warnings: [] });
    expect(checkOf(outcome, 'payroll.control')).toMatchObject({ compared: 1, differences: 0 });
  });

  it('gives the printed statements', async () => {
    expect(await report(outcome, 'income-statement')).toMatchObject({
      income: '20153.16',
      expenses: '56664.01',
      netIncome: '-36510.85',
    });
    expect(await report(outcome, 'balance-sheet')).toMatchObject({
      assets: '969228.37',
      liabilities: '5739.22',
      equity: '963489.15',
    });
    expect((await report(outcome, 'payables')).total).toBe('5739.22');
  });
});

it("reposts the cash account's detail to its printed months", async () => {
  const detail = [
    ...['1000000.00', '5044.38', '2349.00', '4315.50'].map((amount) => `1991-01-01,D,${amount},CR`),
    ...['168345.00', '29329.00', '1130.97'].map((amount) => `1991-02-01,C,${amount},CD`),
    ...['0.01', '7700.24'].map((amount) => `1991-02-01,D,${amount},CR`),
    ...['32199.08', '1016.06', '170.00'].map((amount) => `1991-03-01,C,${amount},CD`),
    '1991-03-01,C,10000.00,OT',
  ];
  const outcome = await convertExports({
    BKGLTRAN: ['GLACCT,DATE,DC,AMT,TYPE', ...detail.map((row) => `10100,${row}`)],
    BKGLCOA: [
      CHART_HEADINGS,
      chartRow('10100,,Cash,A', ['1011708.88', '-191104.72', '-43385.14'], '777219.02'),
    ],
  });
  expectTies(outcome, 'gl.balances', 4);
  expectTies(outcome, 'gl.roll-forward', 1);
  expect((await report(outcome, 'trial-balance')).rows).toMatchObject([
    { debits: '1019409.13', credits: '242190.11', closing: '777219.02' },
  ]);
});

it('balances and reposts the receipts journal, whose two sides share no reference', async () => {
  const receipts = [
    ['NORTH', '323219', '102', '1991-01-01', '5044.38'],
    ['FERN', '339', '101', '1991-01-01', '2349.00'],
    ['ZEPHYR', '29934', '103', '1991-01-01', '4315.50'],
    ['FERN', '99999', '101', '1991-02-01', '0.01'],
    ['OTTER', '2234', '105', '1991-02-01', '7700.24'],
  ];
  const outcome = await convertExports(
    {
      BKGLTRAN: [
        'GLACCT,DATE,CODE,INVC,DC,AMT,TYPE',
        '10100,1991-01-01,,101-10191,D,1000000.00,CR',
        '31000,1991-01-01,,101-10191,C,1000000.00,CR',
        ...receipts.flatMap(([party, check, invoice, date, amount]) => [
          `10100,${date},${party},${check},D,${amount},CR`,
          `12000,${date},${party},${invoice},C,${amount},CR`,
        ]),
      ],
      BKARCHKH: ['VNDCOD,NUM,INVNUM,CHKDTE,AMTPD', ...receipts.map(String)],
    },
    { 'tieout.yaml': 'roles: { cash: [10100], receivables: [12000] }\n' },
  );
  expectTies(outcome, 'gl.entries', 2);
  expectTies(outcome, 'gl.posting', 10);
  const { rows } = await report(outcome, 'trial-balance');
  expect(rows.map((row) => row.closing)).toEqual(['1019409.13', '-19409.13', '-1000000.00']);
});

it('gives the statements of 1988, with their contra balances', async () => {
  const outcome = await convertExports(
    chartOf(`40000 -330.00, 40200 30.00, 40400 -967.50, 40600 550.00, 40800 -47255.75,
      40900 -9812.00, 41000 -6800.00, 42000 -325.00, 50000 69.14, 51200 47.95, 51400 88.00,
      52000 14740.00, 52200 7150.00, 52400 9350.00, 52600 9900.00, 52800 10406.79, 55400 15.50,
      60000 -524.57, 10100 32520.78, 10200 500.10, 10500 200.00, 11000 10000.00, 11300 23014.00,
      12000 34934.55, 12500 14920.86, 12600 3238.00, 13000 1240.00, 14000 20.00, 15200 13250.00,
      15400 -3115.00, 15600 23000.00, 15800 -12522.00, 16000 18550.00, 16100 -5321.00,
      20000 -30288.90, 21000 -42733.00, 22000 -490.83, 22200 -561.78, 22300 -13.20, 22400 -187.00,
      22500 -345.18, 22600 -880.00, 23000 -4235.96, 23200 -100.00, 23300 -45.00, 23400 -561.00,
      23500 -2500.00, 31000 -5000.00, 32000 -15000.00, 35000 -37821.00`),
  );
  expectTies(outcome, 'gl.trial-balance', 2);
  expect((await report(outcome, 'income-statement')).netIncome).toBe('13667.44');
  expect(await report(outcome, 'balance-sheet')).toMatchObject({
    assets: '154430.29',
    liabilities: '82941.85',
    equity: '71488.44',
  });
});

it('takes the blank department for an account of its own, and not a total', async () => {
  const outcome = await convertExports(
    chartOf(`40000 -100.38, 40000-HDW -25000.00, 40000-SRV -28067.99, 40800 -9576.15,
      40800-HDW -27890.77, 40800-SRV -34600.00, 50000 72.37, 50000-HDW 600.45, 50000-SRV 865.44,
      52400-HDW 88.65, 52400-SRV 4321.99, 52600-HDW 12250.00, 52600-SRV 7643.88`),
  );
  expect(await report(outcome, 'income-statement')).toMatchObject({
    income: '125235.29',
    netIncome: '99392.51',
  });
});

describe('the printed agings', () => {
  let outcome: Converted;
  const item = (party) => (text) => `${party},${text},${text.split(',')[2]}`;
  beforeAll(async () => {
    const invoices = ['104,1994-02-01,1875.00', '105,1994-06-23,100.00', '106,1994-06-23,100.00'];
    const bills = ['DOCK,1994-08-31,50.00', '1111,1995-02-02,100.00', '1234,1995-03-02,125.00'];
    outcome = await convertExports({
      BKARINVT: [
        'CODE,NUM,DATE,AMT,AMTRM',
        ...[...invoices, '107,1994-07-15,28.13'].map(item('TIDE')),
      ],
      BKAPINVT: [
        'CODE,NUM,DATE,AMT,AMTRM',
        ...[...bills, '13443,1995-03-02,199.00', '112,1995-03-15,10.00'].map(item('KEEL')),
      ],
    });
  });

  it.each([
    ['receivables', [411, 269, 269, 247], ['2103.13', '0.00', '0.00', '0.00', '0.00', '2103.13']],
    ['payables', [200, 45, 17, 17, 4], ['484.00', '334.00', '100.00', '0.00', '0.00', '50.00']],
  ])('of %s count from the invoice date', async (name, days, totals) => {
    const aged = await report(outcome, name, '--as-of', '1995-03-19', '--age-by', 'date');
    expect(aged.rows.map((row) => row.days)).toEqual(days);
    expect(Object.values(aged.totals)).toEqual(totals);
  });
});

it('foots a check to the invoices that it paid, though its number is used twice', async () => {
  const paid = ['102,242.36', '103,330.50', '104,17.28', '107,226.28', '108,189.72', '109,9.92'];
  const outcome = await convertExports({
    BKAPVEND: ['VENDCODE,VENDNAME', 'RIVER,River Savings'],
    BKAPCHKH: [
      'VNDCOD,NUM,CHKDTE,INVNUM,AMTPD',
      ...paid.map((row) => `RIVER,1003,1991-03-01,${row}`),
    ],
    BKGLCHK: [
      'CHKACT,NUM,DATE,TYPE,NAME,AMT',
      '1,1003,1991-03-01,C,Lakeside Trust,32199.08',
      '1,1003,1991-03-01,C,River Savings,1016.06',
    ],
  });
  expectTies(outcome, 'ap.checks', 1);
});
