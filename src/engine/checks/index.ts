import type { Check } from '../check.js';
import { BANK_CHECKS } from './bank.js';
import { BANK_DETAIL_CHECKS } from './bank-detail/index.js';
import { BANK_POSTING_CHECKS } from './bank-posting/index.js';
import { GL_ACCOUNTS } from './gl-accounts.js';
import { GL_BALANCES } from './gl-balances.js';
import { GL_ENTRIES } from './gl-entries.js';
import { GL_PERIODS } from './gl-periods.js';
import { GL_POSTING } from './gl-posting.js';
import { GL_TRIAL_BALANCE } from './gl-trial-balance.js';
import { GL_YEAR_END } from './gl-year-end.js';
import { LABOR_CHECKS } from './labor/index.js';
import { MODULE_CHECKS } from './modules/index.js';
import { PAYMENT_CHECKS } from './payments/index.js';
import { STATEMENT_CHECKS } from './statements/index.js';
import { SUBLEDGER_CHECKS } from './subledgers/index.js';
import { TAX_COLLECTED } from './tax-collected.js';

/** The checks of one company, in the order in which they are reported. */
export const CHECKS: readonly Check[] = [
  GL_ENTRIES,
  GL_BALANCES,
  GL_TRIAL_BALANCE,
  GL_YEAR_END,
  GL_ACCOUNTS,
  GL_POSTING,
  GL_PERIODS,
  ...SUBLEDGER_CHECKS,
  ...BANK_CHECKS,
  ...BANK_POSTING_CHECKS,
  ...BANK_DETAIL_CHECKS,
  ...STATEMENT_CHECKS,
  TAX_COLLECTED,
  ...MODULE_CHECKS,
  ...LABOR_CHECKS,
  ...PAYMENT_CHECKS,
];
