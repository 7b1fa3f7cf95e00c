import { countWhere, ranked, sumOf } from '../counting.js';
import type { Calendar } from './calendars.js';
import { figureAt } from './figure.js';
import { agreement, bestFits, type Fit, isStrong, type Reposted, scoreOf } from './fits.js';
import type { Balancing } from './journal.js';
import { type Master, rowsOfSet } from './master.js';
import { isTwoSided } from './openings.js';
import type { Span } from './runs.js';
import { learnSigns, type Signs } from './signs.js';
import type { Tally } from './tally.js';
import { arrangeYears, type StoredYear, type Years } from './years.js';

/** One reading of the detail, reposted against one master. */
export interface Tie extends Years {
  readonly amount: Balancing;
  readonly calendar: Calendar;
  readonly master: Master;
  readonly signs: Signs;
  readonly matched: number;
  readonly missed: number;
  /** How many different sizes of figure agree; one figure repeated proves little. */
  readonly variety: number;
}

type Shape = 'column' | 'pair';

interface Reading {
  readonly amount: Balancing;
  readonly calendar: Calendar;
  /** Whether a span's total is one stored figure, or the difference of two. */
  readonly shape: Shape;
}

const PROMISE_MIN = 0.4;
const SPANS_MAX = 400;
const READINGS_TRIED = 8;
const AMOUNTS_PAIRED = 3;
const ONE_SIDED_SHARE = 0.2;
const NO_SIGNS: Signs = { sign: 1, reversed: undefined, wrong: 0 };

/** Tries every amount and calendar on a span or two, and then the promising ones in full. */
export function findTies(
  master: Master,
  tally: Tally,
  amounts: readonly Balancing[],
  calendars: readonly Calendar[],
): Tie[] {
  const screen = (shape: Shape, among: readonly Balancing[], under: readonly Calendar[]) =>
    among
      .flatMap((amount) => under.map((calendar) => ({ amount, calendar, shape })))
      .map((reading) => ({ ...reading, promise: promiseOf(master, tally, reading) }))
      .filter(({ promise }) => promise > PROMISE_MIN);
  const plain = screen('column', amounts, calendars);
  const isSettled = plain.some(({ calendar, promise }) => calendar.by !== 'whole' && promise > 0.9);
  const [byPeriod, whole] = [calendars.slice(0, -1), calendars.slice(-1)];
  const pairs = isSettled
    ? []
    : [
        ...screen('pair', amounts.slice(0, AMOUNTS_PAIRED), byPeriod),
        ...screen('pair', amounts.slice(0, AMOUNTS_PAIRED * 2), whole),
      ];
  return ranked([...pairs, ...plain], ({ promise, calendar }) => [
    Math.round(promise * 8),
    Number(calendar.by !== 'whole'),
  ])
    .slice(0, READINGS_TRIED)
    .flatMap((reading) => tieOf(master, tally, reading) ?? []);
}

/** The best share of accounts that agree in a span, of the two busiest among the latest. */
function promiseOf(master: Master, tally: Tally, { amount, calendar, shape }: Reading): number {
  const spans = [...tally.totals(calendar, amount.figure).values()];
  if (spans.length > SPANS_MAX) return 0;
  // The latest spans are the likeliest to be stored.
  const busiest = ranked(spans.slice(-8), (totals) => [totals.size]).slice(0, 2);
  const shares = busiest.map((totals) => {
    const [fit] = bestFits(master, { totals, accounts: tally.accounts }, shape);
    return fit !== undefined && fit.matched >= 2 ? fit.matched / (fit.matched + fit.missed) : 0;
  });
  return Math.max(0, ...shares);
}

function tieOf(master: Master, tally: Tally, { amount, calendar, shape }: Reading): Tie | null {
  const spans = [...tally.totals(calendar, amount.figure)].map(([number, totals]): Span => {
    const reposted = { totals, accounts: tally.accounts };
    const fits = bestFits(master, reposted, shape);
    return {
      ...reposted,
      number,
      fits: shape === 'pair' ? orientedPairs(master, fits, reposted) : fits,
    };
  });
  if (!hasBothSides(spans)) return null;
  const strong = spans.flatMap(({ fits: [source], totals }) =>
    isStrong(source) ? [{ source, totals }] : [],
  );
  if (strong.length === 0) return null;
  const { firstMonth, years } = arrangeYears(master, calendar, spans, learnSigns(master, strong));
  const detailed = years.flatMap(({ periods }) => periods.flatMap(({ detail }) => detail ?? []));
  const signs = learnSigns(
    master,
    detailed.map(({ fit, span }) => ({ source: fit, totals: span.totals })),
  );
  const matched = sumOf(years, (year) => year.matched) - signs.wrong;
  const missed = sumOf(years, (year) => year.missed) + signs.wrong;
  if (matched === 0) return null;
  return {
    amount,
    calendar,
    master,
    signs,
    firstMonth,
    years,
    matched,
    missed,
    variety: varietyOf(master, years),
  };
}

/** A customer's invoices and payments repost to a balance too, but a ledger's accounts cancel out. */
function hasBothSides(spans: readonly Span[]): boolean {
  const nets = spans.flatMap(({ totals }) => [...totals.values()]);
  return Math.abs(sumOf(nets, (net) => net)) <= sumOf(nets, Math.abs) * ONE_SIDED_SHARE;
}

/** Of a closing and an opening balance, the opening is zero for more of the accounts that move. */
function orientedPairs(master: Master, fits: readonly Fit[], { totals }: Reposted): Fit[] {
  const oriented = fits.map((fit) => {
    const { plus, minus } = fit.figure;
    if (minus === undefined || isTwoSided(master, fit, NO_SIGNS)) return fit;
    const rows = [...totals.keys()].map((account) => master.sets.get(fit.set)?.get(account) ?? []);
    const [closed = 0, opened = 0] = [plus, minus].map((column) =>
      countWhere(rows, (row) => figureAt(row, { plus: column }) === 0),
    );
    return closed > opened + 1 ? { ...fit, figure: { plus: minus, minus: plus } } : fit;
  });
  const hasBalances = (fit: Fit): boolean =>
    rowsOfSet(master, fit.set).some((row) => figureAt(row, { plus: fit.figure.plus }) < 0);
  return ranked(oriented, (fit) => [scoreOf(fit), Number(hasBalances(fit))]);
}

function varietyOf(master: Master, years: readonly StoredYear[]): number {
  const sizes = new Set<number>();
  for (const { detail } of years.flatMap((year) => year.periods)) {
    for (const [account, net] of detail?.span.totals ?? []) {
      const row = detail && master.sets.get(detail.fit.set)?.get(account);
      if (row && agreement(figureAt(row, detail.fit.figure), net, detail.fit.exponent) !== 0)
        sizes.add(Math.abs(net));
    }
  }
  return sizes.size;
}

const VARIETY_MIN = 5;
const MISSED_SHARE_MAX = 0.1;

/** Real books hold a few faults, so near-total agreement is proof. A fault may upset two figures. */
export function isNearTotal(matched: number, missed: number): boolean {
  return missed <= (matched + missed) * MISSED_SHARE_MAX || (missed <= 2 && matched >= missed * 4);
}

export function isProof(tie: Tie): boolean {
  return tie.variety >= VARIETY_MIN && isNearTotal(tie.matched, tie.missed);
}
