import { describe, expect, it } from 'vitest';
import { julian } from '../../../scripts/encoders/amos.js';
import { sample } from '../../readers/printed/support.js';
import { tieout } from '../../support/cli.js';
import { clock, LABOR, LABOR_CONTROL, PAID_LABOR, PAYCHECK } from './manual.js';
import { changed, converted, dumps, type Rows } from './support.js';

const SUMMARY = sample('starr-labor-payroll');
const REPORT = sample('starr-labor-transactions');
const GENERATED = SUMMARY.replace('PAYROLL LABOR SUMMARY', 'GENERATE PAYROLL TRANSACTIONS')
  .replace(/ {3}0 0000/g, '   8 0000')
  .replace(/^ +\*DAILY.*\r\n/gm, '')
  .replace(/G\/L DIST[^*]*/, '');
const books = (LDTR = LABOR, control = {}, more: Rows = {}) =>
  dumps({ LDTR, LDCT: [{ ...LABOR_CONTROL, ...control }], ...more });

describe("the manual's week of labor", () => {
  it.each([
    ['dumps', { ...books(), 'PAY.LST': SUMMARY }],
    ['both printouts', { 'PAY.LST': SUMMARY, 'TR.LST': REPORT }],
    ['the summary alone', { 'PAY.LST': SUMMARY }],
    ['the summary and the payroll run', { 'A.LST': SUMMARY, 'B.LST': GENERATED }],
  ])('is 36.58 hours and 365.80 from %s', async (_name, files) => {
    const { status, check, report } = await converted(files);
    expect(status).toBe(0);
    expect(check('labor.hours')).toMatchObject({ status: 'ties', compared: 9 });
    expect(check('labor.totals').status).toBe('ties');
    expect((await report('labor')).rows).toEqual([
      {
        ...{ employee: 'MRT', postCode: 1, account: '50101', hours: '36.58', pay: '365.80' },
        ...{ unpaidHours: '36.58', unpaidPay: '365.80' },
      },
    ]);
  });

  it('gives the printed hours of a day', async () => {
    const { report, db } = await converted(books());
    const day = ['--from', '1996-07-11', '--as-of', '1996-07-11'];
    expect((await report('labor', ...day)).rows).toMatchObject([{ hours: '8.92' }]);
    expect((await report('labor', '--employee', 'MRT', ...day)).rows).toMatchObject([
      { start: '07:30', end: '12:10', hours: '4.67', pay: '46.70' },
      { start: '13:00', end: '17:15', hours: '4.25', pay: '42.50' },
    ]);
    expect((await tieout('report', db, 'labor', '--employee', 'X')).stderr).toContain('of MRT');
  });

  it('has nothing left to pay once the payroll is generated', async () => {
    const { status, report } = await converted({ 'RUN.LST': GENERATED });
    expect(status).toBe(0);
    expect((await report('labor')).rows).toMatchObject([{ pay: '365.80', unpaidPay: '0.00' }]);
  });
});

describe('labor.hours', () => {
  const one = async (start: string, end: string, HOURS: number, unit: number) => {
    const row = { ...LABOR[0], ...clock(start, end), HOURS };
    return converted(books([row], { "ROUND'MIN": unit }));
  };

  it.each([
    ['08:02', '12:00', 4, 15],
    ['22:00', '02:30', 4.5, 1],
    ['08:00', '08:09', 0.1, 6],
    ['08:00', '08:09', 0.2, 6],
    ['08:07', '12:08', 4.25, 15],
  ])('takes %s to %s as %f hours, by %i minutes', async (...shift) => {
    expect((await one(...shift)).check('labor.hours').status).toBe('ties');
  });

  it.each([
    ['08:02', '12:00', 3.96, 1, { recomputed: '3.97' }],
    ['08:02', '12:00', 3.97, 15, { recomputed: '4.00', explanationKind: 'rounding' }],
    ['08:75', '12:00', 4, 1, { message: expect.stringContaining('not times of day') }],
  ])('refuses %s to %s as %f hours, by %i minutes', async (start, end, hours, unit, finding) => {
    expect((await one(start, end, hours, unit)).findings('labor.hours')).toMatchObject([finding]);
  });

  it('pays the rate itself for no hours, and compares nothing', async () => {
    const { check, report } = await one('00:00', '00:00', 0, 1);
    expect(check('labor.hours').status).toBe('unverified');
    expect((await report('labor')).rows).toMatchObject([{ hours: '0.00', pay: '10.00' }]);
  });

  it('finds a wrong line in a printout, which does not state the rounding', async () => {
    const { check, findings } = await converted({ 'TR.LST': REPORT.replace('4.67', '4.76') });
    expect(findings('labor.hours')).toMatchObject([{ stated: '4.76', recomputed: '4.67' }]);
    expect(check('labor.hours').reason).toContain('1 minute');
  });
});

describe('labor.totals', () => {
  const against = (rows: typeof LABOR, text = SUMMARY) =>
    converted({ ...books(rows), 'PAY.LST': text });

  it('names the employee, the account and the company whose pay has changed', async () => {
    const { findings } = await against(changed(LABOR, 1, { "PAY'RATE": 11 }));
    expect(findings('labor.totals').map((each) => [each.key, each.account])).toEqual([
      ['MRT', undefined],
      [undefined, undefined],
      ['MRT', '50101'],
      [undefined, '50101'],
    ]);
    expect(findings('labor.totals')[0]).toMatchObject({ stated: '365.80', recomputed: '369.80' });
  });

  it.each([
    ['366.54', 'ties'], // Each line rounded.
    ['366.53', 'ties'], // The total rounded.
    ['366.55', 'differs'],
  ])('given %s as the pay at 10.02 an hour, %s', async (pay, status) => {
    const rows = LABOR.map((row) => ({ ...row, "PAY'RATE": 10.02 }));
    const { check } = await against(rows, SUMMARY.replaceAll('365.80', pay));
    expect(check('labor.totals').status).toBe(status);
  });

  it('leaves out an entry that an earlier payroll paid', async () => {
    const earlier = { ...LABOR[0], ENTRY: '00000001', FLAG: 8 };
    expect((await against([earlier, ...LABOR])).status).toBe(0);
  });

  it('is unverified where the week has been purged', async () => {
    const { check } = await against([{ ...LABOR[0], DATE: julian('1996-08-01') }]);
    expect(check('labor.totals').status).toBe('unverified');
  });
});

describe('labor.payroll', () => {
  const against = (rows: typeof LABOR, paycheck = {}) =>
    converted(books(rows, {}, { PRCK: [{ ...PAYCHECK, ...paycheck }] }));

  it("ties the paid entries to the paycheck's first earnings", async () => {
    const { check } = await against(PAID_LABOR);
    expect(check('labor.payroll')).toMatchObject({ status: 'ties', compared: 2 });
  });

  it.each([
    ['an entry is not marked', changed(PAID_LABOR, 4, { FLAG: 0 }), {}, ['3.83', '38.30']],
    ['no entry is marked', LABOR, {}, ['36.58', '365.80']],
    ['it was run twice', PAID_LABOR, { HOURS: 73.16, EARN: 731.6 }, ['36.58', '365.80']],
    [
      'an entry has another post code',
      changed(PAID_LABOR, 1, { "POST'CODE": 2 }),
      {},
      ['4.00', '40.00', '-4.00', '-40.00'],
    ],
  ])('differs where %s', async (_name, rows, paycheck, differences) => {
    const { findings } = await against(rows, paycheck);
    expect(findings('labor.payroll').map((each) => each.difference)).toEqual(differences);
  });

  it.each([
    ['ties', { HOURS: 32.58, EARN: 325.8 }],
    ['ties', {}],
    ['unverified', { HOURS: 0, EARN: 0 }],
    ['unverified', { KEY: 'OWNER' }],
    ['unverified', { "FROM'DATE": 0 }],
  ])('with a day off sick, is "%s" for %o', async (status, paycheck) => {
    const { check } = await against(changed(PAID_LABOR, 1, { DESC: '[SIC]' }), paycheck);
    expect(check('labor.payroll').status).toBe(status);
  });
});

describe('labor.jobs', () => {
  const rows = LABOR.map((row) => ({ ...row, FLAG: 128, "JOB'KEY": 'J-17' }));
  const charges = [39.7, 40, 40.2, 40, 38.3, 46.7, 42.5, 39.2, 39.2].map((AMOUNT, index) => ({
    ...{ "JOB'KEY": 'J-17', DATE: rows[index]?.DATE, AMOUNT, "SRC'SYS": 'L/D' },
  }));
  const material = { ...charges[0], "SRC'SYS": 'A/P' };

  it.each([
    ['every charge', rows, [...charges, material], 5, []],
    ['a charge missing', rows, charges.toSpliced(4, 1), 5, ['-38.30']],
    ['an entry not flagged', changed(rows, 4, { FLAG: 0 }), charges, 5, ['38.30']],
    ['early charges purged', rows, charges.slice(2), 4, []],
    ['early entries purged', rows.slice(2), charges, 4, []],
  ])('compares job and day with %s', async (_name, entries, JCTR, compared, differences) => {
    const { check, findings } = await converted(books(entries, {}, { JCTR }));
    expect(check('labor.jobs').compared).toBe(compared);
    expect(findings('labor.jobs').map((each) => each.difference)).toEqual(differences);
  });
});

describe('labor.references', () => {
  const masters = {
    PREM: [{ KEY: 'MRT' }],
    GLMA: [{ ACCT: '50101' }, { ACCT: '30101' }],
    JCMA: [{ KEY: 'J-17' }],
    ARMA: [{ KEY: 'KEEL' }],
  };
  const withGone = (field: string, access: string) =>
    converted(books(changed(LABOR, 1, { [field]: 'GONE' }), { "ACCESS'AR": access }, masters));

  it.each([
    ["EMP'KEY", 'employee'],
    ["EXP'ACCT", 'expense account'],
    ["BILL'ACCT", 'billing account'],
    ["JOB'KEY", 'job'],
    ['CUST', 'customer'],
  ])('names an unknown %s', async (field, figure) => {
    const { findings } = await withGone(field, 'Y');
    expect(findings('labor.references')).toMatchObject([{ key: 'GONE', figure, count: 1 }]);
  });

  it('lets any customer stand where the system does not check them', async () => {
    expect((await withGone('CUST', 'N')).check('labor.references').status).toBe('ties');
  });

  it('is unverified without the masters', async () => {
    expect((await converted(books())).check('labor.references').status).toBe('unverified');
  });
});

it('reads each of the four posting flags', async () => {
  const rows = [2, 4, 8, 128, 142].map((FLAG, index) => ({
    ...LABOR[index],
    FLAG,
    "JOB'KEY": 'J',
  }));
  const { check, select } = await converted(books(rows));
  const marks = await select('SELECT posted, billed, paid, costed FROM labor_entries ORDER BY id');
  expect(marks.map((row) => Object.keys(row).filter((name) => row[name] === 'yes'))).toEqual([
    ['posted'],
    ['billed'],
    ['paid'],
    ['costed'],
    ['posted', 'billed', 'paid', 'costed'],
  ]);
  expect(check('labor.flags').status).toBe('ties');
});

it.each([
  ['labor.flags', { FLAG: 9 }, 'made only of 2, 4, 8 and 128'],
  ['labor.flags', { FLAG: 128 }, 'posted to job costing, but names no job'],
  ['labor.flags', { "POST'CODE": 5 }, 'post code 5, which is not from 1 to 4'],
  ['labor.flags', { TYPE: 97 }, 'work type 97, which is not from 1 to 96'],
  ['labor.numbers', { ENTRY: '00000013' }, 'Entry number 13 is on 2 rows'],
  ['labor.numbers', { DOC: '00000010' }, 'gives 2 as the last document number, but a row has 10'],
])('%s names an entry with %o', async (name, change, words) => {
  const { findings } = await converted(books(changed(LABOR, 1, change)));
  expect(findings(name).map((each) => each.message)).toEqual([expect.stringContaining(words)]);
  expect(findings(name)[0].sources).toContainEqual({ file: 'LDTRXY.SEQ', record: 2, offset: 176 });
});
