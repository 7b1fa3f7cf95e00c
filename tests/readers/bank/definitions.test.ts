import { describe, expect, it } from 'vitest';
import { readByDefinition } from '../../support/statements.js';

describe("the worked examples of Nolan's Statement Import Format", () => {
  it('reads the three-line sample', async () => {
    const { lines, valid } = await readByDefinition(
      '"02/01/2017",475,-1234.56,"Check:1234"\n"02/02/2017",475,-123.45,"Check:4323"\n' +
        '"02/03/2017", 175,100.00,"Deposit"\n',
      `fields:
        - { name: date, column: 1, date: mm/dd/yyyy }
        - { name: type, column: 2 }
        - { name: amount, column: 3 }
        - { name: reference, column: 4 }
        - { name: number, column: 4, offset: 6, length: 4 }`,
    );
    expect(valid).toBe(true);
    expect(lines).toMatchObject([
      { date: '2017-02-01', type: '475', amount: '-1234.56', number: '1234' },
      { date: '2017-02-02', type: '475', amount: '-123.45', number: '4323' },
      { date: '2017-02-03', type: '175', amount: '100.00', number: null, reference: 'Deposit' },
    ]);
  });

  it('cuts a substring, implies decimals, and counts days of the year', async () => {
    const { lines } = await readByDefinition(
      '2004100|12345678|XS0001234\n',
      `fields:
        - { name: date, column: 1, date: yyyyDDD }
        - { name: amount, column: 2, decimals: 2 }
        - { name: number, column: 3, offset: 5, length: 4 }`,
    );
    // The manual says 30 March, which is day 90.
    expect(lines).toMatchObject([{ date: '2004-04-09', amount: '123456.78', number: '1234' }]);
  });

  it('rejects 2/8/04 under mm/dd/yy, with its line', async () => {
    const result = await readByDefinition(
      'Date,Amount\n02/08/04,-1.00\n2/8/04,-2.00\n',
      'fields: [{ name: date, date: mm/dd/yy }, { name: amount }]',
    );
    expect(result).toMatchObject({ status: 1, dates: ['2004-02-08'], findings: [{ line: 3 }] });
    expect(result.records).toEqual({ read: 2, loaded: 1, skipped: 0, rejected: 1 });
  });
});

describe('a fixed statement', () => {
  const definition = (extra = '') => `
container: { type: lines, skipRows: 1, skipLastRows: 1, prefix: T }
fields:
  - { name: routing, offset: 1, length: 8 }
  - { name: account, length: 4 }
  - { name: date, length: 7, date: ddMMMyy }
  - { name: type, length: 3 }
  - { name: amount, length: 6, decimals: 2 }
  ${extra}
types:
  - { name: withdrawal, when: { type: [475, 495] } }
  - { name: deposit, when: { type: [175] } }
  - { name: opening, when: { type: [OPN] } }
  - { name: closing, when: { type: [CLS] } }
statement: { routingMask: 99-9999-99, currency: GBP }`;
  const file = (...rows) =>
    ['TITLE', ...rows.map((row) => `T11222233555001MAR24${row}`), 'X note', 'TRAILER'].join('\r\n');

  it('takes its signs from the type table, and checks its balances', async () => {
    const rows = ['OPN010000', '475002550', '175000100', 'CLS007550'];
    const result = await readByDefinition(file(...rows), definition());
    expect(result).toMatchObject({ valid: true, amounts: ['-25.50', '1.00'] });
    expect(result.statements).toMatchObject([
      { account: '5550', routing: '11-2222-33', currency: 'GBP', opening: '100.00' },
    ]);
    expect(result.records).toEqual({ read: 6, loaded: 2, skipped: 4, rejected: 0 });
    const short = await readByDefinition(file(...rows.toSpliced(2, 1)), definition());
    expect(short.findings[0].difference).toBe('1.00');
  });

  it('lets the indicator override the type, and rejects what neither explains', async () => {
    const result = await readByDefinition(
      file('475000100C', '175000200D', '175000300?', '999000400C'),
      definition('- { name: indicator, length: 1 }'),
    );
    expect(result.amounts).toEqual(['1.00', '-2.00']);
    expect(result.records.rejected).toBe(2);
  });
});

it.each([
  [['amount'], /date is required/],
  [['date'], /amount, or debit and credit, is required/],
  [['date', 'amount', 'debit', 'credit'], /amount cannot be used with debit and credit/],
  [['date', 'debit'], /only together/],
  [['date', 'amount', 'routing'], /routing is used only with account/],
])('refuses a definition of %j', async (names, message) => {
  const fields = names.map((name, index) => ({ name, column: index + 1 }));
  const { status, error } = await readByDefinition('2024-03-13,1,2,3', JSON.stringify({ fields }));
  expect([status, error.message]).toEqual([2, expect.stringMatching(message)]);
});
