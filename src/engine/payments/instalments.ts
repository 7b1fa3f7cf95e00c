import { type Amount, amountToDecimal, roundToAmount } from '../../core/amount.js';
import { type CalendarDate, dateParts, daysInMonth, makeDate } from '../../core/calendar-date.js';
import { ValueError } from '../../core/errors.js';

export const FREQUENCIES = ['monthly', 'quarterly', 'annual', 'lease'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export interface ScheduleTerms {
  readonly net: Amount;
  readonly tax: Amount;
  readonly instalments: number;
  readonly frequency: Frequency;
  readonly firstDate: CalendarDate;
}

export interface Instalment {
  readonly date: CalendarDate;
  readonly net: Amount;
  readonly tax: Amount;
  readonly amount: Amount;
}

/** A hundred years of months. */
const INSTALMENTS_MAX = 1200;
const LEASE_FIRST_SHARES = 3;

/** Net and tax are shared apart, each share rounded to the cent. The last line takes the rest. */
export function generateSchedule(terms: ScheduleTerms): Instalment[] {
  const { frequency } = terms;
  const count = frequency === 'annual' ? 1 : terms.instalments;
  const firstShares = frequency === 'lease' ? LEASE_FIRST_SHARES : 1;
  if (!Number.isInteger(count) || count < firstShares || count > INSTALMENTS_MAX) {
    const range = `${firstShares} to ${INSTALMENTS_MAX}`;
    throw new ValueError(
      'bad-schedule',
      `a ${frequency} schedule has ${range} instalments, not ${count}`,
    );
  }
  const lineCount = count - firstShares + 1;
  const part = (total: Amount, index: number): Amount => {
    const share = roundToAmount(amountToDecimal(total).dividedBy(count));
    const shares = index === 0 ? firstShares : 1;
    return index === lineCount - 1
      ? total - share * BigInt(count - shares)
      : share * BigInt(shares);
  };
  return Array.from({ length: lineCount }, (_, index) => {
    const [net, tax] = [part(terms.net, index), part(terms.tax, index)];
    const date = addMonths(terms.firstDate, index * (frequency === 'quarterly' ? 3 : 1));
    return { date, net, tax, amount: net + tax };
  });
}

/** A day that the month lacks becomes its last. */
function addMonths(date: CalendarDate, months: number): CalendarDate {
  const start = dateParts(date);
  const index = start.month - 1 + months;
  const [year, month] = [start.year + Math.floor(index / 12), (index % 12) + 1];
  const result = makeDate(year, month, Math.min(start.day, daysInMonth(year, month)));
  if (result === null) throw new ValueError('bad-schedule', 'the schedule runs off the calendar');
  return result;
}
