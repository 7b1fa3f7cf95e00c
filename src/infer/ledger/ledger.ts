import { type Code, codeAt } from '../columns/code-columns.js';
import type { DateColumn } from '../columns/date-columns.js';
import { findWords } from '../columns/text-columns.js';
import { commonest } from '../counting.js';
import type { Place, Row, Sheet } from '../sheets/sheet.js';
import {
  growField,
  type SharedField,
  separateCompany,
  splitAtGaps,
  type Witness,
} from './account-key.js';
import { type AccountTypes, findAccountTypes, findChart } from './chart.js';
import { type ChosenDate, chooseDate } from './dates.js';
import { countBalanced, type Entries, findEntries, splitBy } from './entries.js';
import { columnsOf, placesOfFigure } from './figure.js';
import type { Source } from './fits.js';
import { findOpening, isTwoSided, type Opening } from './openings.js';
import { findScale, isScaled, type Money, type Scale } from './scale.js';
import type { LinkedTie, Search } from './search.js';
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
  /** Whether anything in the files says which side is the debit. */
  readonly namesSides: boolean;
  readonly detail: DetailFile;
  readonly master: KeyedFile;
  readonly years: readonly StatedYear[];
  /** The master itself, where no other file lists the accounts. */
  readonly chart: NamedFile;
}

const QUALIFIER_LENGTH_MAX = 4;

export function settleLedger(search: Search, tie: LinkedTie, decimals: number | undefined): Ledger {
  const { sheet } = search.journal;
  const { figure } = tie.amount;
  const dates = chooseDate(search, tie);
  const sources = tie.years.flatMap(({ periods }) => periods.map(({ source }) => source));
  const exponent = commonest(sources.map((source) => source.exponent)) ?? 0;
  const stored = {
    sheet: tie.master.sheet,
    figures: sources.map((source) => source.figure),
    exponent,
  };
  const scale = findScale({ sheet, figure }, stored, decimals);
  const { sign, namesSides } = debitSide(search, tie);
  const years = tie.years.map((year) => stateYear(tie, year, scale, sign));

  const periodPlace = tie.calendar.by === 'period' ? [tie.calendar.period.place] : [];
  const inDetail = [...placesOfFigure(figure), dates.date.place, ...periodPlace];
  const moneys = years.flatMap(({ opening, periods }) => [
    ...periods,
    ...(opening === null ? [] : [opening]),
  ]);
  const inMaster = [
    ...moneys.flatMap(({ money }) => columnsOf(money.figure).map(({ place }) => place)),
    ...tie.master.selector,
  ];
  const [detail, master, chart] = settleKeys(search, tie, dates.days, inDetail, inMaster);
  if (detail === undefined || master === undefined) throw new Error('a tie has two files');

  const taken = [...inDetail, ...placesOfKey(detail)];
  const entries = findEntries(
    { sheet, figure, date: dates.date, days: dates.days, taken },
    detail.company,
  );
  const words = findWords(sheet, [
    ...taken,
    ...(entries.code === null ? [] : [entries.code.place]),
  ]);
  return {
    search,
    tie,
    dates,
    scale,
    namesSides,
    detail: {
      ...detail,
      amount: { figure, decimals: scale.detail, sign },
      date: dates.date,
      entries,
      words,
    },
    master,
    years,
    chart: chart === undefined ? withNames(master, inMaster) : withNames(chart, []),
  };
}

export function placesOfKey({ company, account }: KeyedFile): Place[] {
  return [...(company === undefined ? [] : [company]), ...account].map((code) => code.place);
}

function withNames(file: KeyedFile, others: readonly Place[]): NamedFile {
  const taken = [...others, ...placesOfKey(file)];
  const types = findAccountTypes(file.sheet, taken);
  return {
    ...file,
    types,
    name: findWords(file.sheet, types === null ? taken : [...taken, types.place]),
  };
}

/** The journal, the master and any chart, each with its company and account. */
function settleKeys(
  search: Search,
  tie: LinkedTie,
  days: readonly Row[][],
  inDetail: readonly Place[],
  inMaster: readonly Place[],
): KeyedFile[] {
  const chart = findChart(search, tie);
  const witnesses: Witness[] = [
    { sheet: search.journal.sheet, taken: inDetail },
    { sheet: tie.master.sheet, taken: inMaster },
    ...(chart === null ? [] : [{ sheet: chart.sheet, taken: [] }]),
  ];
  const cores = tie.link.pairs.map(
    ({ from, to }, at): SharedField =>
      [from, to, chart?.key[at]].filter((code) => code !== undefined),
  );
  const fields: SharedField[] = [];
  // The short fields first, so that the account does not grow over them.
  for (const [at, core] of [...cores.entries()].reverse()) {
    const others = [...fields, ...cores.slice(0, at)];
    const fenced = witnesses.map((witness, file) => ({
      ...witness,
      fences: others.flatMap((field) => field[file]?.place ?? []),
    }));
    fields.unshift(growField(fenced, core, at === 0 ? undefined : QUALIFIER_LENGTH_MAX));
  }
  const { figure } = tie.amount;
  const whole = countBalanced(figure, days);
  const groups = whole.balanced >= whole.tried * 0.7 ? days : [[...search.journal.sheet.sample]];
  const balancesWithin = (code: Code): boolean => {
    const { balanced, tried } = countBalanced(
      figure,
      splitBy(groups, (row) => codeAt(row, code)),
    );
    return (
      balanced >= tried * 0.7 &&
      tried - balanced <= (whole.tried - whole.balanced) * 4 + 2 &&
      tried > 1
    );
  };
  const { company, account } = separateCompany(search.journal.sheet.sample, fields, balancesWithin);
  const pieces = account.flatMap((field) => splitAtGaps(witnesses, field));
  return witnesses.map(({ sheet }, file) => ({
    sheet,
    company: company?.[file],
    account: pieces.flatMap((field) => field[file] ?? []),
  }));
}

const CREDIT_MARK = /^(?:c|cr|credit|k|kredit|h|haben|-)$/i;

/** The books balance either way up. Letters and headings say which is right, and else a minus sign. */
function debitSide(
  { journal }: Search,
  { amount, signs, master, years }: LinkedTie,
): { sign: number; namesSides: boolean } {
  const { minus, plus, reversed } = amount.figure;
  if (reversed?.values.some((value) => CREDIT_MARK.test(value.trim())))
    return { sign: 1, namesSides: true };
  const [first, second] = [plus, minus].map(
    (column) => journal.sheet.framing.known?.[column?.place.part ?? -1]?.label ?? '',
  );
  const isCredit = (label: string = ''): boolean =>
    /credit|kredit|haben|(?:^|[^a-z])cr(?:$|[^a-z])/i.test(label);
  if (minus !== undefined && isCredit(first) !== isCredit(second))
    return { sign: isCredit(first) ? -1 : 1, namesSides: true };
  if (signs.reversed !== undefined) {
    const reversesDebits = signs.reversed.values.some((value) => /^[AD]/i.test(value));
    return { sign: reversesDebits ? -1 : 1, namesSides: true };
  }
  if (minus === undefined && reversed === undefined) return { sign: 1, namesSides: false };
  const source = years[0]?.periods.find(({ detail }) => detail !== null)?.source;
  const showsSigns = source !== undefined && !isTwoSided(master, source, signs);
  return { sign: showsSigns ? signs.sign : 1, namesSides: false };
}

function stateYear(
  tie: LinkedTie,
  stored: StoredYear,
  scale: Scale,
  detailSign: number,
): StatedYear {
  const { master, signs } = tie;
  const moneyOf = ({ figure, exponent }: Source): Money => ({
    figure: { ...figure, reversed: signs.reversed },
    decimals: isScaled(master.sheet, figure) ? 0 : scale.detail - exponent,
    sign: signs.sign * detailSign,
  });
  const opening = findOpening(master, stored, tie.years, signs);
  return {
    stored,
    opening: opening && { ...opening, money: moneyOf(opening.source) },
    periods: stored.periods.map(({ period, source }) => ({
      period,
      set: source.set,
      money: moneyOf(source),
    })),
  };
}
