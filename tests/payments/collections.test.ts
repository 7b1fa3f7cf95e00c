import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkOf, converted } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { changed, type Edit, faults, fixture, outputPath, SOUND, TERN } from './support.js';

const LINES = 'schedule-lines.csv';
const plant = (...edits: Edit[]) => converted(changed(SOUND.collections(), ...edits));

async function run(db: string, batch: string, to: string, ...flags: string[]) {
  const result = await tieout(
    'pay',
    'collect',
    db,
    '--batch',
    batch,
    '--to',
    to,
    '--json',
    ...flags,
  );
  const json = result.json();
  const taken = json.receipts?.map(({ document, due }) => `${document} ${due}`);
  return { status: result.status, ...json, taken };
}

describe('schedules', () => {
  it("regenerates the three in Nolan's manual, which the fixture stores", async () => {
    const outcome = await converted(SOUND.collections());
    expect(outcome).toMatchObject({ system: 'collections', verdict: 'ties', findings: [] });
    expect(checkOf(outcome, 'schedules.lines')?.compared).toBe(60);
    expect(checkOf(outcome, 'pay.files')).toMatchObject({ compared: 3, reason: null });
  });

  it('lists an orphan, and deletes nothing', async () => {
    const outcome = await converted(fixture('collections'));
    expect(faults(outcome)).toEqual(['schedules.documents orphan ELDER01 -70.50']);
    expect(outcome.files.find(({ path }) => path === LINES)?.loaded).toBe(31);
  });

  it.each<[string, Edit[], string[]]>([
    [
      'a last line without the rounding difference',
      [[LINES, '0.42,7.07', '0.47,7.12']],
      [
        'schedules.lines ASTER01 0.05',
        'schedules.documents amount ASTER01 -0.05',
        'schedules.documents outstanding ASTER01 -0.05',
      ],
    ],
    [
      'a line on another day',
      [[LINES, '01/07/2000,119', '15/07/2000,119']],
      ['schedules.lines BRIAR01 0.00'],
    ],
    [
      'a missing line',
      [[LINES, /CEDAR01,INV1140,01\/06.*\r\n/, '']],
      [
        'schedules.lines CEDAR01 -117.50',
        'schedules.documents amount CEDAR01 117.50',
        'schedules.documents outstanding CEDAR01 117.50',
      ],
    ],
    [
      'an instalment that is not its net and tax',
      [[LINES, '8.39,128.34', '8.40,128.34']],
      ['schedules.lines instalment BRIAR01 -0.01', 'schedules.lines BRIAR01 0.00'],
    ],
    [
      'a line left paid by a returned receipt',
      [
        ['receipts.csv', '7.12,DD BACS,MAIN,Posted', '7.12,DD BACS,MAIN,Returned'],
        ['receivables.csv', '78.27', '85.39'],
      ],
      ['schedules.documents outstanding ASTER01 7.12'],
    ],
    [
      'a line that is paid in part',
      [[LINES, '7.12,7.12', '7.12,7.00']],
      ['schedules.lines allocated ASTER01 -0.12', 'schedules.documents outstanding ASTER01 -0.12'],
    ],
    [
      'a lease that is too short',
      [['schedules.csv', '12,Lease', '2,Lease']],
      ['schedules.lines terms CEDAR01'],
    ],
    [
      'a BACS receipt that is not in its file',
      [['receipts.csv', 'SCHEDULED PAYMENT', 'DD BACS']],
      ['pay.files not sent CEDAR01 -352.50'],
    ],
  ])('finds %s', async (_, edits, expected) => {
    expect(faults(await plant(...edits))).toEqual(expected);
  });
});

describe('a collection run', () => {
  const APRIL = ['INV1127 2000-04-01', 'INV1131 2000-04-01', 'INV1140 2000-04-01'];

  it('takes open lines that are not held, and nothing the second time', async () => {
    const { db } = await plant();
    expect(await run(db, 'APR', '2000-04-30')).toMatchObject({
      status: 0,
      taken: APRIL,
      total: '252.97',
      receipts: [
        { receipt: 'SCHPY000000000977', method: 'DD BACS' },
        { receipt: 'SCHPY000000000978', method: 'DD BACS' },
        { receipt: 'SCHPY000000000979', method: 'SCHEDULED PAYMENT' },
      ],
      leftOut: [{ document: 'INV1152', reason: 'its schedule is on hold' }],
    });
    for (const batch of ['APR', 'AGAIN']) {
      expect(await run(db, batch, '2000-04-30')).toMatchObject({ status: 0, taken: [] });
    }
    expect((await run(db, 'MAY', '2000-05-31')).taken).toEqual(
      APRIL.map((each) => each.replace('-04-', '-05-')),
    );
    expect((await tieout('verify', db)).status).toBe(0);
  });

  it('collects exactly what is outstanding over overlapping runs', async () => {
    const { db } = await plant(['schedules.csv', 'Yes', 'No']);
    await run(db, 'A', '2000-08-31', '--from', '2000-06-01');
    await run(db, 'B', '2001-12-31', '--party', 'briar01..CEDAR01');
    await run(db, 'C', '2000-07-01', '--document', 'INV1127');
    await run(db, 'D', '2001-12-31');
    const report = (await tieout('report', db, 'collections', '--json')).json();
    expect(report.totals.amount).toBe('2119.16');
    expect(new Set(report.rows.map(({ receipt }) => receipt)).size).toBe(26);
  });

  it("reopens the line of a returned receipt, the old system's too", async () => {
    const { db } = await plant();
    await run(db, 'APR', '2000-04-30');
    const giveBack = (number: number) => tieout('pay', 'return', db, `SCHPY000000000${number}`);
    expect((await giveBack(977)).stdout).toBe(
      'Reopened 7.12 due 2000-04-01 from ASTER01 on INV1127.\n',
    );
    await giveBack(975);
    const again = await run(db, 'AGAIN', '2000-04-30');
    expect(again.taken).toEqual(['INV1127 2000-04-01', 'INV1131 2000-03-01']);
    expect((await giveBack(977)).stderr).toContain('already-returned');
    expect((await giveBack(123)).stderr).toContain('unknown-receipt');
    expect((await run(db, 'THIRD', '2000-04-30')).taken).toEqual([]);
  });

  it('leaves out what may have been paid another way', async () => {
    const files = changed(
      fixture('collections'),
      ['receivables.csv', '513.39', '0.00'],
      [LINES, '01/04/2000,6.65,0.47,7.12,0.00,', '$&CN0004'],
    );
    expect(await run((await converted(files)).db, 'APR', '2000-04-30')).toMatchObject({
      status: 1,
      taken: ['INV1140 2000-04-01'],
      leftOut: [
        { reason: 'it already bears the receipt CN0004' },
        { reason: 'its invoice has 0.00 left, and its schedule 513.39' },
        { reason: 'its schedule is on hold' },
        { reason: 'its invoice is gone' },
      ],
    });
  });

  it('does not take a held schedule whose terms were rejected', async () => {
    const { db } = await plant(['schedules.csv', 'Quarterly', 'Qtly']);
    expect(await run(db, 'APR', '2000-04-30')).toMatchObject({ status: 1, taken: APRIL });
  });

  it('stores nothing in a dry run, or under a name that is taken', async () => {
    const { db } = await plant();
    expect(await run(db, 'APR', '2000-04-30', '--dry-run')).toMatchObject({
      taken: APRIL,
      stored: false,
    });
    expect(await run(db, 'MAR', '2000-04-30')).toMatchObject({ error: { code: 'batch-exists' } });
    expect((await run(db, 'APR', '2000-04-30')).taken).toEqual(APRIL);
  });

  it('puts only BACS receipts in the file', async () => {
    const { db } = await plant();
    await run(db, 'APR', '2000-04-30', '--effective', '2000-04-05');
    const path = outputPath();
    const flags = ['--batch', 'APR', '--definition', 'bacs-debits', '-o', path, '--json'];
    const written = await tieout('pay', 'write', db, ...flags, ...TERN);
    expect(written.json()).toMatchObject({ entries: 2, debit: '135.47' });
    expect(readFileSync(path, 'latin1').split('\r\n').slice(3, 5)).toEqual([
      'UHL1 00096999999    000000001 DAILY  001'.padEnd(80),
      '0999263187720401740999970001122    00000000712TERN MARINE LTD   SCHPY000000000977 ASTER DENTAL      ',
    ]);
  });
});
