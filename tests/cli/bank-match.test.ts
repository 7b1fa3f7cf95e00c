import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { convertedBooks, crlf } from '../support/bank-books.js';
import { tieout } from '../support/cli.js';
import { scratchFile } from '../support/scratch.js';

const REGISTER = [
  'OP,2024-03-01,1001,-250.00,Quay rent,',
  'OP,2024-03-04,,900.00,Receipt,INV-7001',
  'OP,2024-03-12,,-45.10,Telephone,',
  'OP,2024-03-18,,120.00,Counter sales,',
  'OP,2024-03-18,,80.50,Counter sales,',
  'OP,2024-03-28,1002,-75.25,Rope,',
];
const LINES = [
  '2024-03-06,1001,Check,-250.00',
  '2024-03-13,,Telephone company,-45.10',
  '2024-03-19,,Branch deposit,200.50',
  '2024-03-25,,Transfer INV-7001,900.00',
];

function books(register = REGISTER, banks = ['OP,1000.00']) {
  return convertedBooks({
    'banks.csv': crlf('Bank,Opening', ...banks),
    'register.csv': crlf('Bank,Date,Number,Amount,Description,Reference', ...register),
  });
}

/** A download with a running balance. */
function download(lines = LINES, openingCents = 100_000) {
  let cents = openingCents;
  const rows = lines.map((line) => {
    cents += Math.round(Number(line.split(',')[3]) * 100);
    return `${line},${(cents / 100).toFixed(2)}`;
  });
  return crlf('Date,Check,Description,Amount,Balance', ...rows);
}

function countOf(database, table) {
  const opened = new Sqlite(database, { readonly: true });
  const count = opened.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
  opened.close();
  return count;
}

const WITH_MONTH_END = [...LINES, '2024-03-29,,Service charge,-12.00'];

describe('a reconciliation', () => {
  it('names each rule, and ties', async () => {
    const { match, verify } = await books([...REGISTER, 'OP,2024-03-29,,-12.00,Fee,']);
    const { exit, bank } = await match(download(WITH_MONTH_END));
    expect(bank.cleared.map((each) => [each.rule, each.statement[0].amount])).toEqual([
      ['number', '-250.00'],
      ['reference', '900.00'],
      ['amount-date', '-45.10'],
      ['amount-date', '-12.00'],
      ['batch', '200.50'],
    ]);
    expect([exit, bank]).toMatchObject([
      0,
      {
        statementBalance: '1793.40',
        outstandingChecks: '-75.25',
        bookBalance: '1718.15',
        difference: '0.00',
        outstanding: [{ number: '1002' }],
      },
    ]);
    const { statuses, verdict } = await verify();
    expect([verdict, statuses['bank.matches'], statuses['bank.statement']]).toEqual(
      Array(3).fill('ties'),
    );
  });

  it('reports a fee and a misread check, in the checks, the reports and the sign-off', async () => {
    const { match, verify, report, database } = await books();
    const lines = WITH_MONTH_END.with(0, '2024-03-06,1001,Check,-205.00');
    const { exit, bank } = await match(download(lines));
    expect([exit, bank.difference, bank.unexplained]).toEqual([1, '33.00', '0.00']);
    expect((await verify()).findings).toMatchObject([
      { check: 'bank.matches', difference: '45.00', explanationKind: 'transposed' },
      { difference: '-12.00', sources: [{ file: 'statement.txt', record: 5 }] },
      { check: 'bank.statement', difference: '33.00', explanationKind: 'not-cleared' },
    ]);
    expect(countOf(database, 'findings')).toBe(3);
    expect((await report('unmatched')).rows.map((row) => [row.kind, row.amount])).toEqual([
      ['Amounts that differ', '-205.00'],
      ['Amounts that differ', '-250.00'],
      ['Only on the statement', '-12.00'],
      ['Outstanding', '-75.25'],
    ]);
    const { stdout } = await tieout('report', database, 'sign-off');
    for (const text of ['Service charge', '1,838.40', 'Incoming files']) {
      expect(stdout).toContain(text);
    }
  });

  it('does not tie where every line clears and the balances are apart', async () => {
    const { match, verify } = await books();
    const { exit, bank } = await match(download(LINES, 100_001));
    expect([exit, bank.bankOnly, bank.unexplained]).toEqual([1, [], '0.01']);
    expect((await verify()).statuses['bank.statement']).toBe('differs');
  });

  it('proves no balance by a statement that has none, until one is given', async () => {
    const { match, verify } = await books();
    const { bank } = await match(crlf('Date,Check,Description,Amount', ...LINES));
    expect([bank.difference, (await verify()).verdict]).toEqual([null, 'unverified']);
    expect((await match(null, '--closing', '1,805.40')).bank.difference).toBe('0.00');
    expect((await verify()).verdict).toBe('ties');
  });

  it('sees that a statement is missing', async () => {
    const { match, verify } = await books();
    await match(download(LINES.slice(0, 1)));
    await match(download(LINES.slice(2), 70_490));
    expect((await verify()).findings).toMatchObject([
      { difference: '-45.10', explanationKind: 'missing-statement' },
    ]);
  });

  it('leaves a tie for a person, and keeps their choice', async () => {
    const { match } = await books(['OP,2024-03-01,,-30.00,Gym,', 'OP,2024-03-03,,-30.00,Club,']);
    const first = await match(download(['2024-03-02,,Debit,-30.00']));
    expect([first.exit, first.bank.cleared, first.bank.undecided.length]).toEqual([1, [], 1]);
    const choice = '- { statement: { amount: -30.00 }, register: { description: gym } }';
    await match(null, '--manual', scratchFile('matches.yaml', choice));
    const { exit, bank } = await match(null);
    expect([exit, bank.cleared]).toMatchObject([
      0,
      [{ rule: 'manual', register: [{ description: 'Gym' }] }],
    ]);
  });

  it('prints it for a person', async () => {
    const { database } = await books();
    const path = scratchFile('march.csv', download(WITH_MONTH_END));
    const { stdout } = await tieout('bank', 'match', database, path);
    expect(stdout).toContain('march.csv was accepted: 5 lines added.');
    expect(stdout).toContain('1 line did not clear and the balances are out by 12.00.');
  });
});

describe('intake', () => {
  it('adds nothing the second time, and keeps both answers', async () => {
    const { match, report, database } = await books();
    const [first, second] = [await match(download()), await match(download())];
    expect([second.exit, second.bank]).toEqual([0, first.bank]);
    expect(countOf(database, 'statement_lines')).toBe(4);
    expect((await report('intake')).rows).toMatchObject([
      { outcome: 'accepted', accepted: 4 },
      { outcome: 'refused', stage: 'duplicate-file' },
    ]);
  });

  it('adds each line of overlapping downloads once, in either order', async () => {
    const parts = [download(LINES.slice(0, 3)), download(LINES.slice(1), 75_000)];
    for (const [first, second] of [parts, parts.toReversed()]) {
      const { match, verify } = await books();
      await match(first);
      const { exit, file, bank } = await match(second);
      expect([exit, file.accepted, file.rejected.length, bank.difference]).toEqual([
        0,
        1,
        2,
        '0.00',
      ]);
      expect((await verify()).verdict).toBe('ties');
    }
  });

  it.each([
    ['parse', '%PDF-1.4', ''],
    ['file-validation', download().replace('-45.10', '-45.11'), ''],
    ['file-name', download(), 'fileName: "*.ofx"'],
    ['limits', download(), 'limits: { amountPerRecord: 899.99 }'],
  ])('stores a refusal at %s, and no line', async (stage, content, rules) => {
    const { match, report, database } = await books();
    const { exit } = await match(content, '--rules', scratchFile('rules.yaml', rules));
    expect([exit, countOf(database, 'statement_lines')]).toEqual([1, 0]);
    expect((await report('intake')).rows).toMatchObject([{ outcome: 'refused', stage }]);
  });

  it('makes a finding of a record that a rule rejects', async () => {
    const { match, verify } = await books();
    const rules = scratchFile('rules.yaml', 'fields: { description: { minLength: 6 } }');
    const { exit, file } = await match(download(), '--rules', rules);
    expect([exit, file.rejected]).toMatchObject([1, [{ record: 1, stage: 'record-validation' }]]);
    expect((await verify()).statuses['records.accounted']).toBe('differs');
  });

  it('stores nothing at all where the run fails part of the way', async () => {
    const { match, database } = await books();
    const choice = '- { statement: { amount: 1 }, register: { amount: 1 } }';
    const { exit, error } = await match(download(), '--manual', scratchFile('m.yaml', choice));
    expect([exit, error.code]).toEqual([2, 'bad-manual-match']);
    const tables = ['intake_files', 'statements', 'statement_lines', 'matches'];
    expect(tables.map((table) => countOf(database, table))).toEqual([0, 0, 0, 0]);
  });

  it('asks which account, and starts again after a wrong answer', async () => {
    const { match, verify } = await books(REGISTER, ['OP,1000.00', 'SAVE,5.00']);
    expect((await match(download())).error.code).toBe('ambiguous-bank');
    expect((await match(download(), '--bank', 'save')).exit).toBe(1);
    expect((await match(download(), '--bank', 'OP', '--reset')).exit).toBe(0);
    expect((await verify()).findings).toEqual([]);
  });
});
