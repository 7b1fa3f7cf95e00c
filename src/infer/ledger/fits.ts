import { groupBy } from '../../core/group-by.js';
import { type Column, numberAt } from '../columns/number-columns.js';
import { ranked, remembered, spread, sumOf } from '../counting.js';
import { overlaps, type Row } from '../sheets/sheet.js';
import { columnsOf, type Figure, figureAt } from './figure.js';
import type { Master } from './master.js';
import type { Totals } from './tally.js';

/** Where a master may store the totals of one span. */
export interface Source {
  readonly set: string;
  readonly figure: Figure;
  /** The power of ten by which the stored figure falls short of the detail's. */
  readonly exponent: number;
}

/** How a source compares with the detail. Signs are settled later, and zeros prove nothing. */
export interface Fit extends Source {
  readonly matched: number;
  readonly missed: number;
  /** 1 or -1 for each account that matched. A neighbour's sign, read by mistake, shows here. */
  readonly signs: ReadonlyMap<string, number>;
}

/** The detail's totals for one span, and all the accounts that it has in any. */
export interface Reposted {
  readonly totals: Totals;
  readonly accounts: ReadonlySet<string>;
}

const EXPONENT_MAX = 4;
const PAIR_EXPONENTS = [0, 2, -2];
const ACCOUNTS_POLLED = 24;
const PAIR_ACCOUNTS_POLLED = 12;
const COLUMNS_FEW = 200;
const SOURCES_TRIED = 12;
/** A value that fills many columns says little about any. */
const PAIRS_ALIKE_MAX = 60;

export function scoreOf(fit: Pick<Fit, 'matched' | 'missed'> | undefined): number {
  return fit === undefined ? Number.NEGATIVE_INFINITY : fit.matched - fit.missed / 2;
}

export function isStrong(fit: Fit | undefined): fit is Fit {
  return fit !== undefined && fit.matched >= 2 && fit.matched > fit.missed;
}

/** 1 or -1 where the two are of one size, and else 0. */
export function agreement(stored: number, net: number, exponent: number): number {
  const [left, right] =
    exponent >= 0 ? [stored * 10 ** exponent, net] : [stored, net * 10 ** -exponent];
  if (left === right) return 1;
  return left === -right ? -1 : 0;
}

export function fitOf(master: Master, source: Source, { totals, accounts }: Reposted): Fit {
  const signs = new Map<string, number>();
  let unexplained = 0;
  for (const [account, row] of master.sets.get(source.set) ?? []) {
    const net = totals.get(account);
    if (net === undefined && !accounts.has(account)) continue;
    const stored = figureAt(row, source.figure);
    if (net === undefined) unexplained += Number(stored !== 0);
    const sign = net === undefined ? 0 : agreement(stored, net, source.exponent);
    if (sign !== 0) signs.set(account, sign);
  }
  const { set, figure, exponent } = source;
  return {
    set,
    figure,
    exponent,
    signs,
    matched: signs.size,
    missed: totals.size - signs.size + unexplained,
  };
}

interface RowIndex {
  readonly values: Float64Array;
  readonly byValue: ReadonlyMap<number, readonly number[]>;
  /** By the digits of the value, without its sign and final zeros. */
  readonly byDigits: ReadonlyMap<number, readonly number[]>;
}

function withoutZeros(value: number): { digits: number; zeros: number } {
  let [digits, zeros] = [Math.abs(value), 0];
  for (; digits >= 10 && digits % 10 === 0; zeros += 1) digits /= 10;
  return { digits, zeros };
}

const rowIndexes = remembered((columns: readonly Column[]) =>
  remembered((row: Row): RowIndex => {
    const values = Float64Array.from(columns, (column) => numberAt(row, column));
    const filled = [...values.keys()].filter((index) => Math.abs(values[index] ?? 0) > 0);
    const byValue = groupBy(filled, (index) => values[index] ?? 0);
    const byDigits = groupBy(filled, (index) => withoutZeros(values[index] ?? 0).digits);
    return { values, byValue, byDigits };
  }),
);

type Vote = (plus: number, minus: number | null, exponent: number) => void;

function voteForColumns({ values, byDigits }: RowIndex, net: number, vote: Vote): void {
  const { digits, zeros } = withoutZeros(net);
  for (const index of byDigits.get(digits) ?? []) {
    const exponent = zeros - withoutZeros(values[index] ?? 0).zeros;
    if (Math.abs(exponent) <= EXPONENT_MAX) vote(index, null, exponent);
  }
}

function voteForPairs({ byValue }: RowIndex, net: number, vote: Vote): void {
  for (const exponent of PAIR_EXPONENTS) {
    const difference = exponent < 0 ? net * 10 ** -exponent : net / 10 ** exponent;
    if (!Number.isInteger(difference)) continue;
    for (const [value, pluses] of byValue) {
      const minuses = byValue.get(value - difference);
      if (minuses === undefined || minuses.length * pluses.length > PAIRS_ALIKE_MAX) continue;
      for (const plus of pluses) for (const minus of minuses) vote(plus, minus, exponent);
    }
  }
}

/**
 * The sources that hold a span's totals, best first. A few accounts each vote for every column
 * that equals their net, or every pair that differs by it; the leaders are then tried on all.
 */
export function bestFits(master: Master, reposted: Reposted, shape: 'column' | 'pair'): Fit[] {
  const indexOf = rowIndexes(master.columns);
  const polled = spread(
    [...reposted.totals],
    shape === 'pair' && master.columns.length * master.sets.size > COLUMNS_FEW
      ? PAIR_ACCOUNTS_POLLED
      : ACCOUNTS_POLLED,
  );
  const votes = new Map<string, { source: Source; count: number }>();
  for (const [set, rows] of master.sets) {
    const vote: Vote = (plusAt, minusAt, exponent) => {
      const [plus, minus] = [master.columns[plusAt], master.columns[minusAt ?? -1]];
      if (plus === undefined || (minus !== undefined && overlapsInDigits(plus, minus))) return;
      const id = `${set}/${plusAt}/${minusAt}/${exponent}`;
      const count = (votes.get(id)?.count ?? 0) + 1;
      votes.set(id, { source: { set, figure: { plus, minus }, exponent }, count });
    };
    for (const [account, net] of polled) {
      const row = rows.get(account);
      if (row !== undefined)
        (shape === 'pair' ? voteForPairs : voteForColumns)(indexOf(row), net, vote);
    }
  }
  // Few accounts may have an opening balance, and only they can vote for a pair.
  const least = shape === 'pair' ? 1 : Math.min(2, Math.ceil(polled.length / 5));
  const leaders = ranked(
    [...votes.values()].filter(({ count }) => count >= least),
    ({ source, count }) => [count, ...plainness(source)],
  );
  const sources = leaders.slice(0, SOURCES_TRIED).map(({ source }) => source);
  const sided = shape === 'pair' ? eitherSide(master, reposted) : [];
  const fits = [...sources, ...sided].map((source) => fitOf(master, source, reposted));
  return ranked(fits, (fit) => [scoreOf(fit), steadiness([fit]), ...plainness(fit)]);
}

/** How far the signs agree: over all accounts, and for each account from one span to the next. */
export function steadiness(fits: readonly Fit[]): number {
  const byAccount = new Map<string, number>();
  for (const [account, sign] of fits.flatMap(({ signs }) => [...signs])) {
    byAccount.set(account, (byAccount.get(account) ?? 0) + sign);
  }
  return (
    sumOf(byAccount.values(), Math.abs) * 4 + Math.abs(sumOf(byAccount.values(), (sum) => sum))
  );
}

/** A debit and a credit column, of which an account uses only the one on the side of its net. */
function eitherSide(master: Master, { totals }: Reposted): Source[] {
  const [debits = [], credits = []] = [1, -1].map((side) => {
    const own = new Map([...totals].filter(([, net]) => net * side > 0));
    const fits = bestFits(master, { totals: own, accounts: new Set(own.keys()) }, 'column');
    return fits.filter(({ matched, missed }) => matched > missed).slice(0, 2);
  });
  return debits.flatMap(({ set, exponent, figure: { plus } }) =>
    credits
      .filter((credit) => credit.set === set && credit.exponent === exponent)
      .filter(({ figure }) => !overlapsInDigits(plus, figure.plus))
      .map(({ figure }) => ({ set, exponent, figure: { plus, minus: figure.plus } })),
  );
}

/** Of equal fits, the one on the detail's own scale, and then the one with most room. */
function plainness({ figure, exponent }: Source): number[] {
  const room = columnsOf(figure).reduce((sum, { place }) => sum + (place.length ?? 0), 0);
  return [-Math.abs(exponent), figure.plus.form.family === 'integer' ? 0 : room];
}

/** Widened columns may share padding, but two that end or start together are one field. */
function overlapsInDigits(left: Column, right: Column): boolean {
  const last = ({ place }: Column): number => place.start + (place.length ?? 1) - 1;
  const [first, second] = last(left) < last(right) ? [left, right] : [right, left];
  return overlaps(first.place, second.place) && last(second) - last(first) < 4;
}
