import { numberAt } from '../columns/number-columns.js';
import { chanceOfZeroSum, countWhere, ranked, sumOf } from '../counting.js';
import { isClear, type Row } from '../sheets/sheet.js';
import { columnsOf, figureAt } from './figure.js';
import { bestFits, type Source } from './fits.js';
import { type Master, rowsOfSet } from './master.js';
import { unexplainedSources } from './opening-candidates.js';
import {
  isFree,
  isSameField,
  lastDigits,
  type OpeningSearch,
  slotBefore,
  startSearch,
} from './opening-search.js';
import { footing, shiftedFigure, signedFooting } from './runs.js';
import type { Signs } from './signs.js';
import type { StoredYear } from './years.js';

const GUESSES = ['either end', 'luck', 'place', 'closing place'] as const;
type Guess = (typeof GUESSES)[number];

export interface Opening {
  readonly source: Source;
  /**
   * `difference`: a closing balance less this is the year's activity. `zero`: it sums to zero.
   * `closing`: it is the closing balance, and the opening is worked back. `sibling`: another
   * year's is in the same place. The rest are guesses. `either end`: it sums to zero, as a closing
   * balance would. `luck`: it does, but well might by chance. `place`, `closing place`: it does
   * not, and has only the looks of one.
   */
  readonly proof: 'difference' | 'zero' | 'closing' | 'sibling' | Guess;
  readonly isBeside: boolean;
  /** Other figures with as good a claim. */
  readonly rivals: readonly Source[];
}

const RUN_LENGTH_MIN = 5;
const CHANCE_MAX = 0.0005;

export function isSettled({ proof, rivals }: Opening): boolean {
  return rivals.length === 0 && !GUESSES.some((guess) => guess === proof);
}

export function isWorkedBack({ proof }: Opening): boolean {
  return proof === 'closing' || proof === 'closing place';
}

/** Debit and credit columns, as against a balance and the one before it. */
export function isTwoSided(master: Master, { set, figure }: Source, signs: Signs): boolean {
  if (figure.minus === undefined || signs.reversed !== undefined) return false;
  const values = rowsOfSet(master, set).flatMap((row) =>
    columnsOf(figure).map((column) => numberAt(row, column)),
  );
  return countWhere(values, (value) => value < 0) <= countWhere(values, (value) => value > 0) / 10;
}

/** Null where the year starts from nothing. */
export function findOpening(
  master: Master,
  year: StoredYear,
  all: readonly StoredYear[],
  signs: Signs,
): Opening | null {
  const first = year.periods[0]?.source;
  if (first === undefined) return null;
  const busiest =
    ranked(year.periods, ({ detail }) => [detail?.fit.matched ?? 0])[0]?.source ?? first;
  if (first.figure.minus !== undefined && !isTwoSided(master, busiest, signs)) {
    const source = { ...first, figure: { plus: first.figure.minus } };
    return { source, proof: 'difference', isBeside: true, rivals: [] };
  }
  const search = startSearch(master, year, all, signs, first);
  return byDifference(search) ?? byZeroSum(search) ?? (year.year === null ? null : byPlace(search));
}

function byDifference(search: OpeningSearch): Opening | null {
  const { master, first, activity, signs } = search;
  const rows = master.sets.get(first.set) ?? new Map<string, Row>();
  const narrowed = {
    ...master,
    sets: new Map([[first.set, rows]]),
    columns: master.columns.filter((column) => isFree(search, column)),
  };
  const fit = bestFits(narrowed, { totals: activity, accounts: new Set(rows.keys()) }, 'pair').find(
    (each) =>
      each.matched >= 4 &&
      each.missed <= Math.max(2, each.matched / 8) &&
      !isTwoSided(master, each, signs),
  );
  if (fit?.figure.minus === undefined) return null;
  const source = {
    set: first.set,
    exponent: first.exponent + fit.exponent,
    figure: { plus: fit.figure.minus },
  };
  return { source, proof: 'difference', isBeside: false, rivals: [] };
}

function byZeroSum(search: OpeningSearch): Opening | null {
  const { master, signs, year } = search;
  const valuesOf = ({ set, figure }: Source): number[] =>
    rowsOfSet(master, set).map((row) => figureAt(row, figure) || 0);
  const sizeOf = (source: Source): number => sumOf(valuesOf(source), Math.abs);
  // Stray digits of other fields may sum to zero too, but are tiny beside a year's activity.
  const least = sumOf(search.activity.values(), Math.abs) / 2000;
  const footed = unexplainedSources(search).filter(
    (source) => signedFooting(master, source, signs) === 'zero' && sizeOf(source) > least,
  );
  const before = slotBefore(master, year);
  const isBeside = (source: Source): boolean =>
    source.set !== search.first.set || (before !== null && isSameField(master, source, before));
  const isLucky = (source: Source): boolean =>
    !isBeside(source) && chanceOfZeroSum(valuesOf(source)) > CHANCE_MAX;
  const preferred = ranked(footed, (source) => [
    Number(isBeside(source)),
    Number(!isLucky(source)),
    Number(source.figure.plus.form === search.first.figure.plus.form),
    Number(source === footed[0] && isBeside(source)),
    sizeOf(source),
  ]);
  const fields = preferred.filter(
    (source, at) => !preferred.slice(0, at).some((other) => isSameField(master, source, other)),
  );
  const closings = fields.filter((source) => isClosing(search, source));
  const alone = fields.filter(
    (source) => !closings.includes(source) && (isBeside(source) || !isInRun(search, source)),
  );
  const [best, ...others] = alone;
  const rivals = others.filter((other) => best !== undefined && sizeOf(other) * 20 > sizeOf(best));
  if (best !== undefined) {
    // A fault in the true openings must not hand their place to another year's.
    const unfooted = isBeside(best) ? null : byPlace(search);
    if (unfooted?.isBeside && unfooted.proof === 'place') rivals.unshift(unfooted.source);
    const proof = startsSomeFromZero(search, best) ? 'zero' : 'either end';
    return {
      source: best,
      proof: isLucky(best) ? 'luck' : proof,
      isBeside: isBeside(best),
      rivals,
    };
  }
  const [closing, ...alike] = closings;
  return closing === undefined
    ? null
    : { source: closing, proof: 'closing', isBeside: false, rivals: alike };
}

/** Income and expenses do. Where no account does, the figures may stand before the detail or after. */
function startsSomeFromZero({ master, activity }: OpeningSearch, { set, figure }: Source): boolean {
  const rows = [...activity.keys()].map((account) => master.sets.get(set)?.get(account) ?? []);
  return countWhere(rows, (row) => figureAt(row, figure) === 0) >= 2;
}

/** The accounts that open at zero close at the year's activity. */
function isClosing({ master, activity }: OpeningSearch, { set, figure }: Source): boolean {
  const stored = [...activity].map(([account, net]) => [
    figureAt(master.sets.get(set)?.get(account) ?? [], figure),
    net,
  ]);
  const equal = countWhere(stored, ([value, net]) => value === net);
  return equal >= 2 && equal > countWhere(stored, ([value]) => value === 0);
}

/** Another year's or a budget's periods sum to zero as well, but come several in a row. */
function isInRun({ master, year, signs, taken }: OpeningSearch, source: Source): boolean {
  const stride = year.run?.stride;
  if (stride === undefined) return false;
  const rows = rowsOfSet(master, source.set);
  let length = 1;
  for (const direction of [1, -1]) {
    for (let step = 1; step < RUN_LENGTH_MIN; step += 1) {
      const figure = shiftedFigure(master.sheet, source.figure, direction * step * stride);
      if (figure === null || !isClear(lastDigits(master, figure.plus), taken)) break;
      if (footing(rows, { ...figure, reversed: signs.reversed }) !== 'zero') break;
      length += 1;
    }
  }
  return length >= RUN_LENGTH_MIN;
}

/** Openings that are out of balance are still openings, but nothing proves it. */
function byPlace(search: OpeningSearch): Opening | null {
  const { master, first, year, signs } = search;
  const before = slotBefore(master, year);
  const looksLikeBalances = ({ set, figure }: Source): boolean => {
    const values = rowsOfSet(master, set).map(
      (row) => figureAt(row, { reversed: signs.reversed, ...figure }) || 0,
    );
    const isAlike = figure.plus.form === first.figure.plus.form;
    return isAlike && values.some((value) => value > 0) && values.some((value) => value < 0);
  };
  const likely = unexplainedSources(search).filter(looksLikeBalances);
  const beside = likely.find((source) => before !== null && isSameField(master, source, before));
  const source = beside ?? likely.find((each) => !isInRun(search, each));
  if (source === undefined) return null;
  const proof = isClosing(search, source) ? 'closing place' : 'place';
  return { source, proof, isBeside: beside !== undefined, rivals: [] };
}
