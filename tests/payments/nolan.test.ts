import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkOf, converted, findingsOf, lines } from '../support/books.js';
import { changed, type Edit, faults, fixture, SOUND, without } from './support.js';

const plant = (...edits: Edit[]) => converted(changed(SOUND.nolan(), ...edits));

it('ties the BACS files to the posted batches and the ledger', async () => {
  const outcome = await converted(SOUND.nolan());
  expect(outcome).toMatchObject({ system: 'nolan', verdict: 'ties', findings: [] });
  expect(checkOf(outcome, 'pay.files')).toMatchObject({ compared: 4, reason: null });
  expect(checkOf(outcome, 'pay.ledger')?.compared).toBe(3);
  expect(outcome.files.find(({ path }) => path === 'payments.csv')?.skipped).toBe(1);
});

it('flags money that went to another account', async () => {
  expect(faults(await converted(fixture('nolan')))).toEqual(['pay.files bank account GORSE01']);
});

it('flags a payment that differs from both file and ledger', async () => {
  const outcome = await plant(['payments.csv', '720.50', '702.50']);
  expect(faults(outcome)).toEqual(['pay.files amount FENWICK01 18.00', 'pay.ledger -18.00']);
});

it("recomputes a file's sums while converting it", async () => {
  const outcome = await plant(['bacs016.txt', '00000072050', '00000072051']);
  expect(findingsOf(outcome, 'records.accounted')[0].message).toContain('wrong-sum');
  expect(faults(outcome)).toContain('pay.files amount FENWICK01 0.01');
});

it('restores the zeros that a spreadsheet dropped from bank details', async () => {
  const outcome = await plant(
    ['creditor-banks.csv', '09-99-26', '99926'],
    ['creditor-banks.csv', '02904551', '2904551'],
  );
  expect(outcome.findings).toEqual([]);
});

it("reads a site's own format, where a payment takes two rows", async () => {
  const outcome = await converted({
    ...without(SOUND.nolan(), 'bacs016.txt', 'bacs017.txt'),
    'tieout.yaml': lines(
      'files:',
      '  bankFiles:',
      '    match: pay*.txt',
      '    layout: { container: { type: payment-rows, definition: bank.yaml } }',
    ),
    'bank.yaml': readFileSync('tests/data/payments/two-rows.yaml', 'utf8'),
    'pay01.txt': lines(
      'H,20000121',
      'P,CULVERT01,1234.56',
      'A,099926,81100273',
      'P,FENWICK01,720.50',
      'A,209914,02904552',
      'T,1955.06',
    ),
  });
  expect(faults(outcome)).toEqual(['pay.files bank account FENWICK01']);
  const file = outcome.files.find(({ path }) => path === 'pay01.txt');
  expect(file).toMatchObject({ read: 6, loaded: 2, skipped: 4 });
});

it('refuses a bank file in some other format, by name', async () => {
  const files = { ...SOUND.nolan(), 'bacs018.txt': lines('Dear Sir,', 'Please find enclosed') };
  await expect(converted(files)).rejects.toThrow(/bacs018.txt/);
});
