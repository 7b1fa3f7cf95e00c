import type { Check } from '../../check.js';
import { serialNumbersCheck } from '../serial-numbers.js';
import { BANK_CASH_ACCOUNTS } from './cash-accounts.js';
import { BANK_FLAGS } from './flags.js';

/** For a register whose rows have serial numbers and status bits. */
export const REGISTER_CHECKS: readonly Check[] = [
  BANK_FLAGS,
  BANK_CASH_ACCOUNTS,
  serialNumbersCheck({
    name: 'bank.numbers',
    table: 'register_rows',
    prefix: 'register',
    counters: ['entry', 'batch'],
  }),
];
