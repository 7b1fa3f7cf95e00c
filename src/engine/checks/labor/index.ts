import type { Check } from '../../check.js';
import { serialNumbersCheck } from '../serial-numbers.js';
import { LABOR_FLAGS } from './flags.js';
import { LABOR_HOURS } from './hours.js';
import { LABOR_JOBS } from './jobs.js';
import { LABOR_REFERENCES } from './references.js';
import { LABOR_PAYROLL, LABOR_TOTALS } from './totals.js';

export const LABOR_CHECKS: readonly Check[] = [
  LABOR_HOURS,
  LABOR_TOTALS,
  LABOR_PAYROLL,
  LABOR_JOBS,
  LABOR_FLAGS,
  LABOR_REFERENCES,
  serialNumbersCheck({
    name: 'labor.numbers',
    table: 'labor_entries',
    prefix: 'labor',
    counters: ['entry', 'batch', 'document'],
  }),
];
