import { groupBy } from '../../core/group-by.js';
import { commonest, distinctCount, modulo, range, sumOf } from '../counting.js';
import { type Calendar, fiscalYearOf, PERIOD_SLOTS } from './calendars.js';
import { findFirstMonth } from './first-month.js';
import { type Fit, fitOf, isStrong, type Source, scoreOf } from './fits.js';
import type { Master } from './master.js';
import {
  bestRun,
  guessedStrides,
  likelyStrides,
  type Run,
  type Span,
  signedFooting,
  sourceInRun,
} from './runs.js';
import type { Signs } from './signs.js';

export interface StoredPeriod {
  readonly period: number;
  readonly source: Source;
  /** The detail and how it compares, where the period has any. */
  readonly detail: { readonly span: Span; readonly fit: Fit } | null;
}

export interface StoredYear {
  /** Null for totals that span the whole journal. */
  readonly year: number | null;
  readonly periods: readonly StoredPeriod[];
  /** Those of the detail, whether or not they were found stored. */
  readonly spans: readonly Span[];
  readonly run: Run | null;
  /** The span that would be period 1. */
  readonly firstSpan: number;
  readonly matched: number;
  readonly missed: number;
}

export interface Years {
  readonly firstMonth: number;
  readonly years: readonly StoredYear[];
}

/** Puts the spans that the master stores into fiscal years, and fills in the periods between. */
export function arrangeYears(
  master: Master,
  calendar: Calendar,
  spans: readonly Span[],
  signs: Signs,
): Years {
  const strides = likelyStrides(master.sheet, spans);
  if (calendar.by === 'whole') {
    return { firstMonth: 1, years: [storedYear(master, null, 0, spans, [], signs)] };
  }
  const firstMonth =
    calendar.by === 'period' ? calendar.firstMonth : findFirstMonth(master, spans, strides, signs);
  const yearOf = ({ number }: Span): number =>
    calendar.by === 'period' ? Math.floor(number / PERIOD_SLOTS) : fiscalYearOf(number, firstMonth);
  const years = [...groupBy(spans, yearOf)].map(([year, members]) => {
    const firstSpan =
      calendar.by === 'period' ? year * PERIOD_SLOTS + 1 : year * 12 - modulo(13 - firstMonth, 12);
    return storedYear(master, year, firstSpan, members, strides, signs);
  });
  return { firstMonth, years: years.filter((year) => year.matched > year.missed) };
}

function storedYear(
  master: Master,
  year: number | null,
  firstSpan: number,
  spans: readonly Span[],
  strides: readonly number[],
  signs: Signs,
): StoredYear {
  const run = bestRun(
    master,
    spans,
    strides.length > 0 || year === null ? strides : guessedStrides(master, spans),
  );
  const last = Math.max(
    year === null ? 1 : 12,
    ...spans.map((span) => span.number - firstSpan + 1),
  );
  let unplaced = 0;
  const periods = range(1, last + 1).flatMap((period): StoredPeriod[] => {
    const number = firstSpan + period - 1;
    const inRun = run === null ? null : sourceInRun(master, run, number);
    const span = spans.find((each) => each.number === number);
    if (span === undefined) {
      const isSound = inRun !== null && signedFooting(master, inRun, signs) !== 'other';
      const isPast = spans.some((each) => each.number > number);
      const isKept = isSound && (isPast || signedFooting(master, inRun, signs) === 'empty');
      return isKept ? [{ period, source: inRun, detail: null }] : [];
    }
    const fit = fitOfSpan(master, span, inRun, spans);
    if (fit === undefined) unplaced += span.totals.size;
    return fit === undefined ? [] : [{ period, source: fit, detail: { span, fit } }];
  });
  const matched = sumOf(periods, ({ detail }) => detail?.fit.matched ?? 0);
  const missed = unplaced + sumOf(periods, ({ detail }) => detail?.fit.missed ?? 0);
  return { year, periods, spans, run, firstSpan, matched, missed };
}

/** The run's own place wins, unless another is clearly where this period is kept. */
function fitOfSpan(
  master: Master,
  span: Span,
  inRun: Source | null,
  all: readonly Span[],
): Fit | undefined {
  const regular = inRun === null ? undefined : fitOf(master, inRun, span);
  const [own] = span.fits;
  if (isStrong(regular) && regular.missed <= (own?.missed ?? 0) + 2) return regular;
  // A record for each period keeps them all in the columns that the others use.
  const model = commonest(
    all
      .map((each) => each.fits[0])
      .filter(isStrong)
      .map((fit) => fit.figure.plus),
  );
  const usual = all.map((each) => each.fits[0]).find((fit) => fit?.figure.plus === model);

  const alike =
    usual && own && hasRecordPerPeriod(all)
      ? fitOf(master, { ...usual, set: own.set }, span)
      : undefined;
  if (alike !== undefined && alike.matched > 0 && scoreOf(alike) >= scoreOf(own)) return alike;
  return isStrong(own) && scoreOf(own) > scoreOf(regular) ? own : regular;
}

/** Whether each period has a record of its own, and not a column. */
function hasRecordPerPeriod(spans: readonly Span[]): boolean {
  const strong = spans.map((span) => span.fits[0]).filter(isStrong);
  return strong.length > 1 && distinctCount(strong, (fit) => fit.set) > strong.length / 2;
}
