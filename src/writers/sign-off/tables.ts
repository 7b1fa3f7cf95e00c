import { listOf } from '../../core/words.js';
import type { Books } from '../../engine/books.js';
import { controlsOf } from '../../engine/controls.js';
import { ledgerOf } from '../../engine/ledger.js';
import { loadComparisons } from '../../engine/load-totals.js';
import { labelOf } from '../../engine/model-rows.js';
import { hasItems } from '../../engine/open-items.js';
import { REPORTS } from '../../engine/reports/index.js';
import { amountColumn, type ReportTable } from '../../engine/reports/report.js';
import { trialBalance } from '../../engine/reports/trial-balance.js';
import type { Store } from '../../store/store.js';
import { SUBLEDGERS } from '../../store/tables/subledgers.js';

/** A trial balance for each year, the subledger tie-outs, and each report that asks to be there. */
export function companyTables(books: Books): ReportTable[] {
  const reports = REPORTS.flatMap((report) =>
    report.signOff && report.appliesTo(books) ? report.run(books, report.signOff) : [],
  );
  const trialBalances = ledgerOf(books).years.map((year) => trialBalance(books, { year }));
  return [...trialBalances, subledgerTieOut(books), ...reports];
}

function subledgerTieOut(books: Books): ReportTable {
  const rows = SUBLEDGERS.filter((ledger) => hasItems(books, ledger)).flatMap((ledger) =>
    controlsOf(books, ledger).map(({ accounts, open, balance }) => ({
      ledger: labelOf(ledger),
      accounts: listOf(accounts),
      control: balance?.amount,
      open,
      difference: balance && balance.amount - open,
    })),
  );
  return {
    title: 'Subledgers against their control accounts',
    columns: [
      { key: 'ledger', label: 'Subledger' },
      { key: 'accounts', label: 'Control account' },
      amountColumn('control', 'Ledger'),
      amountColumn('open', 'Open items'),
      amountColumn('difference', 'Difference'),
    ],
    rows: () => rows,
  };
}

export function controlTotals(store: Store): ReportTable {
  const rows = loadComparisons(store).map(({ path, table, read, stored }) => ({
    path,
    table: labelOf(table),
    rowsRead: Number(read.rows),
    rowsStored: Number(stored.rows),
    totalRead: read.total,
    totalStored: stored.total,
  }));
  return {
    title: 'Control totals',
    columns: [
      { key: 'path', label: 'File' },
      { key: 'table', label: 'Table' },
      { key: 'rowsRead', label: 'Rows read', kind: 'count' },
      { key: 'rowsStored', label: 'Rows stored', kind: 'count' },
      amountColumn('totalRead', 'Total read'),
      amountColumn('totalStored', 'Total stored'),
    ],
    rows: () => rows,
    notes: [
      'Each total is of every amount in the rows: once while reading, and again from the database.',
    ],
  };
}
