import type { Column } from '../columns/number-columns.js';
import { isClear, isOneValue, type Place } from '../sheets/sheet.js';
import { columnsOf, figureAt } from './figure.js';
import type { Source } from './fits.js';
import type { Master } from './master.js';
import { edgesOf, sourceInRun } from './runs.js';
import type { Signs } from './signs.js';
import type { StoredYear } from './years.js';

/** One stored year, and what in its records already has a meaning. */
export interface OpeningSearch {
  readonly master: Master;
  readonly year: StoredYear;
  readonly signs: Signs;
  readonly first: Source;
  /** Each account's stored movement over the year. */
  readonly activity: ReadonlyMap<string, number>;
  readonly taken: readonly Place[];
  readonly usedSets: ReadonlySet<string>;
}

export function startSearch(
  master: Master,
  year: StoredYear,
  all: readonly StoredYear[],
  signs: Signs,
  first: Source,
): OpeningSearch {
  const activity = new Map<string, number>();
  for (const { source } of year.periods) {
    for (const [account, row] of master.sets.get(source.set) ?? []) {
      activity.set(account, (activity.get(account) ?? 0) + (figureAt(row, source.figure) || 0));
    }
  }
  for (const [account, net] of activity) if (net === 0) activity.delete(account);
  const sources = all.flatMap(({ periods }) => periods.map(({ source }) => source));
  const others = all
    .filter((each) => each !== year)
    .flatMap((each) => slotBefore(master, each) ?? []);
  const taken = [...sources, ...others]
    .filter(({ set }) => set === first.set)
    .flatMap(({ figure }) => columnsOf(figure).map((column) => lastDigits(master, column)));
  const usedSets = new Set(sources.map(({ set }) => set));
  taken.push(...master.selector, ...master.key.map(({ place }) => place));
  return { master, year, signs, first, activity, usedSets, taken };
}

/** The part of a column that is surely its own, and not padding that it shares. */
export function lastDigits(master: Master, { place, form }: Column): Place {
  const isElastic = form.family === 'written' || form.family === 'packed';
  if (!isElastic || isOneValue(master.sheet, place.part) || place.length === null) return place;
  const used = master.sheet.probe.map((row) =>
    (row[place.part] ?? '').slice(place.start, place.start + (place.length ?? 0)).search(/[^0 \0]/),
  );
  const padding = Math.min(place.length - 1, ...used.filter((at) => at >= 0));
  return { ...place, start: place.start + padding, length: place.length - padding };
}

export function slotBefore(master: Master, year: StoredYear): Source | null {
  if (year.run === null) return null;
  const sources = year.periods.filter(({ source }) => source.set === year.run?.source.set);
  // Slots named for calendar months do not start with the first period.
  const steps = sources.map(({ source }) => {
    const [here, there] = [source, year.run?.source ?? source].map(
      ({ figure }) => edgesOf(master.sheet, figure.plus)[0],
    );
    return Math.round(((here ?? 0) - (there ?? 0)) / (year.run?.stride ?? 1));
  });
  return sourceInRun(master, year.run, year.run.number + Math.min(...steps) - 1);
}

export function isFree({ master, taken }: OpeningSearch, column: Column): boolean {
  return isClear(lastDigits(master, column), taken);
}

export function isSameField(master: Master, left: Source, right: Source): boolean {
  const [one, other] = [left, right].map(({ figure }) =>
    columnsOf(figure).map((column) => lastDigits(master, column)),
  );
  return left.set === right.set && (one ?? []).some((place) => !isClear(place, other ?? []));
}
