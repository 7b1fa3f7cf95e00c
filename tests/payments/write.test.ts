import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { converted, lines } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { changed, type Files, fixture, outputPath, SOUND, TERN, without } from './support.js';

async function write(files: Files, ...flags: string[]) {
  const { db } = await converted(files);
  const path = outputPath();
  const { status, stderr, json } = await tieout('pay', 'write', db, '-o', path, '--json', ...flags);
  const text = existsSync(path) ? readFileSync(path, 'latin1') : null;
  return { status, stderr, text, ...json() };
}

async function savedDialect(oldFile: string) {
  const path = outputPath('dialect.yaml');
  await tieout('pay', 'check', oldFile, '--save-dialect', path);
  return path;
}

const OLD_PAYROLL = 'fixtures/mas90/D0526000.ACH';
const bacs = (name: string) => ['--definition', name, ...TERN];

it.each([
  ['springbrook', 'debits-0311.ach', ['--batch', '00001-03-2024']],
  ['springbrook', 'deposits-0315.ach', ['--batch', '2-03-2024']],
  ['springbrook', 'vendors-0322.ach', ['--from', '2024-03-20']],
  ['mas90', 'D0512000.ACH', ['--batch', '31', '--batch', 'P001']],
  ['mas90', 'D0526000.ACH', ['--batch', '0032']],
  ['nolan', 'bacs016.txt', ['--batch', 'JAN-BACS', ...bacs('bacs-credits')]],
  ['collections', 'bacs002.txt', ['--batch', 'MAR', ...bacs('bacs-debits')]],
])("writes %s's %s from the books, byte for byte", async (system, name, flags) => {
  const books = without(SOUND[system](), name);
  const result = await write(books, ...flags, '--compare', `fixtures/${system}/${name}`);
  expect(result).toMatchObject({ status: 0, comparison: { identical: true, differences: [] } });
  expect(result.text).toBe(fixture(system)[name]);
});

it('writes a later run in the dialect saved from an earlier one', async () => {
  const dialect = await savedDialect('fixtures/mas90/D0512000.ACH');
  const stamp = ['--date', '2004-05-26', '--time', '1551'];
  const result = await write(SOUND.mas90(), '--batch', '32', '--dialect', dialect, ...stamp);
  expect(result.text).toBe(fixture('mas90')['D0526000.ACH']);
  expect(result.stderr).toContain('D0526000.ACH already sent this money');
});

it('writes prenotes, on the day given', async () => {
  const flags = ['--batch', '32', '--prenote', '--effective', '2004-06-02'];
  const dialect = await savedDialect('fixtures/mas90/D0512000.ACH');
  const result = await write(SOUND.mas90(), ...flags, '--dialect', dialect);
  expect(result).toMatchObject({ status: 0, entries: 3, credit: '0.00', debit: '0.00' });
  const [, header, ...rest] = result.text.split('\r\n');
  expect(header.slice(53, 75)).toBe('PRE-NOTES       040602');
  expect(rest.slice(0, 3).map((line) => line.slice(0, 3))).toEqual(['623', '633', '623']);
});

it('does not pass a file as complete when a payment was rejected', async () => {
  const books = changed(SOUND.nolan(), ['payments.csv', '720.50', '#REF!']);
  const result = await write(books, '--batch', 'JAN-BACS', ...bacs('bacs-credits'));
  expect(result).toMatchObject({ status: 1, entries: 1 });
  expect(result.stderr).toContain('payments.csv was not read in full');
});

it('names a payment that it leaves out for want of bank details', async () => {
  const books = changed(SOUND.nolan(), ['creditor-banks.csv', /FENWICK.*\r\n/, '']);
  const { stderr } = await write(books, '--batch', 'JAN-BACS', ...bacs('bacs-credits'));
  expect(stderr).toMatch(/left out as not electronic: the payment \d+ to FENWICK01/);
});

it('numbers its files within a folder', async () => {
  const [{ db }, folder] = [await converted(SOUND.nolan()), scratchFolder()];
  for (const batch of ['JAN-BACS', 'FEB-BACS']) {
    await tieout('pay', 'write', db, '--batch', batch, '-o', folder, ...bacs('bacs-credits'));
  }
  expect(readdirSync(folder).sort()).toEqual(['bacs001.txt', 'bacs002.txt']);
  expect(readFileSync(join(folder, 'bacs002.txt'), 'latin1')).toMatch(/^VOL1000002/);
});

describe('the comparison', () => {
  it('leaves a void out, and names that entry first', async () => {
    const result = await write(fixture('mas90'), '--batch', '32', '--compare', OLD_PAYROLL);
    expect(result).toMatchObject({ status: 1, credit: '2601.13' });
    expect(result.stderr).toContain('the payment to 01-0000200 Otto Vane');
    expect(result.comparison.differences[0]).toEqual({
      record: 'entry',
      field: null,
      oldLine: 4,
      newLine: null,
      old: '****6789 0000101240 OTTO VANE',
      new: null,
    });
  });

  it('names the one field that differs', async () => {
    const books = changed(SOUND.mas90(), ['direct-deposits.csv', /Petra Lund/g, 'Petra Lunde']);
    const { comparison } = await write(books, '--batch', '32', '--compare', OLD_PAYROLL);
    expect(comparison.differences).toMatchObject([
      { oldLine: 5, old: 'PETRA LUND', new: 'PETRA LUNDE' },
    ]);
  });

  it('does not pass files whose fields agree and whose bytes do not', async () => {
    const old = scratchFile('old.ach', fixture('mas90')['D0526000.ACH'].replaceAll('\r', ''));
    const flags = ['--batch', '32', '--dialect', await savedDialect(OLD_PAYROLL), '--compare', old];
    expect(await write(SOUND.mas90(), ...flags)).toMatchObject({
      status: 1,
      comparison: { identical: false, differences: [] },
    });
  });
});

const payroll = (from: string | RegExp, to: string) => () =>
  changed(SOUND.mas90(), ['direct-deposits.csv', from, to]);
const NACHA = ['--batch', '32', '--compare', OLD_PAYROLL];
const JANUARY = ['--batch', 'JAN-BACS'];

it.each<[string, () => Files, string[]]>([
  ['too-wide', payroll('1350.38', '100000000.00'), NACHA],
  ['bad-amount', payroll('1350.38', '1350.385'), NACHA],
  ['bad-amount', payroll('1350.38', '-1350.38'), NACHA],
  ['bad-routing', payroll(/100000007/g, '100000008'), NACHA],
  ['several-banks', payroll('1350.38,D', '1350.38,B'), NACHA],
  [
    'bad-account',
    () => without(SOUND.springbrook(), 'customer-banks.csv'),
    ['--batch', '1-03-2024', '--compare', 'fixtures/springbrook/debits-0311.ach'],
  ],
  [
    'too-wide',
    () => changed(SOUND.nolan(), ['payments.csv', '720.50', '1000000000.00']),
    [...JANUARY, ...bacs('bacs-credits')],
  ],
  [
    'bad-amount',
    () => changed(SOUND.nolan(), ['payments.csv', '720.50', '-720.50']),
    [...JANUARY, ...bacs('bacs-credits')],
  ],
  ['wrong-format', SOUND.nolan, [...JANUARY, ...bacs('bacs-debits')]],
  ['no-value', SOUND.nolan, [...JANUARY, '--definition', 'bacs-credits']],
  ['no-payments', SOUND.nolan, ['--batch', 'JAN', ...bacs('bacs-credits')]],
  ['unknown-batch', SOUND.nolan, ['--batch', 'MAR', ...bacs('bacs-credits')]],
  ['which-batch', SOUND.nolan, bacs('bacs-credits')],
  ['which-format', SOUND.nolan, JANUARY],
])('writes nothing, and says %s (%#)', async (code, files, flags) => {
  expect(await write(files(), ...flags)).toMatchObject({ status: 2, text: null, error: { code } });
});

it("never replaces the old system's file, even with --force", async () => {
  const old = scratchFile('old.ach', fixture('mas90')['D0526000.ACH']);
  const { db } = await converted(fixture('mas90'));
  const result = await tieout(
    'pay',
    'write',
    db,
    '--batch',
    '32',
    '--compare',
    old,
    '-o',
    old,
    '--force',
  );
  expect(result.stderr).toContain('output-is-input');
});

describe('positive pay from a bank register', () => {
  const BOOKS = {
    'register.csv': lines(
      'bank,date,number,type,payee,amount,status',
      'FNB,2008-03-03,400207,check,Culvert Supply,-208697.37,outstanding',
      'FNB,2008-03-03,400208,check,Fenwick Signs,-212.00,cleared',
      'FNB,2008-03-04,400209,check,Gorse Haulage,-90.00,void',
      'FNB,2008-03-05,77,deposit,Takings,500.00,cleared',
      'FNB,2008-03-06,78,transfer,To savings,-500.00,cleared',
      'FNB,2009-05-01,400229,check,Hobb Windows,-12126.36,outstanding',
    ),
  };
  const flags = ['--checks', '--set', 'Bank Account Number=1658973', '--definition'];

  it("gives the lines of the OSAS manual's sample, for checks alone", async () => {
    const { text, stderr } = await write(BOOKS, ...flags, 'osas-positive-pay');
    expect(text.split(/ *\r\n/)).toEqual([
      '00016589730000400207002086973703032008CULVERT SUPPLY',
      '00016589730000400208000002120003032008FENWICK SIGNS',
      '00016589730000400229000121263605012009HOBB WINDOWS',
      '',
    ]);
    expect(stderr).toContain('the payment 400209 to Gorse Haulage');
  });

  it('lists a void where the format can mark one', async () => {
    const fields = ['Cheque Number', 'Payment Amount', 'Void Flag'].map((name) => ({
      value: `Field(${name})`,
    }));
    const rows = [{ id: 'CHECK', type: 'transaction', fields }];
    const definition = scratchFile(
      'own.yaml',
      JSON.stringify({ format: 'rows', separator: ',', rows }),
    );
    const { text } = await write(
      BOOKS,
      ...flags,
      definition,
      '--from',
      '2008-03-04',
      '--to',
      '2008-12-31',
    );
    expect(text).toBe('400209,90.00,Y\r\n');
  });
});
