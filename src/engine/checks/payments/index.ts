import type { Check } from '../../check.js';

export const PAYMENT_CHECKS: readonly Check[] = [];
