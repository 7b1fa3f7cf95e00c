import { countWhere, modulo, range } from '../counting.js';
import type { Row } from '../sheets/sheet.js';
import { type Figure, figureAt } from './figure.js';
import { fitOf, isStrong, type Source } from './fits.js';
import { type Master, rowsOfSet } from './master.js';
import {
  bestRun,
  guessedStrides,
  type Run,
  type Span,
  signedFooting,
  sourceInRun,
} from './runs.js';
import type { Signs } from './signs.js';

/** With no stored period, the year starts where the totals move to another record or run. */
export function findFirstMonth(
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
