import { AUDIT } from './audit.js';
import { BEANCOUNT } from './beancount.js';
import type { ExportFormat } from './format.js';
import { GENERIC } from './generic.js';
import { HLEDGER } from './hledger.js';
import { DATA_PRO } from './products/datapro.js';
import { IIF } from './products/iif.js';
import { QUICKBOOKS } from './products/quickbooks.js';
import { XERO } from './products/xero.js';
import { WORKBOOK } from './workbook.js';

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  GENERIC,
  WORKBOOK,
  QUICKBOOKS,
  IIF,
  XERO,
  HLEDGER,
  BEANCOUNT,
  AUDIT,
  DATA_PRO,
];
