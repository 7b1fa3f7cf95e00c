import { daysOf } from '../../core/calendar-date.js';
import { codeAt } from '../columns/code-columns.js';
import { type DateColumn, monthIndexOf } from '../columns/date-columns.js';
import { distinctCount, modulo, ranked, shareOf } from '../counting.js';
import { overlaps, type Row, type Sheet } from '../sheets/sheet.js';
import { countBalanced, wholeDays } from './entries.js';
import { scoreOf } from './fits.js';
import type { LinkedTie, Search } from './search.js';

export interface ChosenDate {
  readonly date: DateColumn;
  /** The lines of some days, and all of each. */
  readonly days: readonly Row[][];
  readonly balancesDaily: boolean;
  readonly rivals: readonly DateColumn[];
}

/** Monthly totals choose the date. Without them, the one by which the days balance is taken. */
export function chooseDate({ journal, ties }: Search, tie: LinkedTie): ChosenDate {
  const { sheet } = journal;
  const { calendar } = tie;
  const isAsGood = (other: LinkedTie): boolean =>
    other.amount === tie.amount && scoreOf(other) >= scoreOf(tie);
  const byMonths = ties
    .filter(isAsGood)
    .flatMap((other) => (other.calendar.by === 'month' ? [other.calendar.date] : []));
  const candidates = journal.dates.filter((date, at) =>
    calendar.by === 'month'
      ? byMonths.includes(date)
      : at === 0 || date.rigour >= (journal.dates[0]?.rigour ?? 0) - 1,
  );
  const studied = candidates.map((date) => {
    const days = wholeDays(sheet, date);
    const { balanced, tried } = countBalanced(tie.amount.figure, days);
    const balancesDaily = balanced >= tried * 0.7;
    const inPeriod = Math.round(shareInPeriod(sheet, date, tie) * 10);
    const merits = [
      Number(balancesDaily && tried > 1),
      inPeriod,
      date.rigour,
      -scatter(sheet, date),
    ];
    return { date, days, balancesDaily, merits };
  });
  const [best, ...others] = ranked(
    studied.filter(({ date }) => !candidates.some((other) => borrowsYear(sheet, date, other))),
    ({ merits }) => merits,
  );
  if (best === undefined) throw new Error('a journal has a date');
  const rivals = others
    .filter(({ merits }) => merits.join() === best.merits.join())
    .map(({ date }) => date);
  return { ...best, rivals };
}

/**
 * Zeros pass for the year 2000: those that follow the month and day of another date, and those at
 * the start of a number that counts the entries.
 */
function borrowsYear(sheet: Sheet, date: DateColumn, other: DateColumn): boolean {
  const rows = sheet.probe;
  if (other.rigour < 3 || shareOf(rows, (row) => /^200[01]/.test(date.read(row) ?? '2000')) < 1)
    return false;
  if (!overlaps(other.place, date.place)) {
    const isApart = shareOf(rows, (row) => /^200[01]/.test(other.read(row) ?? '')) === 0;
    return isApart && distinctCount(rows, other.read) > distinctCount(rows, date.read) * 2;
  }
  const sharesDay = (row: Row): boolean => date.read(row)?.slice(4) === other.read(row)?.slice(4);
  return other.place.start < date.place.start && rows.every(sharesDay);
}

function shareInPeriod(sheet: Sheet, date: DateColumn, { calendar }: LinkedTie): number {
  if (calendar.by !== 'period') return 0;
  return shareOf(sheet.probe, (row) => {
    const month = monthIndexOf(date.read(row) ?? '');
    return modulo(month - calendar.firstMonth + 1, 12) + 1 === Number(codeAt(row, calendar.period));
  });
}

/** Day, month and year in the wrong order spread the lines over many years. */
function scatter(sheet: Sheet, date: DateColumn): number {
  const days = sheet.probe.flatMap((row) => date.read(row) ?? []).map(daysOf);
  return Math.ceil(Math.log2(Math.max(Math.max(...days) - Math.min(...days), 500) / 500));
}
