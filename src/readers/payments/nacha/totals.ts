import type { Side } from './codes.js';
import { HASH_MODULUS } from './fields.js';

/** What a control record states, as added up from the records that it covers. */
export class ControlTotals {
  entries = 0;
  addenda = 0;
  hash = 0;
  debitCents = 0n;
  creditCents = 0n;

  addEntry(routing: string, side: Side | null, cents: bigint): void {
    const bank = routing.slice(0, 8);
    this.entries += 1;
    if (/^\d{8}$/.test(bank)) this.hash = (this.hash + Number(bank)) % HASH_MODULUS;
    if (side === 'debit') this.debitCents += cents;
    if (side === 'credit') this.creditCents += cents;
  }

  get count(): number {
    return this.entries + this.addenda;
  }
}
