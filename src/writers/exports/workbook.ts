import { type Amount, sumAmounts } from '../../core/amount.js';
import type { Table, TableRow } from '../../core/table.js';
import { typeOf } from '../../engine/extract/chart.js';
import type { Extract } from '../../engine/extract/extract.js';
import { verdictSentence } from '../../engine/outcome.js';
import { checksTable, findingsTable } from '../../engine/outcome-tables.js';
import { aging } from '../../engine/reports/aging.js';
import { bankReconciliation } from '../../engine/reports/bank.js';
import { companyLabel } from '../../engine/reports/choose-books.js';
import { amountColumn } from '../../engine/reports/report.js';
import { readRecords } from '../../readers/read-records.js';
import { loadFacts } from '../../store/conversion-facts.js';
import { SHEET_ROWS_MAX, writeWorkbook } from '../xlsx/workbook.js';
import { type ExportFormat, type ExportJob, expectedClosing, type Proof } from './format.js';
import { amountIn, Reposting } from './read-back.js';

const LEDGER = 'Ledger';

export const WORKBOOK: ExportFormat = {
  name: 'xlsx',
  summary: 'an audit workbook',
  writes: 'file',
  takes: ['rowsPerFile'],
  run,
};

async function run(job: ExportJob): Promise<Proof> {
  const { extract, results, path, options } = job;
  const { books } = extract;
  const asOf = extract.range.to;
  const tables = {
    Summary: summary(job),
    'Trial balance': trialBalance(extract),
    [LEDGER]: ledger(extract),
    Receivables: aging(books, 'receivables', { asOf }),
    Payables: aging(books, 'payables', { asOf }),
    Bank: bankReconciliation(books, { asOf }),
    Checks: checksTable(results.checks),
    Findings: findingsTable(results.findings),
  };
  const rowsPerSheet = Math.min(options.rowsPerFile ?? SHEET_ROWS_MAX, SHEET_ROWS_MAX);
  const sheets = writeWorkbook(path, Object.entries(tables), rowsPerSheet);
  const reposting = new Reposting();
  for (const sheet of sheets.get(LEDGER) ?? []) {
    for (const record of await readRecords(path, { sheet, dictionary: false })) {
      if (record.status !== 'read') continue;
      const text = (label: string): string => String(record.fields[label] ?? '');
      reposting.post(
        text('No'),
        text('Account'),
        amountIn(text('Debit')) - amountIn(text('Credit')),
      );
    }
  }
  return { expected: expectedClosing(extract), found: reposting.finish() };
}

function summary({ extract, results }: ExportJob): Table {
  const facts = {
    Company: companyLabel(extract.books),
    'Old system': loadFacts(extract.books.store).title,
    'Opening balances at': extract.stretch.openingDay,
    Through: extract.range.to ?? 'the last line',
    Verdict: verdictSentence(results.checks),
  };
  return {
    columns: [
      { key: 'name', label: 'Summary' },
      { key: 'value', label: 'Value' },
    ],
    rows: () => Object.entries(facts).map(([name, value]) => ({ name, value })),
  };
}

function trialBalance(extract: Extract): Table {
  const { opening, closing } = extract;
  const rows = extract.accounts.map((account) => {
    const [first, last] = [opening.get(account.code) ?? 0n, closing.get(account.code) ?? 0n];
    const { code, name } = account;
    return {
      code,
      name,
      type: typeOf(account),
      opening: first,
      change: last - first,
      closing: last,
    };
  });
  const total = (key: 'opening' | 'change' | 'closing'): Amount =>
    sumAmounts(rows.map((row) => row[key]));
  return {
    columns: [
      { key: 'code', label: 'Account' },
      { key: 'name', label: 'Name' },
      { key: 'type', label: 'Type' },
      amountColumn('opening', 'Opening'),
      amountColumn('change', 'Change'),
      amountColumn('closing', 'Closing'),
    ],
    rows: () => rows,
    totals: {
      code: 'Total',
      opening: total('opening'),
      change: total('change'),
      closing: total('closing'),
    },
  };
}

function ledger(extract: Extract): Table {
  function* rows(): Generator<TableRow> {
    let count = 0;
    for (const { lines, kind, ...entry } of extract.entries()) {
      count += 1;
      for (const { amount, description = entry.description, ...line } of lines) {
        const side = amount < 0n ? { credit: -amount } : { debit: amount };
        yield { count, ...entry, ...line, description, ...side };
      }
    }
  }
  return {
    columns: [
      { key: 'count', label: 'No', kind: 'count' },
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'year', label: 'Year', kind: 'count' },
      { key: 'period', label: 'Period', kind: 'count' },
      { key: 'journal', label: 'Journal' },
      { key: 'number', label: 'Entry' },
      { key: 'account', label: 'Account' },
      { key: 'reference', label: 'Reference' },
      { key: 'party', label: 'Party' },
      { key: 'description', label: 'Description' },
      amountColumn('debit', 'Debit'),
      amountColumn('credit', 'Credit'),
    ],
    rows,
  };
}
