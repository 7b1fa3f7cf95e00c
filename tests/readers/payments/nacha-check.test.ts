import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../scripts/seeded-random.js';
import { tieout } from '../../support/cli.js';
import { edited, joined, NINES, PAYROLL, padded, payCheck, places } from '../../support/nacha.js';
import { scratchFile } from '../../support/scratch.js';

const check = (records: string[], ...flags: string[]) =>
  payCheck(joined(padded(records)), ...flags);
const without = (line: number) => PAYROLL.toSpliced(line - 1, 1);

describe('pay check on NACHA', () => {
  it('recomputes a sound file', async () => {
    expect(await check(PAYROLL)).toMatchObject({
      status: 0,
      valid: true,
      batches: 1,
      entries: 3,
      debit: '2230.85',
      credit: '2230.85',
      findings: [],
      warnings: [],
    });
  });

  it('names the line, field and difference of a wrong batch total', async () => {
    const result = await check(edited(PAYROLL, [6, 33, '000000223185']));
    expect(result).toMatchObject({ status: 1, valid: false, credit: '2230.85' });
    expect(result.findings).toMatchObject([
      {
        line: 6,
        offset: 480,
        field: 'total credits',
        positions: '33-44',
        stated: '2231.85',
        recomputed: '2230.85',
        difference: '1.00',
      },
    ]);
  });

  it.each([
    [6, 2, '220', ['6 batch-mismatch']],
    [6, 5, '000004', ['6 batch-count']],
    [6, 20, '7', ['6 batch-hash']],
    [6, 32, '6', ['6 batch-debits']],
    [6, 21, '000000000000', ['6 batch-debits']],
    [6, 21, '            ', ['6 batch-debits']],
    [6, 45, '2', ['6 batch-mismatch']],
    [6, 80, '9', ['6 batch-mismatch']],
    [6, 94, '2', ['6 batch-mismatch']],
    [7, 7, '2', ['7 file-batches']],
    [7, 13, '2', ['7 file-blocks']],
    [7, 21, '2', ['7 file-count']],
    [7, 31, '0', ['7 file-hash']],
    [7, 43, '0', ['7 file-debits']],
    [7, 55, '0', ['7 file-credits']],
    [3, 12, '8', ['3 check-digit']],
    [3, 39, '6', ['6 batch-credits', '7 file-credits']],
    [3, 35, 'X', ['3 bad-amount', '6 batch-credits', '7 file-credits']],
    [3, 4, 'X', ['3 bad-routing', '6 batch-hash', '7 file-hash']],
    [3, 2, '20', ['3 bad-transaction-code', '6 batch-credits', '7 file-credits']],
    [3, 2, '23', ['3 prenote-with-amount']],
  ])('finds line %i position %i changed to "%s"', async (line, at, text, expected) => {
    expect(places((await check(edited(PAYROLL, [line, at, text]))).findings)).toEqual(expected);
  });

  it('finds records that are missing or out of order', async () => {
    const faultsOf = async (records: string[]) =>
      places((await payCheck(joined(records))).findings);
    expect(await faultsOf(without(1))).toEqual(['1 no-file-header']);
    expect(await faultsOf(without(2))).toEqual(['2 no-batch-header', '6 file-batches']);
    expect(await faultsOf(without(6))).toEqual(['6 no-batch-control']);
    expect(await faultsOf(without(7))).toEqual(['6 no-file-control']);
    expect(await faultsOf([PAYROLL[1], PAYROLL[0], ...PAYROLL.slice(2)])).toContain(
      '2 record-order',
    );
    expect(await faultsOf([...PAYROLL, PAYROLL[2]])).toContain('8 record-order');
    expect(await faultsOf([...padded(PAYROLL), ...PAYROLL])).toEqual(['11 record-order']);
    expect(await faultsOf(PAYROLL.toSpliced(6, 0, NINES))).toEqual(['8 record-order']);
    expect(await faultsOf(PAYROLL.toSpliced(2, 0, '705'))).toContain('3 record-order');
    expect(await faultsOf([...PAYROLL, 'END'])).toEqual(['8 unknown-record']);
  });

  it('warns of rules beyond the controls, and --strict makes them faults', async () => {
    const records = edited(PAYROLL, [2, 2, '220'], [6, 2, '220'], [3, 79, '1'], [4, 94, '0']);
    const expected = ['3 addenda-indicator', '4 trace-order', '5 service-class'];
    expect(places((await check(records)).warnings)).toEqual(expected);
    const strict = await check(records, '--strict');
    expect([strict.status, places(strict.findings)]).toEqual([1, expected]);
  });

  it('warns of prenotes among live entries', async () => {
    const records = edited(PAYROLL, [3, 2, '23'], [3, 30, '0000000000']);
    expect(places((await check(records)).warnings)).toContain('4 mixed-prenotes');
  });

  it('reads the wider fields of accounting advices', async () => {
    const total = (cents: string) => cents.padStart(20, '0');
    const totals = `0020000000${total('250')}${total('123456789012')}`;
    const result = await check([
      PAYROLL[0],
      edited(PAYROLL, [2, 2, '280'], [2, 51, 'ADV'])[1],
      `681100000007${'744'.padEnd(15)}123456789012${'123456780'.padEnd(39)}0123456780500001`,
      `682100000007${'744'.padEnd(15)}000000000250${'123456780'.padEnd(39)}0123456780500002`,
      `8280000002${totals}${' '.repeat(19)}123456780000001`,
      `900000100000100000002${totals}`,
    ]);
    expect(result).toMatchObject({ valid: true, debit: '2.50', credit: '1234567890.12' });
  });

  it('lists a return with its reason, and shows four digits of any account', async () => {
    const records = edited(PAYROLL, [3, 2, '21'], [3, 79, '1'], [6, 10, '4'], [7, 21, '4']);
    const path = scratchFile('r.ach', joined(records.toSpliced(3, 0, '799R03123456780000001')));
    const [text, json] = [
      await tieout('pay', 'check', path),
      await tieout('pay', 'check', path, '--json'),
    ];
    expect(text.stdout).toMatch(/3 +return +R03 +123456780000001 +\*{4}1234 +1,250.75/);
    expect(text.stdout).toContain('offset entries to ****1111');
    expect(text.stdout + json.stdout).not.toMatch(/55501234|77700456789|90001111/);
  });

  it.each([
    ['empty', ''],
    ['a CSV', 'date,amount\n2024-01-01,5\n'],
  ])('cannot run on %s', async (_, content) => {
    expect(await payCheck(content)).toMatchObject({ status: 2, error: { code: 'not-nacha' } });
  });

  it('stops early where most records are of no type', async () => {
    const result = await payCheck(`${PAYROLL[0]}\n${'x\n'.repeat(5000)}`);
    expect(result).toMatchObject({ status: 2, error: { code: 'mostly-unreadable' } });
  });

  it('never calls a damaged file valid with other figures, and never crashes', async () => {
    const random = seededRandom(9);
    for (let round = 0; round < 200; round += 1) {
      const whole = Buffer.from(joined(padded(PAYROLL), random.pick(['\r\n', '\n', ''])));
      const at = random.between(0, whole.length - 1);
      const damaged = [
        whole.subarray(0, at),
        Buffer.concat([whole.subarray(0, at), whole.subarray(at + random.between(1, 120))]),
        Buffer.from(whole).fill(random.between(0, 255), at, at + 1),
      ][round % 3];
      const result = await payCheck(damaged);
      expect(result.error?.code, `round ${round}`).not.toBe('internal-error');
      if (result.valid)
        expect(result).toMatchObject({ entries: 3, debit: '2230.85', credit: '2230.85' });
    }
  });
});
