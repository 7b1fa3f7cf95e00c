import { describe, expect, it } from 'vitest';
import { checkOf, findingsOf } from '../../support/books.js';
import { convertSite, edited, QUIET, recordWhere, report } from './support.js';

const CARD = { BANK_ID: 'VISA', ACCOUNT_TYPE: 'C', GL_BALANCE: '90', STATEMENT_BAL: '30' };
const ON_CARD = { BANK_ID: 'VISA', TRANS_DATE: 2451600, PERIOD: '02', YEAR: '2000', CLEARED: 'N' };

function faults(outcome) {
  return outcome.findings.map(({ check, message }) => `${check}: ${message}`);
}

describe('planted faults', async () => {
  let files = edited(QUIET, 'BRJRQ', (rows) => {
    const [own, offset] = rows;
    const copy = (entry: string, first: object, second: object) =>
      rows.push({ ...own, TRANS_NO: entry, ...first }, { ...offset, TRANS_NO: entry, ...second });
    copy('000002', {}, { GL_ACCOUNT: '1020' });
    copy('000003', {}, { GL_ACCOUNT: '6500' });
    copy('000004', { GL_ACCOUNT: '1200' }, {});
    copy('000005', { TYPE: 'TSFR' }, { TYPE: 'TSFR', GL_ACCOUNT: '1010' });
    offset.DEBIT = '174';
  });
  files = edited(files, 'BRRAQ', (rows) => rows.pop());
  files = edited(files, 'GLMAQ', (rows) => {
    recordWhere(rows, { ACCOUNT: '6500' }).SIDE = 'M';
  });
  files = edited(files, 'RMBAQ', (rows) => rows.push(CARD));
  files = edited(files, 'BRTRQ', (rows) => {
    recordWhere(rows, { BANK_ID: 'SAVE', CHECK_NO: 'T2000' }).AMOUNT = '1000';
    Object.assign(recordWhere(rows, { VOID_STOP: 'V' }), { AMOUNT: '12', CLEARED: 'N' });
    recordWhere(rows, { CHECK_NO: 'F9907' }).PERIOD = '08';
    rows.push({ ...ON_CARD, TRANS_NO: '900001', TYPE: 'DISB', SOURCE: 'BR', AMOUNT: '25' });
    rows.push({ ...ON_CARD, TRANS_NO: '900002', TYPE: 'DISB', SOURCE: 'AP', AMOUNT: '35' });
  });
  files = edited(files, 'CNVTQ', ([table]) => (table.END as string[]).splice(2, 1, '0402'));
  files = edited(files, 'RMTDQ', ([total]) => Object.assign(total, { SALES_TAX_PCT: '5.5' }));
  const outcome = await convertSite(files);

  it.each([
    /^bank.journal: .* 000001 does not balance: debits exceed credits by 27.00/,
    /^bank.journal: Recurring adjustment CHECK BOXRENT does not balance/,
    /^bank.journal: .* 000002 is offset to account 1020, which is that of bank SAVE/,
    /^bank.journal: .* 000003 is offset to the memo account 6500/,
    /^bank.journal: .* 000004 posts its own side to account 1200/,
    /^bank.journal: .* 000005 is a transfer, but is not between two different bank accounts/,
    /^bank.transfers: On 2000-05-15, .* 10,000.00 out of CHECK and .* 1,000.00 into SAVE/,
    /^gl.posting: Document T2000 .* account 1020 is stated as 10,000.00, .* give 1,000.00/,
    /^gl.posting: Document F9907 \(adjustment\)/,
    /^bank.voids: .* of 1999-03-14 is void, but still holds 12.00 and is not marked as cleared/,
    /^bank.ledger: Account 1020: the change in 2000 period 5 .* out by 9,000.00/,
    /^bank.cards: Card VISA: check of 2000-02-25 was keyed in BR/,
    /^gl.periods: 2000 period 4, .* overlaps period 3/,
    /^tax.collected: Tax location ME class 00/,
  ])('are named: %s', (message) => {
    expect(faults(outcome)).toContainEqual(expect.stringMatching(message));
  });

  it('are told from a row in the wrong period, and from a charge that payables wrote', () => {
    expect(findingsOf(outcome, 'bank.ledger').filter(({ bank }) => bank === 'CHECK')).toMatchObject(
      [
        { period: 7, explanationKind: 'wrong-period' },
        { period: 8, explanationKind: 'wrong-period' },
      ],
    );
    expect(findingsOf(outcome, 'bank.cards')).toHaveLength(1);
    expect(findingsOf(outcome, 'bank.reconciliation')).toEqual([]);
  });
});

describe('legitimate exceptions', () => {
  it('a purge, which leaves one side of a transfer and a check that cleared late', async () => {
    const files = edited(QUIET, 'BRTRQ', (rows) => {
      const late = recordWhere(rows, { PERIOD: '02', TYPE: 'DISB' });
      const kept = rows.filter(
        (row) => row === late || row.BANK_ID === 'SAVE' || row.YEAR > '1999',
      );
      rows.splice(0, rows.length, ...kept);
    });
    const outcome = await convertSite(files);
    expect(faults(outcome)).toEqual([]);
    expect(checkOf(outcome, 'bank.ledger')?.reason).toContain('12 periods before 2000 period 1');
    expect(checkOf(outcome, 'bank.transfers')?.reason).toContain('1 transfer may have been purged');
  });

  it('a stopped check, ledger lines that wait, and a void with no period', async () => {
    const posted = { SOURCE: 'BR', TRANS_DATE: 2451690, PERIOD: '05' };
    let files = edited(QUIET, 'BRTRQ', (rows) => {
      Object.assign(recordWhere(rows, { VOID_STOP: 'V' }), { VOID_PERIOD: '', VOID_YEAR: '' });
      const check = { TRANS_NO: '900001', TYPE: 'DISB', CHECK_NO: '7001', AMOUNT: '250' };
      rows.push({ ...posted, ...check, BANK_ID: 'CHECK', YEAR: '2000', VOID_STOP: 'S' });
    });
    files = edited(files, 'GLJRQ', (rows) => {
      const waiting = { ...posted, POSTED: 'N', REFERENCE: '7001' };
      rows.push({ ...waiting, ENTRY_NO: '900001', ACCOUNT: '1010', CREDIT: '250' });
      rows.push({ ...waiting, ENTRY_NO: '900002', ACCOUNT: '6200', DEBIT: '250' });
    });
    const outcome = await convertSite(files);
    expect(faults(outcome)).toEqual([]);
    expect(checkOf(outcome, 'bank.ledger')?.reason).toContain('when its checks were voided');
    const { rows } = await report(outcome.db, 'bank', '--bank', 'CHECK');
    expect(rows).toContainEqual(expect.objectContaining({ status: 'stopped', amount: '-250.00' }));
  });

  it('two bank accounts with one ledger account', async () => {
    let files = edited(QUIET, 'RMBAQ', (rows) =>
      rows.push({ ...rows[0], BANK_ID: 'PAY', STATEMENT_BAL: '0' }),
    );
    files = edited(files, 'BRTRQ', (rows) => {
      recordWhere(rows, { CLEARED: 'N' }).BANK_ID = 'PAY';
    });
    const outcome = await convertSite(files);
    expect(faults(outcome)).toEqual([]);
    expect(checkOf(outcome, 'bank.reconciliation')?.reason).toContain('1010 is shared with PAY');
  });

  it('a ledger whose lines do not bear the check numbers', async () => {
    const blank = (rows) => rows.map((row) => Object.assign(row, { REFERENCE: '' }));
    const outcome = await convertSite(edited(edited(QUIET, 'GLJRQ', blank), 'GLJRQ.Y99', blank));
    expect(outcome.verdict).toBe('ties');
    expect(checkOf(outcome, 'gl.posting')?.status).toBe('unverified');
  });

  it('no posted transactions among the files', async () => {
    const outcome = await convertSite(QUIET.filter(({ table }) => table !== 'BRTR'));
    expect(faults(outcome)).toEqual([]);
    expect(checkOf(outcome, 'bank.reconciliation')?.reason).toContain('no posted bank');
  });

  it('an interface that is off, so that the bank record holds the balance', async () => {
    const files = edited(QUIET, 'RMBAQ', (rows) => {
      for (const row of rows) row.GL_BALANCE = row.STATEMENT_BAL;
    });
    const outcome = await convertSite(files, {
      'tieout.yaml': 'codes: {ledger interface: {off: Q}}',
    });
    expect(checkOf(outcome, 'gl.posting')?.status).toBe('unverified');
    // Only the checking account has rows outstanding, which the stored balance now lacks.
    expect(outcome.findings).toMatchObject([{ check: 'bank.reconciliation', bank: 'CHECK' }]);
  });
});

it('a reconciliation for an earlier period takes a check voided later as outstanding', async () => {
  const { db } = await convertSite(QUIET);
  const asOf = (period: string) =>
    report(db, 'bank', '--bank', 'CHECK', '--year', '1999', '--period', period);
  const [march, april] = [await asOf('3'), await asOf('4')];
  const voided = recordWhere(QUIET.find(({ table }) => table === 'BRTR').records, {
    VOID_STOP: 'V',
  });
  expect(march.rows).toMatchObject([{ number: voided.CHECK_NO, status: 'voided later' }]);
  expect(Number(march.withdrawals)).toBe(-Number(voided.VOID_AMOUNT));
  expect(april).toMatchObject({ rows: [], withdrawals: '0.00' });
  const ledger = await report(db, 'trial-balance', '--year', '1999', '--period', '3');
  expect(march.book).toBe(ledger.rows[0].closing);
});
