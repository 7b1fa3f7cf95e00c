import { expect, it } from 'vitest';
import { maskAccountNumber, maskAccountsIn } from '../../src/core/account-number.js';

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

it.each([
  ['From GB00 TEST 1234 5678 9012 34 rent', 'From ****1234 rent'],
  ['To acct no. 44-556677', 'To acct no. ****6677'],
  ['Wire 004455667788', 'Wire ****7788'],
  ['Sweep from 5550001', 'Sweep from ****0001'],
  ['Invoice 2024031 of 2024-03-01', 'Invoice 2024031 of 2024-03-01'],
])('shows the text %s as %s', (text, shown) => {
  expect(maskAccountsIn(text, '99900011/5550001')).toBe(shown);
});
