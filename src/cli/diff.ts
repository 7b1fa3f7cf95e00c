import { type Command, Option } from 'commander';
import { type CompareOptions, withComparison } from '../compare.js';
import { filledColumns, type Table, type TableRow } from '../core/table.js';
import type { Comparison } from '../engine/diff/comparison.js';
import { withStore } from '../store/open-store.js';
import { csvLines } from '../writers/csv.js';
import { jsonRows, jsonWithList } from '../writers/json.js';
import { addComparisonOptions } from './comparison-options.js';
import { REPORT_FORMATS, type ReportFormat } from './report-formats.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

const ROWS_SHOWN = 50;

interface Options extends Omit<CompareOptions, 'storeIs' | 'warn'> {
  readonly format?: ReportFormat;
  readonly json?: boolean;
}

export function define(command: Command, terminal: Terminal): void {
  command
    .argument('<db>', 'the converted books; of two conversions, the earlier')
    .argument('<other>', 'the later conversion, or a trial balance from the new system');
  addComparisonOptions(command)
    .addOption(new Option('--format <format>', 'table unless given').choices(REPORT_FORMATS))
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .action(async (path: string, other: string, flags: Options) => {
      const warn = (message: string): void => terminal.warn(message);
      const format = flags.json ? 'json' : (flags.format ?? 'table');
      await withStore(path, {}, (store) =>
        withComparison(store, other, { ...flags, storeIs: 'older', warn }, (comparison) =>
          show(comparison, format, terminal),
        ),
      );
    });
}

async function show(
  comparison: Comparison,
  format: ReportFormat,
  terminal: Terminal,
): Promise<void> {
  const { isSame, sentence, summaries, differences } = comparison;
  terminal.status = isSame ? 0 : 1;
  if (format === 'csv') return terminal.printAll(csvLines(differences));
  if (format === 'json') {
    const lists = Object.entries(summaries).map(([name, table]) => [name, [...jsonRows(table)]]);
    const head = { same: isSame, message: sentence, ...Object.fromEntries(lists) };
    return terminal.printAll(jsonWithList(head, 'differences', jsonRows(differences)));
  }
  for (const table of [...Object.values(summaries), differences]) {
    const [rows, hasMore] = firstRows(table);
    if (rows.length === 0) continue;
    terminal.print(`${table.title}\n`);
    const columns = filledColumns(table.columns, rows);
    await terminal.printAll(textTable({ columns, rows: () => rows, totals: table.totals }));
    terminal.print(hasMore ? 'There are more: --format csv or --json gives them all.\n' : '');
  }
  terminal.print(sentence, isSame ? 'good' : 'bad');
}

function firstRows(table: Table): [rows: TableRow[], hasMore: boolean] {
  const rows: TableRow[] = [];
  for (const row of table.rows()) {
    if (rows.length === ROWS_SHOWN) return [rows, true];
    rows.push(row);
  }
  return [rows, false];
}
