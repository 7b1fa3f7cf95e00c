import type { Check } from '../../check.js';

export const STATEMENT_CHECKS: readonly Check[] = [];
