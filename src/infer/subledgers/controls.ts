import { groupBy } from '../../core/group-by.js';
import { codeAt, spelledAt } from '../columns/code-columns.js';
import { UNIT } from '../columns/number-forms.js';
import { ranked, sumOf } from '../counting.js';
import { figureAt } from '../ledger/figure.js';
import type { KeyedFile, Ledger, StatedYear } from '../ledger/ledger.js';
import { rowsOfSet } from '../ledger/master.js';
import type { Money } from '../ledger/scale.js';
import type { Place, Row } from '../sheets/sheet.js';

/** An account of a proved ledger, which another file may stand behind. Figures are in `UNIT`s. */
export interface Control {
  /** Empty where the files do not name it. */
  readonly company: string;
  readonly account: string;
  readonly name: string;
  /** The chart has it as income or an expense. */
  readonly isEarnings: boolean;
  /** The balance at the start of each year, earliest first. */
  readonly openings: readonly number[];
  readonly closing: number;
}

export interface Posting {
  readonly control: Control;
  readonly date: string;
  readonly amount: number;
}

/** What other files are compared with. */
export interface Controls {
  readonly ledger: Ledger;
  readonly all: readonly Control[];
  readonly companies: readonly string[];
  /** The lines of the journal's sample, by their size. */
  readonly postings: ReadonlyMap<number, readonly Posting[]>;
  /** The share of the journal that the sample holds. */
  readonly sampled: number;
  readonly firstDay: string;
}

export function moneyAt(row: Row, { figure, decimals, sign }: Money): number {
  return Math.round(((figureAt(row, figure) || 0) * sign) / 10 ** decimals);
}

export function companyAt(row: Row, { company }: Pick<KeyedFile, 'company'>): string {
  return company === undefined ? '' : codeAt(row, company);
}

function idAt(row: Row, file: KeyedFile): string {
  return `${companyAt(row, file)}\n${spelledAt(row, file.account)}`;
}

/** `ledgers` are those of one company, and `ledger` is the latest of them. */
export function controlsOf(ledger: Ledger, ledgers: readonly Ledger[]): Controls {
  const { master, chart } = ledger;
  const years = ranked(
    ledgers.flatMap((each) => each.years.map((year) => ({ each, year }))),
    ({ year }) => [-(year.stored.year ?? 0)],
  ).map(({ each, year }) => balancesOf(each, year));
  const listed = new Map(chart.sheet.sample.map((row) => [spelledAt(row, chart.account), row]));
  const { income = [], expense = [] } = chart.types?.codes ?? {};
  const listedAt = (account: string, place: Place | null | undefined): string =>
    place ? codeAt(listed.get(account) ?? [], { place }) : '';
  const controls = new Map<string, Control>();
  for (const row of master.sheet.sample) {
    const [id, account] = [idAt(row, master), spelledAt(row, master.account)];
    controls.set(id, {
      company: companyAt(row, master),
      account,
      name: listedAt(account, chart.name),
      isEarnings: [...income, ...expense].includes(listedAt(account, chart.types?.place)),
      openings: years.map(({ opening }) => opening.get(id) ?? 0),
      closing: years.findLast(({ closing }) => closing.has(id))?.closing.get(id) ?? 0,
    });
  }
  const details = ledgers.map(({ detail }) => detail);
  const postings = details.flatMap((detail) =>
    detail.sheet.sample.flatMap((row): Posting[] => {
      const [control, date] = [controls.get(idAt(row, detail)), detail.date.read(row)];
      return control && date ? [{ control, date, amount: moneyAt(row, detail.amount) }] : [];
    }),
  );
  const all = [...controls.values()];
  return {
    ledger,
    all,
    companies: [...new Set(all.map(({ company }) => company))],
    postings: groupBy(postings, ({ amount }) => Math.abs(amount)),
    firstDay: postings.map(({ date }) => date).sort()[0] ?? '',
    sampled:
      sumOf(details, ({ sheet }) => sheet.sample.length) /
      sumOf(details, ({ sheet }) => sheet.count),
  };
}

function balancesOf(
  { tie, master }: Ledger,
  { opening, periods }: StatedYear,
): Record<'opening' | 'closing', Map<string, number>> {
  const add = (totals: Map<string, number>, set: string, money: Money, sign: number): void => {
    for (const row of rowsOfSet(tie.master, set)) {
      const id = idAt(row, master);
      totals.set(id, (totals.get(id) ?? 0) + moneyAt(row, money) * sign);
    }
  };
  const stored = new Map<string, number>();
  if (opening !== null) add(stored, opening.source.set, opening.money, 1);
  const isClosing = opening?.proof === 'closing';
  const other = new Map(stored);
  for (const { set, money } of periods) add(other, set, money, isClosing ? -1 : 1);
  return isClosing ? { opening: other, closing: stored } : { opening: stored, closing: other };
}

/** As a profile writes it. */
export function decimalText(units: number): string {
  const digits = String(Math.abs(units)).padStart(5, '0');
  const fraction = digits.slice(-4, units % (UNIT / 100) === 0 ? -2 : undefined);
  return `${units < 0 ? '-' : ''}${digits.slice(0, -4)}.${fraction}`;
}
