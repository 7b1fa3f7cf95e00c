import type { Check } from '../../check.js';
import { BANK_JOURNAL } from './journal.js';
import { BANK_CARDS, BANK_REGISTER, BANK_VOIDS } from './rows.js';
import { BANK_TRANSFERS } from './transfers.js';

/** For a bank module that posts its own transactions to a register and to the ledger. */
export const BANK_POSTING_CHECKS: readonly Check[] = [
  BANK_JOURNAL,
  BANK_TRANSFERS,
  BANK_VOIDS,
  BANK_CARDS,
  BANK_REGISTER,
];
