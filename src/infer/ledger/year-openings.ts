import type { Source } from './fits.js';
import type { Master } from './master.js';
import { isSameField } from './opening-search.js';
import { findOpening, type Opening } from './openings.js';
import { edgesOf, shiftedFigure } from './runs.js';
import type { Signs } from './signs.js';
import type { StoredYear } from './years.js';

/** For each year. Years that are stored alike all open in the place that one of them shows. */
export function findOpenings(
  master: Master,
  years: readonly StoredYear[],
  signs: Signs,
): { stored: StoredYear; opening: Opening | null }[] {
  const found = years.map((year) => findOpening(master, year, years, signs));
  const isSure = (opening: Opening | null | undefined): opening is Opening =>
    opening?.proof === 'difference' ||
    (opening?.proof === 'zero' && (opening.isBeside || opening.rivals.length === 0));
  const openingOf = (year: StoredYear, at: number): Opening | null => {
    const own = found[at] ?? null;
    const alike = years.flatMap((sibling, other) => {
      const model = found[other];
      const source =
        isSure(model) && sibling !== year ? placedLike(master, year, sibling, model) : null;
      return source === null
        ? []
        : [{ source, proof: 'sibling', isBeside: true, rivals: [] } as const];
    });
    return own?.proof === 'difference' || (isSure(own) && (own.isBeside || alike.length === 0))
      ? own
      : (alike[0] ?? own);
  };
  return years.map((stored, at) => ({ stored, opening: openingOf(stored, at) }));
}

/** The place that is to this year's periods as a sibling's opening is to its own. */
function placedLike(
  master: Master,
  year: StoredYear,
  sibling: StoredYear,
  { source }: Opening,
): Source | null {
  const theirs = sibling.periods.find(({ period }) =>
    year.periods.some((each) => each.period === period),
  );
  const ours = year.periods.find(({ period }) => period === theirs?.period)?.source;
  if (theirs?.source.set !== source.set || ours === undefined) return null;
  const [from = 0, to = 0] = [theirs.source, ours].map(
    ({ figure }) => edgesOf(master.sheet, figure.plus)[0],
  );
  const figure =
    to === from ? source.figure : shiftedFigure(master.sheet, source.figure, to - from);
  const periods = [...year.periods, ...sibling.periods].filter(
    (each) => each.source.set === ours.set,
  );
  const isTaken =
    figure !== null &&
    periods.some((each) => isSameField(master, each.source, { ...ours, figure }));
  return figure === null || isTaken ? null : { ...source, set: ours.set, figure };
}
