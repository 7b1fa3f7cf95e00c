import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { AccountType, Side } from '../../readers/payments/nacha/codes.js';

/** One instruction to a bank. A credit pays the party, and a debit collects from it. */
export interface Payment {
  readonly side: Side;
  readonly amount: Amount;
  readonly party: string | null;
  readonly name: string | null;
  /** The party's routing number or sort code, and account. */
  readonly routing: string | null;
  readonly account: string | null;
  readonly accountType?: AccountType | null;
  readonly number?: string | null;
  readonly document?: string | null;
  readonly date?: CalendarDate | null;
  readonly dueDate?: CalendarDate | null;
  readonly currency?: string | null;
  readonly remittance?: string | null;
  readonly isPrenote?: boolean;
  readonly isVoid?: boolean;
  /** It is settled some other way, such as by cheque, and goes in no file. */
  readonly isManual?: boolean;
  /** The company's own bank, with its routing number and account. */
  readonly bank?: string | null;
  readonly bankRouting?: string | null;
  readonly bankAccount?: string | null;
}

export interface PaymentBatch {
  readonly number: string;
  readonly description?: string | null;
  readonly entryClass?: string | null;
  readonly effectiveDate: CalendarDate;
  readonly payments: readonly Payment[];
}

/** For messages. It never names an account. */
export function describePayment(payment: Payment): string {
  const who = [payment.party, payment.name].filter(Boolean).join(' ') || 'an unnamed party';
  const number = payment.number ? ` ${payment.number}` : '';
  if (payment.side === 'credit') return `the payment${number} to ${who}`;
  return `the collection${number} from ${who}`;
}
