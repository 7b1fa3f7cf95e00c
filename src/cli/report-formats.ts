import { printableLine } from '../core/printable.js';
import { displayCell, filledColumns } from '../core/table.js';
import type { Books } from '../engine/books.js';
import { companyLabel } from '../engine/reports/choose-books.js';
import type { Figure, ReportTable } from '../engine/reports/report.js';
import { csvLines } from '../writers/csv.js';
import { jsonCell, jsonRow, jsonRows, jsonWithList } from '../writers/json.js';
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
  return jsonWithList(head, 'rows', jsonRows(table));
}

function* reportText(books: Books, table: ReportTable): Generator<string> {
  const { title, scope, figures = [], notes = [] } = table;
  yield `${printableLine(companyLabel(books))}\n`;
  yield `${printableLine(scope === undefined ? title : `${title}, ${scope}`)}\n\n`;
  yield* textTable({ ...table, columns: filledColumns(table.columns, table.rows()) });
  if (figures.length > 0) yield* ['\n', ...figureLines(figures)];
  if (notes.length > 0) yield* ['\n', ...notes.map((note) => `${printableLine(note)}\n`)];
}

function figureLines(figures: readonly Figure[]): string[] {
  const shown = figures.map(({ label, value }) => ({
    label,
    text: printableLine(displayCell(value ?? '-')),
  }));
  const width = Math.max(...shown.map(({ label, text }) => label.length + text.length)) + 2;
  return shown.map(({ label, text }) => `${label}${text.padStart(width - label.length)}\n`);
}
