import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkOf, converted, findingsOf } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { joined, padded } from '../support/nacha.js';
import { changed, type Edit, faults, fixture, SOUND, without } from './support.js';

const DEPOSITS = 'direct-deposits.csv';
const plant = (...edits: Edit[]) => converted(changed(SOUND.mas90(), ...edits));

describe("the interface register in MAS 90's manual", () => {
  const header =
    '101 12345678019876543219306131551A094101HARBOR TRUST           LANTERN WORKS                  ';
  const RUN = {
    'REGISTER.PRN': readFileSync('tests/data/printed/mas90-interface-register.txt', 'latin1'),
    'D0613018.ACH': joined(
      padded([
        header,
        '5200LANTERN WORKS                       1987654321PPDPE04/19/93      9306150001123456780000031',
        '62210000000755501234         0000010000E001           IDA MARSH               0123456780000001',
        '62712345678090001111         0000010000               LANTERN WORKS           0123456780000002',
        '820000000200223456780000000100000000000100001987654321                         123456780000031',
        '9000001000001000000020022345678000000010000000000010000                                       ',
      ]),
    ),
    'B0613011.ACH': joined([
      header,
      '5200LANTERN WORKS                       1987654321PPDPRE-NOTES       9306150001123456780000001',
      '62310000000740318862         0000000000E002           OTTO VANE               0123456780000001',
      '62310000000766120957         0000000000E003           PETRA LUND              0123456780000002',
      '820000000200200000000000000000000000000000001987654321                         123456780000001',
      '5200LANTERN WORKS                       1987654321PPDPRE-NOTES       9306150001123456780000002',
      '62310000000731877204         0000000000E004           NORA QUILL              0123456780000001',
      '820000000100100000000000000000000000000000001987654321                         123456780000002',
      '9000002000001000000030030000000000000000000000000000000                                       ',
      '9'.repeat(94),
    ]),
  };
  const REBUILT = {
    totals: { debits: '100.00', credits: '100.00', entries: 5 },
    files: 2,
    batches: 3,
    rows: [
      { file: 'B0613011.ACH', description: 'PRE-NOTES', credits: '0.00', entries: 2 },
      { file: 'B0613011.ACH', description: 'PRE-NOTES', credits: '0.00', entries: 1 },
      { line: 'file total', debits: '0.00', credits: '0.00', entries: 3 },
      { batch: '31', description: 'PE04/19/93', debits: '100.00', credits: '100.00', entries: 2 },
      { line: 'file total', file: 'D0613018.ACH', debits: '100.00', entries: 2 },
    ],
  };

  it('is rebuilt from the files alone', async () => {
    const { db } = await converted(without(RUN, 'REGISTER.PRN'), { system: 'mas90' });
    const report = await tieout('report', db, 'interface-register', '--json');
    expect(report.json()).toMatchObject(REBUILT);
  });

  it('ties with the files', async () => {
    const outcome = await converted(RUN);
    expect(outcome).toMatchObject({ system: 'mas90', verdict: 'ties', findings: [] });
    expect(checkOf(outcome, 'pay.totals')?.compared).toBe(9);
  });

  it('differs from files with other totals or counts', async () => {
    const amounts = changed(RUN, ['REGISTER.PRN', /100\.00CR/g, '110.00CR']);
    expect(faults(await converted(amounts))).toEqual(['pay.totals credits 10.00']);
    const counts = changed(
      RUN,
      ['REGISTER.PRN', '2 Entries\r\nBatch', '1 Entries\r\nBatch'],
      ['REGISTER.PRN', '1 Entries\r\nFILE', '2 Entries\r\nFILE'],
    );
    expect(faults(await converted(counts))).toEqual(['pay.totals entries', 'pay.totals entries']);
  });

  it.each([
    ['PROCESSED:               3', 'without bank'],
    ['FILES CREATED:               2', 'count'],
    ['FILE(S):  3', 'count'],
    ['.00DR     3', 'entries'],
    ['100.00CR     5', 'entries'],
  ])('is held to its own figure after %s', async (text, figure) => {
    const outcome = await converted(changed(RUN, ['REGISTER.PRN', text, `${text.slice(0, -1)}7`]));
    expect(findingsOf(outcome, 'records.accounted')[0].message).toContain(`prints ${figure}`);
  });

  it('names a file that the folder lacks', async () => {
    const outcome = await converted(without(RUN, 'B0613011.ACH'));
    expect(checkOf(outcome, 'pay.totals')?.reason).toBe('The folder lacks B0613011.ACH.');
  });
});

it('ties deposits, files, registers and lump adjustments', async () => {
  const outcome = await converted(SOUND.mas90());
  expect(outcome).toMatchObject({ system: 'mas90', verdict: 'ties', findings: [] });
  expect(checkOf(outcome, 'pay.bank')).toMatchObject({ status: 'ties', compared: 2 });
});

it('flags voided pay that was still sent', async () => {
  const outcome = await converted(fixture('mas90'));
  expect(faults(outcome)).toEqual(['pay.files void 01-0000200 1012.40']);
  expect(outcome.findings[0].sources.map(({ file }) => file)).toEqual(['D0526000.ACH', DEPOSITS]);
});

describe('lump adjustments that share one comment', () => {
  it('cannot make up for each other', async () => {
    const outcome = await plant(
      ['register.csv', '-2230.85', '-2240.85'],
      ['register.csv', '-3613.53', '-3603.53'],
    );
    expect(faults(outcome)).toEqual(['pay.bank -10.00', 'pay.bank 10.00']);
  });

  it('are missed where one is absent', async () => {
    const outcome = await plant(['register.csv', /.*-3613.53.*\r\n/, '']);
    expect(faults(outcome)).toContain('pay.bank 3613.53');
  });

  it('are left alone where their batch was purged', async () => {
    const outcome = await plant([DEPOSITS, /^(?:0031|P001).*\r\n/gm, '']);
    expect(outcome.findings).toEqual([]);
    expect(checkOf(outcome, 'pay.files')?.reason).toContain('as old as those of D0512000.ACH');
  });
});

it('flags a live entry nine business days after its prenote, and passes one at ten', async () => {
  const sentOn = (day: string) => plant(['D0512000.ACH', '0405121551', `0405${day}1551`]);
  expect((await sentOn('14')).findings).toEqual([]);
  expect((await sentOn('17')).findings).toMatchObject([
    { check: 'pay.prenotes', party: '01-0000300', message: expect.stringContaining('9 business') },
  ]);
});
