import type { Check } from '../../check.js';
import { applicationsCheck } from './applications.js';
import { controlCheck } from './control.js';
import { partiesCheck } from './parties.js';
import { PAYABLES, RECEIVABLES } from './terms.js';

export const SUBLEDGER_CHECKS: readonly Check[] = [RECEIVABLES, PAYABLES].flatMap((terms) => [
  controlCheck(terms),
  partiesCheck(terms),
  applicationsCheck(terms),
]);
