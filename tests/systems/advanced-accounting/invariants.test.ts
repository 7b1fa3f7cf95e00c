import { beforeAll, describe, expect, it } from 'vitest';
import { checkOf, findingsOf } from '../../support/books.js';
import { type Converted, convertAltered, differencesOf } from './support.js';

const having = (rows, field, value) => rows.find((row) => row[field] === value);
const account = (tables, code) => having(tables.BKGLCOA, 'ACCT', code);

/** Each check, a fault that only it can see, and the differences that it must then give. */
const MODULE_FAULTS = [
  ['gl.clearing', (t) => (having(t.BKPOSSLS, 'TYPE', 'O').POSTED = 'Y'), ['18.00']],
  ['bank.ledger', (t) => (t.BKSYMSTR[0]['CHK.BAL'][1] += 700), ['-7.00']],
  ['ar.parties', (t) => (t.BKARCUST[1].OUTINV += 1100), ['11.00']],
  [
    'ap.credits',
    (t) => Object.assign(t.BKAPVEND[7], { 'OUT.CREDIT': 500, OUTINV: t.BKAPVEND[7].OUTINV + 500 }),
    ['5.00'],
  ],
  [
    'ar.credits',
    (t) =>
      Object.assign(t.BKARCUST[3], {
        'OUT.CREDIT': (t.BKARCUST[3]['OUT.CREDIT'] ?? 0) + 600,
        OUTINV: t.BKARCUST[3].OUTINV + 600,
      }),
    ['6.00'],
  ],
  // The first difference is the tax collected, altered below.
  ['figures.derived', (t) => (t.BKPRMSTR[1].FWQTD += 10_000), ['3.14', '-6.20']],
  ['sales.customers', (t) => (t.BKARCUST[2]['GROSS.YTD'] += 900), ['9.00']],
  ['sales.months', (t) => (t.BKICMSTR[0]['GROSS.MTH'][8] = 250), ['-2.50']],
  ['trade.totals', (t) => (t.BKARINV[0].TOTAL += 1), ['0.01']],
  ['tax.districts', (t) => (t.BKICTAX[0].COLLECT[1] += 300), ['-3.00']],
  ['purchases.control', (t) => (t.BKAPPOL[0].IQTY = 100), ['19.80']],
  ['stock.locations', (t) => (t.BKICLOC[0].UOH += 200), ['-2.00']],
  ['stock.orders', (t) => (t.BKICMSTR[0].UOO = t.BKICLOC[0].UOO = 400), ['4.00']],
  ['stock.assemblies', (t) => (t.BKBMMSTR[1].QTY = 300), ['-19.80']],
  ['payroll.checks', (t) => (t.BKPRHIST[0].FIT -= 1000), ['10.00']],
  ['payroll.totals', (t) => (t.BKPRMSTR[0].FITYTD += 1200), ['12.00']],
  ['payroll.control', (t) => (t.BKPRGLFL[0].OUTSTD[2] += 2500), ['-25.00']],
  ['pos.tickets', (t) => (t.BKPOSSLP[0].AMT += 500), ['-5.00']],
  ['pos.numbering', (t) => t.BKPOSSLS.splice(2, 1), [undefined]],
  ['pos.counts', (t) => (t.BKPOSBAL[0].CLOSE -= 40), ['0.40']],
  ['jobs.totals', (t) => (having(t.BKJCTRAN, 'TYPE', 'S').POSTED = 'Y'), ['-640.00']],
  ['jobs.estimates', (t) => (t.BKJCEST[0].BURDEN = 0), ['300.00']],
] as const;

describe('a fault in each module at once', () => {
  let outcome: Converted;
  beforeAll(async () => {
    outcome = await convertAltered((tables) => {
      for (const [, plant] of MODULE_FAULTS) plant(tables);
    });
  });

  it.each(MODULE_FAULTS)('is named by %s', (check, _plant, differences) => {
    expect(differencesOf(outcome, check)).toEqual(differences);
  });

  it('disturbs no other check, and leads to records', () => {
    const differing = outcome.checks.filter(({ status }) => status === 'differs');
    expect(differing.map(({ check }) => check).sort()).toEqual(
      MODULE_FAULTS.map(([check]) => check).sort(),
    );
    expect(outcome.findings.filter(({ sources }) => sources.length === 0)).toEqual([]);
    const [finding] = findingsOf(outcome, 'jobs.totals');
    expect(finding.message).toContain('Job 03-0001: the total of costs is stated as 2,323.50');
    expect(finding.sources.map(({ file }) => file).slice(0, 2)).toEqual([
      'BKJCMSTR.B',
      'BKJCTRAN.B',
    ]);
  });
});

describe('faults that reach the ledger', () => {
  it('finds stock, tax, items and checks that their accounts do not hold', async () => {
    const outcome = await convertAltered((tables) => {
      tables.BKICMSTR[2].UOH = tables.BKICLOC[2].UOH += 100;
      tables.BKICTAX[0].OUTSTD[0] += 450;
      tables.BKARINVT.findLast((item) => item.AMTRM > 0).AMTRM -= 2000;
      tables.BKAPCHKH.at(-1).AMTPD += 600;
      tables.BKARHIVL[0].PEXT += 800;
    });
    expect(differencesOf(outcome, 'stock.control')).toEqual(['-68.15']);
    expect(findingsOf(outcome, 'tax.control')).toMatchObject([
      { account: '23000', difference: '-4.50' },
    ]);
    expect(differencesOf(outcome, 'ar.control')).toEqual(['20.00']);
    expect(differencesOf(outcome, 'ar.applications')).toEqual(['-20.00']);
    expect(differencesOf(outcome, 'ap.checks')).toEqual(['-6.00']);
    expect(differencesOf(outcome, 'trade.totals')).toEqual(['-8.00', '8.00']);
  });

  it('reposts each kind of document', async () => {
    const outcome = await convertAltered((tables) => {
      having(tables.BKARHINV, 'TERMD', 'NET 30').COGS += 100;
      having(tables.BKARHINV, 'TERMD', 'CASH').TAXAMT += 200;
      tables.BKARCHKH[0].DISC += 300;
      tables.BKARINVV[0].DAMT[0] += 400;
      having(tables.BKAPINVL, 'TYPED', 'Voucher').DAMT[0] += 500;
      having(tables.BKAPINVL, 'TYPED', 'Manual').TAMT += 600;
      tables.BKAPCHKH[0].AMTPD += 700;
      tables.BKPRHIST[0].NET += 800;
    });
    const found = findingsOf(outcome, 'gl.posting').map(
      ({ figure, account, difference }) => `${figure} ${account} ${difference}`,
    );
    expect(found.sort()).toEqual([
      'cash invoice 23000 2.00',
      'check 10100 7.00',
      'check 20000 -7.00',
      'customer voucher 43000 4.00',
      'invoice 12500 1.00',
      'invoice 50000 -1.00',
      'manual check 10100 6.00',
      'paycheck 10100 8.00',
      'receipt 12000 3.00',
      'receipt 41000 -3.00',
      'vendor voucher 56000 -5.00',
    ]);
    const voucher = findingsOf(outcome, 'gl.posting').find(({ account }) => account === '56000');
    expect(voucher.sources.map(({ file }) => file)).toEqual([
      'BKAPINVL.B',
      'BKGLTRAN.B',
      'BKGLTRAN.B',
    ]);
  });

  it('names the journal, day and month of an altered line', async () => {
    const outcome = await convertAltered((tables) => {
      having(tables.BKGLTRAN, 'GLACCT', '57000').AMT = 53_000;
    });
    expect(findingsOf(outcome, 'gl.entries')).toMatchObject([
      { journal: 'GJ', date: '2002-11-27', difference: '180.00', cause: 'source' },
    ]);
    expect(findingsOf(outcome, 'gl.balances')[0]).toMatchObject({
      account: '57000',
      year: 2002,
      difference: '-180.00',
    });
  });

  it('checks the years whose detail is purged against each other', async () => {
    const outcome = await convertAltered((tables) => {
      account(tables, '55000')['6YPAST'][3] += 1500;
      account(tables, '15000')['3YPAST'][12] += 900;
    });
    expect(findingsOf(outcome, 'gl.roll-forward')).toMatchObject([
      { account: '15000', year: 2000, difference: '-9.00' },
      { account: '55000', year: 1997, difference: '-15.00' },
    ]);
    expect(findingsOf(outcome, 'gl.earnings')).toMatchObject([
      { year: 1997, period: 4, difference: '-15.00' },
    ]);
    expect(findingsOf(outcome, 'gl.year-end')).toMatchObject([{ account: '15000', year: 2000 }]);
    expect(differencesOf(outcome, 'gl.trial-balance').sort()).toEqual(['15.00', '9.00']);
  });
});

describe('what is purged, shared or not yet done', () => {
  let outcome: Converted;
  beforeAll(async () => {
    outcome = await convertAltered((tables) => {
      const since = (file, field, day) => {
        tables[file] = tables[file].filter((row) => row[field] >= day);
      };
      since('BKPRHIST', 'DATE', '2003-03');
      since('BKARHINV', 'INVDTE', '2003-03');
      since('BKARCHKH', 'CHKDTE', '2003-02');
      tables.BKARHIVL = [];
      tables.BKJCTRAN = [];
      delete tables.BKGLCHK;
      delete tables.BKSYTERM;
      tables.BKAPINVT = tables.BKAPINVT.filter((item) => item.AMTRM !== 0);
      tables.BKSYMSTR[0]['BM.UPDCST'] = 'N';
      tables.BKBMMSTR[1].QTY = 300;
      tables.BKPRGLFL[0].GLACT[2] = '20500';
      const earnings = account(tables, '36000').CURRENT;
      earnings[13] -= earnings[3];
      earnings[3] = 0;
    });
  });

  it.each([
    ['payroll.totals', 'the history starts only on 2003-03-15'],
    ['sales.customers', 'the history starts only on 2003-03'],
    ['trade.totals', 'the document has no lines on file'],
    ['jobs.totals', 'the job has no transactions on file'],
    ['ar.applications', 'Payments before 2003-02'],
    ['ap.applications', 'have been purged'],
    ['stock.assemblies', 'not known to keep it equal'],
    ['payroll.control', 'Account 20500 also has the role received-not-invoiced'],
    ['bank.ledger', 'There is no register'],
    ['gl.earnings', 'not brought up to date for 1 period'],
    ['gl.balances', 'The detail starts in 2002 period 11'],
  ])('is a reason in %s', (check, reason) => {
    expect(checkOf(outcome, check).reason).toContain(reason);
  });

  it('is no difference', () => {
    expect(outcome.findings).toEqual([]);
    expect(checkOf(outcome, 'jobs.totals').status).toBe('unverified');
  });
});

it('reposts a cash voucher to cash, in the receipts journal', async () => {
  const takenInCash = (fault: number) =>
    convertAltered((tables) => {
      const voucher = { CODE: 'GUL001', NUM: 'CASH-1', DATE: '2003-03-03', TYPED: 'Cash' };
      tables.BKARINVV.push({
        ...voucher,
        TAMT: 4000 + fault,
        GLACT: ['43000'],
        DC: ['C'],
        DAMT: [4000],
      });
      const line = { CODE: 'GUL001', INVC: 'CASH-1', DATE: voucher.DATE, AMT: 4000, TYPE: 'CR' };
      tables.BKGLTRAN.push(
        { ...line, GLACCT: '10100', DC: 'D' },
        { ...line, GLACCT: '43000', DC: 'C' },
      );
    });
  expect(findingsOf(await takenInCash(0), 'gl.posting')).toEqual([]);
  expect(findingsOf(await takenInCash(250), 'gl.posting')).toMatchObject([
    { figure: 'cash voucher', document: 'CASH-1', account: '10100', difference: '-2.50' },
  ]);
});

it('takes the totals of the Timeslips customer for its open items', async () => {
  const outcome = await convertAltered((tables) => {
    const [item] = tables.BKARINVT.splice(
      tables.BKARINVT.findIndex((each) => each.TYPE === 'I' && each.AMTRM === each.AMT),
      1,
    );
    having(tables.BKARCUST, 'CUSTCODE', item.CODE).OUTINV -= item.AMT;
    tables.BKARCUST.push({ CUSTCODE: 'TIMESLIPS', OUTINV: item.AMT, 'GROSS.YTD': item.AMT });
  });
  expect(outcome.findings).toEqual([]);
});
