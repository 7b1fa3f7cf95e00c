import type { Check } from '../../check.js';

export const LABOR_CHECKS: readonly Check[] = [];
