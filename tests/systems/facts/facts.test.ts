import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { files } from '../../../scripts/fixtures/facts/index.js';
import { convertedBooks, crlf } from '../../support/bank-books.js';

function select(database, sql) {
  const opened = new Sqlite(database, { readonly: true });
  const rows = opened.prepare(sql).raw().all();
  opened.close();
  return rows;
}

describe("the manual's Check List", () => {
  const sample = new URL('../../data/facts/sample-check-list.txt', import.meta.url);
  const list = readFileSync(sample, 'utf8');

  it('has 32 checks, 4 voids and two gaps', async () => {
    const { database, statuses, report, verdict } = await convertedBooks({ 'any.prn': list });
    const numbers = (where) => select(database, `SELECT number FROM listed_checks ${where}`).flat();
    expect(numbers('')).toHaveLength(32);
    expect(numbers("WHERE status = 'void'")).toEqual([1351, 1356, 1367, 3046]);
    expect(numbers("WHERE follows = 'gap'")).toEqual([1346, 3046]);
    expect((await report('bank-register')).rows.at(-1).balance).toBe('-18576.44');
    expect([statuses['bank.check-list'], verdict]).toEqual(['ties', 'unverified']);
  });

  it.each([
    ['003046*', '003046 ', 'check 3046 follows 1,674 missing numbers'],
    ['001350 ', '001350*', 'check 1350 is marked as following a gap'],
  ])('names %s changed to %s', async (good, bad, message) => {
    const { findings } = await convertedBooks({ 'any.prn': list.replace(good, bad) });
    expect(findings).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

describe("the manual's codes and dates", () => {
  it.each([
    ['000-000,0,0,0', '15505', ['155-05', null, null]],
    ['000-00,4,0,0', '10001', ['100-01', '01', null]],
    [',0,4,2', '100-02', ['10002', null, '02']],
    ['000-00-0,0,6,1', '123-45-6', ['123-45-6', null, '6']],
  ])('under %s, splits %s', async (company, account, parts) => {
    const { database } = await convertedBooks({
      'company.csv': crlf('GL mask,Branch position,Department position,Department length', company),
      'GLR710.csv': crlf('Account,Ending balance', `${account},0.00`),
    });
    expect(select(database, 'SELECT account, branch, department FROM accounts')).toEqual([parts]);
  });

  it('pads a bank code, and follows the rule of 50', async () => {
    const dates = ['01/02/96', '01/02/96+', '01/02/49', '01/02/50', '01/02/49+', '12/31/2199'];
    const { database } = await convertedBooks({
      'banks.csv': crlf('Bank,GL,Balance,Last reconciled', '1,10001,0.00,NONE'),
      'SMTRNH.csv': crlf(
        'Bank,Transaction,Type,Date,Amount,Status',
        ...dates.map((date, index) => `1,${index},Misc,${date},1.00,Open`),
      ),
    });
    expect(select(database, 'SELECT bank, statement_date FROM bank_accounts')).toEqual([
      ['01', null],
    ]);
    expect(select(database, 'SELECT date FROM bank_transactions').flat()).toEqual([
      ...['1996-01-02', '2096-01-02', '2049-01-02'],
      ...['1950-01-02', '1949-01-02', '2199-12-31'],
    ]);
  });
});

// Every event of the posting table, worked out by hand. Bank 02 has no deposit system.
const EXPORTS = {
  'company.csv': crlf('Name,Transfer clearing', 'Keel,106'),
  'banks.csv': crlf(
    'Bank,GL,Balance,Deposit system,Clearing,Last reconciled,Reconciled balance',
    '01,101,1045.00,Y,105,03/31/02,1290.00',
    '02,102,120.00,N,105,03/31/02,0.00',
  ),
  'SMITRH.csv': crlf(
    'Bank,Receipt,Date,Amount,Module,Register,GL',
    '01,1,03/14/02,300.00,AR,7,120',
    '01,2,03/14/02,55.00,AR,7,120',
    '02,3,03/15/02,20.00,AR,8,120',
  ),
  'SMTRNL.csv': crlf(
    'Bank,Transaction,Receipt,Amount',
    '01,3,1,290.00',
    '01,4,1,10.00',
    '02,8,3,20.00',
  ),
  'SMTRNH.csv': crlf(
    'Bank,Transaction,Seq,Type,Date,Check,Amount,Status,Cleared,Reconciled,Module,Register,GL,Other bank',
    '01,1,0,Check,03/13/02,000501,80.00,C,Y,N,AP,31,200,',
    '01,1,1,Check,03/16/02,000501,5.00,C,Y,N,,12,680,',
    '01,2,0,Returned check,03/13/02,,25.00,C,N,N,AR,6,120,',
    '01,3,0,Deposit,03/15/02,,290.00,C,Y,Y,,11,,',
    '01,4,0,Non-bank,03/15/02,,10.00,C,N,N,,11,680,',
    '01,5,0,Misc,03/16/02,,-5.00,C,N,N,,12,680,',
    '01,6,0,Transfer out,03/17/02,,100.00,C,N,N,,13,,02',
    '02,7,0,Transfer in,03/17/02,,100.00,C,N,N,,13,,01',
    '02,8,0,Deposit,03/15/02,,20.00,C,N,N,AR,8,,',
    '01,9,0,Transfer out,03/18/02,,30.00,C,N,N,,14,,02',
    '02,10,0,Transfer in,03/18/02,,30.00,O,N,N,,,,01',
  ),
  'GLJRNL.csv': crlf(
    'Date,Module,Register,Account,Amount',
    ...[
      'AP,31 200,80 101,-80',
      'AR,6 120,25 101,-25',
      'AR,7 105,355 120,-355',
      'AR,8 102,20 120,-20',
      'SM,11 101,290 680,10 105,-300',
      'SM,12 680,10 101,-10',
      'SM,13 102,100 101,-100',
      'SM,14 106,30 101,-30',
    ].flatMap((posting) => {
      const [register, ...lines] = posting.split(' ');
      return lines.map((line) => `03/18/02,${register},${line}`);
    }),
  ),
  'GLR710.csv': crlf(
    'Account,Beginning,Ending',
    ...['101,1000,1045', '102,0,120', '105,0,55', '106,0,30', '120,400,50'],
    ...['200,-80,0', '300,-1320,-1320', '680,0,20'],
  ),
};

describe('bank posting', () => {
  it('proves the banks and both clearing accounts', async () => {
    const { findings, outcome } = await convertedBooks(EXPORTS);
    const compared = Object.fromEntries(outcome.checks.map((each) => [each.check, each.compared]));
    expect(findings).toEqual([]);
    expect(compared).toMatchObject({
      'bank.ledger': 2,
      'bank.reconciliation': 2,
      'bank.clearing': 2,
      'bank.deposits': 5,
      'gl.posting': 18,
    });
  });

  it.each([
    ['SMTRNL', '290.00', '209.00', 'bank.deposits', 'deposit 3 is stated as 290.00'],
    ['SMTRNL', '01,4,1', '01,4,9', 'bank.deposits', 'receipt 9, which is not among'],
    ['SMITRH', '300.00', '299.00', 'bank.deposits', 'which is only 299.00'],
    ['SMITRH', '55.00', '65.00', 'bank.clearing', '105 is stated as 55.00'],
    ['SMTRNH', '30.00,O', '30.00,U', 'bank.clearing', '106 is stated as 30.00'],
    ['SMTRNH', /02,10,0.*\r\n/, '', 'bank.transactions', 'transfer out 9 of 2002-03-18'],
    ['SMTRNH', ',14,', ',16,', 'bank.transactions', 'registers 14 to 15'],
    ['SMTRNH', '5.00,C,Y', '5.00,C,N', 'bank.transactions', 'but the original is cleared'],
    ['SMTRNH', '01,1,1', '01,77,1', 'bank.transactions', 'has no original'],
    ['SMTRNH', '290.00,C,Y,Y', '290.00,C,Y,N', 'bank.reconciliation', 'out by 290.00'],
    ['GLJRNL', 'SM,11,680', 'SM,11,200', 'gl.posting', 'account 680'],
  ])('names %s with %s changed to %s', async (file, good, bad, check, message) => {
    const name = `${file}.csv`;
    const changed = { ...EXPORTS, [name]: EXPORTS[name].replace(good, bad) };
    const { findingsOf } = await convertedBooks(changed);
    expect(findingsOf(check).map((finding) => finding.message)).toContainEqual(
      expect.stringContaining(message),
    );
  });

  it('matches an adjusted check by its net amount', async () => {
    const { match } = await convertedBooks(EXPORTS);
    const { bank } = await match(
      crlf('Date,Check,Amount', '2002-04-02,501,-85.00'),
      '--bank',
      '01',
    );
    expect(bank.cleared).toMatchObject([
      { rule: 'number', register: [{ amount: '-80.00' }, { amount: '-5.00' }] },
    ]);
  });
});

describe('the demo', () => {
  it('has one fault', async () => {
    const { findings } = await convertedBooks(files());
    expect(findings).toMatchObject([{ check: 'bank.deposits', difference: '12.50' }]);
  });

  it('compares the printed checks with the exported ones', async () => {
    const demo = files();
    const list = demo['checks.prn'].replace('1850.00', '1850.01');
    const { findingsOf } = await convertedBooks({ ...demo, 'checks.prn': list });
    expect(findingsOf('bank.check-list')).toMatchObject([{ difference: '0.01' }]);
  });
});
