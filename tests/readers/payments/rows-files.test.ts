import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../scripts/seeded-random.js';
import { loadDefinition } from '../../../src/readers/payments/definitions.js';
import { nameFromPattern } from '../../../src/writers/payments/payment-file.js';
import { rowsText } from '../../../src/writers/payments/rows-text.js';
import { edited, joined, payCheck, places } from '../../support/nacha.js';
import { payment } from '../../support/payments.js';
import { scratchFile } from '../../support/scratch.js';

const WALKTHROUGH = 'tests/data/payments/walkthrough.yaml';
const NESTED = 'tests/data/payments/nested.yaml';
const RUN = {
  'Company Name': 'Lantern Works, Inc.',
  'User ID': 'CLERK',
  'User Date': '2000-01-21',
  'Processing Date': '2000-01-24',
  'File Sequence Number': '17',
};
const write = (definition: string, payments, more = {}) =>
  [...rowsText(payments, loadDefinition(definition), { ...RUN, ...more })].join('');
const verify = (definition: string, lines: string[]) =>
  payCheck(joined(lines), '--definition', definition);
const faults = async (definition: string, lines: string[]) =>
  places((await verify(definition, lines)).findings);

describe("the walk-through in Nolan's manuals", () => {
  const payments = [
    payment('1234.56', {
      number: '00000000000000412',
      document: 'INV-77120-A',
      date: '2000-02-01',
    }),
    payment('10', { number: 'P9', document: 'Say "hi"', date: '2000-01-21' }),
  ];
  const lines = [
    '"HDR","Lantern Works, Inc.","CLERK","21/01/2000","17"',
    '"2000/21/01","00000","+123456","032/00","YAINV-77120000000000"',
    '"2000/21/01","P9","+1000","021/00","YASay ""hi""P9"',
    '"FTR","2","1244.56","1017"',
  ];

  it('is written', () => {
    expect(write(WALKTHROUGH, payments)).toBe(joined(lines));
    expect(write(WALKTHROUGH, payments, { 'Company Name': 'Another' })).toBe(
      joined(lines.slice(1)),
    );
    expect(nameFromPattern('citi##.txt', '2000-01-21', 17)).toBe('citi17.txt');
  });

  it('is verified', async () => {
    expect(await verify(WALKTHROUGH, lines)).toMatchObject({
      status: 0,
      entries: 2,
      credit: '1244.56',
      controls: 2,
      warnings: [],
    });
  });

  it('names a wrong sum, count, sequence number and date', async () => {
    const result = await verify(WALKTHROUGH, lines.with(3, '"FTR","3","1244.65","1018"'));
    expect(result.findings).toMatchObject([
      { line: 4, code: 'wrong-count', positions: 'field 2', stated: '3', recomputed: '2' },
      { line: 4, code: 'inconsistent', stated: '1018', recomputed: '1017' },
      { line: 4, code: 'wrong-sum', stated: '1244.65', recomputed: '1244.56', difference: '0.09' },
    ]);
    expect(await faults(WALKTHROUGH, edited(lines, [3, 7, '22']))).toEqual(['3 inconsistent']);
    expect(await faults(WALKTHROUGH, lines.slice(0, 3))).toEqual(['3 missing-row']);
    expect(await faults(WALKTHROUGH, lines.toSpliced(2, 1))).toEqual([
      '3 wrong-count',
      '3 wrong-sum',
    ]);
  });
});

describe('a fixed format with all seven row types', () => {
  const payments = [
    payment('10', { bank: 'X' }),
    payment('5', { bank: 'Y' }),
    payment('1', { bank: 'X', party: 'V2' }),
    payment('20', { bank: 'X' }),
  ];
  const lines = [
    'A00003600',
    'BX',
    'CV1',
    'S   10.00',
    'L   20.00',
    'cV1      30.00',
    'CV2',
    'S    1.00',
    'cV2       1.00',
    'b   31.00',
    'BY',
    'CV1',
    'S    5.00',
    'cV1       5.00',
    'b    5.00',
    'a004',
    ...Array(4).fill('9'.repeat(16)),
  ].map((line) => line.padEnd(16));

  it('groups payments by account and supplier, and sums each section', async () => {
    expect(write(NESTED, payments)).toBe(joined(lines, '\n'));
    expect(await verify(NESTED, lines)).toMatchObject({
      valid: true,
      batches: 2,
      entries: 4,
      credit: '36.00',
      controls: 7,
    });
  });

  it('finds each fault in the section where it lies', async () => {
    expect(await faults(NESTED, edited(lines, [8, 6, '2']))).toEqual([
      '1 wrong-sum',
      '9 wrong-sum',
      '10 wrong-sum',
    ]);
    expect(await faults(NESTED, edited(lines, [9, 3, '3']))).toEqual(['9 inconsistent']);
    expect(await faults(NESTED, edited(lines, [13, 1, 'L']))).toEqual(['13 condition']);
    expect(await faults(NESTED, lines.toSpliced(5, 1))).toEqual([
      '6 missing-row',
      '15 short-block',
    ]);
    expect(await faults(NESTED, edited(lines, [4, 6, 'O']))).toEqual(['4 bad-number']);
  });

  it('refuses an amount that overflows its field', () => {
    expect(() => write(NESTED, [payment('100000')])).toThrow(
      /Payment Amount of the payment to V1 Ida Marsh: it needs 9/,
    );
  });

  it('never calls a damaged file valid with other figures, and never crashes', async () => {
    const random = seededRandom(4);
    const whole = Buffer.from(joined(lines));
    for (let round = 0; round < 60; round += 1) {
      const at = random.between(0, whole.length - 1);
      const damaged =
        round % 3 === 0
          ? whole.subarray(0, at)
          : Buffer.from(whole).fill(random.between(0, 127), at, at + 1);
      const result = await payCheck(damaged, '--definition', NESTED);
      expect(result.error?.code, `round ${round}`).not.toBe('internal-error');
      if (result.valid) expect(result).toMatchObject({ entries: 4, credit: '36.00' });
    }
  });
});

it('writes the 34 characters of the fixed row that the manual shows', () => {
  const cells = [
    [1, 1, '"1"'],
    [2, 4, 'Field(Record ID)'],
    [6, 2, '"01"'],
    [8, 6, 'Field(Cheque Due Date)', 'yymmdd'],
    [14, 16, 'Field(PM Payment Number)'],
    [30, 3, 'Field(Currency ID)'],
    [33, 1],
    [34, 1, '"C"'],
  ].map(([position, length, value, mask]) => ({ position, length, value, mask }));
  const path = scratchFile(
    'd.yaml',
    JSON.stringify({ format: 'rows', rows: [{ id: 'T', type: 'transaction', fields: cells }] }),
  );
  const one = payment('1', { dueDate: '2000-01-21', number: 'PM412', currency: 'GBP' });
  expect(write(path, [one])).toBe('1V1  01000121PM412           GBP C\r\n');
});

describe('shipped definitions', () => {
  const cents = [
    20869737, 21200, 1708084, 12835295, 184471, 5300, 1820815, 42400, 3690359, 5429716, 9542716,
    2092891, 286745, 53000, 1319700, 1212636,
  ];

  it('reads and writes the sixteen positive pay checks of the OSAS manual', async () => {
    const checks = cents.map((amount, index) => ({
      amount,
      number: 400207 + index + (index < 10 ? 0 : 7),
      isLater: index >= 10,
    }));
    const lines = checks.map(
      ({ amount, number, isLater }) =>
        `00016589730000${number}${String(amount).padStart(10, '0')}${isLater ? '05012009' : '03032008'}${'IDA MARSH'.padEnd(40)}`,
    );
    const result = await verify('osas-positive-pay', lines);
    expect(result).toMatchObject({
      valid: true,
      entries: 16,
      credit: '611150.65',
      evidence: 'inferred',
    });
    expect(places(result.warnings)).toEqual(['16 no-controls']);
    const payments = checks.map(({ amount, number, isLater }) =>
      payment('0', {
        amount: BigInt(amount * 100),
        number: String(number),
        bankAccount: '1658973',
        date: isLater ? '2009-05-01' : '2008-03-03',
      }),
    );
    expect(write('osas-positive-pay', payments)).toBe(joined(lines));
    expect(await faults('osas-positive-pay', edited(lines, [2, 31, '13']))).toEqual(['2 bad-date']);
  });

  it('writes and verifies a BACS file', async () => {
    const own = {
      bank: 'MAIN',
      bankRouting: '20-00-00',
      bankAccount: '90001111',
      routing: '09-02-26',
      number: 'P1',
    };
    const payments = [
      payment('128.35', own),
      payment('7.12', { ...own, name: 'Renée Voß', account: '1234567' }),
    ];
    const lines = write('bacs-credits', payments, { 'Service User Number': '654321' })
      .trimEnd()
      .split('\r\n');
    expect(lines.map((line) => line.slice(0, 4))).toEqual([
      'VOL1',
      'HDR1',
      'HDR2',
      'UHL1',
      '0902',
      '0902',
      '2000',
      'EOF1',
      'EOF2',
      'UTL1',
    ]);
    expect(lines[5]).toBe(
      '0902260123456709920000090001111    00000000712LANTERN WORKS, INCP1                RENEE VOSS        ',
    );
    expect(lines[6].slice(0, 46)).toBe('2000009000111101720000090001111    00000013547');
    expect(lines[9]).toBe('UTL10000000013547000000001354700000010000002');
    expect(await verify('bacs-credits', lines)).toMatchObject({
      valid: true,
      entries: 2,
      credit: '135.47',
      controls: 5,
    });
    expect(await faults('bacs-credits', edited(lines, [7, 46, '8']))).toEqual(['7 wrong-sum']);
    const moved = await verify('bacs-credits', edited(lines, [6, 31, '2']));
    expect(moved.findings[0].message).toBe('it is "****1112" here, and "****1111" on line 5');
    expect((await verify('bacs-debits', lines)).valid).toBe(false);
    expect(() => write('bacs-credits', payments)).toThrow('Service User Number has no value');
    expect(() =>
      write('bacs-credits', [payment('1', { ...own, account: '123456789' })], {
        'Service User Number': '1',
      }),
    ).toThrow('needs 9 characters');
  });
});
