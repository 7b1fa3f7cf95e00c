import type { CalendarDate } from '../../../core/calendar-date.js';
import type { Decimal } from '../../../core/decimal.js';

/** From the outside in. A party is a supplier or a customer, and an account a chequebook. */
export const SECTIONS = ['file', 'account', 'party', 'transaction'] as const;
export type Section = (typeof SECTIONS)[number];

/** In the order in which they print. */
export const ROW_TYPES = [
  'file-header',
  'account-header',
  'party-header',
  'transaction',
  'party-footer',
  'account-footer',
  'file-footer',
] as const;
export type RowType = (typeof ROW_TYPES)[number];

/** 0 for the file, down to 3 for a transaction. */
export function depthOf(type: RowType): number {
  const rank = ROW_TYPES.indexOf(type);
  return Math.min(rank, ROW_TYPES.length - 1 - rank);
}

export const TRANSACTION_DEPTH: number = 3;

export type ValueType = 'text' | 'number' | 'date';
/** Text, a date as `YYYY-MM-DD`, or a number. */
export type RowValue = string | CalendarDate | Decimal;

export interface NamedField {
  readonly name: string;
  readonly type: ValueType;
  /** The widest section throughout which it has one value. */
  readonly section: Section;
  /** How many decimals a number shows without a mask. */
  readonly decimals?: number;
  /** It may be neither blank nor cut short. */
  readonly isExact?: boolean;
  readonly isAccountNumber?: boolean;
}

const ACCOUNT_NUMBER = { type: 'text', isExact: true, isAccountNumber: true } as const;

export const PAYMENT_AMOUNT: NamedField = {
  name: 'Payment Amount',
  type: 'number',
  section: 'transaction',
  decimals: 2,
};

export const STANDARD_FIELDS = [
  { name: 'Company Name', type: 'text', section: 'file' },
  { name: 'User ID', type: 'text', section: 'file' },
  { name: 'User Date', type: 'date', section: 'file' },
  { name: 'Processing Date', type: 'date', section: 'file' },
  { name: 'File Sequence Number', type: 'number', section: 'file' },
  { name: 'Chequebook ID', type: 'text', section: 'account' },
  { name: 'Bank Sort Code', type: 'text', section: 'account', isExact: true },
  { name: 'Bank Account Number', section: 'account', ...ACCOUNT_NUMBER },
  { name: 'Party ID', type: 'text', section: 'party' },
  { name: 'Party Name', type: 'text', section: 'transaction' },
  { name: 'Party Sort Code', type: 'text', section: 'transaction', isExact: true },
  { name: 'Party Account Number', section: 'transaction', ...ACCOUNT_NUMBER },
  { name: 'Record ID', type: 'text', section: 'transaction' },
  { name: 'Payment Number', type: 'text', section: 'transaction' },
  { name: 'PM Payment Number', type: 'text', section: 'transaction' },
  { name: 'Cheque Number', type: 'text', section: 'transaction', isExact: true },
  { name: 'Document Number', type: 'text', section: 'transaction' },
  { name: 'Payment Date', type: 'date', section: 'transaction' },
  { name: 'Cheque Due Date', type: 'date', section: 'transaction' },
  { name: 'Currency ID', type: 'text', section: 'transaction' },
  { name: 'Remittance', type: 'text', section: 'transaction' },
  { name: 'Void Flag', type: 'text', section: 'transaction' },
] as const satisfies readonly NamedField[];

export type StandardFieldName = (typeof STANDARD_FIELDS)[number]['name'];
