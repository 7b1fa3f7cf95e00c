import { type Column, isReadable, shifted } from '../columns/number-columns.js';
import { countBy, range, ranked, sumOf, uniqueBy } from '../counting.js';
import { isOneValue, overlaps, type Row, type Sheet } from '../sheets/sheet.js';
import { columnsOf, type Figure, figureAt } from './figure.js';
import {
  type Fit,
  fitOf,
  isStrong,
  type Reposted,
  type Source,
  scoreOf,
  steadiness,
} from './fits.js';
import { type Master, rowsOfSet } from './master.js';
import type { Signs } from './signs.js';

/** One span of the detail, with the places that may store it, best first. */
export interface Span extends Reposted {
  /** Consecutive spans have consecutive numbers. */
  readonly number: number;
  readonly fits: readonly Fit[];
}

/** Totals stored side by side: the source of one span, and the step to that of the next. */
export interface Run {
  readonly source: Source;
  readonly number: number;
  readonly stride: number;
}

/** Where a column ends and starts, in the units by which `shifted` moves it. */
export function edgesOf(sheet: Sheet, { place }: Column): [number, number] {
  if (isOneValue(sheet, place.part)) return [place.part, place.part];
  const end = place.length === null ? (sheet.widths[place.part] ?? 0) : place.start + place.length;
  return [end, place.start];
}

export function shiftedFigure(sheet: Sheet, figure: Figure, distance: number): Figure | null {
  const [plus, minus] = columnsOf(figure).map((column) => shifted(sheet, column, distance));
  if (plus === null || plus === undefined || minus === null) return null;
  const moved = { ...figure, plus, minus };
  return columnsOf(moved).every((column) => isReadable(column, sheet.probe)) ? moved : null;
}

export function sourceInRun(master: Master, run: Run, number: number): Source | null {
  const figure = shiftedFigure(master.sheet, run.source.figure, (number - run.number) * run.stride);
  return figure === null ? null : { set: run.source.set, exponent: run.source.exponent, figure };
}

/** The steps seen between the best columns of neighbouring spans, commonest first. */
export function likelyStrides(sheet: Sheet, spans: readonly Span[]): number[] {
  const strong = spans.filter((span) => isStrong(span.fits[0]));
  const steps = strong.slice(1).flatMap((span, index) => {
    const before = strong[index] ?? span;
    const [here, there] = [span, before].map(({ fits }) => fits[0]);
    if (here === undefined || there?.set !== here.set) return [];
    const earlier = edgesOf(sheet, there.figure.plus);
    return edgesOf(sheet, here.figure.plus).map(
      (edge, side) => (edge - (earlier[side] ?? 0)) / (span.number - before.number),
    );
  });
  const counts = countBy(
    steps.filter((step) => step !== 0 && Number.isInteger(step)),
    (step) => step,
  );
  return ranked(counts, ([, count]) => [count])
    .slice(0, 3)
    .map(([step]) => step);
}

/** The run that explains most of these spans. Null where their columns are not evenly spaced. */
export function bestRun(
  master: Master,
  spans: readonly Span[],
  strides: readonly number[],
): Run | null {
  const strong = ranked(
    spans.filter((span) => isStrong(span.fits[0])),
    (span) => [scoreOf(span.fits[0])],
  );
  const runs = strong.slice(0, 3).flatMap(({ fits, number }) =>
    fits
      .filter((fit) => scoreOf(fit) === scoreOf(fits[0]))
      .slice(0, 3)
      .flatMap((fit) =>
        strides.flatMap((stride) =>
          cutsOf(master.sheet, fit, stride).map((source) => ({ source, number, stride })),
        ),
      ),
  );
  const unlike = uniqueBy(runs, (run) =>
    JSON.stringify([run.stride, sourceInRun(master, run, strong[0]?.number ?? 0)]),
  );
  const scored = unlike.map((run) => {
    const fits = spans.map((span) => {
      const source = sourceInRun(master, run, span.number);
      return source === null ? undefined : fitOf(master, source, span);
    });
    const explained = fits.filter(isStrong);
    return {
      run,
      explained: explained.length,
      score: sumOf(explained, scoreOf),
      steady: steadiness(explained),
    };
  });
  const [best] = ranked(scored, ({ score, steady }) => [score, steady]);
  return best !== undefined && best.explained * 2 >= Math.min(strong.length, 8)
    ? forwards(master.sheet, best.run)
    : null;
}

/** Of two running balances, the change is the later less the earlier. */
function forwards(sheet: Sheet, run: Run): Run {
  const { plus, minus } = run.source.figure;
  if (minus === undefined || edgesOf(sheet, minus)[0] - edgesOf(sheet, plus)[0] !== run.stride)
    return run;
  return { ...run, source: { ...run.source, figure: { plus: minus, minus: plus } } };
}

/** A written or packed number cut to the run's step: with room on the left, or on the right. */
function cutsOf(sheet: Sheet, source: Source, stride: number): Source[] {
  const { plus } = source.figure;
  const isElastic = plus.form.family === 'written' || plus.form.family === 'packed';
  if (!isElastic || isOneValue(sheet, plus.place.part)) return [source];
  const cut = (
    change: (column: Column, length: number) => { start: number; length: number },
  ): Source => {
    const [first = plus, minus] = columnsOf(source.figure).map((column) => {
      const length =
        column.place.length ?? (sheet.widths[column.place.part] ?? 0) - column.place.start;
      return { ...column, place: { ...column.place, ...change(column, length) } };
    });
    return { ...source, figure: { ...source.figure, plus: first, minus } };
  };
  const step = Math.abs(stride);
  const endingAt = (more: number): Source =>
    cut(({ place }, length) => {
      const kept = Math.min(length + more, step);
      return { start: place.start + length + more - kept, length: kept };
    });
  const fromDigits = cut((column) => ({
    start: firstUsed(sheet, column),
    length: Math.min(step, 20),
  }));
  return [endingAt(0), endingAt(1), endingAt(2), fromDigits];
}

function firstUsed(sheet: Sheet, { place }: Column): number {
  const texts = sheet.probe.map((row) => row[place.part] ?? '');
  let at = place.start;
  while (at < place.start + (place.length ?? 0) && texts.every((text) => (text[at] ?? ' ') === ' '))
    at += 1;
  return at;
}

/** Whether a figure's values, taken over all accounts, are none, sum to zero, or do not. */
export function footing(rows: readonly Row[], figure: Figure): 'empty' | 'zero' | 'other' {
  const values = rows.map((row) => figureAt(row, figure) || 0);
  if (values.every((value) => value === 0)) return 'empty';
  return sumOf(values, (value) => value) === 0 ? 'zero' : 'other';
}

export function signedFooting(
  master: Master,
  source: Source,
  signs: Signs,
): ReturnType<typeof footing> {
  return footing(rowsOfSet(master, source.set), { reversed: signs.reversed, ...source.figure });
}

/** With the detail of one period only, a run shows by nothing but its neighbours' form. */
export function guessedStrides(master: Master, spans: readonly Span[]): number[] {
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
