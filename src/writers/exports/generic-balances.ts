import type { Amount } from '../../core/amount.js';
import type { TableRow } from '../../core/table.js';
import { addTo, type Balances } from '../../engine/balances.js';
import type { Extract } from '../../engine/extract/extract.js';
import { ledgerOf } from '../../engine/ledger.js';
import { startOf } from '../../engine/moment.js';
import { purgedIn } from '../../engine/reports/account-ledger.js';
import { statementsOf } from '../../engine/stated-balances.js';

/** The rows of a `balances` file. */
export function balanceRows(extract: Extract): Iterable<TableRow> {
  return extract.isWhole ? statedRows(extract) : repostedRows(extract);
}

/** Where two files state the same thing, the first: in one file their rows would add up. */
function* statedRows(extract: Extract): Generator<TableRow> {
  const seen = new Set<string>();
  for (const { kind, year, period, date, isWhole, figures } of statementsOf(extract.books)) {
    const key = [kind, year, period, date].join();
    if (!isWhole || seen.has(key)) continue;
    seen.add(key);
    const balances: Balances = new Map();
    for (const [old, { amount }] of figures) addTo(balances, extract.codeOf(old), amount);
    yield* rowsOf(balances, kind, { year, period, date });
  }
}

/** Nothing was stated for a range of our choosing, so its balances are the reposted ones. */
function* repostedRows(extract: Extract): Generator<TableRow> {
  const { books, stretch } = extract;
  const { firstYear, lastYear } = stretch;
  const ledger = ledgerOf(books);
  yield* rowsOf(extract.opening, 'opening', { year: firstYear });
  for (let year = firstYear + 1; year <= lastYear; year += 1) {
    yield* rowsOf(extract.renamed(ledger.balancesAt(startOf(year), year)), 'opening', { year });
  }
  for (const { account, year, period, debits, credits } of purgedIn(books, stretch)) {
    yield* rowsOf(extract.renamed(new Map([[account, debits - credits]])), 'change', {
      year,
      period,
    });
  }
  yield* rowsOf(extract.closing, 'closing', { year: lastYear });
}

function rowsOf(balances: ReadonlyMap<string, Amount>, kind: string, time: TableRow): TableRow[] {
  return [...balances].map(([account, amount]) => ({ account, ...time, [kind]: amount }));
}
