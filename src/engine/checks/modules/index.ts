import type { Check } from '../../check.js';

export const MODULE_CHECKS: readonly Check[] = [];
