import type { Amount } from '../../core/amount.js';
import { compareText } from '../../core/words.js';
import { addTo, type Balances } from '../balances.js';
import type { Books } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { type Assertion, statedAssertions } from './assertions.js';
import { type ChartOptions, type NewAccount, newChart } from './chart.js';
import {
  type BalancingLine,
  type Entry,
  linesOfBalances,
  nameOfEntry,
  sumOfLines,
} from './entry.js';
import { madeEntries, type Stretch, stretchOf } from './made-entries.js';
import { type DateRange, postedEntries } from './posted-entries.js';

export interface ExtractOptions extends DateRange, ChartOptions {
  /** The code of the account that takes any balancing line. */
  readonly suspense: string;
}

/** One company's ledger over a range of dates, in entries that balance, under the new accounts. */
export class Extract {
  readonly books: Books;
  readonly range: DateRange;
  readonly suspense: NewAccount;
  /** The new account of each old one. */
  readonly chart: ReadonlyMap<string, NewAccount>;
  /** Complete once the entries have been gone through. */
  readonly balancingLines: BalancingLine[] = [];
  #stretch: Stretch | undefined;

  constructor(books: Books, options: ExtractOptions) {
    this.books = books;
    this.range = { from: options.from, to: options.to };
    this.chart = newChart(books, options);
    const known = [...this.chart.values()].find(({ code }) => code === options.suspense);
    this.suspense = known ?? {
      code: options.suspense,
      name: 'Conversion suspense',
      kind: 'equity',
    };
  }

  /** Found when first needed, since a bank register is exported with no ledger at all. */
  get stretch(): Stretch {
    this.#stretch ??= stretchOf(this.books, this.range);
    return this.#stretch;
  }

  get isWhole(): boolean {
    return this.range.from === undefined && this.range.to === undefined;
  }

  /** In order of code. The suspense account is among them once it has been used. */
  get accounts(): NewAccount[] {
    const used = this.balancingLines.length > 0 ? [this.suspense] : [];
    const all = new Set([...this.chart.values(), ...used]);
    return [...all].sort((left, right) => compareText(left.code, right.code));
  }

  get opening(): Balances {
    return this.renamed(ledgerOf(this.books).balancesAt(this.stretch.from, this.stretch.firstYear));
  }

  /** From the ledger's own totals, and not from the entries, which are proved against it. */
  get closing(): Balances {
    return this.renamed(ledgerOf(this.books).balancesAt(this.stretch.to, this.stretch.lastYear));
  }

  get assertions(): Assertion[] {
    return statedAssertions(this.books, this.stretch).map(({ date, balances }) => ({
      date,
      balances: this.renamed(balances),
    }));
  }

  /** In order of date. */
  *entries(): Generator<Entry> {
    this.balancingLines.length = 0;
    const made = madeEntries(this.books, this.stretch).flatMap((entry) => {
      const balances = this.renamed(
        new Map(entry.lines.map((line) => [line.account, line.amount])),
      );
      const lines = linesOfBalances(balances);
      return lines.length === 0 ? [] : { ...entry, lines };
    });
    const takeThrough = (date: string): Entry[] =>
      made.splice(0, made.findLastIndex((entry) => entry.date <= date) + 1);
    for (const entry of postedEntries(this.books, this.range)) {
      for (const earlier of takeThrough(entry.date)) yield this.balanced(earlier);
      const lines = entry.lines.map(({ account, amount, description, reference, party }) => {
        return { account: this.codeOf(account), amount, description, reference, party };
      });
      yield this.balanced({ ...entry, lines });
    }
    for (const later of made) yield this.balanced(later);
  }

  /** With a line to the suspense account, if it needs one. */
  balanced(entry: Entry, reason: string = 'its lines of this day do not balance'): Entry {
    const amount: Amount = -sumOfLines(entry.lines);
    if (amount === 0n) return entry;
    const { code: account } = this.suspense;
    this.balancingLines.push({
      date: entry.date,
      entry: nameOfEntry(entry),
      account,
      amount,
      reason,
    });
    const line = { account, amount, description: `Balancing line: ${reason}` };
    return { ...entry, lines: [...entry.lines, line] };
  }

  codeOf(oldAccount: string): string {
    return this.chart.get(oldAccount)?.code ?? oldAccount;
  }

  /** Accounts outside double entry have no new account, and drop out. */
  renamed(balances: ReadonlyMap<string, Amount>): Balances {
    const renamed: Balances = new Map();
    for (const [old, amount] of balances) {
      const account = this.chart.get(old);
      if (account !== undefined) addTo(renamed, account.code, amount);
    }
    return renamed;
  }
}
