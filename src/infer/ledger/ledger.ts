import type { Code } from '../columns/code-columns.js';
import type { DateColumn } from '../columns/date-columns.js';
import { findWords } from '../columns/text-columns.js';
import { commonest, ranked, uniqueBy } from '../counting.js';
import { endOf, isClear, type Place, type Sheet } from '../sheets/sheet.js';
import type { Calendar } from './calendars.js';
import { type AccountTypes, findAccountTypes } from './chart.js';
import { type ChosenDate, chooseDate } from './dates.js';
import { type Entries, findEntries } from './entries.js';
import { columnsOf, type Figure, placesOfFigure } from './figure.js';
import type { Source } from './fits.js';
import { moneyLikeness } from './journal.js';
import type { LeftOut } from './left-out.js';
import { isTwoSided, type Opening } from './openings.js';
import { findRunningEarnings } from './running-earnings.js';
import { findScale, isScaled, type Money, type Scale } from './scale.js';
import type { LinkedTie, Search } from './search.js';
import { settleKeys } from './settle-keys.js';
import { findSides, type Sides } from './sides.js';
import { isProof } from './ties.js';
import { findOpenings } from './year-openings.js';
import type { StoredYear } from './years.js';

/** A file whose records each belong to an account. */
export interface KeyedFile {
  readonly sheet: Sheet;
  readonly company: Code | undefined;
  readonly account: readonly Code[];
}

export interface DetailFile extends KeyedFile {
  readonly amount: Money;
  readonly date: DateColumn;
  readonly calendar: Calendar;
  readonly firstMonth: number;
  readonly leftOut: LeftOut | null;
  readonly entries: Entries;
  readonly words: Place | null;
}

export interface NamedFile extends KeyedFile {
  readonly name: Place | null;
  readonly types: AccountTypes | null;
}

export interface StatedYear {
  readonly stored: StoredYear;
  readonly opening: (Opening & { readonly money: Money }) | null;
  readonly periods: readonly {
    readonly period: number;
    readonly hasDetail: boolean;
    readonly set: string;
    readonly money: Money;
  }[];
}

/** One set of books, with every role settled. */
export interface Ledger {
  readonly search: Search;
  readonly tie: LinkedTie;
  readonly dates: ChosenDate;
  readonly scale: Scale;
  readonly sides: Sides;
  /** Other amounts that repost as well. */
  readonly rivals: readonly LinkedTie[];
  readonly detail: DetailFile;
  readonly master: KeyedFile;
  /** The account, if any, that holds a running total of earnings. */
  readonly earnings: string | null;
  readonly years: readonly StatedYear[];
  /** The master itself, where no other file lists the accounts. */
  readonly chart: NamedFile;
}

export interface Found {
  readonly search: Search;
  readonly tie: LinkedTie;
  readonly leftOut: LeftOut | null;
}

export function settleLedger({ search, tie, leftOut }: Found, decimals?: number): Ledger {
  const { sheet } = search.journal;
  const { calendar, firstMonth, amount } = tie;
  const { figure } = amount;
  const dates = chooseDate(search, tie);
  const scale = scaleOf(sheet, tie, decimals);
  const unsigned = stateYears(tie, scale);
  const inDetail = [
    ...placesOfFigure(figure),
    dates.date.place,
    ...(calendar.by === 'period' ? [calendar.period.place] : []),
    ...(leftOut === null ? [] : [leftOut.marks.place]),
  ];
  const inMaster = unsigned
    .flatMap(({ opening, periods }) => [...periods, ...(opening === null ? [] : [opening])])
    .flatMap(({ money }) => columnsOf(money.figure).map(({ place }) => place))
    .concat(tie.master.selector);
  const [keyed, master, list] = settleKeys(search, tie, dates.days, inDetail, inMaster);
  if (keyed === undefined || master === undefined) throw new Error('a tie has two files');
  const chart = list === undefined ? withNames(master, inMaster) : withNames(list, []);
  const sides = findSides(keyed, figure, chart, storedSign(tie));
  const detail = {
    ...keyed,
    ...entriesAndWords(keyed, figure, dates, inDetail),
    amount: { figure, decimals: scale.detail, sign: sides.sign },
    date: dates.date,
    calendar,
    firstMonth,
    leftOut,
  };
  const years = unsigned.map((year) => turned(tie, year, sides.sign));
  const rivals = rivalsOf(search, tie);
  const earnings = findRunningEarnings(tie, master);
  return { search, tie, dates, scale, sides, rivals, detail, master, earnings, years, chart };
}

function scaleOf(sheet: Sheet, tie: LinkedTie, decimals: number | undefined): Scale {
  const sources = tie.years.flatMap(({ periods }) => periods.map(({ source }) => source));
  const stored = {
    sheet: tie.master.sheet,
    figures: sources.map((source) => source.figure),
    exponent: commonest(sources.map((source) => source.exponent)) ?? 0,
  };
  return findScale({ sheet, figure: tie.amount.figure }, stored, decimals);
}

export function entriesAndWords(
  file: KeyedFile,
  figure: Figure,
  { date, days }: Pick<ChosenDate, 'date' | 'days'>,
  others: readonly Place[],
): Pick<DetailFile, 'entries' | 'words'> {
  const { sheet, company } = file;
  const taken = [...others, ...placesOfKey(file)];
  const entries = findEntries({ sheet, figure, date, days, taken }, company);
  const words = findWords(sheet, entries.code === null ? taken : [...taken, entries.code.place]);
  return { entries, words };
}

/** Amounts elsewhere in the line that repost as well, as those of a second currency do. */
function rivalsOf({ ties, journal }: Search, tie: LinkedTie): LinkedTie[] {
  const places = columnsOf(tie.amount.figure).map(({ place }) => place);
  const rivals = ties.filter(
    (other) =>
      isProof(other) &&
      other.matched >= tie.matched * 0.9 &&
      columnsOf(other.amount.figure).every(({ place }) => isClear(place, places)) &&
      moneyLikeness(other.amount.figure, journal.sheet.probe) >
        moneyLikeness(tie.amount.figure, journal.sheet.probe) * 0.8,
  );
  return uniqueBy(rivals, ({ amount }) => endOf(amount.figure.plus.place));
}

function turned(
  tie: LinkedTie,
  { stored, opening, periods }: StatedYear,
  sign: number,
): StatedYear {
  const turn = <Owner extends { readonly money: Money }>(owner: Owner): Owner => ({
    ...owner,
    money: { ...owner.money, sign: owner.money.sign * sign },
  });
  // No sum relates a signed opening balance to columns of debits and credits, so it stays as it is.
  const source = busiestSource([stored]);
  const isApart =
    source !== undefined &&
    isTwoSided(tie.master, source, tie.signs) &&
    opening?.source.figure.minus === undefined;
  const isMarked = opening?.source.figure.reversed !== undefined;
  const kept = opening && { ...opening, money: { ...opening.money, sign: 1 } };
  return {
    stored,
    opening: isApart || isMarked ? kept : opening && turn(opening),
    periods: periods.map(turn),
  };
}

export function placesOfKey({ company, account }: KeyedFile): Place[] {
  return [...(company === undefined ? [] : [company]), ...account].map((code) => code.place);
}

export function withNames(file: KeyedFile, others: readonly Place[]): NamedFile {
  const taken = [...others, ...placesOfKey(file)];
  const types = findAccountTypes(file.sheet, taken);
  return {
    ...file,
    types,
    name: findWords(file.sheet, types === null ? taken : [...taken, types.place]),
  };
}

/** The detail's sign under which the master's figures are as they stand, if they show a side. */
function storedSign({ signs, master, years }: LinkedTie): number | null {
  if (signs.reversed !== undefined) {
    const { values } = signs.reversed;
    if (values.some((value) => /^[AD1]/i.test(value))) return -1;
    return values.some((value) => /^[CL2]/i.test(value)) ? 1 : null;
  }
  const source = busiestSource(years);
  if (source?.figure.minus === undefined || !isTwoSided(master, source, signs)) return signs.sign;
  return signs.sign * columnOrder(source.figure);
}

function busiestSource(years: readonly StoredYear[]): Source | undefined {
  const periods = years.flatMap((year) => year.periods);
  return ranked(periods, ({ detail }) => [detail?.fit.matched ?? 0])[0]?.source;
}

/** Debits come before credits. */
function columnOrder({ plus, minus = plus }: Figure): number {
  return Math.sign(minus.place.part - plus.place.part || minus.place.start - plus.place.start);
}

function stateYears({ master, signs, years }: LinkedTie, scale: Scale): StatedYear[] {
  const moneyOf = ({ figure, exponent }: Source): Money => ({
    figure: { reversed: signs.reversed, ...figure },
    decimals: isScaled(master.sheet, figure) ? 0 : scale.detail - exponent,
    sign: signs.sign,
  });
  return findOpenings(master, years, signs).map(({ stored, opening }) => ({
    stored,
    opening: opening && { ...opening, money: moneyOf(opening.source) },
    periods: stored.periods.map(({ period, source, detail }) => ({
      period,
      hasDetail: detail !== null,
      set: source.set,
      money: moneyOf(source),
    })),
  }));
}
