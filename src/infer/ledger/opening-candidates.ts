import { fewValuedPlaces } from '../columns/code-columns.js';
import { type Column, numberAt } from '../columns/number-columns.js';
import { countWhere, fingerprint, sumOf, uniqueBy } from '../counting.js';
import { isClear, type Row } from '../sheets/sheet.js';
import { columnsOf, type Figure, figureAt } from './figure.js';
import type { Source } from './fits.js';
import { rowsOfSet } from './master.js';
import { isFree, lastDigits, type OpeningSearch, slotBefore } from './opening-search.js';
import { edgesOf } from './runs.js';
import { CREDIT_MARK } from './signed-figures.js';

/** Whatever in the year's record, or in the same place of another record, is not yet explained. */
export function unexplainedSources(search: OpeningSearch): Source[] {
  const { master, first, year, usedSets, activity, signs } = search;
  const free = master.columns.filter((column) => isFree(search, column));
  const hasOwnSets = year.periods.some(({ source }) => source.set !== first.set);
  const figures: Figure[] = free.map((plus) => ({ plus }));
  if (first.figure.minus !== undefined) figures.push(...sidePairs(search, free));
  if (signs.reversed === undefined) figures.push(...markedFigures(search, free));
  const inRecord = figures.map((figure) => ({ ...first, figure }));
  const otherSets = [...master.sets.keys()].filter((set) => hasOwnSets && !usedSets.has(set));
  const before = hasOwnSets ? null : slotBefore(master, year);
  const isVacant =
    before !== null && columnsOf(before.figure).every((each) => isFree(search, each));
  const sources = [
    ...(isVacant ? [before] : []),
    ...otherSets.map((set) => ({ ...first, set })),
    ...inRecord,
  ];
  const printOf = (values: readonly number[]): string =>
    fingerprint(values.map((value) => Math.abs(value) || 0));
  const accounts = [...(master.sets.get(first.set)?.keys() ?? [])];
  const valuesOf = ({ set, figure }: Source): number[] =>
    accounts.map((account) => figureAt(master.sets.get(set)?.get(account) ?? [], figure));
  const known = new Set(year.periods.map(({ source }) => printOf(valuesOf(source))));
  const isYearToDate = (source: Source): boolean =>
    countWhere(
      valuesOf(source).entries(),
      ([at, value]) => value !== (activity.get(accounts[at] ?? '') ?? 0),
    ) <= Math.min(2, activity.size / 8);
  const fresh = sources.filter(
    (source) => !known.has(printOf(valuesOf(source))) && !isYearToDate(source),
  );
  return uniqueBy(fresh, (source) => fingerprint(valuesOf(source)));
}

/** Openings kept without a sign, and with a mark such as D or C. */
function markedFigures({ master, taken }: OpeningSearch, free: readonly Column[]): Figure[] {
  const { sheet } = master;
  const unsigned = free.filter((column) => sheet.probe.every((row) => numberAt(row, column) >= 0));
  return fewValuedPlaces(sheet).flatMap(({ place, values }) => {
    const credits = values
      .map(([value]) => value)
      .filter((value) => CREDIT_MARK.test(value.trim()));
    if (credits.length === 0 || values.length > 3 || !isClear(place, taken)) return [];
    return unsigned
      .filter((plus) => isClear(place, [plus.place]))
      .map((plus) => ({ plus, reversed: { place, values: credits } }));
  });
}

/** Openings kept, like the periods, as a debit and a credit of which an account has one. */
function sidePairs({ master, first }: OpeningSearch, free: readonly Column[]): Figure[] {
  const rows = rowsOfSet(master, first.set);
  const byTotal = new Map<number, Column[]>();
  for (const column of free.filter(({ form }) => form === first.figure.plus.form)) {
    const total = sumOf(rows, (row) => numberAt(row, column));
    byTotal.set(total, [...(byTotal.get(total) ?? []), column]);
  }
  const order = (column: Column): number => edgesOf(master.sheet, column)[0];
  const direction = Math.sign(
    order(first.figure.minus ?? first.figure.plus) - order(first.figure.plus),
  );
  return [...byTotal.values()].flatMap((columns) => {
    const [plus, minus] = columns.toSorted(
      (left, right) => (order(left) - order(right)) * direction,
    );
    if (plus === undefined || minus === undefined) return [];
    const hasBoth = (row: Row): boolean => numberAt(row, plus) !== 0 && numberAt(row, minus) !== 0;
    const isApart = isClear(lastDigits(master, plus), [lastDigits(master, minus)]);
    return isApart && countWhere(rows, hasBoth) <= rows.length / 10 ? [{ plus, minus }] : [];
  });
}
