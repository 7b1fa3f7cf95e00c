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

const CLOSE_DAYS = 62;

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
    const balancesDaily = balancesByDay(tie, days);
    const inPeriod = Math.round(shareInPeriod(sheet, date, tie) * 10);
    const merits = [
      Number(balancesDaily && days.length > 1),
      inPeriod,
      date.rigour,
      -scatter(sheet, date),
    ];
    return { date, days, balancesDaily, merits };
  });
  const [best, ...others] = ranked(studied, ({ merits }) => merits);
  if (best === undefined) throw new Error('a journal has a date');
  const rivals = others
    .filter(({ merits }) => merits.join() === best.merits.join())
    .map(({ date }) => date);
  // However plainly one date is written, another that does all the same may be the true one.
  const companions = (calendar.by === 'month' ? byMonths : journal.dates).filter(
    (date) =>
      date.rigour < best.date.rigour &&
      keepsClose(sheet, date, best.date) &&
      shareInPeriod(sheet, date, tie) >= shareInPeriod(sheet, best.date, tie) &&
      (!best.balancesDaily || balancesByDay(tie, wholeDays(sheet, date))),
  );
  const likelier = journal.dates.filter(
    (date) => looksTruer(sheet, date, best.date) && balancesByDay(tie, wholeDays(sheet, date)),
  );
  return { ...best, rivals: [...new Set([...rivals, ...companions, ...likelier])] };
}

/** A period or a company passes for a month, in a date of very few days, or for a year. */
function looksTruer({ probe }: Sheet, date: DateColumn, chosen: DateColumn): boolean {
  const kinds = (column: DateColumn, length?: number): number =>
    distinctCount(probe, (row) => column.read(row)?.slice(0, length));
  if (date.rigour < 3) return false;
  const isSteadier = overlaps(date.place, chosen.place) && kinds(date, 4) < kinds(chosen, 4);
  return isSteadier || kinds(date) > kinds(chosen) * 2;
}

function balancesByDay({ amount }: LinkedTie, days: readonly Row[][]): boolean {
  const { balanced, tried } = countBalanced(amount.figure, days);
  return balanced >= tried * 0.7;
}

/** As the day on which a line was keyed in does to the day of the line. */
function keepsClose(sheet: Sheet, date: DateColumn, other: DateColumn): boolean {
  const gaps = sheet.probe.map((row) => {
    const [own, theirs] = [date.read(row), other.read(row)];
    return own === null || theirs === null ? Number.NaN : Math.abs(daysOf(own) - daysOf(theirs));
  });
  return gaps.some((gap) => gap > 0) && shareOf(gaps, (gap) => gap <= CLOSE_DAYS) > 0.9;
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
