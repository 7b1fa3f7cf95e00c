import { expect, it } from 'vitest';
import { intakeRulesSchema } from '../../../src/engine/intake/rules.js';
import { screenFile } from '../../../src/engine/intake/screen.js';

// Oracle's data exchange manual gives these two files as tables of fields, with no sample.
const NEW = { required: { 1: ['New'] } };
const CLOSE = { required: { 1: ['Close'] } };
const VIRTUAL_ACCOUNT = {
  1: { required: true, allowed: ['New', 'Close'] },
  2: { ...NEW, maxLength: 3 },
  3: { ...NEW, maxLength: 12 },
  4: { required: true, maxLength: 20 },
  5: { ...NEW, maxLength: 3 },
  6: { ...NEW, maxLength: 4 },
  7: { ...CLOSE, maxLength: 20 },
  10: { ...NEW, maxLength: 105 },
  21: { ...NEW, maxLength: 1 },
  34: { ...CLOSE, maxLength: 20 },
  35: { ...CLOSE, maxLength: 20 },
  44: { ...NEW, maxLength: 16 },
  45: { ...NEW, maxLength: 35 },
  49: { ...NEW, maxLength: 2 },
};
const RATE_LENGTHS = [3, 3, 20, 4, 10, 16, 16, 10, 10, 16];

/** Why the record is rejected, or null. Fields are named by their number. */
function verdict(fields, width: number, values) {
  const numbers = Array.from({ length: width }, (_, index) => index + 1);
  const attributes = Object.fromEntries(numbers.map((number) => [number, values[number] ?? null]));
  const records = [{ record: 1, amount: 0n, currency: null, attributes }];
  const file = { name: 'a.csv', content: 'a', id: null, receivedOn: '2024-03-01', records };
  const history = { files: [], timesAccepted: () => 0 };
  return screenFile(file, intakeRulesSchema.parse({ fields }), history).rejected[0]?.reason ?? null;
}

it.each([
  ['New', [2, 3, 4, 5, 6, 10, 21, 44, 45, 49]],
  ['Close', [4, 7, 34, 35]],
])('a virtual account record for %s needs exactly its own fields', (action, needed) => {
  const values = { 1: action, ...Object.fromEntries(needed.map((number) => [number, 'X'])) };
  expect(verdict(VIRTUAL_ACCOUNT, 52, values)).toBeNull();
  for (const number of needed) {
    expect(verdict(VIRTUAL_ACCOUNT, 52, { ...values, [number]: '' })).toBe(`${number} is required`);
  }
  expect(verdict(VIRTUAL_ACCOUNT, 52, { ...values, 1: 'Amend' })).toBe('1 is not New or Close');
});

it('a special rate has seven required fields, and none may pass its length', () => {
  const byNumber = (make) =>
    Object.fromEntries(RATE_LENGTHS.map((length, index) => [index + 1, make(length, index)]));
  const fields = byNumber((maxLength, index) => ({ maxLength, required: index < 7 }));
  const full = byNumber((length) => '9'.repeat(length));
  expect(verdict(fields, 10, full)).toBeNull();
  expect(verdict(fields, 10, { ...full, 8: '', 9: '', 10: '' })).toBeNull();
  expect(verdict(fields, 10, { ...full, 7: '' })).toBe('7 is required');
  expect(verdict(fields, 10, { ...full, 2: '0001' })).toBe('2 is longer than 3 characters');
});
