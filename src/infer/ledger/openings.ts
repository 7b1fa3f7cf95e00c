import { fewValuedPlaces } from '../columns/code-columns.js';
import { type Column, numberAt } from '../columns/number-columns.js';
import { countWhere, fingerprint, ranked, sumOf, uniqueBy } from '../counting.js';
import { isClear, isOneValue, type Place, type Row } from '../sheets/sheet.js';
import { columnsOf, type Figure, figureAt } from './figure.js';
import { bestFits, type Source } from './fits.js';
import { CREDIT_MARK } from './journal.js';
import { type Master, rowsOfSet } from './master.js';
import { edgesOf, footing, shiftedFigure, sourceInRun } from './runs.js';
import type { Signs } from './signs.js';
import { type StoredYear, signedFooting } from './years.js';

const GUESSES = ['either end', 'place', 'closing place'] as const;
type Guess = (typeof GUESSES)[number];

export interface Opening {
  readonly source: Source;
  /**
   * `difference`: a closing balance less this is the year's activity. `zero`: it sums to zero.
   * `closing`: it is the closing balance, and the opening is worked back. `sibling`: another
   * year's is in the same place. The rest are guesses. `either end`: it sums to zero, as a closing
   * balance would. `place`, `closing place`: it does not, and has only the looks of one.
   */
  readonly proof: 'difference' | 'zero' | 'closing' | 'sibling' | Guess;
  readonly isBeside: boolean;
  /** Other figures with as good a claim. */
  readonly rivals: readonly Source[];
}

const RUN_LENGTH_MIN = 5;

interface Search {
  readonly master: Master;
  readonly year: StoredYear;
  readonly signs: Signs;
  readonly first: Source;
  /** Each account's stored movement over the year. */
  readonly activity: ReadonlyMap<string, number>;
  readonly taken: readonly Place[];
  readonly usedSets: ReadonlySet<string>;
}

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

function startSearch(
  master: Master,
  year: StoredYear,
  all: readonly StoredYear[],
  signs: Signs,
  first: Source,
): Search {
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
function lastDigits(master: Master, { place, form }: Column): Place {
  const isElastic = form.family === 'written' || form.family === 'packed';
  if (!isElastic || isOneValue(master.sheet, place.part) || place.length === null) return place;
  const used = master.sheet.probe.map((row) =>
    (row[place.part] ?? '').slice(place.start, place.start + (place.length ?? 0)).search(/[^0 \0]/),
  );
  const padding = Math.min(place.length - 1, ...used.filter((at) => at >= 0));
  return { ...place, start: place.start + padding, length: place.length - padding };
}

function slotBefore(master: Master, year: StoredYear): Source | null {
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

function isFree({ master, taken }: Search, column: Column): boolean {
  return isClear(lastDigits(master, column), taken);
}

function byDifference(search: Search): Opening | null {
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

/** Whatever in the year's record, or in the same place of another record, is not yet explained. */
function unexplained(search: Search): Source[] {
  const { master, first, year, usedSets, activity, signs } = search;
  const free = master.columns.filter((column) => isFree(search, column));
  const hasOwnSets = year.periods.some(({ source }) => source.set !== first.set);
  const figures: Figure[] = free.map((plus) => ({ plus }));
  if (first.figure.minus !== undefined) figures.push(...sidePairs(search, free));
  if (signs.reversed === undefined) figures.push(...markedFigures(master, free));
  const inRecord = figures.map((figure) => ({ ...first, figure }));
  const otherSets = [...master.sets.keys()].filter((set) => hasOwnSets && !usedSets.has(set));
  const before = hasOwnSets ? null : slotBefore(master, year);
  const sources = [
    ...(before === null ? [] : [before]),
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
function markedFigures({ sheet }: Master, free: readonly Column[]): Figure[] {
  const unsigned = free.filter((column) => sheet.probe.every((row) => numberAt(row, column) >= 0));
  return fewValuedPlaces(sheet).flatMap(({ place, values }) => {
    const credits = values
      .map(([value]) => value)
      .filter((value) => CREDIT_MARK.test(value.trim()));
    if (credits.length === 0 || values.length > 3) return [];
    return unsigned
      .filter((plus) => isClear(place, [plus.place]))
      .map((plus) => ({ plus, reversed: { place, values: credits } }));
  });
}

/** Openings kept, like the periods, as a debit and a credit of which an account has one. */
function sidePairs({ master, first }: Search, free: readonly Column[]): Figure[] {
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

function byZeroSum(search: Search): Opening | null {
  const { master, signs, year } = search;
  const sizeOf = ({ set, figure }: Source): number =>
    sumOf(rowsOfSet(master, set), (row) => Math.abs(figureAt(row, figure)) || 0);
  // Stray digits of other fields may sum to zero too, but are tiny beside a year's activity.
  const least = sumOf(search.activity.values(), Math.abs) / 2000;
  const footed = unexplained(search).filter(
    (source) => signedFooting(master, source, signs) === 'zero' && sizeOf(source) > least,
  );
  const before = slotBefore(master, year);
  const isBeside = (source: Source): boolean =>
    source.set !== search.first.set || (before !== null && isSameField(master, source, before));
  const preferred = ranked(footed, (source) => [
    Number(isBeside(source)),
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
    return { source: best, proof, isBeside: isBeside(best), rivals };
  }
  const [closing, ...alike] = closings;
  return closing === undefined
    ? null
    : { source: closing, proof: 'closing', isBeside: false, rivals: alike };
}

export function isSameField(master: Master, left: Source, right: Source): boolean {
  const [one, other] = [left, right].map(({ figure }) =>
    columnsOf(figure).map((column) => lastDigits(master, column)),
  );
  return left.set === right.set && (one ?? []).some((place) => !isClear(place, other ?? []));
}

/** Income and expenses do. Where no account does, the figures may stand before the detail or after. */
function startsSomeFromZero({ master, activity }: Search, { set, figure }: Source): boolean {
  const rows = [...activity.keys()].map((account) => master.sets.get(set)?.get(account) ?? []);
  return countWhere(rows, (row) => figureAt(row, figure) === 0) >= 2;
}

/** The accounts that open at zero close at the year's activity. */
function isClosing({ master, activity }: Search, { set, figure }: Source): boolean {
  const stored = [...activity].map(([account, net]) => [
    figureAt(master.sets.get(set)?.get(account) ?? [], figure),
    net,
  ]);
  const equal = countWhere(stored, ([value, net]) => value === net);
  return equal >= 2 && equal > countWhere(stored, ([value]) => value === 0);
}

/** Another year's or a budget's periods sum to zero as well, but come several in a row. */
function isInRun({ master, year, signs, taken }: Search, source: Source): boolean {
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
function byPlace(search: Search): Opening | null {
  const { master, first, year, signs } = search;
  const before = slotBefore(master, year);
  const looksLikeBalances = ({ set, figure }: Source): boolean => {
    const values = rowsOfSet(master, set).map(
      (row) => figureAt(row, { reversed: signs.reversed, ...figure }) || 0,
    );
    const isAlike = figure.plus.form === first.figure.plus.form;
    return isAlike && values.some((value) => value > 0) && values.some((value) => value < 0);
  };
  const likely = unexplained(search).filter(looksLikeBalances);
  const beside = likely.find((source) => before !== null && isSameField(master, source, before));
  const source = beside ?? likely.find((each) => !isInRun(search, each));
  if (source === undefined) return null;
  const proof = isClosing(search, source) ? 'closing place' : 'place';
  return { source, proof, isBeside: beside !== undefined, rivals: [] };
}
