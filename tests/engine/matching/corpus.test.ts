import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { convertedBooks, crlf } from '../../support/bank-books.js';
import { corpusExpected, corpusPath, describeWith } from '../../support/outside.js';
import { readBank } from '../../support/statements.js';

describeWith(['corpus'], 'real statements, stored', () => {
  it.each(['bai2', 'ofx', 'mt940', 'camt053', 'bank-csv'])(
    'keeps every line of %s once, with its bytes accounted for',
    async (folder) => {
      const { match, verify } = await convertedBooks({
        'register.csv': crlf('Bank,Date,Amount', 'OP,1990-01-01,0.00'),
      });
      let stored = 0;
      for (const name of corpusExpected(folder).map(({ file }) => file)) {
        const content = readFileSync(corpusPath(folder, name));
        const { valid, statements, amounts } = await readBank(content);
        const accounts = new Set(statements?.map((each) => `${each.account} ${each.currency}`));
        if (!valid || accounts.size !== 1) continue;
        await match(content, '--bank', 'OP', '--reset');
        const { bank } = await match(content, '--bank', 'OP');
        const lines = bank?.bankOnly.map((line) => line.amount) ?? [];
        expect([name, ...lines.sort()]).toEqual([name, ...amounts.sort()]);
        expect([name, (await verify()).statuses['records.accounted']]).toEqual([name, 'ties']);
        stored += 1;
      }
      expect(stored).toBeGreaterThan(1);
    },
    60_000,
  );
});
