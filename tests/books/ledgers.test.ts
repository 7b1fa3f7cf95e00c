import { expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { checkOf, converted, findingsOf } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { corpusExpected, corpusPath, describeWith } from '../support/outside.js';

describeWith(['corpus'], 'ledgers that other programs wrote', () => {
  for (const ledger of corpusExpected('ledgers').filter((each) => each.valid)) {
    it(`${ledger.folder} reposts to the balances that its program stated`, async () => {
      const books = await converted(corpusPath('ledgers', ledger.folder));
      expect(books.files.find((file) => file.role === 'journal')?.loaded).toBe(ledger.lines);
      expect(checkOf(books, 'gl.entries')).toMatchObject({
        status: 'ties',
        compared: ledger.entries,
      });
      expect(checkOf(books, 'gl.balances')?.status).toBe('ties');
      const { openingSum = '0.00' } = ledger;
      const expected = openingSum === '0.00' ? [] : [openingSum, openingSum];
      expect(books.findings.map((finding) => finding.difference)).toEqual(expected);
    });
  }

  it('the altered one names entry B-1 and account 1910', async () => {
    const books = await converted(corpusPath('ledgers', 'sie-avendo-bad-balance'));
    expect(findingsOf(books, 'gl.entries')).toMatchObject([
      { reference: 'B-1', difference: '-12771.00' },
    ]);
    expect(findingsOf(books, 'gl.balances')).toMatchObject([
      { account: '1910', stated: '1713.75', recomputed: '-11057.25' },
    ]);
  });
});

it("reports the register in Data Pro's manual as out by 160,696.19", async () => {
  const books = await converted(packagePath('tests', 'data', 'unreconciled'));
  expect(books.findings).toMatchObject([
    {
      check: 'bank.reconciliation',
      stated: '-58894.73',
      recomputed: '-219590.92',
      difference: '160696.19',
    },
  ]);
  expect((await tieout('report', books.db, 'bank', '--json')).json().rows).toMatchObject([
    { deposits: '17055.22', withdrawals: '-298720.83' },
  ]);
});
