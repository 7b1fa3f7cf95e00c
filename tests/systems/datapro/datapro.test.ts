import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { encodeDbase } from '../../../scripts/encoders/dbase.js';
import { files } from '../../../scripts/fixtures/datapro/index.js';
import { convertedBooks, crlf } from '../../support/bank-books.js';

const text = (name, length = 10) => ({ name, type: 'C', length });
const money = (name) => ({ name, type: 'N', length: 15, decimals: 2 });

function dbaseFiles(starting, statement, entries, deleted = []) {
  const bank = { BANK: '1', START_BAL: starting, STMT_BAL: statement, STMT_DATE: '2006-03-31' };
  const bankColumns = [text('BANK'), money('START_BAL'), money('STMT_BAL')];
  const entryColumns = [
    ...['BANK', 'CHECK_NO', 'TYPE', 'ORIGIN', 'CLEARED', 'RECONCILED'].map((name) => text(name)),
    { name: 'DATE', type: 'D' },
    money('AMOUNT'),
  ];
  const rows = entries.map((entry) => ({ BANK: '1', DATE: '2006-03-20', TYPE: '1', ...entry }));
  return {
    'abccr1.dbf': encodeDbase([...bankColumns, { name: 'STMT_DATE', type: 'D' }], [bank]),
    'abccr2.dbf': encodeDbase(entryColumns, rows, { deleted }),
  };
}

describe("the manual's sample company", () => {
  const sample = new URL('../../data/datapro/sample-register.csv', import.meta.url);
  const entries = parse(readFileSync(sample), { columns: true });
  const books = () => convertedBooks(dbaseFiles('222770.88', '62074.69', entries));

  it('is out by 160,696.19, with 177 checks and 3 deposits outstanding', async () => {
    const { findings, report } = await books();
    expect(findings).toMatchObject([
      { check: 'bank.reconciliation', stated: '-58894.73', difference: '160696.19' },
    ]);
    const { rows, ...figures } = await report('bank', '--bank', '1');
    expect(figures).toMatchObject({ withdrawals: '-298720.83', deposits: '17055.22' });
    expect([rows.length, rows.filter((row) => row.type === 'check').length]).toEqual([180, 177]);
  });

  it('gives the 18 running balances of the printed register', async () => {
    const { report } = await books();
    const span = ['--from', '2006-04-07', '--as-of', '2006-04-28'];
    const { rows, forward } = await report('bank-register', '--bank', '1', ...span);
    const printed = `-29513.62 -35634.99 -36315.33 -36851.44 -37568.86 -37964.65 -39384.32
      -40075.55 -43341.44 -43970.74 -50092.11 -50852.37 -51677.33 -52394.75 -52790.54 -54210.21
      -54901.44 -58167.33 -58894.73`;
    expect([forward, ...rows.map((row) => row.balance)]).toEqual(printed.split(/\s+/));
  });
});

describe('signs and voids', () => {
  const ENTRIES = [
    { CHECK_NO: '031506', TYPE: '2', AMOUNT: '500', CLEARED: 'Y', RECONCILED: 'Y' },
    { CHECK_NO: 'FEE', TYPE: '3', AMOUNT: '12', CLEARED: 'Y' },
    { CHECK_NO: 'INT', TYPE: '3', AMOUNT: '-3' },
    { CHECK_NO: '1251', AMOUNT: '40' },
    { CHECK_NO: '1251-V', TYPE: '4', AMOUNT: '-40' },
  ];
  const books = (entries, deleted = []) =>
    convertedBooks(dbaseFiles('100', '600', entries, deleted));

  it('ties, leaving out a deleted row and counting a cleared one as not yet stated', async () => {
    const { verdict, report, outcome } = await books([...ENTRIES, ENTRIES[0]], [5]);
    const { rows } = await report('bank-register');
    expect([verdict, outcome.files[1].skipped]).toEqual(['ties', 1]);
    expect(rows.map((row) => [row.number, row.balance])).toEqual([
      ['031506', '600.00'],
      ['1251', '560.00'],
      ['1251-V', '600.00'],
      ['FEE', '588.00'],
      ['INT', '591.00'],
    ]);
  });

  it.each([
    [{ AMOUNT: '-41' }, 'undoes no check'],
    [{ AMOUNT: '40' }, 'lowers the balance'],
    [{ CHECK_NO: '1251' }, 'is on 2 rows'],
  ])('names a void changed to %j', async (change, message) => {
    const { findings } = await books(ENTRIES.with(4, { ...ENTRIES[4], ...change }));
    expect(findings).toMatchObject([
      { check: 'bank.entries', message: expect.stringContaining(message) },
    ]);
  });

  it('does not clear a voided check that the bank paid', async () => {
    const { match } = await books(ENTRIES);
    const { bank } = await match(
      crlf('Date,Check,Amount,Balance', '2006-03-25,1251,-40.00,548.00'),
    );
    expect(bank).toMatchObject({ difference: '-40.00', bankOnly: [{ number: '1251' }] });
  });

  it("takes a site's own column names", async () => {
    const columns = [text('K'), money('B1'), money('B2')];
    const own = { 'abccr1.dbf': encodeDbase(columns, [{ K: '1', B1: '100', B2: '600' }]) };
    const folder = { ...dbaseFiles('0', '0', ENTRIES), ...own };
    expect((await convertedBooks(folder)).outcome.error.code).toBe('unbound-fields');
    const fields = '{ bank: { from: K }, starting: { from: B1 }, statementBalance: { from: B2 } }';
    const profile = `files: { banks: { fields: ${fields} } }`;
    expect((await convertedBooks({ ...folder, 'tieout.yaml': profile })).verdict).toBe('ties');
  });
});

describe('import files', () => {
  const ENTRIES = crlf(
    '"1","12157","010397",1,4,"Emp: ASH-106", "",\t645.88',
    '"1","12158","010397",1,4,"Emp: BAY-104", "",\t766.95',
    '"1","12159","010397",1,4,"Emp: COX-102", "",\t576.16',
  );

  it.each([
    [{ 'cleared.prn': '1    12157              645.881    12158              766.95' }],
    [{ 'CR0106.TXT': crlf('"1","12157", 645.88', '"1","12158", 766.95') }],
    [
      {
        'cleared.prn': crlf('6458812157', '7669512158'),
        'CR0106.MAP': crlf(
          '*"1 Account #",75,5,"STRING",-1,1',
          '*"Check #",0,10,"STRING",6,5',
          '*"Amount [$]",58,15,"DOUBLE",1,5',
        ),
      },
    ],
  ])("leaves one of the manual's three checks outstanding after %j", async (cleared) => {
    const { report, statuses } = await convertedBooks({ 'CR0415.PRN': ENTRIES, ...cleared });
    const { rows } = await report('bank-register');
    expect(rows.map((row) => row.status)).toEqual(['cleared', 'cleared', 'outstanding']);
    expect([rows.at(-1), statuses['bank.cleared']]).toMatchObject([
      { date: '1997-01-03', deduction: '576.16', balance: '-1988.99' },
      'ties',
    ]);
  });

  it('lists an unknown number and a wrong amount, and clears neither', async () => {
    const { findings, report } = await convertedBooks({
      ...dbaseFiles('0', '0', [{ CHECK_NO: '12157', AMOUNT: '645.88' }]),
      'cleared.csv': crlf('"1","12157",645.89', '"1","99",5.00'),
    });
    expect(findings).toMatchObject([
      { company: 'ABC', reference: '12157', figure: 'amount', difference: '0.01' },
      { reference: '99', figure: 'unknown-number' },
    ]);
    expect((await report('bank-register')).rows[0].status).toBe('outstanding');
  });
});

it("finds the demo's one fault, in the cleared file and again on the statement", async () => {
  const { findings, match } = await convertedBooks(files());
  expect(findings).toMatchObject([{ check: 'bank.cleared', difference: '-270.00' }]);
  const { bank } = await match(files()['june.ofx']);
  expect(bank).toMatchObject({ bank: '1', difference: '270.00', unexplained: '0.00' });
});
