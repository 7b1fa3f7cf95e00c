import { describe, expect, it } from 'vitest';
import { checkOf, converted, findingsOf } from '../support/books.js';
import { changed, type Edit, faults, fixture, SOUND, without } from './support.js';

const DEBITS = 'direct-debit-proof-list.csv';
const DEPOSITS = 'direct-deposit-proof-list.csv';
const VENDORS = 'electronic-ap-proof-list.csv';
const REVERSALS = 'unresolved-proof-list.csv';
const plant = (...edits: Edit[]) => converted(changed(SOUND.springbrook(), ...edits));

it('ties file, proof list and journal', async () => {
  const outcome = await converted(SOUND.springbrook());
  expect(outcome).toMatchObject({ system: 'springbrook', verdict: 'ties', findings: [] });
  const compared = { 'pay.files': 8, 'pay.ledger': 3, 'gl.posting': 8, 'pay.reversals': 1 };
  for (const [name, count] of Object.entries(compared)) {
    expect(checkOf(outcome, name), name).toMatchObject({ status: 'ties', compared: count });
  }
});

describe('an edited deposit', () => {
  it('is flagged with its difference and both figures', async () => {
    const outcome = await converted(fixture('springbrook'));
    expect(outcome.findings).toMatchObject([
      {
        check: 'pay.ledger',
        stated: '-3581.23',
        recomputed: '-3531.23',
        difference: '-50.00',
        explanation: expect.stringContaining('E002 Otto Vane from 980.10 to 930.10'),
      },
    ]);
  });

  it("is flagged without payroll's own figures too", async () => {
    const outcome = await converted(without(fixture('springbrook'), 'payroll-deposits.csv'));
    expect(faults(outcome)).toContain('pay.ledger -50.00');
  });

  it('is told from a deleted one', async () => {
    const outcome = await plant([DEPOSITS, /.*E003.*\r\n/, '']);
    expect(faults(outcome)).toEqual(['pay.files not listed E003 1350.38', 'pay.ledger -1350.38']);
    expect(outcome.findings[1].explanation).toContain('E003 from 1,350.38 to 0.00');
  });
});

it.each([
  ['direct debit', '1,03/11/2024,1210', ['direct-debit 1210 173.90', 'direct-debit 3000 -173.90']],
  [
    'direct deposit',
    '2,03/15/2024,2150',
    ['direct-deposit 2150 -3531.23', 'direct-deposit 3000 3531.23'],
  ],
  [
    'vendor payment',
    '3,03/22/2024,2010',
    ['electronic-ap 2010 -2724.75', 'electronic-ap 3000 2724.75'],
  ],
  ['reversal', '4,03/25/2024,1220', ['direct-debit 1210 -24.20', 'direct-debit 3000 24.20']],
])('reruns the posting of a %s', async (_, line, expected) => {
  const outcome = await plant(['journal.csv', line, `${line.slice(0, -4)}3000`]);
  const posting = faults(outcome).filter((each) => each.startsWith('gl.posting'));
  expect(posting).toEqual(expected.map((each) => `gl.posting ${each}`));
});

it.each<[string, Edit, string[]]>([
  ['another amount', [VENDORS, '100.00', '110.00'], ['amount V0048 -10.00']],
  ['another account', [DEPOSITS, '55501234', '55601234'], ['bank account E001']],
  ['other last digits', [DEBITS, '7204', '7240'], ['bank account 004410-000']],
  ['another bank', [VENDORS, '100000007', '123456780'], ['bank account V0031']],
  [
    'a payment that was never sent',
    [VENDORS, 'Total', '00003-03-2024,V0050,Hobb Windows,100000007,1200345,86.00\r\nTotal'],
    ['not sent V0050 -86.00'],
  ],
])('finds %s on a proof list', async (_, edit, expected) => {
  const found = faults(await plant(edit)).filter((each) => each.startsWith('pay.files'));
  expect(found).toEqual(expected.map((each) => `pay.files ${each}`));
});

it('finds a file that was sent twice, and one that no batch accounts for', async () => {
  const files = SOUND.springbrook();
  const twice = await converted({ ...files, 'vendors-0323.ach': files['vendors-0322.ach'] });
  expect(faults(twice)).toEqual([
    'pay.files sent twice V0031 2624.75',
    'pay.files sent twice V0048 100.00',
  ]);
  expect(faults(await converted(without(files, VENDORS)))).toEqual(['pay.files 2724.75']);
});

it('says which batches have no file, and never counts them as tied', async () => {
  const files = SOUND.springbrook();
  const some = await converted(without(files, 'vendors-0322.ach'));
  expect(checkOf(some, 'pay.files')).toMatchObject({
    compared: 6,
    reason: 'No bank file was found for batch 00003-03-2024.',
  });
  const names = Object.keys(files).filter((name) => name.endsWith('.ach'));
  const none = await converted(without(files, ...names));
  expect(checkOf(none, 'pay.files')?.status).toBe('unverified');
});

it("reports a file's own wrong batch total", async () => {
  const outcome = await plant([
    'vendors-0322.ach',
    '000000272475000000272475',
    '000000272475000000272476',
  ]);
  expect(findingsOf(outcome, 'records.accounted')[0].message).toMatch(/line 7, total credits/);
});

it('skips a total row that has words in it', async () => {
  expect((await plant([DEBITS, 'Total,,', 'Report Total,3 accounts,'])).findings).toEqual([]);
});

it('takes one debit for two customers on one bank account', async () => {
  const second = 'UB 00007-03-2024 C,004410-001,Nora Quill,100000007,7204,8.45';
  const outcome = await plant([DEBITS, '88.45', `80.00\r\n${second}`]);
  expect(outcome.findings).toEqual([]);
});

it('flags a batch that mixes prenotes with live payments', async () => {
  const prenote = 'PR 00012-03-2024 C,E009,Ann Reed,10000000,7,99001122,0.00';
  const outcome = await plant([DEPOSITS, 'Total', `${prenote}\r\nTotal`]);
  expect(outcome.findings).toMatchObject([
    { check: 'pay.prenotes', message: 'Batch 00002-03-2024 mixes 1 prenote with 3 live payments.' },
  ]);
});

it('flags a payment that is reversed twice, or for another amount', async () => {
  const twice = await plant([REVERSALS, /00004.*\r\n/, '$&$&']);
  expect(faults(twice)).toContain('pay.reversals twice 004562-000 64.20');
  const other = await plant([REVERSALS, '64.20', '46.20']);
  expect(faults(other)).toContain('pay.reversals amount 004562-000 -18.00');
});

it('expects nothing in the ledger of a batch that is not committed', async () => {
  const outcome = await plant(
    ['batches.csv', 'Entry Class', 'Entry Class,Committed'],
    ['batches.csv', 'CCD', 'CCD,No'],
    ['journal.csv', /^3,.*\r\n/gm, ''],
  );
  expect(faults(outcome).filter((each) => !each.startsWith('gl.balances'))).toEqual([]);
  expect(checkOf(outcome, 'pay.ledger')?.compared).toBe(2);
});

it('says so where the table of batches lacks one', async () => {
  const outcome = await plant(['batches.csv', /00003.*\r\n/, '']);
  expect(outcome.files.find(({ path }) => path === VENDORS)?.rejected).toBe(2);
  expect(JSON.stringify(outcome.findings)).toContain('its batch is not in the batches table');
});
