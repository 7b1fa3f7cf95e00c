import { groupBy } from '../../core/group-by.js';
import { type Code, codeAt, codeOfPlace } from '../columns/code-columns.js';
import type { DateColumn } from '../columns/date-columns.js';
import { commonest, countWhere, ranked, shareOf, sumOf } from '../counting.js';
import type { Money } from '../ledger/scale.js';
import { isNearTotal } from '../ledger/ties.js';
import { isClear, type Place, type Row, type Selection, textAt } from '../sheets/sheet.js';
import { type Control, type Controls, moneyAt, type Posting } from './controls.js';
import { type Documents, flagPlaces, isOwn, placesOfMoney, type Trace } from './documents.js';
import { amountAt, BalanceIndex, type Sum, tiersOf } from './totals.js';

export interface Bank {
  /** The value of the register's bank field, if it has one. */
  readonly code: string | null;
  readonly control: Control;
  /** The ledger's own, where the register reaches back to the start of a year. */
  readonly opening: number | null;
  readonly isExact: boolean;
}

/** A file whose rows are the movements of one or more cash accounts. */
export interface Register {
  readonly documents: Documents;
  readonly date: DateColumn;
  /** A deposit is positive. */
  readonly money: Money;
  /** Rows that are in no balance. */
  readonly voids: Selection | undefined;
  readonly bank: Code | null;
  readonly banks: readonly Bank[];
  /** How many rows are lines of the ledger, where it has a line for each. */
  readonly traced: { readonly matched: number; readonly tried: number } | null;
}

const CASH_ACCOUNT = /cash|bank|che(?:ck|qu)ing|savings|money market/i;
const NOT_CASH = /receiv|payabl|debtor|creditor|invent|charge|fee/i;
const FLAG_VALUES_MAX = 12;
const CODE_LENGTH_MAX = 10;
const CHANCE_MAX = 0.002;

export function isCashAccount({ name }: Control): boolean {
  return CASH_ACCOUNT.test(name) && !NOT_CASH.test(name);
}

export function findRegister(
  documents: Documents,
  trace: Trace | null,
  controls: Controls,
): Register | null {
  return (
    (trace && tracedRegister(documents, trace, controls)) ?? summedRegister(documents, controls)
  );
}

/** Each row with its line in the account that most rows of its group have a line in. */
function linesBy(trace: Trace, groupOf: (row: Row) => string): Map<Row, Posting> {
  const lines = new Map<Row, Posting>();
  for (const group of groupBy(trace.rows, ([row]) => groupOf(row)).values()) {
    const possible = group.flatMap(([, postings]) =>
      postings.filter(({ control }) => !control.isEarnings && !NOT_CASH.test(control.name)),
    );
    const account = commonest(possible.map(({ control }) => control.account));
    for (const [row, postings] of group) {
      const line = postings.find(({ control }) => control.account === account);
      if (line !== undefined) lines.set(row, line);
    }
  }
  return lines;
}

function tracedRegister(documents: Documents, trace: Trace, controls: Controls): Register | null {
  const { date } = trace;
  const flags = flagPlaces(documents, [...placesOfMoney(trace.money), date.place], FLAG_VALUES_MAX);
  const ways = [null, ...flags].map((place) => ({
    place,
    lines: linesBy(trace, (row) => (place === null ? '' : textAt(row, place))),
  }));
  const accountsIn = (lines: Map<Row, Posting>): number =>
    new Set([...lines.values()].map(({ control }) => control.account)).size;
  const kinds = (place: Place | null): number =>
    place === null ? 1 : groupBy(trace.rows.keys(), (row) => textAt(row, place)).size;
  const [best] = ranked(
    ways.filter(({ place, lines }) => accountsIn(lines) === kinds(place)),
    ({ lines }) => [lines.size],
  );
  if (best === undefined) return null;
  const { lines } = best;
  const deposits = shareOf([...lines.values()], ({ amount }) => amount > 0);
  const money = signedLike(trace.money, lines, flags);
  if (deposits < 0.03 || deposits > 0.97 || money === null) return null;
  const voids = controls.sampled === 1 ? unpostedKind(trace, lines, flags) : undefined;
  const tried = countWhere(
    trace.rows.keys(),
    (row) => amountAt(row, { money, without: voids }) !== 0,
  );
  const expected = Math.round(tried * controls.sampled * (controls.sampled < 1 ? 0.8 : 1));
  if (!isNearTotal(lines.size, Math.max(0, expected - lines.size))) return null;
  const taken = [...placesOfMoney(money), date.place, ...(voids ? [voids.place] : [])];
  const bank = best.place && wholeCode(documents, best.place, taken);
  const byControl = groupBy(lines, ([, { control }]) => control);
  const banks = [...byControl].map(([control, [first]]) => {
    const code = bank && first ? codeAt(first[0], bank) : null;
    const isIts = (row: Row): boolean =>
      isOwn(row, documents, control) && (bank === null || codeAt(row, bank) === code);
    const rows = documents.sheet.sample.filter(isIts);
    return { code, control, ...openingOf(control, rows, { money, without: voids }, controls) };
  });
  if (!banks.some(({ control, opening }) => isCashAccount(control) || opening !== null))
    return null;
  return { documents, date, money, voids, bank, banks, traced: { matched: lines.size, tried } };
}

/** The money with the signs that the ledger's lines have: its own, the opposite, or a flag's. */
function signedLike(money: Money, lines: Map<Row, Posting>, flags: readonly Place[]): Money | null {
  const agreeing = (each: Money): number =>
    countWhere(lines, ([row, { amount }]) => moneyAt(row, each) === amount);
  const flagged = flags.map((place) => {
    const values = [...groupBy(lines, ([row]) => textAt(row, place))]
      .filter(
        ([, rows]) => shareOf(rows, ([row, { amount }]) => moneyAt(row, money) === amount) < 0.5,
      )
      .map(([value]) => value);
    return { ...money, figure: { ...money.figure, reversed: { place, values } } };
  });
  const [best = money] = ranked([money, { ...money, sign: -1 }, ...flagged], (each) => [
    agreeing(each),
  ]);
  return isNearTotal(agreeing(best), lines.size - agreeing(best)) ? best : null;
}

/** A value that only rows with no line in the ledger have, as that of a void check is. */
function unpostedKind(
  trace: Trace,
  lines: Map<Row, Posting>,
  flags: readonly Place[],
): Selection | undefined {
  const kinds = flags.flatMap((place) =>
    [...groupBy(trace.rows.keys(), (row) => textAt(row, place))]
      .filter(
        ([, rows]) => rows.length < trace.rows.size / 4 && !rows.some((row) => lines.has(row)),
      )
      .map(([value, rows]) => ({ place, values: [value], count: rows.length })),
  );
  return ranked(kinds, ({ count, values }) => [count, Number(/^v/i.test(values.join()))])[0];
}

/** One character tells the banks apart, and the code is all that goes with it. */
function wholeCode({ sheet }: Documents, place: Place, taken: readonly Place[]): Code {
  const kinds = (each: Place): number => groupBy(sheet.sample, (row) => textAt(row, each)).size;
  const code = codeOfPlace(sheet, place);
  if (place.length === null || code.form !== undefined) return code;
  const isPart = (start: number): boolean => {
    const beside = { part: place.part, start, length: 1 };
    const both = (row: Row): string => textAt(row, place) + textAt(row, beside);
    const follows = groupBy(sheet.sample, both).size === kinds(place);
    return (
      start >= 0 &&
      follows &&
      isClear(beside, taken) &&
      sheet.probe.some((row) => /\w/.test(textAt(row, beside)))
    );
  };
  let [start, end] = [place.start, place.start + place.length];
  while (end - start < CODE_LENGTH_MAX && isPart(start - 1)) start -= 1;
  while (end - start < CODE_LENGTH_MAX && isPart(end)) end += 1;
  return { place: { part: place.part, start, length: end - start } };
}

function openingOf(
  control: Control,
  rows: readonly Row[],
  sum: Pick<Sum, 'money' | 'without'>,
  { postings, sampled }: Controls,
): Pick<Bank, 'opening' | 'isExact'> {
  const total = sumOf(rows, (row) => amountAt(row, sum));
  const exact = [...control.openings, 0].find((opening) => opening + total === control.closing);
  if (exact !== undefined) return { opening: exact, isExact: true };
  // A register with a row for nearly every line starts where the ledger does, and differs from it.
  const lines = countWhere([...postings.values()].flat(), (each) => each.control === control);
  const isWhole = sampled === 1 && isNearTotal(lines, Math.abs(lines - rows.length));
  return { opening: isWhole ? (control.openings[0] ?? 0) : null, isExact: false };
}

/** Where the ledger has only summaries, the rows come to a cash account's movement or balance. */
function summedRegister(documents: Documents, controls: Controls): Register | null {
  const movements = controls.all.filter(isCashAccount).flatMap((control) =>
    [...new Set([...control.openings, 0])].map((opening) => ({
      ...control,
      closing: control.closing - opening,
      bank: { code: null, control, opening, isExact: true },
    })),
  );
  const index = new BalanceIndex(movements);
  const [date] = documents.dates;
  let tried = 0;
  for (const tier of tiersOf(documents)) {
    tried += tier.length;
    for (const { money, without, totals } of tier) {
      const [equal] = index
        .equalTo(totals)
        .filter((each) => index.chanceOf(each, tried) < CHANCE_MAX);
      const found = movements.find((movement) => movement === equal);
      if (found === undefined || date === undefined) continue;
      const sign = [...totals.values()].includes(found.closing) ? 1 : -1;
      const reading = { money: { ...money, sign }, voids: without, bank: null, traced: null };
      return { documents, date, banks: [found.bank], ...reading };
    }
  }
  return null;
}
