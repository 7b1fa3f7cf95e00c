import { formatAmount } from '../../core/amount.js';
import { daysOf } from '../../core/calendar-date.js';
import type { Cell, TableColumn, TableRow } from '../../core/table.js';
import { STYLES } from './parts.js';

/** Excel's number for 1970-01-01. It counts wrongly before March 1900. */
const EPOCH_SERIAL = 25_569;
const FIRST_DATE = '1900-03-01';
const TEXT_CHARACTERS_MAX = 32_767;
const WIDTHS = { amount: 16, date: 12, count: 10, text: 14 } as const;
const WIDE_COLUMNS = /name|description|about|reason|value/;
const WIDE = 48;

export function escapedXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/_(?=x[0-9A-F]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu, (mark) => {
      return `_x${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
    });
}

/** A worksheet's XML, with its headings frozen. Text is inline, and so can never be a formula. */
export function* sheetXml(
  columns: readonly TableColumn[],
  rows: Iterable<TableRow>,
): Generator<string> {
  const widths = columns.map(({ key, kind = 'text' }, index) => {
    const width = WIDE_COLUMNS.test(key) ? WIDE : WIDTHS[kind];
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`;
  });
  yield `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
    <worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
      <sheetViews><sheetView workbookViewId="0">
        <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
      </sheetView></sheetViews>
      <cols>${widths.join('')}</cols>
      <sheetData>`;
  const headings = columns.map(({ label }, index) =>
    textXml(placeOf(index, 1), label, STYLES.heading),
  );
  yield `<row r="1">${headings.join('')}</row>`;
  let number = 1;
  for (const row of rows) {
    number += 1;
    const cells = columns.map((column, index) =>
      cellXml(placeOf(index, number), row[column.key], column),
    );
    yield `<row r="${number}">${cells.join('')}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function placeOf(column: number, row: number): string {
  const first = column < 26 ? '' : String.fromCharCode(64 + Math.floor(column / 26));
  return `${first}${String.fromCharCode(65 + (column % 26))}${row}`;
}

function cellXml(place: string, cell: Cell | undefined, { kind }: TableColumn): string {
  const numberXml = (value: string | number, style: number): string =>
    `<c r="${place}" s="${style}"><v>${value}</v></c>`;
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'bigint') return numberXml(formatAmount(cell), STYLES.amount);
  if (typeof cell === 'number') return numberXml(cell, STYLES.plain);
  if (kind === 'date' && cell >= FIRST_DATE)
    return numberXml(daysOf(cell) + EPOCH_SERIAL, STYLES.date);
  return textXml(place, cell, STYLES.plain);
}

function textXml(place: string, text: string, style: number): string {
  const inline = `<is><t xml:space="preserve">${escapedXml(text.slice(0, TEXT_CHARACTERS_MAX))}</t></is>`;
  return `<c r="${place}" s="${style}" t="inlineStr">${inline}</c>`;
}
