import { describe, expect, it } from 'vitest';
import { shippedReportOf } from '../../../src/readers/containers/printed/index.js';
import { shippedReports } from '../../../src/readers/containers/printed/shipped.js';
import { withSourceFile } from '../../../src/readers/source-file.js';
import { expectRecordsSurviveDamage } from '../../support/damage.js';
import { scratchFile } from '../../support/scratch.js';
import { read, sample } from './support.js';

const reportOf = (text: string) => withSourceFile(scratchFile('x', text), shippedReportOf);

describe.each(shippedReports().map((each) => each.name))('%s', (name) => {
  it('is known by its content and agrees with its own totals', async () => {
    expect(reportOf(sample(name))).toBe(name);
    const { status, rows } = await read(sample(name));
    expect(status).toBe(0);
    expect(rows.length).toBeGreaterThan(1);
  });

  it('notices a missing row', async () => {
    const lines = sample(name).split('\r\n');
    const row = lines.findIndex((line) => /[1-9]\d*\.\d\d/.test(line));
    expect((await read(lines.toSpliced(row, 1).join('\r\n'))).status).toBe(1);
  });

  it('survives damage', () =>
    expectRecordsSurviveDamage(name, Buffer.from(sample(name), 'latin1'), {}, 16));
});

it('knows a report whose spaces have become non-breaking', () => {
  const text = sample('starr-balance-summary').replaceAll(' ', '\u00a0');
  expect(reportOf(text)).toBe('starr-balance-summary');
});

it('takes no other text for a report', () => {
  expect(reportOf('ACCOUNT,TYPE,REFERENCE,DATE,AMOUNT,STATUS\n1,2,3,4,5,6\n')).toBeNull();
  expect(reportOf('Bank Account Register\nNotes on printing it\n')).toBeNull();
  expect(reportOf('')).toBeNull();
});

describe('Starr', () => {
  it('reads the check transactions across pages', async () => {
    const { rows, column } = await read(sample('starr-check-transactions'));
    expect(column('amount').join(' ')).toBe(
      '1000.00 2000.00 -100.00 -200.00 -300.00 -400.00 -50.00',
    );
    expect(rows[6]).toEqual({
      company: 'HARBOR LIGHT SUPPLY',
      ...{ account: '102', type: 'Check', reference: '0000001004', date: '1993-09-30' },
      ...{ amount: '-50.00', status: 'Open', source_system: 'C/R', source_key: '' },
      ...{ flag: '0', operator: 'Z', batch: '2', entry: '00000007' },
    });
  });

  it('tells a numeric source key from the flag', async () => {
    const text = sample('starr-check-transactions').replace(/C\/R {17}0 {2}Z/, 'A/P  17   1  12');
    const { rows } = await read(text);
    expect(rows[0]).toMatchObject({ source_key: '17', flag: '1', operator: '12', batch: '1' });
  });

  it("keeps the balance summary's two balances", async () => {
    const { rows, column } = await read(sample('starr-balance-summary'));
    expect([column('statement_balance'), column('ending_balance')]).toEqual([
      ['2000.00'],
      ['3950.00'],
    ]);
    expect(rows[1]).toMatchObject({ account: '102', statement_to: '1993-09-30' });
  });

  it('joins the two lines of a labor row, even over a page break', async () => {
    const { rows, column } = await read(sample('starr-labor-transactions'));
    expect(column('hours').join(' ')).toBe('3.97 4.00 4.02 4.00 3.83 4.67 4.25 3.92 3.92');
    expect(rows[4]).toMatchObject({ description: 'SHOP WORK 1', end: '11:50', entry: '00000017' });
  });

  it("cuts a job from its description, and keeps the employee's totals", async () => {
    const { rows, column } = await read(sample('starr-labor-payroll'));
    expect(rows[2]).toMatchObject({ description: 'SHOP WORK 1', job: 'J-17' });
    expect([column('total_hours'), column('total_pay')]).toEqual([['36.58', '36.58'], ['365.80']]);
    expect(rows.slice(-4, -2)).toMatchObject([
      { line: 'employee_accounts', account_1: '50101', pay_1: '365.80', account_2: '' },
      { line: 'company_accounts', hours_1: '36.58', first_day: '1996-07-08' },
    ]);
  });
});

it("reads OSAS's register, bank by bank", async () => {
  const { rows, column } = await read(sample('osas-bank-register'));
  expect(column('ending_balance')).toEqual(['5643.13', '-55.50']);
  expect(rows[1]).toMatchObject({ bank: 'LAK001', cleared: 'C', addition: '0.00' });
  expect(rows[3]).toMatchObject({ description: 'BR DEPOSIT', reference: '', source: 'BR' });
  expect(rows[7]).toMatchObject({ reference: 'BANK MIS', addition: null, deduction: '200.00' });
  expect(rows[13]).toMatchObject({ bank: 'RIV001', date: '2013-12-05' });
});

it("reads FACTS's check list with its gaps and voids", async () => {
  const { rows, column } = await read(sample('facts-check-list'));
  expect(column('gap')).toEqual(['*', '', '', '*']);
  expect(rows[1]).toMatchObject({ bank: '01', payee_id: '', payee: 'TOM VALE' });
  expect(rows[2]).toMatchObject({ type: '*VOID*', amount: '0.00', cleared_period: '09/02' });
  expect(rows[3]).toMatchObject({ payee_id: 'KEELCO', payee: 'KEEL & CO. 2000' });
});

describe('Advanced Accounting', () => {
  it('tells debits from credits, and carries the account over a page', async () => {
    const { rows } = await read(sample('advanced-accounting-trial-balance'));
    expect(rows[1]).toMatchObject({ date: '1991-01-01', description: 'Payment of 12/1/90' });
    expect(rows[2]).toMatchObject({ account: '10100', party: 'KEELCO', reference: '' });
    expect(rows[2]).toMatchObject({ debit: null, credit: '168345.00' });
    expect(rows[4]).toMatchObject({ account: '31000', department: 'EAST' });
  });

  it('carries a date down a journal entry', async () => {
    const { rows } = await read(sample('advanced-accounting-journal'));
    expect(rows).toHaveLength(2);
    expect(rows[1]).toMatchObject({ date: '1991-01-01', account: '10100', debit: '5044.38' });
  });

  it('puts the interleaved months in order', async () => {
    const { rows } = await read(sample('advanced-accounting-balances'));
    expect(rows[0]).toMatchObject({ month_1: '1011708.88', month_2: '-191104.72' });
    expect(rows[0]).toMatchObject({ month_3: '-43385.14', closing: '777219.02' });
    expect(rows[2]).toMatchObject({ account: '10200', department: 'EAST', month_3: '7688.75' });
  });

  it('gives each aged item its customer', async () => {
    const { rows } = await read(sample('advanced-accounting-receivables-aging'));
    expect(rows[0]).toMatchObject({ party: 'TIDEBOOKS', contact: 'Ann Marsh', age_5: '1875.00' });
    expect(rows[4]).toMatchObject({ name: 'Wren Cleaners', contact: '', amount: '-0.20' });
  });
});
