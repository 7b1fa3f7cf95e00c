import { addDays, type CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { compareText } from '../../core/words.js';
import { addTo, type Balances } from '../balances.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { describeStamp, END, endOf, type Moment, startOf, yearOfStamp } from '../moment.js';
import { firstDayOf, lastDayOf, periodOn } from '../periods.js';
import { purgedIn } from '../reports/account-ledger.js';
import { type Entry, linesOfBalances } from './entry.js';
import type { DateRange } from './posted-entries.js';

/** A range of dates as the ledger sees it. */
export interface Stretch {
  readonly from: Moment;
  readonly to: Moment;
  readonly firstYear: number;
  readonly lastYear: number;
  /** The day at whose end the opening balances stand. */
  readonly openingDay: CalendarDate;
}

export function stretchOf(books: Books, range: DateRange): Stretch {
  const ledger = ledgerOf(books);
  const to = range.to === undefined ? END : { date: range.to };
  const lastYear = ledger.yearAt(to);
  if (range.from !== undefined) {
    const openingDay = addDays(range.from, -1);
    const firstYear = Math.min(ledger.yearAt({ date: range.from }), lastYear);
    return { from: { date: openingDay }, to, firstYear, lastYear, openingDay };
  }
  const [firstYear] = ledger.years;
  if (firstYear === undefined) {
    const message = `The ledger of company ${books.company} has no dates.`;
    throw new TieoutError('no-history', message, 'Give the day of its balances with --cut-over.');
  }
  const firstDay = ledger.totals.reduce(
    (least, total) => (total.firstDay !== null && total.firstDay < least ? total.firstDay : least),
    firstDayOf(books, firstYear, 1),
  );
  return { from: startOf(firstYear), to, firstYear, lastYear, openingDay: addDays(firstDay, -1) };
}

/**
 * What the journal's lines lack to give the balances, in order of date and under the old accounts:
 * the opening balances, the totals of purged periods, and what each year end moved.
 */
export function madeEntries(books: Books, stretch: Stretch): Entry[] {
  const { from, firstYear, lastYear, openingDay } = stretch;
  const ledger = ledgerOf(books);
  const made = (
    kind: Entry['kind'],
    date: CalendarDate,
    description: string,
    balances: Balances,
  ): Entry => {
    const stamp = periodOn(books, date);
    const time = { date, year: yearOfStamp(stamp), period: stamp % 100 };
    return { kind, ...time, description, lines: linesOfBalances(balances) };
  };
  const entries = [
    made('opening', openingDay, 'Opening balances', ledger.balancesAt(from, firstYear)),
  ];
  for (let year = firstYear + 1; year <= lastYear; year += 1) {
    const moved = ledger.balancesAt(startOf(year), year);
    for (const [account, amount] of ledger.balancesAt(endOf(year - 1), year - 1)) {
      addTo(moved, account, -amount);
    }
    entries.push(made('year-end', firstDayOf(books, year, 1), `Close of ${year - 1}`, moved));
  }
  const purged = new Map<number, Balances>();
  for (const { stamp, account, debits, credits } of purgedIn(books, stretch)) {
    const balances: Balances = purged.get(stamp) ?? new Map();
    addTo(balances, account, debits - credits);
    purged.set(stamp, balances);
  }
  for (const [stamp, balances] of purged) {
    const date = lastDayOf(books, yearOfStamp(stamp), stamp % 100);
    entries.push(made('summary', date, `Stated totals of ${describeStamp(stamp)}`, balances));
  }
  return entries.sort((left, right) => compareText(left.date, right.date));
}
