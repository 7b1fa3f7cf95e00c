import { describe, expect, it } from 'vitest';
import { nachaDialectSchema } from '../../../src/readers/payments/nacha/dialect.js';
import { nachaText } from '../../../src/writers/payments/nacha-payments.js';
import { nameFromPattern } from '../../../src/writers/payments/payment-file.js';
import { joined, PAYROLL, padded, payCheck } from '../../support/nacha.js';
import { payment } from '../../support/payments.js';

const HEADER = {
  destination: '123456780',
  origin: '1987654321',
  destinationName: 'HARBOR TRUST',
  originName: 'LANTERN WORKS',
};
const BATCH = {
  companyName: 'LANTERN WORKS',
  companyId: '1987654321',
  description: 'PAYROLL',
  originatingBank: '12345678',
};
const OFFSET = { routing: '123456780', account: '90001111' };
const PAY = [
  payment('1250.75', { party: 'E001' }),
  payment('980.10', {
    party: 'E002',
    name: 'Otto Vane',
    routing: '123456780',
    account: '77700456789',
    accountType: 'savings',
  }),
];
const DEBITS = PAY.map((each) => ({ ...each, side: 'debit' }));

function write(settings: object, payments = PAY, run = {}, copies = 1) {
  const dialect = nachaDialectSchema.parse({
    format: 'nacha',
    header: HEADER,
    batch: BATCH,
    ...settings,
  });
  const batches = Array(copies).fill({ number: '31', effectiveDate: '2024-03-15', payments });
  return [...nachaText(batches, dialect, { date: '2024-03-14', time: '0930', ...run })].join('');
}
const at = (text: string, line: number, from: number, to: number) =>
  text.split('\r\n')[line - 1].slice(from - 1, to);

it('writes the payroll that was spelled out from the standard', () => {
  expect(write({ offset: OFFSET, upperCase: true })).toBe(joined(padded(PAYROLL)));
});

describe("Springbrook's options", () => {
  it.each([
    [{ webDirectInfo: 99, taxId: '987654321' }, '000000099 '],
    [{ webDirectInfo: 99, startDigit: 1 }, '1000000099'],
    [{ taxId: '987654321', startDigit: 1 }, '1987654321'],
    [{ routing: '123456780', webDirectInfo: 99, startDigit: 1 }, ' 123456780'],
  ])('builds the origin from %o', (origin, expected) => {
    expect(at(write({ header: { ...HEADER, origin } }), 1, 14, 23)).toBe(expected);
  });

  it('puts the ANSI id before the company id', () => {
    const text = write({ batch: { ...BATCH, companyId: { designator: 3, id: '555' } } });
    expect([at(text, 2, 41, 50), at(text, 5, 45, 54)]).toEqual(['3555      ', '3555      ']);
  });

  it('zeroes amounts and raises each code by one, the offset included', () => {
    const text = write({ offset: { ...OFFSET, inPrenotes: true } }, PAY, { prenote: true });
    expect([3, 4, 5].map((line) => at(text, line, 2, 3) + at(text, line, 30, 39))).toEqual([
      '230000000000',
      '330000000000',
      '280000000000',
    ]);
  });

  it('writes a sweep with no offset and no debit totals', async () => {
    const text = write({ sweep: 'debits', offset: OFFSET }, DEBITS);
    expect([at(text, 5, 1, 4), at(text, 5, 21, 32), at(text, 6, 32, 43)]).toEqual([
      '8225',
      '000000000000',
      '000000000000',
    ]);
    expect(await payCheck(text)).toMatchObject({ valid: true, entries: 2, debit: '2230.85' });
  });

  it('merges debits to one account', () => {
    const text = write({ onePerAccount: true }, [...DEBITS, { ...DEBITS[0], party: 'E009' }]);
    expect([at(text, 3, 30, 43), at(text, 5, 1, 10)]).toEqual(['0000250150E001', '8225000002']);
  });
});

describe("MAS 90's options", () => {
  it('counts traces within the batch, and keeps its own batch number', () => {
    const text = write(
      { trace: { restart: 'batch' }, batch: { ...BATCH, numbers: 'own', settlementDate: '000' } },
      PAY,
      {},
      2,
    );
    expect([at(text, 2, 76, 94), at(text, 7, 80, 94)]).toEqual([
      '0001123456780000031',
      '123456780000001',
    ]);
  });

  it('gives prenotes a batch of their own, without an offset', async () => {
    const text = write({ offset: OFFSET, batch: { ...BATCH, prenoteDescription: 'PRE-NOTES' } }, [
      { ...PAY[0], isPrenote: true },
      PAY[1],
    ]);
    expect((await payCheck(text, '--strict')).batchList).toMatchObject([
      { description: 'PRE-NOTES', entries: 1, prenotes: 1 },
      { description: 'PAYROLL', entries: 2, debit: '980.10' },
    ]);
  });

  it('names its files by bank, day and sequence', () => {
    expect(nameFromPattern('D{mmdd}###.ACH', '1993-06-13', 18)).toBe('D0613018.ACH');
    expect(nameFromPattern('B{mmdd}###.ACH', '1993-06-13', 11)).toBe('B0613011.ACH');
  });
});

it('spreads a long remittance over CTX addenda', async () => {
  const text = write({ batch: { ...BATCH, entryClass: 'CTX' } }, [
    payment('1', { remittance: 'x'.repeat(81), name: 'Zoë\r\n李' }),
  ]);
  expect([at(text, 3, 55, 64), at(text, 5, 1, 5), at(text, 5, 84, 94)]).toEqual([
    '0002Zoe  ?',
    '705x ',
    '00020000001',
  ]);
  expect(await payCheck(text, '--strict')).toMatchObject({ valid: true, addenda: 2 });
});

it.each([
  [payment('100000000'), 'the amount needs 11 characters'],
  [payment('1.005'), 'not a positive number of cents'],
  [payment('-1'), 'not a positive number of cents'],
  [payment('1', { account: '1'.repeat(18) }), 'the account number needs 18 characters'],
  [payment('1', { account: '****1234' }), 'missing, masked or misspelt'],
  [payment('1', { routing: '100000008' }), 'not a valid routing number'],
  [payment('1', { remittance: 'x'.repeat(81) }), 'PPD carries 80'],
])('refuses what does not fit (%#)', (bad, message) => {
  expect(() => write({}, [bad])).toThrow(message);
});
