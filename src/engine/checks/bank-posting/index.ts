import type { Check } from '../../check.js';

export const BANK_POSTING_CHECKS: readonly Check[] = [];
