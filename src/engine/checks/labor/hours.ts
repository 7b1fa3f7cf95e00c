import { sql } from 'kysely';
import { type Amount, roundToAmount } from '../../../core/amount.js';
import { Decimal } from '../../../core/decimal.js';
import { countOf } from '../../../core/words.js';
import type { Books } from '../../books.js';
import type { Audit, Check, Difference } from '../../check.js';
import { hasLabor, type LaborEntries, type LaborEntry, laborEntries } from '../../labor.js';
import { statedAgainst } from '../../wording.js';
import { wholeSetting } from '../row-rules.js';
import { LABOR_ENTRY } from './entry-names.js';

type Shift = Pick<LaborEntry, 'start_time' | 'end_time' | 'hours'>;

const HOUR = 60;
const DAY = 24 * HOUR;
/** The minutes that a time clock is commonly rounded to, the finest first. */
const USUAL_UNITS = [1, 3, 5, 6, 10, 15, 30, 60];

export const LABOR_HOURS: Check = {
  name: 'labor.hours',
  title: 'the clock times, rounded, against the stored hours',
  tables: ['labor_entries'],
  appliesTo: hasLabor,
  run(books, audit) {
    if (books.store.first(clocked(books).select('id').limit(1)) === undefined) {
      return audit.cannotVerify('no entry has both clock times and hours');
    }
    const unit = roundingOf(books, audit);
    for (const entry of books.store.each(clocked(books).selectAll())) {
      audit.counted(1);
      if (!fits(entry, unit)) audit.differ(differenceOf(entry, unit));
    }
  },
};

/** Hours may be typed without times, and a flat amount has no hours. */
function clocked(books: Books): LaborEntries {
  return laborEntries(books)
    .where('start_time', 'is not', null)
    .where('end_time', 'is not', null)
    .where('hours', '!=', 0n);
}

function roundingOf(books: Books, audit: Audit): number {
  const stored = wholeSetting(books, 'labor-rounding-minutes');
  if (stored !== null) return Math.max(stored, 1);
  const shifts = clocked(books)
    .select(['start_time', 'end_time', 'hours', sql<bigint>`count(*)`.as('count')])
    .groupBy(['start_time', 'end_time', 'hours']);
  const scores = USUAL_UNITS.map((unit) => ({ unit, fitting: 0 }));
  for (const shift of books.store.each(shifts)) {
    for (const score of scores) if (fits(shift, score.unit)) score.fitting += Number(shift.count);
  }
  const unit = scores.sort((left, right) => right.fitting - left.fitting)[0]?.unit ?? 1;
  audit.cannotVerify(`the rounding is not stored, so the best fit was taken: ${minutesText(unit)}`);
  return unit;
}

function fits(shift: Shift, unit: number): boolean {
  return possibleMinutes(shift, unit).some((minutes) => hoursIn(minutes) === shift.hours);
}

/**
 * The likeliest first. It is not known which way half a unit goes, or whether the clock times are
 * rounded before they are subtracted. An end before the start is on the next day.
 */
function possibleMinutes(shift: Shift, unit: number): number[] {
  const [start, end] = [minuteOfDay(shift.start_time), minuteOfDay(shift.end_time)];
  if (start === null || end === null) return [];
  const finish = end < start ? end + DAY : end;
  const halfUp = (minutes: number): number => Math.floor((2 * minutes + unit) / (2 * unit)) * unit;
  const halfDown = (minutes: number): number => Math.ceil((2 * minutes - unit) / (2 * unit)) * unit;
  return [halfUp, halfDown].flatMap((round) => [
    round(finish - start),
    round(finish) - round(start),
  ]);
}

function minuteOfDay(time: string | null): number | null {
  const [, hour, minute] = /^([01]?\d|2[0-4]):([0-5]\d)$/.exec(time ?? '') ?? [];
  return hour === undefined ? null : Number(hour) * HOUR + Number(minute);
}

const hoursOfMinutes = new Map<number, Amount>();

function hoursIn(minutes: number): Amount {
  const hours = hoursOfMinutes.get(minutes) ?? roundToAmount(new Decimal(minutes).div(HOUR));
  hoursOfMinutes.set(minutes, hours);
  return hours;
}

function minutesText(unit: number): string {
  return countOf(unit, 'minute');
}

function differenceOf(entry: LaborEntry, unit: number): Difference {
  const [minutes] = possibleMinutes(entry, unit);
  const name = LABOR_ENTRY.nameOf(entry);
  const times = `${entry.start_time} to ${entry.end_time}`;
  const about = { subject: LABOR_ENTRY.subjectOf(entry), sources: () => [entry] };
  if (minutes === undefined) {
    return { ...about, message: `${name} runs from ${times}, which are not times of day.` };
  }
  const recomputed = hoursIn(minutes);
  const against = `${times}, to the nearest ${minutesText(unit)}, gives`;
  return {
    ...about,
    stated: entry.hours,
    recomputed,
    message: `${name}: its time in hours ${statedAgainst(entry.hours, against, recomputed)}`,
    explain() {
      const other = USUAL_UNITS.find((each) => fits(entry, each));
      if (other === undefined) return null;
      const text = `It fits rounding to ${minutesText(other)}, which may have been the rule then.`;
      return { kind: 'rounding', text };
    },
  };
}
