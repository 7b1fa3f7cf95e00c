import { addDays, type CalendarDate } from '../../core/calendar-date.js';
import { compareText } from '../../core/words.js';
import { type Balances, balancesIn } from '../balances.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { type Moment, yearOfStamp } from '../moment.js';
import { firstDayOf, lastDayOf } from '../periods.js';
import { changesIn, endOfStatement, type Statement, statementsOf } from '../stated-balances.js';
import type { Stretch } from './made-entries.js';

/** Balances that the old system stated, as they stand at the end of a day. */
export interface Assertion {
  readonly date: CalendarDate;
  readonly balances: Balances;
}

/** One for each day, in order. A period whose lines are dated among another's has none. */
export function statedAssertions(books: Books, stretch: Stretch): Assertion[] {
  const ledger = ledgerOf(books);
  const closings = statementsOf(books).filter((each) => each.kind === 'closing' && each.isWhole);
  const runs = [
    ...ledger.years.flatMap((year) => runsOfChanges(books, year)),
    ...closings.map((each) => [each]),
  ];
  const byDay = new Map<CalendarDate, Assertion>();
  for (const run of runs) {
    const last = run.at(-1);
    const date = last === undefined ? null : dayOf(books, endOfStatement(last));
    const isAfterEnd = 'date' in stretch.to && date !== null && date > stretch.to.date;
    if (date === null || date <= stretch.openingDay || isAfterEnd) continue;
    byDay.set(date, { date, balances: balancesIn(run) });
  }
  return [...byDay.values()].sort((left, right) => compareText(left.date, right.date));
}

/** The year's opening balances with its first period's changes, then with two periods', and so on. */
function runsOfChanges(books: Books, year: number): Statement[][] {
  const opening = ledgerOf(books).anchorOf(year);
  const changes = changesIn(books, year);
  if (opening?.year !== year || opening.kind !== 'opening') return [];
  return changes.map((_, index) => [opening, ...changes.slice(0, index + 1)]);
}

/** The day that ends with a moment: every line before the moment is dated by then, and no other. */
function dayOf(books: Books, moment: Moment): CalendarDate | null {
  if ('date' in moment) return moment.date;
  const { totals, years } = ledgerOf(books);
  const lastYear = years.at(-1);
  if (lastYear === undefined) return null;
  const year = Math.min(yearOfStamp(moment.stamp), lastYear);
  const isBeyond = yearOfStamp(moment.stamp) > lastYear;
  let day = isBeyond ? '' : lastDayOf(books, year, moment.stamp % 100);
  let nextDay = year < lastYear ? firstDayOf(books, year + 1, 1) : '9999-12-31';
  for (const { stamp, firstDay, lastDay, ...total } of totals) {
    const periodEnd = (): CalendarDate => lastDayOf(books, total.year, total.period);
    const own = stamp <= moment.stamp ? (lastDay ?? periodEnd()) : (firstDay ?? periodEnd());
    if (stamp <= moment.stamp && own > day) day = own;
    if (stamp > moment.stamp && own < nextDay) nextDay = own;
  }
  return day !== '' && addDays(day, 1) <= nextDay ? day : null;
}
