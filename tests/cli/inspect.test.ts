import { describe, expect, it } from 'vitest';
import { tieout } from '../support/cli.js';
import { hex, layoutFile } from '../support/records.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const LAYOUT = {
  fields: [
    { name: 'pin', length: 4, sensitive: true },
    { name: 'date', length: 6, date: 'MMDDYY' },
    { name: 'amount', length: 5, type: 'number' },
  ],
};
const CONTENT = '9876031798 1.50\n9876131798 2.50\n9876131798 x.50\n9876031898 4.50\n';
const inspect = (...args) =>
  tieout('inspect', scratchFile('a.txt', CONTENT), '--layout', layoutFile(LAYOUT), ...args);

describe('tieout inspect', () => {
  it('measures the fit, and names the worst field first', async () => {
    const run = await inspect('--json');
    expect(run.json()).toMatchObject({
      format: 'lines',
      layout: { evidence: 'user' },
      records: { read: 4, decoded: 2, skipped: 0, rejected: 2 },
      fit: 0.5,
      failing: [
        { field: 'date', failures: 2, firstRecord: 2, code: 'bad-date' },
        { field: 'amount', failures: 1, firstRecord: 3 },
      ],
      shown: [{ record: 1 }, { record: 2 }],
    });
    expect(run.status).toBe(1);
  });

  it('shows the record asked for, with hex beside values and no secret', async () => {
    const { stdout } = await inspect('--record', '4');
    expect(stdout).toContain('50% of records decode');
    expect(stdout).toContain('Record 4, at byte 48');
    expect(stdout).toMatch(/10 +amount +20 34 2E 35 30 +4.50/);
    expect(stdout).not.toMatch(/9876|39 38 37 36/);
  });

  it('says that there is no such record', async () => {
    const run = await inspect('--record', '5');
    expect([run.status, run.stdout]).toEqual([2, '']);
    expect(run.stderr).toContain('has no record 5; it has 4 records');
  });

  it('shows the first bytes of a file that it does not know', async () => {
    const run = await tieout('inspect', scratchFile('a.dat', hex('01 02 03 41')));
    expect(run.stdout).toMatch(/01 02 03 41 +\.\.\.A/);
    expect(run.status).toBe(1);
  });

  it('sends a bank statement to the command that reads it', async () => {
    const run = await tieout('inspect', scratchFile('a.txt', 'OFXHEADER:100\n\n<OFX></OFX>\n'));
    expect(run.stdout).toMatch(/OFX bank statement.*\nRead it with "tieout bank read"/);
    expect(run.status).toBe(0);
  });

  it('lets no cell move the terminal', async () => {
    const run = await tieout('inspect', scratchFile('a.csv', 'A,B\n1,\x1b[2J\n'));
    expect(run.stdout).toContain('\\u001b[2J');
  });

  it("lists a folder's files with their formats and counts", async () => {
    const folder = scratchFolder({
      'a/one.csv': 'A;B\n1;2\n3;4\nTotal;6\n',
      'two.dat': hex('0102'),
    });
    const run = await tieout('inspect', folder, '--json');
    expect(run.json().files).toMatchObject([
      { path: 'a/one.csv', format: 'delimited', records: 2 },
      { path: 'two.dat', format: null, records: null },
    ]);
    expect((await tieout('inspect', folder)).stdout).toContain('2 files, 1 recognised.');
  });
});
