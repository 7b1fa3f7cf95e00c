import type { Check } from '../../check.js';
import { payBank, payLedger } from './cash.js';
import { payFiles } from './files.js';
import { payPrenotes } from './prenotes.js';
import { payReversals } from './reversals.js';
import { scheduleDocuments } from './schedule-documents.js';
import { scheduleLines } from './schedule-lines.js';
import { payTotals } from './totals.js';

export const PAYMENT_CHECKS: readonly Check[] = [
  payFiles,
  payTotals,
  payLedger,
  payBank,
  payPrenotes,
  payReversals,
  scheduleLines,
  scheduleDocuments,
];
