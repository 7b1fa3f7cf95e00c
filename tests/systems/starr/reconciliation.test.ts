import { describe, expect, it } from 'vitest';
import { julian } from '../../../scripts/encoders/amos.js';
import { sample } from '../../readers/printed/support.js';
import { CHECK_CONTROL, CHECKS } from './manual.js';
import { changed, converted, dumps } from './support.js';

const SUMMARY = sample('starr-balance-summary');
const REPORT = sample('starr-check-transactions');
const books = (CRTR = CHECKS, control = {}) =>
  dumps({ CRTR, CRCT: [{ ...CHECK_CONTROL, ...control }] });
const extra = (date: string, row = {}) => [
  ...CHECKS,
  { ...CHECKS[2], ENTRY: '00000008', REF: '1005', AMOUNT: -77, DATE: julian(date), ...row },
];
const CLOSED = { STATUS: 'C', FLAG: 1 };

describe("the manual's Balance Summary", () => {
  it.each([
    ['dumps', books(), 1],
    ['dumps and the summary', { ...books(), 'BAL.LST': SUMMARY }, 3],
    ['dumps and both printouts', { ...books(), 'BAL.LST': SUMMARY, 'TR.LST': REPORT }, 3],
    ['both printouts', { 'BAL.LST': SUMMARY, 'TR.LST': REPORT }, 1],
    ['the summary alone', { 'BAL.LST': SUMMARY }, 1],
    ['the summary printed twice', { 'A.LST': SUMMARY, 'B.LST': SUMMARY }, 1],
  ])('is rerun as 3,950.00 from %s', async (_name, files, compared) => {
    const { status, check, report, select } = await converted(files);
    expect(status).toBe(0);
    expect(check('bank.reconciliation')).toMatchObject({ status: 'ties', compared });
    expect((await report('bank')).rows).toMatchObject([
      { statement: '2000.00', withdrawals: '-1050.00', deposits: '3000.00', book: '3950.00' },
    ]);
    expect(await select('SELECT count(*) n, sum(amount) total FROM register_rows')).toEqual([
      { n: 7, total: 1950_0000 },
    ]);
  });

  it('proves nothing from the transaction report alone', async () => {
    expect((await converted({ 'TR.LST': REPORT })).outcome.verdict).toBe('unverified');
  });

  it('names a row that has been lost since it was printed', async () => {
    const { findings } = await converted({ ...books(CHECKS.slice(1)), 'BAL.LST': SUMMARY });
    expect(findings('bank.reconciliation')).toMatchObject([
      { figure: 'printed ending', stated: '3950.00', recomputed: '2950.00' },
    ]);
  });

  it('differs from a printed register in which a row is closed', async () => {
    const closed = REPORT.replace('-300.00  Open  ', '-300.00  Closed');
    const { findings } = await converted({ 'BAL.LST': SUMMARY, 'TR.LST': closed });
    expect(findings('bank.reconciliation')).toMatchObject([
      { difference: '-300.00', explanationKind: 'part-done' },
    ]);
  });

  it('shows up floats that hold cents, and ties once they are scaled', async () => {
    const cents = CHECKS.map((row) => ({ ...row, AMOUNT: Number(row.AMOUNT) * 100 }));
    const control = { "STMT'CLOSE'BAL": 200_000, "TRAN'OPEN'BAL": 200_000 };
    const files = { ...books(cents, control), 'BAL.LST': SUMMARY };
    expect((await converted(files)).findings('bank.reconciliation')).toMatchObject([
      { explanationKind: 'scale' },
      { explanationKind: 'scale' },
    ]);
    const profile = `files:
  checks: { fields: { amount: { scale: 2 } } }
  check control: { fields: { opening: { scale: 2 }, statement_balance: { scale: 2 } } }`;
    expect((await converted({ ...files, 'tieout.yaml': profile })).status).toBe(0);
  });

  it('is not held against a register that has been reconciled again since', async () => {
    const october = julian('1993-10-31');
    const control = { "STMT'CLOSE'DATE": october, "TRAN'CLOSE'DATE": october };
    const files = books(changed(CHECKS, 0, CLOSED), { ...control, "STMT'CLOSE'BAL": 3000 });
    const { check } = await converted({ ...files, 'BAL.LST': SUMMARY });
    expect(check('bank.reconciliation')).toMatchObject({ status: 'ties', compared: 1 });
    expect(check('bank.reconciliation').reason).toContain('1993-09-30 is older');
  });

  it('rejects a second month where there is no register', async () => {
    const october = SUMMARY.replaceAll('- 09/30/93', '- 10/31/93');
    const { status, outcome } = await converted({ 'A.LST': SUMMARY, 'B.LST': october });
    expect([status, outcome.files[1].rejected]).toEqual([1, 2]);
  });
});

describe('the cumulative reconciliation', () => {
  it.each([
    ['a void check', extra('1993-09-15', { STATUS: 'V' }), 2000],
    ['a closed check that is on the statement', extra('1993-09-15', CLOSED), 1923],
    ['a row after the closing date', extra('1993-10-01'), 2000],
    ['a closed row before the opening date', extra('1993-08-31', CLOSED), 2000],
  ])('ties with %s', async (_name, rows, statement) => {
    const { status, report } = await converted(
      books(rows, { ENTRY: 8, "STMT'CLOSE'BAL": statement }),
    );
    expect(status).toBe(0);
    expect((await report('bank')).rows[0]).toMatchObject({ withdrawals: '-1050.00' });
  });

  it('takes in later rows for a report as of a later day', async () => {
    const { report } = await converted(books(extra('1993-10-01'), { ENTRY: 8 }));
    expect((await report('bank', '--as-of', '1993-10-01')).rows).toMatchObject([
      { book: '3873.00', withdrawals: '-1127.00', difference: '0.00' },
    ]);
  });

  it.each([
    ['part-done', extra('1993-09-15', { STATUS: 'C' }), {}],
    ['one-row', extra('1993-09-15', CLOSED), {}],
    ['after-closing', extra('1993-10-01', CLOSED), { "STMT'CLOSE'BAL": 1923 }],
    ['before-opening', extra('1993-08-31'), { "TRAN'OPEN'BAL": 1923 }],
  ])('explains a difference as %s', async (explanationKind, rows, control) => {
    const { findings } = await converted(books(rows, { ENTRY: 8, ...control }));
    expect(findings('bank.reconciliation')).toMatchObject([{ cause: 'source', explanationKind }]);
  });

  it.each([
    [3873, 'ties'],
    [3950, 'differs'],
  ])('sets every row against a cash balance of %i', async (BALANCE, status) => {
    const chart = dumps({ GLMA: [{ ACCT: '102', BALANCE }] });
    const rows = extra('1993-10-01');
    const withControl = await converted({ ...books(rows), ...chart });
    const withSummary = await converted({ ...dumps({ CRTR: rows }), ...chart, 'B.LST': SUMMARY });
    expect(withControl.check('bank.ledger').status).toBe(status);
    expect(withSummary.check('bank.ledger').status).toBe(status);
  });
});

it.each([
  ['bank.flags', { FLAG: 1 }, 'is flagged as reconciled, but is open'],
  ['bank.flags', { FLAG: 2 }, "has the flag 2, but the system's flags are made only of 1"],
  ['bank.flags', { AMOUNT: 100 }, 'is for 100.00, but a check is negative'],
  ['bank.flags', { TYPE: 'D' }, 'is for -100.00, but a deposit is positive'],
  ['bank.numbers', { ENTRY: '00000001' }, 'Entry number 1 is on 2 rows'],
  ['bank.numbers', { ENTRY: '00000009' }, 'gives 7 as the last entry number, but a row has 9'],
  ['bank.numbers', { BATCH: 3 }, 'gives 2 as the last batch number, but a row has 3'],
  ['bank.cash-accounts', { ACCT: '999' }, 'Account 999 is not in the chart'],
  ['bank.cash-accounts', { ACCT: '103', "SRC'SYS": 'AP' }, '103 is not in the control record'],
])('%s names a row with %o', async (name, change, words) => {
  const chart = dumps({ GLMA: [{ ACCT: '102' }, { ACCT: '103' }] });
  const { findings } = await converted({ ...books(changed(CHECKS, 2, change)), ...chart });
  expect(findings(name).map((each) => each.message)).toEqual([expect.stringContaining(words)]);
  expect(findings(name)[0].sources).toContainEqual({ file: 'CRTRXY.SEQ', record: 3, offset: 128 });
});

it('lets a row that was typed in name any account in the chart', async () => {
  const chart = dumps({ GLMA: [{ ACCT: '102' }, { ACCT: '103' }] });
  const { check } = await converted({ ...books(changed(CHECKS, 2, { ACCT: '103' })), ...chart });
  expect(check('bank.cash-accounts').status).toBe('ties');
});

it('rejects a status that it does not know, and blames the conversion', async () => {
  const { outcome, findings } = await converted({
    ...books(changed(CHECKS, 2, { STATUS: 'X' })),
    'BAL.LST': SUMMARY,
  });
  expect(outcome.files[0]).toMatchObject({ loaded: 6, rejected: 1 });
  expect(findings('bank.reconciliation')).toMatchObject([{ cause: 'conversion' }]);
});

it('says that two printouts overlap', async () => {
  const { findings } = await converted({ 'A.LST': REPORT, 'B.LST': REPORT });
  expect(findings('bank.numbers')[0]).toMatchObject({ explanationKind: 'overlap' });
});
