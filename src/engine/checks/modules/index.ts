import type { Check } from '../../check.js';
import { DERIVED_FIGURES } from './derived-figures.js';
import { JOB_CHECKS } from './jobs.js';
import { LEDGER_MODULE_CHECKS } from './ledger.js';
import { PARTY_CHECKS } from './parties.js';
import { PAST_BALANCE_CHECKS } from './past-balances.js';
import { PAYROLL_CHECKS } from './payroll.js';
import { POINT_OF_SALE_CHECKS } from './point-of-sale.js';
import { STOCK_CHECKS } from './stock.js';
import { TRADE_CHECKS } from './trade.js';

/** Each is listed only for books that have its figures. */
export const MODULE_CHECKS: readonly Check[] = [
  ...LEDGER_MODULE_CHECKS,
  ...PARTY_CHECKS,
  ...PAST_BALANCE_CHECKS,
  ...TRADE_CHECKS,
  ...STOCK_CHECKS,
  ...PAYROLL_CHECKS,
  ...POINT_OF_SALE_CHECKS,
  ...JOB_CHECKS,
  DERIVED_FIGURES,
];
