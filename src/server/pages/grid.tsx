import type { Child } from 'hono/jsx';
import { absolute } from '../../core/amount.js';
import type { Finding } from '../../core/finding.js';
import type { Cell, TableColumn, TableRow } from '../../core/table.js';
import { compareText } from '../../core/words.js';
import type { Books } from '../../engine/books.js';
import { ledgerOf } from '../../engine/ledger.js';
import { stampOf, yearOfStamp } from '../../engine/moment.js';
import { amountOf } from '../../engine/outcome-tables.js';
import { periodOn } from '../../engine/periods.js';
import { Notes } from '../../writers/html/parts.js';
import { choicesOf, type Page } from '../page.js';
import type { Visit } from '../visit.js';

const GRID_CHECKS = ['gl.balances', 'gl.year-end'];
const WHOLE_YEAR = 'whole';
const HAS_LINES = '·';

interface Placed {
  readonly finding: Finding;
  readonly account: string;
  readonly year: number;
  readonly column: string;
}

/** One year's accounts by period, those that are out first. */
export function gridPage(visit: Visit): Page {
  const { books } = visit;
  const { findings, checks } = visit.snapshot.outcome;
  const { years, totals } = ledgerOf(books);
  const placed = findings.flatMap((finding) => placeOf(books, finding) ?? []);
  const usualYear = placed.length > 0 ? Math.max(...placed.map((each) => each.year)) : years.at(-1);
  const year = visit.whole('year') ?? usualYear;
  const out = placed.filter((each) => each.year === year);
  const rows = new Map<string, Record<string, Cell>>();
  const rowOf = (account: string): Record<string, Cell> => {
    const name = books.accounts.get(account)?.name ?? null;
    const row = rows.get(account) ?? { account, name, year: year ?? null };
    rows.set(account, row);
    return row;
  };
  for (const { account, column, finding } of out) {
    rowOf(account)[column] = amountOf(finding.difference);
  }
  const posted = totals.filter((total) => total.year === year && total.lines > 0);
  for (const { account, period } of posted) rowOf(account)[`p${period}`] ??= HAS_LINES;
  const check = checks.find(
    (each) => each.check === 'gl.balances' && each.company === books.company,
  );
  const otherYears = new Set(placed.map((each) => each.year).filter((each) => each !== year));
  const notes = [
    `An amount is stated less recomputed. A dot marks lines in which no difference was found.`,
    ...(otherYears.size > 0 ? [`There are differences in ${[...otherYears].join(', ')} too.`] : []),
    ...(check?.reason ? [`Not all could be compared. ${check.reason}`] : []),
  ];
  const cell = (row: TableRow, { key, kind }: TableColumn, shown: Child): Child | undefined => {
    if (kind === undefined || row[key] === null) return undefined;
    const here = out.find((each) => each.account === row.account && each.column === key);
    if (here === undefined) return <span class="ties tile">{shown}</span>;
    const tone = here.finding.accepted === undefined ? 'differs' : 'unverified';
    return (
      <a class={`${tone} tile`} href={visit.link(`/findings/${here.finding.id}`)}>
        {shown}
      </a>
    );
  };
  const ordered = [...rows.values()].sort(largestFirst);
  return {
    title: 'Account grid',
    subtitle: `Where the ledger is out${year === undefined ? '' : ` in ${year}`}`,
    filters: [{ name: 'year', label: 'Year', choices: choicesOf('Latest that is out', years) }],
    parts: [
      <Notes notes={notes} />,
      {
        name: 'grid',
        columns: columnsOf(ordered),
        source: { rows: () => ordered, carries: ['year'] },
        empty: 'There are no journal lines in this year.',
        cell,
      },
    ],
  };
}

function placeOf(books: Books, finding: Finding): Placed | null {
  const { check, company, account, date, period } = finding;
  if (account === undefined || company !== books.company || !GRID_CHECKS.includes(check)) {
    return null;
  }
  const year = finding.year ?? ledgerOf(books).years.at(-1) ?? 0;
  const stamp = date === undefined ? stampOf(year, period ?? 0) : periodOn(books, date);
  const isYearly = date === undefined && period === undefined;
  const column = isYearly ? WHOLE_YEAR : `p${stamp % 100}`;
  return { finding, account, year: yearOfStamp(stamp), column };
}

function largestFirst(left: TableRow, right: TableRow): number {
  const sizeOf = (row: TableRow): bigint =>
    Object.values(row).reduce<bigint>(
      (sum, cell) => sum + (typeof cell === 'bigint' ? absolute(cell) : 0n),
      0n,
    );
  const byAccount = compareText(String(left.account), String(right.account));
  return Number(sizeOf(right) - sizeOf(left)) || byAccount;
}

function columnsOf(rows: readonly TableRow[]): TableColumn[] {
  const keys = new Set(rows.flatMap((row) => Object.keys(row)));
  const used = [...keys].filter((key) => /^p\d+$/.test(key)).map((key) => Number(key.slice(1)));
  const periods = [...new Set([...used, ...Array.from({ length: 12 }, (_, index) => index + 1)])];
  return [
    { key: 'account', label: 'Account' },
    { key: 'name', label: 'Name' },
    ...periods
      .sort((left, right) => left - right)
      .map((period): TableColumn => ({ key: `p${period}`, label: `P${period}`, kind: 'amount' })),
    ...(keys.has(WHOLE_YEAR) ? [{ key: WHOLE_YEAR, label: 'Year', kind: 'amount' } as const] : []),
  ];
}
