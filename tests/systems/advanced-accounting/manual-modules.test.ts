// The figures are those of the sample reports in the vendor's manual. The names are invented.
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { checkOf, findingsOf } from '../../support/books.js';
import {
  CHART_HEADINGS,
  chartRow,
  convertExports,
  differencesOf,
  expectTies,
  numbered,
} from './support.js';

function select(outcome, statement: string) {
  const database = new Database(outcome.db, { readonly: true });
  const rows = database.prepare(statement).raw().all();
  database.close();
  return rows;
}

const withAccount = (account: string, type: string, amount: string) => ({
  BKGLTRAN: ['GLACCT,DATE,DC,AMT,TYPE', `${account},1991-01-31,D,${amount},GJ`],
  BKGLCOA: [CHART_HEADINGS, chartRow(`${account},,,${type}`, [amount], amount)],
});

describe('sales and stock', () => {
  it('foots an order, two invoices and a purchase order, and extends discounted prices', async () => {
    const heading = 'SUBTOT,TAXAMT,FRGHT,TOTAL';
    const lines = (number) => [`${number},TOWER,1,1399,,1399.00`, `${number},SCREEN,1,399,,399.00`];
    const outcome = await convertExports({
      BKARINV: [
        `SONUM,ORDDTE,CUSCOD,${heading}`,
        '106,1991-12-31,ALDER,1798.00,148.47,35.00,1981.47',
      ],
      BKARHINV: [
        `NUM,INVDTE,CUSCOD,${heading}`,
        '106,1991-12-31,ALDER,1798.00,148.82,39.25,1986.07',
        '101,1991-01-01,FERN,2173.00,176.01,0,2349.01',
      ],
      BKARINVL: ['INVNM,PCODE,PQTY,PPRCE,PDISC,PEXT', ...lines(106)],
      BKARHIVL: [
        'INVNM,PCODE,PQTY,PPRCE,PDISC,PEXT',
        ...[106, 101].flatMap(lines),
        '101,FITTING,3,125,,375.00',
        ...['4,1343.04', '10,1259.10', '15,1189.15'].map(
          (rest, at) => `${at},TOWER,1,1399,${rest}`,
        ),
      ],
      BKAPPO: ['NUM,ORDDTE,VNDCOD,SUBTOT,TAXAMT,TOTAL', '103,1991-12-31,KEEL,5990.00,0,5990.00'],
      BKAPPOL: ['PONM,PCODE,PQTY,PPRCE,PEXT', '103,TOWER,5,999,4995.00', '103,SCREEN,5,199,995.00'],
    });
    expectTies(outcome, 'trade.totals', 15);
  });

  it('ties the tax of three districts, which is not their sales times their rates', async () => {
    const arrays = ['ID', 'RATE', 'GLACT', 'OUTSTD'].map((name) => numbered(name, 3));
    const outcome = await convertExports({
      ...withAccount('23000', 'L', '-1568.10'),
      BKICTAX: [
        `CODE,TAXABLE,${arrays}`,
        'HOME,18005,A,B,C,6,1,2,23000,23000,23000,1156.16,164.19,247.75',
      ],
    });
    expectTies(outcome, 'tax.control', 1);
  });

  it("ties each month's sales by customer to those by product", async () => {
    const byMonth = (head) => (sales, index) =>
      [head(index), ...Array.from({ length: 12 }, (_, month) => sales[month + 1] ?? 0)].join();
    const customers = [
      { 6: 125, 7: 399, 8: -399 },
      { 2: 1875, 6: 60 },
      { 6: 400, 7: 45, 8: 6995 },
      { 6: 1259 },
      { 1: 4616, 5: 1299 },
      { 1: 2173, 7: 60 },
      { 2: 7123 },
      { 1: 4240 },
    ];
    const items = [
      { 6: 400, 7: 399, 8: -399 },
      { 1: 1399, 2: 3777, 6: 1259, 8: 6995 },
      { 1: 2697 },
      { 1: 3790 },
      { 1: 399 },
      { 1: 1169, 2: 3346, 5: 1299 },
      { 6: 60, 7: 60 },
      { 1: 750, 2: 1875 },
      { 1: 375, 6: 125 },
      { 7: 45 },
      { 1: 450 },
    ];
    const months = numbered('GROSS.MTH', 12);
    const outcome = await convertExports({
      ...withAccount('10100', 'A', '1'),
      BKARCUST: [`CUSTCODE,CUSTNAME,${months}`, ...customers.map(byMonth((at) => `C${at},Name`))],
      BKICMSTR: [`CODE,TYPE,UOH,AVGC,${months}`, ...items.map(byMonth((at) => `P${at},N,0,0`))],
    });
    expectTies(outcome, 'sales.months', 6);
  });

  it("keeps each order's salesperson", async () => {
    const orders = '115,100 125,399 0,399 125,399 125,10 0,399 115,100 125,1409 115,1343.04';
    const rows = orders.split(' ').map((order, index) => `${index},1995-03-19,ALDER,${order}`);
    const outcome = await convertExports({ BKARINV: ['SONUM,ORDDTE,CUSCOD,SLSP,TOTAL', ...rows] });
    const totals = 'SELECT salesperson, sum(total) / 100 FROM trade_documents GROUP BY 1';
    expect(select(outcome, totals)).toEqual([
      ['0', 79800],
      ['115', 154304],
      ['125', 221700],
    ]);
  });

  it('values stock with the units on sales orders', async () => {
    const outcome = await convertExports({
      ...withAccount('12500', 'A', '97779.00'),
      BKICMSTR: ['CODE,TYPE,UOH,UOSO,AVGC,GLA', 'SCREEN,R,25,0,75,12500', 'TOWER,R,95,1,999,12500'],
    });
    expectTies(outcome, 'stock.control', 1);
  });

  it('rolls a cost up through two levels, with what is not stocked', async () => {
    const parts = ['1799', '478.23', '300', '225', '101.20', '170.12'];
    const outcome = await convertExports({
      BKICMSTR: [
        'CODE,TYPE,UOH,AVGC',
        ...['TOWER,F,0,3438.55', 'TESTING,A,0,340.00', 'LABOR,N,0,25', 'ADVICE,N,0,30'],
        ...parts.map((cost, index) => `PART${index},R,0,${cost}`),
      ],
      BKBMMSTR: [
        'PARENT,COMPONENT,QTY',
        ...['TOWER,TESTING,1', 'TOWER,LABOR,1', 'TESTING,LABOR,1', 'TESTING,ADVICE,10.5'],
        ...parts.map((_, index) => `TOWER,PART${index},1`),
      ],
    });
    expectTies(outcome, 'stock.assemblies', 2);
  });
});

describe('payroll', () => {
  const HISTORY = `EMPNUM,CHKNUM,DATE,VOID,GROSS,NET,RA,FIT,FICA,MED,SDI,WC,${numbered('UOD', 6)}`;
  const CHECKS = [
    '1,1100,1991-12-31,Y,650.00,337.55,650.00,33.27,33.54,21.64,,80,7,35,100,0.50,1.50,',
    '1,1111,1992-01-05,N,650.00,249.71,650.00,11.74,24.65,15.90,,80,32.50,15,100,0.50,120,',
    '1,1116,1992-01-05,N,950.00,462.89,950.00,54.49,42.32,27.30,,80,283,,,,,',
    '1,1120,1992-01-07,N,650.00,249.71,650.00,11.74,24.65,15.90,,80,268,,,,,',
    '2,1130,1992-01-07,N,850.00,386.71,850.00,96.34,42.16,,150,,170,4.79,,,,',
  ];
  const withYear = (totals: string) =>
    convertExports({
      BKPRHIST: [HISTORY, ...CHECKS],
      BKPRMSTR: ['NUM,LNME,RAYTD,FITYTD,FICYTD,MEDYTD,WCYTD', `1,Marsh,${totals}`],
    });

  it('takes each check from gross to net, and foots the history without its void', async () => {
    const outcome = await withYear('2250.00,77.97,91.62,59.10,240.00');
    expectTies(outcome, 'payroll.checks', 10);
    expectTies(outcome, 'payroll.totals', 5);
  });

  it("reports the manual's employee, whose year holds one check of three", async () => {
    expect(findingsOf(await withYear('650.00,,,,'), 'payroll.totals')).toMatchObject([
      { key: '1', stated: '650.00', recomputed: '2250.00', difference: '-1600.00' },
    ]);
  });
});

it("reports the manual's Form 941, whose second month is out by a dollar", async () => {
  const paydays = [
    '01-15,7105.22',
    '02-14,6000.01',
    '02-28,2875.49',
    '03-15,3421.19',
    '03-29,4861.96',
  ];
  const profile = `
    files:
      form:
        match: FORM941
        rows:
          month:
            table: stated_totals
            set: { owner: employee, code: all, figure: federal tax }
            columns:
              first_day: makeDate(1991, MONTH, 1)
              last_day: monthEnd(1991, MONTH)
              amount: TAX`;
  const outcome = await convertExports(
    {
      FORM941: ['MONTH,TAX', '1,7105.22', '2,8876.50', '3,8283.15'],
      BKPRHIST: [
        'EMPNUM,CHKNUM,GROSS,NET,DATE,FIT',
        ...paydays.map((row) => `all,1,,,1991-${row}`),
      ],
    },
    { 'tieout.yaml': profile },
  );
  expect(checkOf(outcome, 'payroll.totals').compared).toBe(3);
  expect(differencesOf(outcome, 'payroll.totals')).toEqual(['1.00']);
});

describe('point of sale', () => {
  const TICKETS = [
    '242,286,V,5312.90,411.81,5724.71',
    '244,288,L,2799.00,226.72,3025.72',
    '246,290,L,3716.07,301.00,4017.07',
    '248,292,S,6925.81,560.99,7486.80',
    '249,326,S,-164.50,-9.87,-174.37',
    '251,328,S,-303.50,-15.18,-318.68',
    '253,331,S,-5296.00,-264.80,-5560.80',
    '255,333,S,449.00,22.45,471.45',
    '256,334,S,199.00,9.95,208.95',
    '257,335,S,300.00,15.00,315.00',
  ];
  const OTHERS = ['243,287,P', '245,289,P', '247,291,P', '250,327,I', '252,329,I', '254,332,I'];
  const CASH = `284,100 285,100 287,500 292,7486.80 326,-174.37 327,100 328,-318.68 329,300
    331,-5560.80 332,5500 333,471.45 334,208.95 335,315`;
  const NOT_CASH = ['LAY,288,3025.72', 'LAY,290,4017.07', 'M/C,289,3025.72', 'VIS,291,4017.07'];
  const tickets = (rows) => [
    'DATE,TICKET,INVNM,TYPE,SUBTOT,TAX,TOTAL',
    ...rows.map((row) => `1994-06-23,${row}`),
  ];

  it('ties each sale to its payments, and leaves out voids, cash-ins and layaway payments', async () => {
    const outcome = await convertExports({
      BKPOSSLS: tickets([...TICKETS, ...OTHERS.map((row) => `${row},,,0`)]),
      BKPOSSLP: ['TYPE,INVNM,AMT', ...CASH.split(/\s+/).map((row) => `CSH,${row}`), ...NOT_CASH],
    });
    expectTies(outcome, 'pos.tickets', 18);
    expectTies(outcome, 'pos.numbering', 15);
  });

  it("reports the sale that the manual's line report leaves out", async () => {
    const outcome = await convertExports({
      BKPOSSLS: tickets(TICKETS.slice(-3)),
      BKPOSSLL: ['INVNM,PCODE,PQTY,PEXT', '333,BOARD,1,449.00', '335,DRIVE,1,300.00'],
    });
    expect(findingsOf(outcome, 'pos.tickets')).toMatchObject([
      { document: '334', stated: '199.00', recomputed: '0.00' },
    ]);
  });

  it('works out each count', async () => {
    const counts = ['100,-2208.63,-2108.63,0', '0,108.12,102.50,-5.62', '100,208.95,308.95,0'];
    const rows = counts.map((row) => `1994-06-23,${row}`);
    const outcome = await convertExports({ BKPOSBAL: ['DATE,BEGIN,RECVD,CLOSE,OVSHRT', ...rows] });
    expectTies(outcome, 'pos.counts', 3);
  });
});

describe('job cost', () => {
  const estimated = (price: string) =>
    convertExports({
      BKJCMSTR: ['CODE,ESTPRC', `93-0002,${price}`],
      BKJCEST: [
        'JOB,COSTCD,LABOR,MATL,SUB,OTHER,BURDEN,OVHD,MARKUP',
        '93-0002,01000,150,,,,21,8,33',
        '93-0002,02000,2500,25000,250000,,21,8,33',
      ],
    });

  it('builds a price up, and rounds its half cent away from zero', async () => {
    expect(checkOf(await estimated('399556.61'), 'jobs.estimates').status).toBe('ties');
    expect(differencesOf(await estimated('399556.60'), 'jobs.estimates')).toEqual(['-0.01']);
  });

  it('foots transactions and time cards', async () => {
    const cards = ['08,1,22.95', '08,3.5,1', '09,6,2.50', '10,6,8.50', '10,2,14.95'];
    const costs = ['L,8.95', 'M,99.50', 'S,1000.00'];
    const outcome = await convertExports({
      BKJCMSTR: ['CODE,COSTS', '93-0001,1108.45'],
      BKJCTRAN: ['JOB,DATE,TYPE,AMT', ...costs.map((row) => `93-0001,1993-01-08,${row}`)],
      BKJCTIME: ['EMPNUM,DATE,HOURS,RATE', ...cards.map((row) => `1,1993-01-${row}`)],
    });
    expectTies(outcome, 'jobs.totals', 1);
    const days = 'SELECT sum(pay) / 100 FROM labor_entries GROUP BY date';
    expect(select(outcome, days).flat()).toEqual([2645, 1500, 8090]);
  });
});
