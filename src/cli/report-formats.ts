import { displayAmount } from '../core/amount.js';
import { printableLine } from '../core/printable.js';
import type { Books } from '../engine/books.js';
import { companyLabel } from '../engine/reports/choose-books.js';
import type { Figure, ReportTable } from '../engine/reports/report.js';
import { csvLines } from '../writers/csv.js';
import { jsonCell, jsonRow, jsonWithList } from '../writers/json.js';
import { textTable } from './text-table.js';

export const REPORT_FORMATS = ['table', 'csv', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function reportPieces(
  books: Books,
  table: ReportTable,
  format: ReportFormat,
): Iterable<string> {
  if (format === 'csv') return csvLines(table);
  return format === 'json' ? reportJson(books, table) : reportText(books, table);
}

function reportJson(books: Books, table: ReportTable): Iterable<string> {
  const { title, scope = null, columns, totals, figures = [], notes = [] } = table;
  const summed = columns.filter(
    ({ key, kind }) => kind !== undefined && totals?.[key] !== undefined,
  );
  const head = {
    title,
    company: books.company,
    scope,
    ...Object.fromEntries(figures.map(({ key, value }) => [key, jsonCell(value)])),
    totals: totals && jsonRow(summed, totals),
    notes,
  };
  function* rows(): Generator<object> {
    for (const row of table.rows()) yield jsonRow(columns, row);
  }
  return jsonWithList(head, 'rows', rows());
}

function* reportText(books: Books, table: ReportTable): Generator<string> {
  const { title, scope, figures = [], notes = [] } = table;
  yield `${printableLine(companyLabel(books))}\n`;
  yield `${printableLine(scope === undefined ? title : `${title}, ${scope}`)}\n\n`;
  yield* textTable(withoutBlankColumns(table));
  if (figures.length > 0) yield* ['\n', ...figureLines(figures)];
  if (notes.length > 0) yield* ['\n', ...notes.map((note) => `${printableLine(note)}\n`)];
}

/** A terminal is narrow, and most systems fill only some of the text columns. */
function withoutBlankColumns(table: ReportTable): ReportTable {
  let blank = table.columns.slice(1).filter((column) => column.kind !== 'amount');
  for (const row of table.rows()) {
    blank = blank.filter(({ key }) => (row[key] ?? '') === '');
    if (blank.length === 0) break;
  }
  return { ...table, columns: table.columns.filter((column) => !blank.includes(column)) };
}

function figureLines(figures: readonly Figure[]): string[] {
  const shown = figures.map(({ label, value }) => ({
    label,
    text: typeof value === 'bigint' ? displayAmount(value) : printableLine(String(value ?? '-')),
  }));
  const width = Math.max(...shown.map(({ label, text }) => label.length + text.length)) + 2;
  return shown.map(({ label, text }) => `${label}${text.padStart(width - label.length)}\n`);
}
