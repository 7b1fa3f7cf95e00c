import { expect, it } from 'vitest';
import { maskAccountNumber } from '../../src/core/account-number.js';

it.each([
  ['000987654321', '****4321'],
  ['GB00 TEST 1234 5678 9012 34', '****1234'],
  ['99900011/5550-005', '****0005'],
  ['NL00TEST0123456789EUR', '****6789'],
  ['****4321', '****4321'],
  ['123', '123'],
  ['', ''],
])('shows %s as %s', (account, shown) => {
  expect(maskAccountNumber(account)).toBe(shown);
});
