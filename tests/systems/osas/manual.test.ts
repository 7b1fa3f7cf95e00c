// Figures printed in the vendor's manuals, under invented names.
import { describe, expect, it } from 'vitest';
import { packagePath } from '../../../src/core/package-files.js';
import { checkOf, converted, findingsOf, lines } from '../../support/books.js';
import { tieout } from '../../support/cli.js';
import { mkeyedBytes } from '../../support/keyed-files.js';
import { scratchFile } from '../../support/scratch.js';
import { report } from './support.js';

const BANKS = lines('BANK_ID,GL_ACCOUNT,STATEMENT_BAL', 'LAK,100000,', 'RIV,100100,');
const POSTED = 'BANK_ID,TYPE,CHECK_NO,DATE,SOURCE,CLEARED,AMOUNT';

/** Type, number, day of December 2013, amount as entered, offset account, and the side of cash. */
const TRANSACTIONS = [
  ['DEP', '023874', 12, '14500.00', '252000', 'debit'],
  ['DEP', '023875', 12, '12.00', '402000', 'debit'],
  ['DISB', 'W/D', 10, '150.00', '100500', 'credit'],
  ['DISB', 'W/D', 11, '110.00', '100500', 'credit'],
  ['DISB', '0001992', 5, '1000.00', '522000', 'credit'],
  ['DISB', '0001995', 12, '540.00', '101000', 'credit'],
  ['ADJ', 'BKCHG', 12, '17.50', '532001', 'debit'],
  ['TSFR', 'BK TSFR', 12, '1000.00', '100100', 'credit'],
];

const JOURNAL_LINES = TRANSACTIONS.flatMap(([type, number, day, amount, offset, side], index) => {
  const [own, other] =
    side === 'debit' ? [`${amount},`, `,${amount}`] : [`,${amount}`, `${amount},`];
  const tail = `${type},${number},2013-12-${String(day).padStart(2, '0')},BR`;
  return [
    `${index + 1},01,LAK,100000,${own},${tail}`,
    `${index + 1},02,${type === 'TSFR' ? 'RIV' : 'LAK'},${offset},${other},${tail}`,
  ];
});

function journal(numberHeading: string) {
  const headings = `TRANS_NO,SEQ,BANK_ID,GL_ACCOUNT,DEBIT,CREDIT,TYPE,${numberHeading},DATE,SOURCE`;
  return lines(headings, ...JOURNAL_LINES);
}

describe('the BR Journal', () => {
  it('gives the posting log', async () => {
    const outcome = await converted({ 'RMBAH.csv': BANKS, 'BRJRH.csv': journal('CHECK_NO') });
    expect(checkOf(outcome, 'bank.journal')?.status).toBe('ties');
    expect(await report(outcome.db, 'bank-journal')).toMatchObject({
      totals: { debit: '17329.50', credit: '17329.50' },
      ledgerLines: 16,
      deposits: '14512.00',
      disbursements: '1800.00',
      transfers: '1000.00',
      voids: '0.00',
      adjustments: '17.50',
      registerRows: 9,
    });
  });

  const posted = lines(
    `${POSTED},OFFSET_ACCOUNT`,
    ...TRANSACTIONS.slice(0, -1).map(
      ([type, number, day, amount, offset]) =>
        `LAK,${type},${number},12/${day}/2013,BR,N,${amount},${offset}`,
    ),
    'LAK,TSFR,BK TSFR,12/12/2013,BR,N,-1000.00,',
    'RIV,TSFR,BK TSFR,12/12/2013,BR,N,1000.00,',
  );
  const repost = (ledger: string) =>
    converted(
      { 'RMBAH.csv': BANKS, 'BRTRH.csv': posted, 'GLJRH.csv': ledger },
      { dateOrder: 'mdy' },
    );

  it('is what the posting rules make of its transactions', async () => {
    // The two withdrawals share a number, and are compared together.
    const outcome = await repost(journal('REFERENCE'));
    expect(checkOf(outcome, 'gl.posting')).toMatchObject({ status: 'ties', compared: 14 });
  });

  it('would differ if a positive charge credited cash', async () => {
    const swapped = journal('REFERENCE').replace('100000,17.50,', '100000,,17.50');
    expect(findingsOf(await repost(swapped), 'gl.posting')).toMatchObject([
      { document: 'BKCHG', account: '100000', difference: '-35.00', explanationKind: 'sign' },
    ]);
  });
});

it('a check, a void and a negative adjustment have the printed distributions', async () => {
  const outcome = await converted({
    'RMBAH.csv': BANKS,
    'BRTRH.csv': lines(
      `${POSTED},OFFSET_ACCOUNT,VOID_YEAR,VOID_PERIOD,VOID_AMOUNT`,
      'LAK,DISB,1,2013-11-20,BR,N,300.00,105000,,,',
      'LAK,VOID,2,2013-11-20,BR,C,0,100500,2013,12,250.00',
      'LAK,ADJ,ODCHG,2013-11-20,BR,N,-18.00,532000,,,',
      'LAK,VOID,4001,2013-11-20,AP,C,0,,2013,12,114060.18',
    ),
    'GLJRH.csv': lines(
      'REFERENCE,DATE,SOURCE,ACCOUNT,DEBIT,CREDIT',
      ...['1,2013-11-20,BR,100000,,300.00', '1,2013-11-20,BR,105000,300.00,'],
      ...['2,2013-11-20,BR,100000,,250.00', '2,2013-11-20,BR,100500,250.00,'],
      ...['2,2013-12-20,BR,100000,250.00,', '2,2013-12-20,BR,100500,,250.00'],
      ...['ODCHG,2013-11-20,BR,100000,,18.00', 'ODCHG,2013-11-20,BR,532000,18.00,'],
      ...['CHECKS,2013-11-20,AP,100000,,114060.18', 'CHECKS,2013-11-20,AP,200000,114060.18,'],
      ...['4001,2013-12-20,BR,200000,,114060.18', '4001,2013-12-20,BR,804000,,0.00'],
      '4001,2013-12-20,BR,100000,114060.18,',
    ),
  });
  expect(outcome.findings).toEqual([]);
  expect(checkOf(outcome, 'gl.posting')).toMatchObject({ status: 'ties', compared: 8 });
  expect(checkOf(outcome, 'bank.ledger')).toMatchObject({ status: 'ties', compared: 2 });
});

describe('the reconciliation', () => {
  const bank = (book: string) =>
    lines(
      'BANK_ID,GL_ACCOUNT,GL_BALANCE,STATEMENT_BAL,STATEMENT_DATE',
      `LAK,100000,${book},5139.38,2013-11-30`,
    );

  it('is out by 14.50 on the Cleared Transactions screen', async () => {
    const outcome = await converted({
      'RMBAH.csv': bank('95929.06'),
      'BRTRH.csv': lines(POSTED, 'LAK,DEP,1,2013-12-04,AR,N,90804.18'),
    });
    expect(outcome.findings).toMatchObject([
      { check: 'bank.reconciliation', difference: '-14.50' },
    ]);
    expect(await report(outcome.db, 'bank', '--bank', 'LAK')).toMatchObject({
      bookAdjusted: '5124.88',
      bookDifference: '-14.50',
    });
    const byDate = await report(outcome.db, 'bank', '--bank', 'LAK', '--as-of', '2013-12-01');
    expect(byDate).toMatchObject({ book: '5124.88', deposits: '0.00', difference: '14.50' });
    expect(byDate.notes[0]).toContain('book balance of LAK as 95,929.06');
  });

  it('is out by 90,510.18 either way as of period 11, before the rows of period 12', async () => {
    const checks =
      '-40232.30 -115277.01 246.00 1000.00 540.00 114060.18 61200.00 1060.00 75418.36 530.00';
    const periods = Array.from({ length: 12 }, (_, index) => `ACTUAL${index + 1}`);
    const { db } = await converted({
      'RMBAH.csv': bank('0'),
      'GLMAH.Y13.csv': lines(
        `ACCOUNT,BEGIN_BAL,${periods}`,
        '100000,95000.00,0,0,0,0,0,0,0,0,0,0,649.56,279.50',
      ),
      'BRTRH.csv': lines(
        POSTED,
        ...checks.split(' ').map((amount) => `LAK,DISB,0000000,2013-12-21,AP,N,${amount}`),
        'LAK,STOP,0001019,2013-12-03,BR,N,250.00',
        ...['-7.50', '17.50', '25.50'].map((amount) => `LAK,ADJ,ADJ,2013-12-04,BR,Y,${amount}`),
      ),
    });
    expect(await report(db, 'bank', '--bank', 'LAK', '--period', '11')).toMatchObject({
      adjusted: '5139.38',
      book: '95649.56',
      difference: '-90510.18',
      bookAdjusted: '95649.56',
      bookDifference: '90510.18',
      rows: [],
    });
    const december = await report(db, 'bank', '--bank', 'LAK', '--period', '12');
    expect(december).toMatchObject({ book: '95929.06', adjustments: '0.00' });
    expect(december.rows.map((row) => row.amount).join(' ')).toBe(
      '-250.00 40232.30 115277.01 -246.00 -1000.00 -540.00 -114060.18 -61200.00 -1060.00 -75418.36 -530.00',
    );
  });
});

it('the recurring adjustments total 28.00, 36.00 and 64.00', async () => {
  const adjustments = [
    ['LAK,ODCHG', '100000', '18.00'],
    ['LAK,SVCCHG', '100000', '10.00'],
    ['RIV,ODCHG', '100100', '21.00'],
    ['RIV,SVCCHG', '100100', '15.00'],
  ].flatMap(([id, cash, amount]) => [`${id},1,${cash},-${amount}`, `${id},2,532000,${amount}`]);
  const { db } = await converted(
    {
      'RMBAH.csv': BANKS,
      'BRRAH.csv': lines('BANK_ID,ADJ_ID,SEQ,GL_ACCOUNT,AMOUNT', ...adjustments),
    },
    { system: 'osas' },
  );
  const total = async (...args: string[]) =>
    (await report(db, 'bank-recurring', ...args)).totals.debit;
  const totals = [await total('--bank', 'LAK'), await total('--bank', 'RIV'), await total()];
  expect(totals).toEqual(['28.00', '36.00', '64.00']);
});

describe('sales tax', () => {
  const TOTALS = 'LOCATION,CLASS,PERCENT,TAXABLE,NONTAXABLE,COLLECTED';

  it('is a cent short, which is only rounding', async () => {
    const totals = ['MN,00,6.500,20107.80,335130.13,1307.00', 'MN,03,0,0,18704891.90,0'];
    const outcome = await converted({ 'RMTDH.csv': lines(TOTALS, ...totals) }, { system: 'osas' });
    expect(checkOf(outcome, 'tax.collected')).toMatchObject({ status: 'ties', compared: 1 });
    expect((await report(outcome.db, 'sales-tax')).totals).toMatchObject({
      calculated: '1307.01',
      overShort: '-0.01',
      nontaxable: '19040022.03',
    });
  });

  it('compounds over five levels, rounding a half up at each', async () => {
    const levels = [1, 2, 3, 4, 5];
    const files = {
      'RMTDH.csv': lines(TOTALS, ...levels.map((level) => `L${level},00,5,0,0,0`)),
      'RMGCH.csv': lines(
        `GROUP,${levels.map((level) => `LOCATION${level},TAX_ON_TAX${level}`)}`,
        'ALL,L1,N,L2,Y,L3,Y,L4,Y,L5,Y',
      ),
    };
    const { rows } = await report((await converted(files, { system: 'osas' })).db, 'tax-groups');
    expect(rows.map((row) => row.tax)).toEqual(['50.00', '52.50', '55.13', '57.88', '60.78']);
    expect(rows.at(-1).total).toBe('1276.29');
  });
});

it('the period table may give the last day a period of its own', async () => {
  const ends = '0131 0228 0331 0430 0531 0630 0731 0831 0930 1031 1130 1230 1231'.split(' ');
  const days = ends.map((end, index) => `${index === 12 ? end : `${end.slice(0, 2)}01`},${end}`);
  const headings = ends.map((_, index) => `BEGIN${index + 1},END${index + 1}`);
  const files = {
    'CNVTH.csv': lines(`YEAR,${headings}`, `2001,${days}`),
    'GLJRH.csv': lines('ACCOUNT,DATE,AMOUNT', '1,2001-12-31,5.25', '2,2001-12-31,-5.25'),
  };
  const outcome = await converted(files);
  expect(checkOf(outcome, 'gl.periods')).toMatchObject({ status: 'ties', compared: 13 });
  expect((await report(outcome.db, 'trial-balance', '--period', '13')).rows[0].debits).toBe('5.25');
});

describe('the documented layouts', () => {
  /** Each value is put at the field and position that the manual prints for it. */
  function nativeFile(
    recordLength: number,
    fieldCount: number,
    values: [number, number, string][],
  ) {
    const fields = Array.from({ length: fieldCount }, () => '');
    for (const [field, start, value] of values) {
      fields[field - 1] = fields[field - 1].padEnd(start - 1) + value;
    }
    return mkeyedBytes({ keyLength: 1, recordLength }, [
      { key: 'K', bytes: `${fields.join('\n')}\n` },
    ]);
  }

  async function expectPlaces(layout: string, length: number, count: number, places: string) {
    const items = places.split(/\s+/).map((each) => each.split(/[:=]/));
    const file = nativeFile(
      length,
      count,
      items.map(([, field, start, value]) => [+field, +start, value]),
    );
    const path = packagePath('layouts', 'osas', `${layout}.yaml`);
    const { fields } = (
      await tieout('records', scratchFile('FILE', file), '--layout', path)
    ).jsonLines()[0];
    for (const [name, , , value] of items) expect([fields[name]].flat(), name).toContain(value);
    return file;
  }

  it('place the customer, whose balances add up to 18,800,297.37', async () => {
    const file = await expectPlaces(
      'arcu',
      1152,
      40,
      `CUST:1:1=OAK001 NAME:2:1=OAK ADD3:3:61=DOCK CITY:3:91=TIDEWELL ST:3:106=KY ZIP:3:109=28655
       CTRY:3:121=US ATTN:3:123=PAYABLES CONT:3:148=WREN FAX:4:21=555 DIST:5:3=01 ACTP:5:5=0
       CLS:5:10=WHSL TCOD:5:16=2PCT FCCODE:5:28=UU SREP1:6:1=GPD TER:6:7=MIDATL CDUE:9:1=18704891.9
       BAL1:10:1=26650.89 BAL4:13:1=84448.32 UNAP:14:1=-15693.74 SLSY:17:1=20364358.16
       PFTL:22:1=370863.25 INVY:25:1=17 FMTP:27:1=35467.99 DSCL:34:1=1595.38 NPYQ:40:1=3`,
    );
    const invoices = lines('CUST,INVOICE,DATE,AMOUNT', 'OAK001,1,2449792,18800297.37');
    const outcome = await converted({ ARCUH: file, 'ARINH.csv': invoices });
    expect(checkOf(outcome, 'ar.parties')).toMatchObject({ status: 'ties', compared: 1 });
    expect((await report(outcome.db, 'receivables')).rows[0].date).toBe('1995-03-15');
  });

  it('place the vendor', () =>
    expectPlaces(
      'apve',
      1088,
      39,
      `VENDOR_ID:1:1=ELM001 NAME:2:1=ELM ST:3:106=KY CTRY:3:109=US ZIP:3:111=28655 PAY_NAME:3:123=ASH
       PAY_ZIP:3:263=4 OUR_ACCOUNT:3:320=A7 PAY_FAX:3:345=555 FORM_1099:4:21=I BOX_1099:4:38=7
       GL_ACCOUNT:4:40=104400 SECOND_TIN:4:52=N CONTACT:5:21=WREN PRIORITY:5:46=1 CLASS:5:48=PL
       DIST:5:60=01 GROSS_DUE:6:1=10.5 PREPAID:7:1=2 PURCHASES:10:1=3 PAYMENTS:17:1=4
       DISCOUNT_TAKEN:18:1=5 DISCOUNT_LOST:25:1=6 LAST_PAY_NO:26:9=4001 LAST_PAY_AMT:30:1=7
       PAID_1099_LY:32:1=8 TAX_GROUP:33:1=MNSTAT EMAIL:35:1=post WEB:36:1=site ISVN:39:1=9`,
    ));

  it('place the summary history where its keys say', () =>
    expectPlaces(
      'aphs',
      512,
      20,
      `GENA0:1:1=A GENA2:1:7=B GENA3:1:8=C GENA4:1:28=D GENA5:1:33=E GENA6:1:37=F GENN1:8:1=1
       GENN2:9:1=2 GENA7:16:1=GGGGGG SORT:17:1=H ISVN:20:1=3`,
    ));
});
