import {
  type Amount,
  absolute,
  amountToDecimal,
  displayAmount,
  groupDigits,
  roundToAmount,
  sumAmounts,
} from '../../core/amount.js';
import type { AcceptedFile, IncomingRecord } from './incoming.js';
import type { IntakeLimits } from './rules.js';

export interface LimitResult {
  readonly amount: Amount;
  /** The first limit that is passed. */
  readonly breach: string | null;
}

/** A value at its limit passes. Amounts count without sign, so that a credit hides no debit. */
export function checkLimits(
  records: readonly IncomingRecord[],
  limits: IntakeLimits,
  sameDay: readonly AcceptedFile[],
): LimitResult {
  let amount = 0n;
  for (const record of records) {
    const value = inLimitCurrency(record, limits);
    if (value === null) {
      const breach = `record ${record.record} is in ${record.currency}, which has no rate`;
      return { amount, breach };
    }
    const breach = overLimit(`record ${record.record}`, value, limits, 'amountPerRecord');
    if (breach !== null) return { amount, breach };
    amount += value;
  }
  const dayAmount = amount + sumAmounts(sameDay.map((file) => file.amount));
  const dayRecords = sameDay.reduce((count, file) => count + file.records, records.length);
  const breach =
    overLimit("the file's amount", amount, limits, 'amountPerFile') ??
    overLimit("the day's amount", dayAmount, limits, 'amountPerDay') ??
    overLimit("the file's record count", records.length, limits, 'recordsPerFile') ??
    overLimit("the day's record count", dayRecords, limits, 'recordsPerDay') ??
    overLimit("the day's file count", sameDay.length + 1, limits, 'filesPerDay');
  return { amount, breach };
}

function inLimitCurrency(record: IncomingRecord, limits: IntakeLimits): Amount | null {
  const value = absolute(record.amount);
  const { currency } = record;
  if (limits.currency === undefined || currency === null || currency === limits.currency) {
    return value;
  }
  const rate = new Map(Object.entries(limits.rates ?? {})).get(currency);
  return rate === undefined ? null : roundToAmount(amountToDecimal(value).times(rate));
}

function overLimit(
  subject: string,
  value: Amount | number,
  limits: IntakeLimits,
  name: Exclude<keyof IntakeLimits, 'currency' | 'rates'>,
): string | null {
  const limit = limits[name];
  if (limit === undefined || value <= limit) return null;
  return `${subject} is ${show(value)}, over the limit of ${show(limit)} (${name})`;
}

function show(value: Amount | number): string {
  return typeof value === 'bigint' ? displayAmount(value) : groupDigits(value);
}
