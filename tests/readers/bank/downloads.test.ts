import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { readBank, sampleStatement } from '../../support/statements.js';

const AMOUNTS = ['-1234.50', '20.00'];
const DATES = ['2024-03-13', '2024-03-14'];

describe('a download with no definition', () => {
  it.each([
    ['brackets', 'DATE,MEMO,AMOUNT\n3/13/24,a,"($1,234.50)"\n3/14/24,b,$20.00'],
    ['a trailing minus', 'Posted\tAmount\n13-Mar-2024\t1234.50-\n14-Mar-2024\t20'],
    ['CR and DR', 'Txn Date,Amount\n2024-03-13,"1,234.50 Dr"\n2024-03-14,20.00 Cr'],
    ['DR alone', 'Date,Type,Amount\n2024-03-13,Fee,1234.50 DR\n2024-03-14,x,20.00'],
    ['two columns', 'Date,Paid out (£),Paid in (£)\n13/03/2024,1234.50,-\n14/03/2024,0.00,20'],
    ['signed columns', 'Date,Debit,Credit\n2024-03-13,1234.50,\n2024-03-14,,-20'],
    ['Af and Bij', 'Datum;Af Bij;Bedrag (EUR)\n20240313;Af;1234,50\n20240314;Bij;20,00'],
    ['an unnamed mark', 'Buchungstag;Umsatz;\n13.03.24;1.234,50;S\n14.03.24;20,00;H'],
    ['W and D', 'Date,Type,Amount\n2024-03-13,W,1234.50\n2024-03-14,D,20'],
    ['a card, debits up', 'Date,Type,Amount\n2024-03-13,Debit,1234.50\n2024-03-14,Credit,-20'],
    ['gross and net', 'Date,Gross,Fee,Net\n2024-03-13,-1234.50,0,-1234.50\n2024-03-14,21,-1,20'],
    ['a foreign amount', 'Date,Amount,Amount (EUR)\n2024-03-13,-9,-1234.50\n2024-03-14,7,20'],
    ['no headings', '"03/13/2024","-1234.50","*","1042","a"\n"03/14/2024","20.00","*","","b"'],
    ['spreadsheet day numbers', 'Date,Amount\n45364,-1234.5\n45365,20'],
    ['unknown headings', 'Kuna,Mitä,Paljonko\n2024-03-13,a,-1234.50\n2024-03-14,b,20.00'],
    [
      'titles, blanks, a pending row, a total and a note',
      'Heron Bank\n\nDate,Status,Amount\n,Pending,-5\n2024-03-13,Posted,-1234.50\n\n' +
        '2024-03-14,Posted,20\nTotal,,-1214.50\nPrinted by online banking',
    ],
    [
      'a Cyrillic code page',
      iconv.encode('Дата;Сумма\n13.03.2024;-1 234,50\n14.03.2024;20,00', 'windows-1251'),
    ],
  ])('reads %s', async (_title, content) => {
    expect(await readBank(content)).toMatchObject({ valid: true, amounts: AMOUNTS, dates: DATES });
  });

  it('reads a workbook', async () => {
    const day = (text) => ({ value: new Date(text), type: Date, format: 'dd/mm/yyyy' });
    const workbook = await writeExcelFile([
      ['Heron Bank'],
      ['Date', 'Cheque', 'Amount'],
      [day(DATES[0]), 1042, -1234.5],
      [day(DATES[1]), null, 20],
    ]).toBuffer();
    const result = await readBank(workbook);
    expect(result).toMatchObject({ valid: true, amounts: AMOUNTS, dates: DATES });
    expect(result.lines[0].number).toBe('1042');
  });

  it('reads the reported troubles', async () => {
    expect((await readBank(sampleStatement('bom.csv'))).dates).toEqual([
      '2024-09-02',
      '2024-09-03',
    ]);
    const { amounts } = await readBank(sampleStatement('european-amounts.csv'));
    expect(amounts).toEqual(['-2400.00', '-86.50', '12030.75']);
  });

  it.each([
    ['Date,Amount\n01/02/2024,-5.00', '--date-order', 'dmy', { dates: ['2024-02-01'] }],
    ['Date;Amount\n2024-03-13;-1,234', '--decimal-mark', '.', { amounts: ['-1234.00'] }],
    [
      'Date,Amount\n2024-03-13,1234.50 CR\n2024-03-14,20',
      '--positive',
      'deposit',
      { amounts: AMOUNTS },
    ],
    [
      'Date,Type,Amount\n2024-03-13,Fee,5\n2024-03-14,POS,6',
      '--positive',
      'withdrawal',
      { amounts: ['-5.00', '-6.00'] },
    ],
  ])('asks about %j', async (content, flag, answer, expected) => {
    const { status, error } = await readBank(content);
    expect([status, error.hint]).toEqual([2, expect.stringContaining(flag)]);
    expect(await readBank(content, flag, answer)).toMatchObject(expected);
  });

  it('does not take unsigned amounts for deposits when the balance falls', async () => {
    const { error } = await readBank('Date,Amount,Balance\n2024-03-13,5,95\n2024-03-14,6,89');
    expect(error.code).toBe('unsigned-amounts');
  });

  it('rejects a row that lacks its date or amount, and keeps the others', async () => {
    const result = await readBank(
      'Date,Payee,Amount\n2024-03-13,TOTAL,-5\n,b,-6\n2024-03-14,c,\n2024-02-30,d,-7\n2024-03-15,e,x\n2024-03-15,f,1',
    );
    expect(result).toMatchObject({ status: 1, amounts: ['-5.00', '1.00'] });
    expect(result.findings.map((finding) => finding.line)).toEqual([3, 4, 5, 6]);
  });

  it('stops early where nearly every row is bad', async () => {
    const content = `Date,Amount\n${'2024-03-13,-5\n'.repeat(200)}${'2024-03-13,x\n'.repeat(2000)}`;
    expect((await readBank(content)).error.code).toBe('mostly-rejected');
  });

  it('finds check numbers in the text, but not checking accounts', async () => {
    const texts = [
      'CHECK # 1042',
      'Cheque No. 77',
      'Transfer to CHK 5501',
      'CHECK CARD 0313',
      'CK 3/14',
    ];
    const content = `Date,Description,Amount\n${texts.map((text) => `2024-03-13,${text},-1\n`).join('')}`;
    const { lines } = await readBank(content);
    expect(lines.map((line) => line.number)).toEqual(['1042', '77', null, null, null]);
  });

  it("splits by the account column, unless it is the other party's", async () => {
    const accountsOf = async (...accounts) => {
      const rows = accounts.map((account) => `2024-03-13,${account},-1\n`).join('');
      const { statements } = await readBank(`Date,Account,Amount\n${rows}`);
      return statements.map((statement) => statement.account);
    };
    expect(await accountsOf(11, 11, 22, 22)).toEqual(['11', '22']);
    expect(await accountsOf(11, 22, 33, 11)).toEqual([null]);
  });
});

describe('balances in a download', () => {
  const rows = ['03-01,-10,90', '03-02,-20,70', '03-02,5,75', '03-03,-1,74', '03-04,6,80'];
  const read = (list) =>
    readBank(`Date,Amount,Balance\n${list.map((row) => `2024-${row}\n`).join('')}`);

  it.each([
    ['oldest first', [0, 1, 2, 3, 4]],
    ['newest first', [4, 3, 2, 1, 0]],
    ['newest day first', [4, 3, 1, 2, 0]],
    ['sorted by amount', [1, 0, 3, 2, 4]],
  ])('follows the running balance %s', async (_title, order) => {
    const { valid, statements } = await read(order.map((index) => rows[index]));
    expect([valid, statements[0].closing]).toEqual([true, '80.00']);
  });

  it('finds a missing row by it', async () => {
    const { findings } = await read(rows.toSpliced(2, 1));
    expect(findings).toMatchObject([{ difference: '5.00', line: 4 }]);
  });

  it('checks balances that stand above the headings', async () => {
    const content = (closing) => `Account number:,000555123
Beginning balance as of 03/01/2024,,"1,000.00"
Ending balance as of 03/31/2024,,"${closing}"

Date,Description,Amount,Running Bal.
03/01/2024,Beginning balance as of 03/01/2024,,"1,000.00"
03/13/2024,Rent,-400.00,600.00`;
    const { valid, statements } = await readBank(content('600.00'));
    expect(valid).toBe(true);
    expect(statements).toMatchObject([
      { account: '000555123', opening: '1000.00', closing: '600.00' },
    ]);
    expect((await readBank(content('650.00'))).findings[0].difference).toBe('50.00');
  });
});
