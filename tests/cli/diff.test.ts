import { describe, expect, it } from 'vitest';
import { converted, lines, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';

describe('diff of two conversions', () => {
  async function diff(journal: string) {
    const [older, newer] = [
      await converted(TINY),
      await converted({ ...TINY, 'journal.csv': journal }),
    ];
    const result = await tieout('diff', older.db, newer.db, '--json');
    return { status: result.status, ...result.json() };
  }

  it('finds nothing where entries were renumbered and reordered', async () => {
    const [heading = '', ...rows] = TINY['journal.csv'].trim().split('\n');
    const journal = lines(heading, ...rows.reverse().map((row) => `90${row}`));
    expect(await diff(journal)).toMatchObject({ status: 0, same: true, differences: [] });
  });

  it('names what was added, removed and changed, and the balances that moved', async () => {
    const journal = TINY['journal.csv']
      .replace('1200,120.50', '1200,125.50')
      .replace('3,2020-03-15,1000,20.50,R1,Receipt\n', '4,2020-04-01,1000,7.00,Ré,Found\n');
    const result = await diff(journal);
    expect(result).toMatchObject({
      status: 1,
      tables: [{ table: 'journal_lines', added: 1, removed: 1, changed: 1 }],
      balances: [
        { account: '1000', change: '-13.50' },
        { account: '1200', change: '5.00' },
      ],
    });
    expect(result.differences).toMatchObject([
      { change: 'changed', before: 'amount 120.50', after: 'amount 125.50' },
      { change: 'removed', key: 'date 2020-03-15, account 1000, reference R1' },
      { change: 'added', source: expect.stringContaining('journal.csv record 5') },
    ]);
  });

  it('counts a second copy of a line as added', async () => {
    const result = await diff(`${TINY['journal.csv']}1,2020-01-05,1000,500.00,,Paid in\n`);
    expect(result.tables).toMatchObject([{ added: 1, removed: 0, changed: 0 }]);
  });
});

describe('diff against a trial balance', () => {
  async function diff(text: string, ...flags: string[]) {
    return tieout(
      'diff',
      (await converted(TINY)).db,
      scratchFile('after import.csv', text),
      ...flags,
    );
  }

  it('ties with one as another system prints it', async () => {
    const result = await diff(
      lines(
        'Trial Balance',
        '',
        'Account,Debit,Credit',
        '1000 · Cash,$520.50,',
        'Debtors (1200),100.00,',
        'Capital,,500.00',
        'Income:4000 Sales,,120.50',
        'TOTAL,620.50,620.50',
      ),
    );
    expect([result.status, result.stdout]).toEqual([0, expect.stringContaining('all 4 balances')]);
  });

  it('names a wrong balance, an account left out and one too many', async () => {
    const text = lines('account,balance', '1000,502.50', '1200,100', '3000,-500', '9999,-102.50');
    const result = await diff(text, '--json');
    expect(result.status).toBe(1);
    expect(result.json().differences).toMatchObject([
      { account: '1000', difference: '-18.00', note: expect.stringContaining('transposed') },
      { account: '4000', difference: '120.50', note: 'The trial balance does not list it.' },
      { account: '9999', note: 'The books have no such account.' },
    ]);
  });

  it('compares as of a day', async () => {
    const text = lines('account,balance', '1000,500', '3000,-500');
    expect((await diff(text, '--as-of', '2020-01-31')).status).toBe(0);
    expect((await diff(text)).status).toBe(1);
  });

  it('refuses one with a row that cannot be read', async () => {
    const result = await diff(TINY['balances.csv'].replace('1200,100', '1200,1OO'));
    expect([result.status, result.stderr]).toEqual([2, expect.stringContaining('record 2')]);
  });
});
