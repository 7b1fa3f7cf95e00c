import type { Check } from '../../check.js';
import { BANK_CHECK_LIST } from './check-list.js';
import { BANK_CLEARING } from './clearing.js';
import { BANK_DEPOSITS } from './deposits.js';
import { BANK_CLEARED, BANK_ENTRIES } from './register-rules.js';
import { BANK_TRANSACTIONS } from './transactions.js';

export const BANK_DETAIL_CHECKS: readonly Check[] = [
  BANK_ENTRIES,
  BANK_CLEARED,
  BANK_CLEARING,
  BANK_DEPOSITS,
  BANK_TRANSACTIONS,
  BANK_CHECK_LIST,
];
