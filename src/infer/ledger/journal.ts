import { type DateColumn, dateColumns } from '../columns/date-columns.js';
import { numberColumns } from '../columns/number-columns.js';
import { distinctCount, fingerprint, ranked, spread, uniqueBy } from '../counting.js';
import { isHeldWhole, type Row, type Sheet } from '../sheets/sheet.js';
import { type Balanced, countGroup } from './entries.js';
import { type Figure, type FigureReader, figureAt, figureReader } from './figure.js';
import { someGroups, wholeGroups } from './groups.js';
import { signedFigures } from './signed-figures.js';

/** Rows of which each group should sum to zero. */
export interface Grouping {
  readonly by: 'date' | 'month' | 'run' | 'file';
  readonly date?: DateColumn;
  /** For `run`, one group: the first rows, in which the groups are still to be found. */
  readonly groups: readonly Row[][];
}

export interface Balancing {
  readonly figure: Figure;
  readonly grouping: Grouping;
  readonly balanced: number;
  readonly tried: number;
}

/** A file that may hold ledger detail, with the amounts under which it balances, best first. */
export interface Journal {
  readonly sheet: Sheet;
  readonly dates: readonly DateColumn[];
  readonly amounts: readonly Balancing[];
}

/** Fewer groups than this may sum to zero by chance. */
export const GROUPS_TELLING: number = 5;
const DATES_MAX = 5;
const AMOUNTS_MAX = 16;
const ROWS_HELD = 20_000;
const ROWS_TRIED = 1500;
const BALANCED_SHARE = 0.7;
const RUN_LENGTH_MAX = 200;
/** That of some forty different sizes over a power of ten. */
const MONEY_LIKENESS = 3;

export function asJournal(sheet: Sheet): Journal | null {
  if (sheet.count < 4 || numberColumns(sheet).length === 0) return null;
  const dates = dateColumns(sheet).slice(0, DATES_MAX);
  if (dates.length === 0) return null;
  const figures = signedFigures(sheet, dates);
  if (figures.length === 0) return null;
  let found: Balancing[] = [];
  for (const grouping of groupingsOf(sheet, dates)) {
    const balancingOf = balancingUnder(grouping);
    found.push(...figures.flatMap((figure) => balancingOf(figure) ?? []));
    if (found.some((each) => isConvincing(each, sheet))) break;
  }
  found = uniqueBy(
    ranked(found, (each) => [share(each), each.balanced]),
    (each) => each.figure,
  );
  const likenesses = new Map(found.map((each) => [each, moneyLikeness(each.figure, sheet.probe)]));
  const best = Math.max(0, ...likenesses.values());
  const amounts = uniqueBy(
    ranked(
      found.filter((each) => (likenesses.get(each) ?? 0) >= Math.max(best * 0.4, 0.3)),
      (each) => [Math.round(share(each) * 25), likenesses.get(each) ?? 0],
    ).slice(0, AMOUNTS_MAX * 4),
    ({ figure }) => valuesPrint(figure, sheet),
  );
  return amounts.length === 0 ? null : { sheet, dates, amounts: amounts.slice(0, AMOUNTS_MAX) };
}

/** Each further grouping costs a pass over the file, so none is tried once money balances. */
export function isConvincing(each: Balancing, sheet: Sheet): boolean {
  const { grouping, balanced, tried, figure } = each;
  const isMoney = moneyLikeness(figure, sheet.probe) > MONEY_LIKENESS;
  return (
    isMoney && balanced >= Math.max(3, tried * 0.9) && (grouping.by !== 'run' || balanced >= 20)
  );
}

/** A few groups that balance count for less than many. */
function share({ balanced, tried }: Balancing): number {
  return balanced / (tried + 0.25);
}

/** The same for two figures that differ only in sign. */
function valuesPrint(figure: Figure, sheet: Sheet): string {
  const values = spread(sheet.sample, 1000).map((row) => figureAt(row, figure));
  const sign = Math.sign(values.find((value) => Math.abs(value) > 0) ?? 1);
  return fingerprint(values.map((value) => value * sign));
}

/** Money has many different values, over several powers of ten; dates and numbers do not. */
export function moneyLikeness(figure: Figure, rows: readonly Row[]): number {
  const sizes = rows.map((row) => Math.abs(figureAt(row, figure))).filter((size) => size > 0);
  sizes.sort((left, right) => left - right);
  const [small = 1, large = 1] = [0.1, 0.9].map((part) => sizes[Math.floor(sizes.length * part)]);
  const breadth = Math.min(Math.log10(large / small), 0.8);
  return breadth * Math.log(1 + distinctCount(sizes, (size) => size));
}

function* groupingsOf(sheet: Sheet, dates: readonly DateColumn[]): Generator<Grouping> {
  const grouped = (labelOf: (row: Row) => string | null): Row[][] =>
    someGroups(wholeGroups(sheet, labelOf, ROWS_HELD), ROWS_TRIED);
  yield { by: 'run', groups: [[...sheet.head]] };
  for (const date of dates.slice(0, isHeldWhole(sheet) ? DATES_MAX : 2)) {
    yield { by: 'date', date, groups: grouped(date.read) };
  }
  // One total of zero is too little, where the date may be no date either.
  if (!isHeldWhole(sheet) || dates[0]?.rigour !== 3) return;
  for (const date of dates.slice(0, 2)) {
    yield { by: 'month', date, groups: grouped((row) => date.read(row)?.slice(0, 7) ?? null) };
  }
  yield { by: 'file', groups: [[...sheet.sample]] };
}

function balancingUnder(grouping: Grouping): (figure: Figure) => Balancing | null {
  const groups = grouping.groups.map(figureReader);
  return (figure) => {
    const { balanced, tried } =
      grouping.by === 'run' ? countRuns(groups[0]?.(figure) ?? []) : countGroups(figure, groups);
    const least =
      grouping.by === 'run' ? Math.max(3, (grouping.groups[0]?.length ?? 0) / RUN_LENGTH_MAX) : 1;
    const holds = balanced >= least && balanced >= tried * BALANCED_SHARE;
    return holds ? { figure, grouping, balanced, tried } : null;
  };
}

/** Gives up as soon as it is hopeless. */
function countGroups(figure: Figure, groups: readonly FigureReader[]): Balanced {
  const count = { balanced: 0, tried: 0 };
  for (const valuesOf of groups) {
    countGroup(count, valuesOf(figure));
    if (count.tried - count.balanced > 4 + count.balanced) break;
  }
  return count;
}

/** Where entries lie one after another, the running total keeps coming back to where it was. */
function countRuns(values: Iterable<number>): Balanced {
  const open = new Map<number, number>([[0, 0]]);
  let [total, seen, closedAt, covered, runs] = [0, 0, 0, 0, 0];
  for (const value of values) {
    if (!(Math.abs(value) > 0)) continue;
    total += value;
    seen += 1;
    const from = open.get(total);
    // An equal debit and credit inside a longer entry do not end it.
    if (from !== undefined && (from === closedAt || seen - closedAt > 12)) {
      covered += seen - from;
      closedAt = seen;
      runs += 1;
      open.clear();
    }
    if (!open.has(total)) open.set(total, seen);
    if (seen - closedAt > (runs === 0 ? 60 : RUN_LENGTH_MAX)) return { balanced: 0, tried: 1 };
  }
  const reach = Math.max(closedAt, seen * 0.8);
  return { balanced: runs, tried: Math.round((runs * reach) / Math.max(covered, 1)) };
}
