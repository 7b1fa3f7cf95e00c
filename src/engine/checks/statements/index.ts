import type { Check } from '../../check.js';
import { BANK_STATEMENT } from './balance.js';
import { BANK_MATCHES } from './matches.js';

export const STATEMENT_CHECKS: readonly Check[] = [BANK_MATCHES, BANK_STATEMENT];
