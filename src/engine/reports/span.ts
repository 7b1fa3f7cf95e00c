import { addDays } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { countOf, listOf } from '../../core/words.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { describeStamp, END, endOf, type Moment, START, startOf } from '../moment.js';
import type { ReportOptions } from './report.js';

/** The stretch of time that a report of the ledger covers. No year-end close lies inside it. */
export interface Span {
  readonly year: number;
  readonly from: Moment;
  readonly to: Moment;
  /** Such as `2023 period 4`. */
  readonly label: string;
  /** Its end alone, such as `the end of 2023`. */
  readonly endLabel: string;
}

export const SPAN_OPTIONS = ['year', 'period', 'from', 'asOf'] as const;

const USUAL_PERIODS = 12;

export function spanOf(books: Books, options: ReportOptions): Span {
  const { year: askedYear, period, from, asOf } = options;
  if (from !== undefined || asOf !== undefined) {
    if (askedYear === undefined && period === undefined) return datedSpan(books, options);
    throw badSpan('Dates and periods cannot be given together.', 'Choose one or the other.');
  }
  const { years } = ledgerOf(books);
  const year = askedYear ?? years.at(-1);
  if (year === undefined) {
    return { year: 0, from: START, to: END, label: 'all dates', endLabel: 'the latest date' };
  }
  if (year < (years[0] ?? Infinity) || year > (years.at(-1) ?? 0)) throw unknownYear(year, years);
  if (period !== undefined) assertPeriod(books, period);
  const label = period === undefined ? `${year}` : `${year} period ${period}`;
  const [start, end] = [startOf(year, period), endOf(year, period)];
  return { year, from: start, to: end, label, endLabel: `the end of ${label}` };
}

function datedSpan(books: Books, { from, asOf }: ReportOptions): Span {
  const ledger = ledgerOf(books);
  const to = asOf === undefined ? END : { date: asOf };
  const year = ledger.yearAt(to);
  const endLabel = asOf ?? 'the latest date';
  if (from === undefined) {
    return { year, from: startOf(year), to, label: `${year}, through ${endLabel}`, endLabel };
  }
  if (asOf !== undefined && from > asOf) {
    throw badSpan(`${from} is after ${asOf}.`, 'Give the earlier day first.');
  }
  if (ledger.closesYears && ledger.yearAt({ date: from }) !== year) {
    throw badSpan(
      `A year was closed between ${from} and ${endLabel}.`,
      'Report on one fiscal year at a time.',
    );
  }
  const label = `${from} through ${endLabel}`;
  return { year, from: { date: addDays(from, -1) }, to, label, endLabel };
}

function assertPeriod(books: Books, period: number): void {
  const calendar = query.selectFrom('periods').select('period');
  const stored = books.store.all(calendar.where('company', '=', books.company));
  const last = [...ledgerOf(books).totals, ...stored].reduce(
    (most, each) => Math.max(most, Number(each.period)),
    USUAL_PERIODS,
  );
  if (period > last) throw badSpan(`There is no period ${period}.`, `The last is ${last}.`);
}

function unknownYear(year: number, years: readonly number[]): TieoutError {
  const hint =
    years.length === 0
      ? 'Leave out the year.'
      : `They have ${listOf(years.map(String), 'and', 40)}.`;
  return new TieoutError('unknown-year', `The books have no fiscal year ${year}.`, hint);
}

function badSpan(message: string, hint: string): TieoutError {
  return new TieoutError('bad-span', message, hint);
}

/** Says where figures are the old system's totals, and not reposted from lines. */
export function purgeNotes(books: Books, span: Span): string[] {
  const { totals, firstDetail } = ledgerOf(books);
  if (firstDetail === null) {
    return ['The books have no journal lines, so every figure is as the old system stated it.'];
  }
  const purged = totals.filter(({ lines, year }) => lines === 0 && year === span.year);
  const periods = new Set(purged.map((total) => total.period));
  if (periods.size === 0) return [];
  return [
    `Lines are kept from ${describeStamp(firstDetail)}. For ${countOf(periods.size, 'period')} ` +
      `of ${span.year} the old system's net totals stand in for them, each on its period's last day.`,
  ];
}
