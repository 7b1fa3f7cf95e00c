import { type Amount, parseAmount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { placePoint } from '../../core/decimal.js';
import { ValueError } from '../../core/errors.js';
import type { SourcePosition } from '../../core/source-position.js';
import type { Bai2Fields } from './bai2-records.js';
import { checkNumberIn, checkNumberOf, referenceOf } from './references.js';
import type { StatementLine } from './statement.js';
import { tidy } from './statement-text.js';
import { tryShortDate } from './values.js';

const WHOLE_CURRENCIES = /^(?:BIF|CLP|DJF|GNF|ISK|JPY|KMF|KRW|PYG|RWF|UGX|VND|VUV|XAF|XOF|XPF)$/;
const THOUSANDTH_CURRENCIES = /^(?:BHD|IQD|JOD|KWD|LYD|OMR|TND)$/;
/** Type codes from, to, and their sign. Those from 920 are each bank's own. */
const SIGNS: readonly (readonly [number, number, bigint])[] = [
  [100, 399, 1n],
  [400, 699, -1n],
  [720, 729, 1n],
  [760, 760, -1n],
  [920, 959, 1n],
  [960, 999, -1n],
];
const CHECKS_PAID = ['474', '475'];

/** Amounts have no point: they count the currency's smallest unit. Null for a blank. */
export function minorUnits(text: string): bigint | null {
  if (text === '') return null;
  if (/^[-+]?\d{1,30}$/.test(text)) return BigInt(text);
  throw new ValueError('bad-number', `"${text}" is not an amount`);
}

export function amountOf(units: bigint, currency: string | null): Amount {
  let decimals = WHOLE_CURRENCIES.test(currency ?? '') ? 0 : 2;
  if (THOUSANDTH_CURRENCIES.test(currency ?? '')) decimals = 3;
  return parseAmount(placePoint(String(units < 0n ? -units : units), decimals, units < 0n));
}

interface Detail {
  readonly type: string;
  readonly amount: Amount | null;
  readonly date: CalendarDate | null;
  readonly source: SourcePosition;
}

/** `fields` stands after the amount. */
export function detailLine(detail: Detail, fields: Bai2Fields): StatementLine {
  const { type, amount, date, source } = detail;
  const sign = SIGNS.find(([from, to]) => Number(type) >= from && Number(type) <= to)?.[2];
  if (sign === undefined) {
    throw new ValueError('bad-type', `the type code "${type}" is neither a credit nor a debit`);
  }
  if (amount === null) throw new ValueError('bad-number', 'it has no amount');
  if (date === null) throw new ValueError('bad-date', 'its group has no date');
  const valueDate = tryShortDate(fields.funds());
  const id = referenceOf(fields.next());
  const reference = referenceOf(fields.next());
  const description = tidy(fields.text())
    .replace(/^,+|,$/g, '')
    .trim();
  const isSerial = CHECKS_PAID.includes(type) && /^\d+$/.test(reference ?? '');
  const number = isSerial ? checkNumberOf(reference) : checkNumberIn(description);
  return {
    date,
    valueDate,
    amount: amount * sign,
    description,
    number,
    reference,
    id,
    type,
    source,
  };
}
