import { describePosition } from '../../core/source-position.js';
import { displayCell, type TableColumn, type TableRow } from '../../core/table.js';
import { compareText, countOf } from '../../core/words.js';
import type { Store } from '../../store/store.js';
import { MODEL_TABLES, tableNamed } from '../../store/tables/index.js';
import type { Balances } from '../balances.js';
import { allBooks } from '../books.js';
import { ledgerOf } from '../ledger.js';
import { shownValue } from '../model-rows.js';
import { END } from '../moment.js';
import { amountColumn, type ReportTable } from '../reports/report.js';
import type { Comparison } from './comparison.js';
import { type Row, type RowChange, rowChanges } from './row-changes.js';

type ChangeKind = 'added' | 'removed' | 'changed';
type TableCounts = Record<ChangeKind, number> & { readonly table: string };

const CHANGE_COLUMNS: readonly TableColumn[] = [
  { key: 'change', label: 'Change' },
  { key: 'table', label: 'Table' },
  { key: 'company', label: 'Company' },
  { key: 'key', label: 'Row' },
  { key: 'before', label: 'Before' },
  { key: 'after', label: 'After' },
  { key: 'source', label: 'Source' },
];

/** What was added, removed and changed between two conversions of the same books. */
export function compareConversions(older: Store, newer: Store): Comparison {
  const counts = MODEL_TABLES.map((table) => {
    const tally: TableCounts = { table: table.name, added: 0, removed: 0, changed: 0 };
    for (const change of rowChanges(table, older, newer)) tally[kindOf(change)] += 1;
    return tally;
  }).filter(({ added, removed, changed }) => added + removed + changed > 0);
  const total = (kind: ChangeKind): number => counts.reduce((sum, each) => sum + each[kind], 0);
  const changes = `${total('removed')} removed and ${total('changed')} changed`;
  return {
    isSame: counts.length === 0,
    sentence:
      counts.length === 0
        ? 'The two conversions hold the same books.'
        : `The conversions differ: ${countOf(total('added'), 'row')} added, ${changes}.`,
    summaries: { tables: countsTable(counts), balances: balancesTable(older, newer) },
    differences: {
      title: 'Rows that differ',
      columns: CHANGE_COLUMNS,
      *rows() {
        for (const { table } of counts) {
          for (const change of rowChanges(tableNamed(table), older, newer)) {
            yield changeRow(change, change.after === null ? older : newer);
          }
        }
      },
    },
  };
}

function kindOf({ before, after }: RowChange): ChangeKind {
  if (before === null) return 'added';
  return after === null ? 'removed' : 'changed';
}

function countsTable(counts: readonly TableCounts[]): ReportTable {
  return {
    title: 'Changes by table',
    columns: [
      { key: 'table', label: 'Table' },
      { key: 'added', label: 'Added', kind: 'count' },
      { key: 'removed', label: 'Removed', kind: 'count' },
      { key: 'changed', label: 'Changed', kind: 'count' },
    ],
    rows: () => counts,
  };
}

function changeRow(change: RowChange, holder: Store): TableRow {
  const { table, before, after, columns } = change;
  const row = after ?? before;
  const others = Object.keys(table.columns).filter((name) => !table.businessKey.includes(name));
  const shown = columns.length > 0 ? columns : others;
  const describe = (values: Row | null, names: readonly string[]): string | null => {
    if (values === null) return null;
    const parts = names
      .filter((name) => values[name] !== null || columns.includes(name))
      .map((name) => [name, shownValue(table.columns[name], values[name] ?? 'blank')] as const);
    return parts.map(([name, value]) => `${name} ${displayCell(value)}`).join(', ');
  };
  return {
    change: kindOf(change),
    table: table.name,
    company: row?.company,
    key: describe(row, table.businessKey),
    before: describe(before, shown),
    after: describe(after, shown),
    source: row && describePosition(holder.positionOf(row)),
    file_id: after && Number(after.file_id),
    record: after && Number(after.record),
  };
}

function balancesTable(older: Store, newer: Store): ReportTable {
  const [olds, news] = [latestBalances(older), latestBalances(newer)];
  const rows = [...new Set([...olds.keys(), ...news.keys()])].flatMap((company) => {
    const [was, now] = [olds.get(company), news.get(company)];
    const accounts = new Set([...(was?.keys() ?? []), ...(now?.keys() ?? [])]);
    return [...accounts].sort(compareText).flatMap((account) => {
      const [before, after] = [was?.get(account) ?? 0n, now?.get(account) ?? 0n];
      return before === after ? [] : { company, account, before, after, change: after - before };
    });
  });
  return {
    title: 'Closing balances that moved',
    columns: [
      { key: 'company', label: 'Company' },
      { key: 'account', label: 'Account' },
      amountColumn('before', 'Before'),
      amountColumn('after', 'After'),
      amountColumn('change', 'Change'),
    ],
    rows: () => rows,
  };
}

function latestBalances(store: Store): Map<string, Balances> {
  return new Map(allBooks(store).map((books) => [books.company, ledgerOf(books).balancesAt(END)]));
}
