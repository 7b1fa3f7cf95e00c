import type { Subledger } from '../../../store/tables/subledgers.js';

/** The words in which receivables and payables differ. */
export interface Terms {
  readonly ledger: Subledger;
  readonly prefix: string;
  readonly party: string;
}

export const RECEIVABLES: Terms = { ledger: 'receivables', prefix: 'ar', party: 'customer' };
export const PAYABLES: Terms = { ledger: 'payables', prefix: 'ap', party: 'vendor' };
