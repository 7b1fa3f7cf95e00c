import { sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import { addDays } from '../core/calendar-date.js';
import { query } from '../store/store.js';
import { type AccountTotal, accountTotals } from './account-totals.js';
import { addTo, type Balances, balancesIn, closeYear } from './balances.js';
import { type Books, perBooks } from './books.js';
import { END, endOf, type Moment, START, type Stamp, yearOfStamp } from './moment.js';
import { periodOn } from './periods.js';
import { purgedTotals, yearsWithoutFile } from './purged-totals.js';
import { momentOf, type Statement, statementsOf } from './stated-balances.js';

export interface Movement {
  debits: Amount;
  /** Positive. */
  credits: Amount;
  lines: number;
}

/** The general ledger, reposted: stated opening balances, and the lines since. */
export class Ledger {
  /** The first period whose lines are kept, or null with no journal. */
  readonly firstDetail: Stamp | null;
  /** Years after it whose file of lines is missing. Their stated totals stand in. */
  readonly absentYears: readonly number[];
  /** The lines from `firstDetail` on, and before it the stated totals, which have no lines. */
  readonly totals: readonly AccountTotal[];
  /** Every fiscal year with a line or a stated figure that is not zero, in order. */
  readonly years: readonly number[];
  /** Whether income and expense start each year at zero. */
  readonly closesYears: boolean;
  readonly #books: Books;
  readonly #yearOpenings: readonly Statement[];

  constructor(books: Books) {
    const all = accountTotals(books);
    const statements = statementsOf(books);
    const first = all.reduce((least, { stamp }) => Math.min(least, stamp), Infinity);
    const detailFrom = Math.max(first, Number(books.setting('detail-from')) || 0);
    const detail = all.filter((total) => total.stamp >= detailFrom);
    this.#books = books;
    this.firstDetail = detail.length === 0 ? null : detailFrom;
    this.absentYears = yearsWithoutFile(books, detail);
    this.totals = [...purgedTotals(books, detailFrom, this.absentYears), ...detail];
    this.#yearOpenings = statements.filter(
      (each) => each.kind === 'opening' && each.year !== null && each.period === null,
    );
    const statedYears = statements.flatMap(({ year, figures }) =>
      year !== null && [...figures.values()].some(({ amount }) => amount !== 0n) ? [year] : [],
    );
    const years = new Set([...this.totals.map((total) => total.year), ...statedYears]);
    this.years = [...years].sort((left, right) => left - right);
    const yearEnd = books.setting('year-end');
    this.closesYears = yearEnd === null ? this.#yearOpenings.length > 0 : yearEnd === 'closes';
  }

  /** Each account's debits and credits after one moment, up to another. */
  movementsBetween(from: Moment, to: Moment): Map<string, Movement> {
    const movements = new Map<string, Movement>();
    for (const total of this.totals) {
      const [before, through] = [this.#partThrough(total, from), this.#partThrough(total, to)];
      if (before === through) continue;
      const movement = movements.get(total.account) ?? { debits: 0n, credits: 0n, lines: 0 };
      movement.debits += (through?.debits ?? 0n) - (before?.debits ?? 0n);
      movement.credits += (through?.credits ?? 0n) - (before?.credits ?? 0n);
      movement.lines += (through?.lines ?? 0) - (before?.lines ?? 0);
      movements.set(total.account, movement);
    }
    return movements;
  }

  /**
   * Each account's balance at a moment of a fiscal year. The year is needed only where one ends
   * and the next begins: `balancesAt(startOf(2023), 2023)` is after 2022 was closed.
   */
  balancesAt(moment: Moment, year: number = this.yearAt(moment)): Balances {
    const anchor = this.anchorOf(year);
    const balances = balancesIn(anchor === null ? [] : [anchor]);
    let from = anchor === null ? START : momentOf(anchor);
    const anchorYear = anchor?.year ?? this.yearAt(from);
    for (let closing = anchorYear; this.closesYears && closing < year; closing += 1) {
      this.#post(balances, from, endOf(closing));
      closeYear(this.#books, balances);
      from = endOf(closing);
    }
    this.#post(balances, from, moment);
    if (this.closesYears && anchorYear > year) this.#reopen(balances, year, anchorYear);
    return balances;
  }

  /** The stated balances from which a year is reposted. With none, every account starts at zero. */
  anchorOf(year: number): Statement | null {
    const openings = this.#yearOpenings.filter((each) => each.isWhole);
    const latest = openings.findLast((each) => (each.year ?? year) <= year);
    const beforeDetail = statementsOf(this.#books).filter(
      (each) => each.kind !== 'change' && each.isWhole && this.precedesDetail(momentOf(each)),
    );
    const ownYear = openings.find((each) => each.year === latest?.year);
    const early = beforeDetail.findLast((each) => (each.year ?? year) <= year);
    return ownYear ?? early ?? openings[0] ?? null;
  }

  /** True where no line that is kept lies before the moment. */
  precedesDetail(moment: Moment): boolean {
    return this.totals.every((total) => total.lines === 0 || !this.#partThrough(total, moment));
  }

  /** True where no line lies after the moment. */
  followsDetail(moment: Moment): boolean {
    return [...this.movementsBetween(moment, END).values()].every(({ lines }) => lines === 0);
  }

  /** The fiscal year in which a moment falls, held within the years that the books have. */
  yearAt(moment: Moment): number {
    const year = yearOfStamp('stamp' in moment ? moment.stamp : periodOn(this.#books, moment.date));
    return Math.min(Math.max(year, this.years[0] ?? year), this.years.at(-1) ?? year);
  }

  #post(balances: Balances, from: Moment, to: Moment): void {
    for (const [account, { debits, credits }] of this.movementsBetween(from, to)) {
      addTo(balances, account, debits - credits);
    }
  }

  /** Going back from a later opening balance, each close on the way is undone. */
  #reopen(balances: Balances, year: number, anchorYear: number): void {
    const earned: Balances = new Map();
    this.#post(earned, endOf(year - 1), endOf(anchorYear - 1));
    const closed = new Map(earned);
    closeYear(this.#books, closed);
    for (const [account, amount] of earned) addTo(balances, account, amount);
    for (const [account, amount] of closed) addTo(balances, account, -amount);
  }

  /** As much of a total as lies before the moment. Only a period that it cuts needs a query. */
  #partThrough(total: AccountTotal, moment: Moment): Readonly<Movement> | null {
    if ('stamp' in moment) return total.stamp <= moment.stamp ? total : null;
    if (total.firstDay === null || total.lastDay === null) {
      return total.stamp < periodOn(this.#books, addDays(moment.date, 1)) ? total : null;
    }
    if (total.lastDay <= moment.date) return total;
    if (total.firstDay > moment.date) return null;
    const select = query
      .selectFrom('journal_lines')
      .select([
        sql<Amount>`sum(max(amount, 0))`.as('debits'),
        sql<Amount>`sum(max(-amount, 0))`.as('credits'),
        sql<bigint>`count(*)`.as('lines'),
      ])
      .where('company', '=', this.#books.company)
      .where('account', '=', total.account)
      .where('year', '=', BigInt(total.year))
      .where('period', '=', BigInt(total.period))
      .where('date', '<=', moment.date);
    const part = this.#books.store.first(select);
    return part === undefined ? null : { ...part, lines: Number(part.lines) };
  }
}

export const ledgerOf: (books: Books) => Ledger = perBooks((books) => new Ledger(books));
