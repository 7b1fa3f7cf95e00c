import { expect, it } from 'vitest';
import { readStatementFile } from '../../../src/readers/bank/index.js';
import { readDamaged } from '../../support/damage.js';
import { sampleStatement } from '../../support/statements.js';

it.each([
  'slash-and-comma-in-text.bai2',
  'repeated-fitid.ofx',
  'entry-date-over-new-year.sta',
  'batch-entry.xml',
  'checking.csv',
])('%s, damaged, is refused or has every record accounted for', async (name) => {
  const read = async (path) => {
    const { records, statements, findings } = await readStatementFile(path);
    expect(records.loaded + records.skipped + records.rejected).toBe(records.read);
    expect(statements.flatMap((statement) => statement.lines)).toHaveLength(records.loaded);
    expect(findings.length).toBeGreaterThanOrEqual(records.rejected);
  };
  await readDamaged(name, sampleStatement(name), read, 150);
});
