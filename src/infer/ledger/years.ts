import {
  commonest,
  countWhere,
  distinctCount,
  groupBy,
  modulo,
  range,
  sumOf,
} from '../counting.js';
import { overlaps, type Row } from '../sheets/sheet.js';
import { type Calendar, fiscalYearOf, PERIOD_SLOTS } from './calendars.js';
import { type Figure, figureAt } from './figure.js';
import { type Fit, fitOf, isStrong, type Source, scoreOf } from './fits.js';
import { type Master, rowsOfSet } from './master.js';
import {
  bestRun,
  edgesOf,
  footing,
  likelyStrides,
  type Run,
  type Span,
  shiftedFigure,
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

/** With the detail of one period only, a run shows by nothing but its neighbours' form. */
function guessedStrides(master: Master, spans: readonly Span[]): number[] {
  const [only, ...others] = spans.map((span) => span.fits[0]).filter(isStrong);
  if (only === undefined || others.length > 0) return [];
  const [end] = edgesOf(master.sheet, only.figure.plus);
  const gaps = master.columns
    .filter(
      (column) =>
        column.form === only.figure.plus.form && !overlaps(column.place, only.figure.plus.place),
    )
    .map((column) => Math.abs(edgesOf(master.sheet, column)[0] - end));
  if (gaps.length === 0) return [];
  // A month's total beside a balance or two is no year of periods.
  const stride = Math.min(...gaps);
  const slots = range(-11, 12).filter(
    (step) => shiftedFigure(master.sheet, only.figure, step * stride) !== null,
  );
  return slots.length >= 12 ? [stride] : [];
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

export function signedFooting(
  master: Master,
  source: Source,
  signs: Signs,
): ReturnType<typeof footing> {
  return footing(rowsOfSet(master, source.set), { reversed: signs.reversed, ...source.figure });
}

/** With no stored period, the year starts where the totals move to another record or run. */
function findFirstMonth(
  master: Master,
  spans: readonly Span[],
  strides: readonly number[],
  signs: Signs,
): number {
  const strong = spans.filter((span) => isStrong(span.fits[0]));
  const monthOf = (number: number): number => modulo(number, 12) + 1;
  const first = strong[0]?.number ?? 0;
  const isOneYear = (strong.at(-1)?.number ?? 0) - first < 12;
  const run = bestRun(master, spans, strides.length > 0 ? strides : guessedStrides(master, spans));
  if (run === null) return isOneYear ? monthOf(first) : 1;
  const explains = (span: Span, shift: number = 0): boolean => {
    const source = sourceInRun(master, run, span.number + shift);
    return source !== null && isStrong(fitOf(master, source, span));
  };
  const inside = strong.filter((span) => explains(span));
  const outside = strong.filter((span) => !inside.includes(span));
  // Slots named for calendar months hold a fiscal year in two pieces.
  if (
    isOneYear &&
    outside.length > 0 &&
    outside.every((span) => explains(span, 12) || explains(span, -12))
  ) {
    return monthOf(first);
  }
  const [start = first, end = first] = [inside[0]?.number, inside.at(-1)?.number];
  if (outside.some((span) => span.number === start - 1)) return monthOf(start);
  if (outside.some((span) => span.number === end + 1)) return monthOf(end + 1);
  return monthOf(start - periodsBefore(master, run, inside, signs));
}

/** How many of the slots before the first detail are periods whose detail is gone or never was. */
function periodsBefore(master: Master, run: Run, spans: readonly Span[], signs: Signs): number {
  const start = spans[0]?.number ?? 0;
  const room = 11 - ((spans.at(-1)?.number ?? 0) - start);
  const slots: { source: Source; isEmpty: boolean }[] = [];
  for (const back of range(1, room + 3)) {
    const source = sourceInRun(master, run, start - back);
    const foots = source === null ? 'other' : signedFooting(master, source, signs);
    if (source === null || foots === 'other') break;
    slots.push({ source, isEmpty: foots === 'empty' });
  }
  const rows = rowsOfSet(master, run.source.set);
  const figures = spans.flatMap((span) => sourceInRun(master, run, span.number)?.figure ?? []);
  const opening = slots.findIndex(
    ({ source, isEmpty }) => !isEmpty && isUnlikePeriods(rows, source.figure, figures),
  );
  if (opening >= 0 && opening <= room) return opening;
  const toJanuary = modulo(start, 12);
  if (toJanuary <= Math.min(room, slots.length - 1) && slots[toJanuary]?.isEmpty === false)
    return toJanuary;
  const furthest = slots.findLastIndex(({ isEmpty }) => !isEmpty);
  return furthest <= room ? Math.max(furthest, 0) : 0;
}

/** Income and expenses open at zero, however busy they are in every period. */
function isUnlikePeriods(
  rows: readonly Row[],
  figure: Figure,
  periods: readonly Figure[],
): boolean {
  const busy = rows.filter(
    (row) => countWhere(periods, (each) => figureAt(row, each) !== 0) >= periods.length * 0.75,
  );
  const idleIn = (each: Figure): number => countWhere(busy, (row) => figureAt(row, each) === 0);
  return idleIn(figure) > Math.max(busy.length * 0.35, ...periods.map(idleIn));
}
