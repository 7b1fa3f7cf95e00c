import { fewValuedPlaces } from '../columns/code-columns.js';
import { type DateColumn, dateColumns } from '../columns/date-columns.js';
import { type Column, numberAt, numberColumns } from '../columns/number-columns.js';
import { distinctCount, fingerprint, ranked, shareOf, sumOf, uniqueBy } from '../counting.js';
import {
  isClear,
  isHeldWhole,
  overlaps,
  type Row,
  type Selection,
  type Sheet,
} from '../sheets/sheet.js';
import { type Figure, figureAt } from './figure.js';
import { someGroups, wholeGroups } from './groups.js';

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

export const CREDIT_MARK: RegExp = /^(?:c|cr|credit|k|kredit|h|haben|-)$/i;
const DATES_MAX = 5;
const AMOUNTS_MAX = 40;
const ROWS_HELD = 20_000;
const ROWS_TRIED = 1500;
const BALANCED_SHARE = 0.7;
const RUN_LENGTH_MAX = 200;

export function asJournal(sheet: Sheet): Journal | null {
  if (sheet.count < 4 || numberColumns(sheet).length === 0) return null;
  const dates = dateColumns(sheet).slice(0, DATES_MAX);
  if (dates.length === 0) return null;
  const figures = signedFigures(sheet, dates);
  if (figures.length === 0) return null;
  let found: Balancing[] = [];
  for (const grouping of groupingsOf(sheet, dates)) {
    found.push(...figures.flatMap((figure) => balancingOf(figure, grouping) ?? []));
    // Each further grouping of a large file costs a pass over it.
    if (!isHeldWhole(sheet) && found.some((each) => each.balanced >= each.tried * 0.95)) break;
  }
  found = uniqueBy(
    ranked(found, (each) => [share(each), each.balanced]),
    (each) => each.figure,
  );
  const amounts = uniqueBy(
    ranked(found, (each) => [
      Math.round(share(each) * 25),
      moneyLikeness(each.figure, sheet.probe),
    ]),
    ({ figure }) => valuesPrint(figure, sheet),
  );
  return amounts.length === 0 ? null : { sheet, dates, amounts: amounts.slice(0, AMOUNTS_MAX) };
}

/** A few groups that balance count for less than many. */
function share({ balanced, tried }: Balancing): number {
  return balanced / (tried + 0.25);
}

/** The same for two figures that differ only in sign. */
function valuesPrint(figure: Figure, sheet: Sheet): string {
  const values = sheet.sample.slice(0, 5000).map((row) => figureAt(row, figure));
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
  if (!isHeldWhole(sheet)) return;
  for (const date of dates.slice(0, 2)) {
    yield { by: 'month', date, groups: grouped((row) => date.read(row)?.slice(0, 7) ?? null) };
  }
  yield { by: 'file', groups: [[...sheet.sample]] };
}

function balancingOf(figure: Figure, grouping: Grouping): Balancing | null {
  const { balanced, tried } =
    grouping.by === 'run'
      ? countRuns(figure, grouping.groups[0] ?? [])
      : countGroups(figure, grouping.groups);
  const least = grouping.by === 'run' ? 3 : 1;
  return balanced >= least && balanced >= tried * BALANCED_SHARE
    ? { figure, grouping, balanced, tried }
    : null;
}

/** Groups of nothing but zeros are not counted. */
export function countGroups(
  figure: Figure,
  groups: Iterable<readonly Row[]>,
): { balanced: number; tried: number } {
  let [balanced, tried] = [0, 0];
  for (const group of groups) {
    let [sum, size] = [0, 0];
    for (const row of group) {
      const value = figureAt(row, figure);
      sum += value;
      size += Math.abs(value);
    }
    if (size === 0) continue;
    tried += 1;
    if (sum === 0) balanced += 1;
    if (tried - balanced > 5 + balanced) break;
  }
  return { balanced, tried };
}

/** Where entries lie one after another, the running total keeps coming back to where it was. */
function countRuns(figure: Figure, rows: readonly Row[]): { balanced: number; tried: number } {
  const open = new Map<number, number>([[0, 0]]);
  let [total, seen, closedAt, covered, runs] = [0, 0, 0, 0, 0];
  for (const row of rows) {
    const value = figureAt(row, figure);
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
  return { balanced: runs, tried: Math.round((runs * closedAt) / Math.max(covered, 1)) };
}

/** Every way to get debits and credits: a sign, a flag beside the amount, or two columns. */
function signedFigures(sheet: Sheet, dates: readonly DateColumn[]): Figure[] {
  const rows = sheet.probe;
  const sureDates = dates
    .filter((date) => date.rigour === 3)
    .slice(0, 1)
    .map((date) => date.place);
  const studied = numberColumns(sheet)
    .filter((column) => sureDates.every((place) => !isInside(column, place)))
    .map((column) => ({ column, values: rows.map((row) => numberAt(row, column)) }))
    .filter(({ values }) => new Set(values.map(Math.abs)).size >= Math.min(4, rows.length / 3));
  const negativeShare = (values: readonly number[]): number =>
    shareOf(values, (value) => value < 0);
  const filledShare = (values: readonly number[]): number =>
    shareOf(values, (value) => value !== 0);
  const filled = studied.filter(({ values }) => filledShare(values) > 0.5);
  const signed = filled.filter(
    ({ values }) => negativeShare(values) > 0 && values.some((value) => value > 0),
  );
  const flags = flagsOf(sheet);
  const flagged = filled
    .filter(({ values }) => negativeShare(values) < 0.2)
    .flatMap(({ column }) =>
      flags
        .filter((flag) => isClear(flag.place, [column.place]))
        .map((reversed) => ({ plus: column, reversed })),
    );
  const sides = studied.filter(
    ({ values }) => filledShare(values) < 0.97 && filledShare(values) > 0.03,
  );
  const paired = sides.flatMap((left, index) =>
    sides
      .slice(index + 1)
      .filter((right) => areSidePair(left, right))
      .map((right) => ({ plus: left.column, minus: right.column })),
  );
  return [...signed.map(({ column }) => ({ plus: column })), ...paired, ...flagged];
}

function isInside(
  column: Column,
  place: { part: number; start: number; length: number | null },
): boolean {
  const end = column.place.start + (column.place.length ?? 1) - 1;
  return overlaps({ part: column.place.part, start: end, length: 1 }, place);
}

interface Studied {
  readonly column: Column;
  readonly values: readonly number[];
}

/** Nearly every line has one of the two, and hardly any has both. */
export function areSidePair(left: Studied, right: Studied): boolean {
  if (left.column.form !== right.column.form && left.column.form.family !== 'known') return false;
  let [both, neither] = [0, 0];
  for (const [index, value] of left.values.entries()) {
    const other = right.values[index];
    if (value !== 0 && other !== 0) both += 1;
    if (value === 0 && other === 0) neither += 1;
    if (both > left.values.length / 10) return false;
  }
  return neither < left.values.length * 0.4;
}

/** Each way to read a place with two main values as the mark of a credit. */
export function flagsOf(sheet: Sheet): Selection[] {
  return fewValuedPlaces(sheet).flatMap(({ place, values }) => {
    const total = sumOf(values, ([, count]) => count);
    const common = values.filter(([, count]) => count >= total * 0.03).map(([value]) => value);
    if (common.length < 2 || values.length > 4) return [];
    const credits = common.filter((value) => CREDIT_MARK.test(value.trim()));
    if (credits.length > 0) return [{ place, values: credits }];
    const [first = '', second = ''] = common.toSorted();
    if (common.length === 2) return [{ place, values: [/^d/i.test(second) ? first : second] }];
    return common.map((value) => ({ place, values: [value] }));
  });
}
