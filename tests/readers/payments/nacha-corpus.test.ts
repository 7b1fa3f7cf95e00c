import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tieout } from '../../support/cli.js';
import { corpusExpected, corpusPath, describeWith } from '../../support/outside.js';
import { scratchFolder } from '../../support/scratch.js';

describeWith(['corpus'], 'the NACHA corpus', () => {
  for (const { file, valid, batches, entries, addenda, debit, credit, ...more } of corpusExpected(
    'nacha',
  )) {
    it(`${file}: ${more.why}`.slice(0, 90), async () => {
      const folder = scratchFolder();
      const [path, copy, dialect] = [
        corpusPath('nacha', file),
        join(folder, 'copy'),
        join(folder, 'd.yaml'),
      ];
      const checked = await tieout('pay', 'check', path, '--json', '--save-dialect', dialect);
      expect(checked.status).toBe(valid ? 0 : 1);
      expect(checked.json()).toMatchObject({ valid, batches, entries, addenda, debit, credit });
      expect(checked.json().entryClasses).toEqual(more.sec ?? []);
      expect(checked.json().transactionCodes).toEqual(more.transactionCodes ?? []);
      expect(checked.json().findings.length === 0).toBe(valid);
      for (const [, stated, recomputed] of more.why.matchAll(
        /(?:count|hash): stated (\d+), computed (\d+)/g,
      )) {
        expect(checked.json().findings).toContainEqual(
          expect.objectContaining({ stated, recomputed }),
        );
      }

      expect((await tieout('pay', 'rewrite', path, '-o', copy)).status).toBe(valid ? 0 : 2);
      if (!valid) return;
      expect(readFileSync(copy).equals(readFileSync(path))).toBe(true);
      expect((await tieout('pay', 'check', path, '--dialect', dialect)).status).toBe(0);
    });
  }

  it('an entry hash of more than ten digits keeps its last ten', async () => {
    const path = corpusPath('reports', '08-entry-hash-overflow.ach');
    const { json } = await tieout('pay', 'check', path, '--json');
    expect(json()).toMatchObject({ valid: true, entries: 130, debit: '0.00', credit: '130.00' });
  });
});
