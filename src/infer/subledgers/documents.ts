import { groupBy } from '../../core/group-by.js';
import { type Code, codeAt, fewValuedPlaces } from '../columns/code-columns.js';
import { type DateColumn, dateColumns } from '../columns/date-columns.js';
import { type Column, numberAt, numberColumns } from '../columns/number-columns.js';
import { countBy, partitionOf, ranked, shareOf, spread, uniqueBy } from '../counting.js';
import { type Figure, placesOfFigure } from '../ledger/figure.js';
import { moneyLikeness } from '../ledger/journal.js';
import { isScaled, type Money } from '../ledger/scale.js';
import { areSidePair } from '../ledger/signed-figures.js';
import {
  isClear,
  isHeldWhole,
  type Place,
  placesOf,
  type Row,
  type Sheet,
  textAt,
} from '../sheets/sheet.js';
import { type Control, type Controls, companyAt, moneyAt, type Posting } from './controls.js';

/** A file of dated amounts, which may be invoices, payments or a bank register. */
export interface Documents {
  readonly sheet: Sheet;
  readonly company: Code | undefined;
  readonly dates: readonly DateColumn[];
  /** Each column that may be money, at each scale that it may have. */
  readonly moneys: readonly Money[];
}

/** How the records of a file appear among the journal's lines, by one amount and date. */
export interface Trace {
  readonly money: Money;
  readonly date: DateColumn;
  /** Each record that has an amount and falls within the journal's dates, with its likely lines. */
  readonly rows: ReadonlyMap<Row, readonly Posting[]>;
  /** The share of those that have a line in each account, greatest first. */
  readonly accounts: readonly (readonly [string, number])[];
}

const COLUMNS_MAX = 30;
const DATES_MAX = 3;
const ROWS_TRACED = 2000;
const TRACED_MIN = 5;
const traces = new WeakMap<Documents, Trace | null>();

export function asDocuments(sheet: Sheet, controls: Controls): Documents | null {
  if (sheet.count < 3 || !isHeldWhole(sheet) || numberColumns(sheet).length === 0) return null;
  const dates = dateColumns(sheet).slice(0, DATES_MAX * 2);
  if (dates.length === 0) return null;
  const sure = dates.slice(0, 1).flatMap((date) => (date.rigour === 3 ? [date.place] : []));
  const usual = controls.ledger.detail.amount.figure.plus.form;
  const columns = ranked(
    numberColumns(sheet).filter(({ place }) => place.length !== null || isClear(place, sure)),
    // A system stores all its money in much the same way.
    (plus) => [Number(plus.form === usual), moneyLikeness({ plus }, sheet.probe)],
  ).slice(0, COLUMNS_MAX * (sheet.framing.known ? 1 : 4));
  const moneys = columns.flatMap((plus) => scalesOf(sheet, { plus }));
  return { sheet, company: findCompany(sheet, controls), dates, moneys };
}

function scalesOf(sheet: Sheet, figure: Figure): Money[] {
  const scales = isScaled(sheet, figure) ? [0] : [2, 0];
  return scales.map((decimals) => ({ figure, decimals, sign: 1 }));
}

/** A field of nothing but the ledger's companies, and best in the place where the ledger has it. */
export function findCompany(sheet: Sheet, { companies, ledger }: Controls): Code | undefined {
  const model = ledger.detail.company;
  if (model === undefined) return undefined;
  const codes = placesOf(sheet, Math.max(...companies.map((company) => company.length)))
    .map((place): Code => ({ place }))
    .filter((code) => sheet.probe.every((row) => companies.includes(codeAt(row, code))));
  const isAlike = ({ place }: Code): boolean =>
    place.part === model.place.part && place.start === model.place.start;
  return ranked(codes, (code) => [
    Number(isAlike(code)),
    countBy(sheet.probe, (row) => codeAt(row, code)).size,
  ])[0];
}

/** The places with a few values, one for each way of sorting the records, and codes before words. */
export function flagPlaces(
  { sheet, company }: Documents,
  taken: readonly Place[],
  most: number,
): Place[] {
  const all = company === undefined ? taken : [...taken, company.place];
  const flags = fewValuedPlaces(sheet).filter(
    ({ place, values }) => values.length <= most && isClear(place, all),
  );
  const likeliest = ranked(flags, ({ values }) => [
    shareOf(values, ([value]) => /^[A-Z]/.test(value)),
    shareOf(values, ([value]) => /^\d/.test(value)),
  ]).map(({ place }) => place);
  const rows = spread(sheet.sample, ROWS_TRACED);
  return uniqueBy(likeliest, (place) => partitionOf(rows, (row) => textAt(row, place)));
}

export function columnOf({ figure }: Money): Column {
  return figure.plus;
}

export function placesOfMoney(money: Money | null | undefined): Place[] {
  return money ? placesOfFigure(money.figure) : [];
}

/** Whether a record may be one of the control's company's. */
export function isOwn(row: Row, documents: Pick<Documents, 'company'>, control: Control): boolean {
  return documents.company === undefined || companyAt(row, documents) === control.company;
}

/** The amount and date under which most records are lines of the journal. Null if few are. */
export function traceOf(documents: Documents, controls: Controls): Trace | null {
  if (!traces.has(documents)) traces.set(documents, bestTrace(documents, controls));
  return traces.get(documents) ?? null;
}

function bestTrace(documents: Documents, controls: Controls): Trace | null {
  const { sheet, dates, moneys } = documents;
  const isPosted = (row: Row, money: Money): boolean =>
    moneyAt(row, money) !== 0 && controls.postings.has(Math.abs(moneyAt(row, money)));
  const likely = moneys.filter(
    (money) => shareOf(sheet.probe, (row) => isPosted(row, money)) > 0.1 * controls.sampled,
  );
  const all = [...likely, ...sidePairs(sheet, likely)].flatMap((money) =>
    dates.slice(0, DATES_MAX).map((date) => traceBy(documents, controls, money, date)),
  );
  const found = ({ rows }: Trace): Row[] =>
    [...rows].flatMap(([row, on]) => (on.length ? [row] : []));
  const [best] = ranked(all, (trace) => [found(trace).length]);
  const sizes = new Set(best && found(best).map((row) => Math.abs(moneyAt(row, best.money))));
  return best !== undefined && sizes.size >= TRACED_MIN ? best : null;
}

/** Deposits in one column, and payments in another. */
function sidePairs(sheet: Sheet, moneys: readonly Money[]): Money[] {
  const studied = moneys.map((money) => ({
    money,
    column: columnOf(money),
    values: sheet.probe.map((row) => numberAt(row, columnOf(money))),
  }));
  return studied.flatMap((left, index) =>
    studied
      .slice(index + 1)
      .filter((right) => right.money.decimals === left.money.decimals && areSidePair(left, right))
      .map((right) => ({ ...left.money, figure: { plus: left.column, minus: right.column } })),
  );
}

function traceBy(documents: Documents, controls: Controls, money: Money, date: DateColumn): Trace {
  const rows = new Map<Row, Posting[]>();
  for (const row of spread(documents.sheet.sample, ROWS_TRACED)) {
    const [size, day] = [Math.abs(moneyAt(row, money)), date.read(row)];
    if (size === 0 || day === null || day < controls.firstDay) continue;
    const alike = controls.postings.get(size) ?? [];
    rows.set(
      row,
      alike.filter((each) => each.date === day && isOwn(row, documents, each.control)),
    );
  }
  const named = [...rows.values()].flatMap((postings) => [
    ...groupBy(postings, ({ control }) => control.account).keys(),
  ]);
  const accounts = ranked(
    countBy(named, (account) => account),
    ([, count]) => [count],
  ).map(([account, count]) => [account, count / rows.size / controls.sampled] as const);
  return { money, date, rows, accounts };
}
