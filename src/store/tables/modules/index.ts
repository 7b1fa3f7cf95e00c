import type { TableDefinition } from '../../table-definition.js';
import { DERIVED_FIGURES } from './derived-figures.js';
import { JOB_TABLES } from './jobs.js';
import { PAYROLL_TABLES } from './payroll.js';
import { POINT_OF_SALE_TABLES } from './point-of-sale.js';
import { STATED_TOTALS } from './stated-totals.js';
import { STOCK_TABLES } from './stock.js';
import { TRADE_TABLES } from './trade.js';

export const MODULE_TABLES = [
  ...TRADE_TABLES,
  ...STOCK_TABLES,
  ...PAYROLL_TABLES,
  ...POINT_OF_SALE_TABLES,
  ...JOB_TABLES,
  STATED_TOTALS,
  DERIVED_FIGURES,
] as const satisfies readonly TableDefinition[];
