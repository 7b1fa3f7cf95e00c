import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { installation } from '../../scripts/fixtures/osas/site.js';
import { packagePath } from '../../src/core/package-files.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';
import { QUIET } from '../systems/osas/support.js';

const ACCOUNTS = ['1010', '1200', '2010', '4000', '5100', '5200', '5300'];
/** The day, the accounts debited and credited, and the cents. */
const ENTRIES = Array.from({ length: 24 }, (_, at) => ({
  date: `1998${String(1 + (at % 12)).padStart(2, '0')}${13 + (at % 15)}`,
  debit: ACCOUNTS[at % 7],
  credit: ACCOUNTS[(at + 1 + (at % 3)) % 7],
  cents: 1013 + ((at * at * 7919) % 480_000),
}));
const LINES = ENTRIES.flatMap(({ date, debit, credit, cents }) => [
  { date, account: debit, cents },
  { date, account: credit, cents: -cents },
]);
type Line = (typeof LINES)[number];

const signed = (cents: number) =>
  (cents < 0 ? '-' : '+') + String(Math.abs(cents)).padStart(9, '0');

function books(lines = LINES, more = (_: Line, __: number) => '', posted = lines) {
  const totalOf = (account: string) =>
    posted.filter((line) => line.account === account).reduce((sum, line) => sum + line.cents, 0);
  const text = (line: Line, at: number) =>
    `${line.date} ${line.account} ${signed(line.cents)}${more(line, at)}\n`;
  return {
    'one {1}*.dat': lines.map(text).join(''),
    two: ACCOUNTS.map((account) => `${account} ${signed(totalOf(account))}\n`).join(''),
  };
}

async function inferred(files: Record<string, string | Uint8Array>, ...flags: string[]) {
  const [folder, output] = [scratchFolder(files), scratchFolder()];
  const profile = join(output, 'tieout.yaml');
  const result = await tieout('infer', folder, '-o', profile, ...flags);
  const converted = async () => {
    const database = join(output, 'books.db');
    const outcome = await tieout('convert', folder, '--profile', profile, '-o', database, '--json');
    return { outcome: outcome.json(), database };
  };
  return { ...result, folder, profile, converted };
}

describe('tieout infer', { timeout: 120_000 }, () => {
  it('writes a commented profile that convert takes unchanged', async () => {
    const { status, stdout, profile, converted } = await inferred(books());
    expect(stdout).toContain('Proved: it reposts to 7 of 7 stored balances.');
    expect(stdout).toContain('2 implied decimals were taken');
    expect(status).toBe(0);
    expect(readFileSync(profile, 'utf8')).toMatch(/# - account: characters 9-12\. Proved/);
    const { outcome } = await converted();
    expect(outcome.verdict).toBe('ties');
    expect(outcome.files).toMatchObject([
      { evidence: 'inferred', loaded: 48 },
      { evidence: 'inferred', loaded: 7 },
    ]);
  });

  it('takes the decimals that it is told', async () => {
    const { converted } = await inferred(books(), '--decimals', '0', '--fresh');
    const { database } = await converted();
    const { rows } = (await tieout('report', database, 'trial-balance', '--json')).json();
    const total = LINES.filter((line) => line.account === '1010').reduce(
      (sum, line) => sum + line.cents,
      0,
    );
    expect(rows[0]).toMatchObject({ account: '1010', closing: `${total}.00` });
  });

  it('says so where two dates fit', async () => {
    const files = books(LINES, (line) => ` ${Number(line.date) + 1}`);
    const { status, json } = await inferred(files, '--json', '--fresh');
    expect([status, json().verdict]).toEqual([1, 'ambiguous']);
    const date = json().files[0].roles.find(({ role }) => role === 'date');
    expect(date).toMatchObject({ status: 'doubtful', alternatives: [expect.any(String)] });
  });

  it('takes no proof from balances that are all zero', async () => {
    const reversed = LINES.map((line) => ({ ...line, cents: -line.cents }));
    const { status, stdout } = await inferred(books([...LINES, ...reversed]), '--fresh');
    expect(stdout).toContain('Not proved');
    expect(status).toBe(1);
  });

  it('proves nothing by a copy of the journal, or by files that are no books', async () => {
    const journal = books()['one {1}*.dat'];
    const files = {
      a: journal,
      b: journal,
      c: 'Dear Sir,\nthank you.\n',
      d: '',
      e: Buffer.alloc(700, 7),
    };
    const { status, json } = await inferred(files, '--json', '--fresh');
    expect([status, json().verdict]).toEqual([1, 'unproved']);
  });

  it('replaces neither a profile nor a source', async () => {
    const folder = scratchFolder({ ...books(), 'tieout.yaml': 'mine' });
    const again = await tieout('infer', folder, '-o', join(folder, 'tieout.yaml'));
    expect([again.status, again.stderr]).toEqual([2, expect.stringContaining('[output-exists]')]);
    const over = await tieout('infer', folder, '-o', join(folder, 'two'), '--force');
    expect([over.status, over.stderr]).toEqual([2, expect.stringContaining('[output-is-source]')]);
    expect(readFileSync(join(folder, 'tieout.yaml'), 'utf8')).toBe('mine');
  });

  it('finds the dictionary beside a data folder', async () => {
    // The shipped layout does not fit a journal that lacks two fields.
    const site = QUIET.map((file) =>
      file.table === 'GLJR' ? { ...file, items: file.items.toSpliced(5, 2) } : file,
    );
    const folder = join(scratchFolder(installation(site)), 'data');
    const output = join(scratchFolder(), 'tieout.yaml');
    const { summary } = (await tieout('infer', folder, '-o', output, '--json')).json();
    expect(summary).toMatch(/^Proved.*Nothing was added/);
  });

  it('fills only the gap in a known system', async () => {
    const fixture = packagePath('fixtures', 'generic');
    const files = Object.fromEntries(
      readdirSync(fixture).map((name) => [name, readFileSync(join(fixture, name), 'utf8')]),
    );
    files['journal.csv'] = files['journal.csv'].replace(/.*/, (headings) =>
      headings
        .split(',')
        .map((_, at) => `K${at}`)
        .join(),
    );
    const { json, folder, converted } = await inferred(files, '--json');
    const refused = await tieout('convert', folder, '-o', join(scratchFolder(), 'books.db'));
    expect(refused.stderr).toContain('tieout infer');
    expect(json()).toMatchObject({ verdict: 'proved', extends: 'generic' });
    const described = json().files.filter(({ status }) => status !== 'known');
    expect(described).toMatchObject([{ path: 'journal.csv', status: 'inferred' }]);
    const original = await tieout(
      'convert',
      fixture,
      '-o',
      join(scratchFolder(), 'books.db'),
      '--json',
    );
    const figuresOf = ({ checks, findings }) => [
      checks.map(({ check, status, compared }) => [check, status, compared]),
      findings.map(({ check, difference }) => [check, difference]),
    ];
    expect(figuresOf((await converted()).outcome)).toEqual(figuresOf(original.json()));
  });
});
