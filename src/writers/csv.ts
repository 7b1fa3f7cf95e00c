import { stringify } from 'csv-stringify/sync';
import { formatAmount } from '../core/amount.js';
import type { Cell, Table } from '../core/table.js';

/** Without it Excel takes the text for the machine's own code page. */
export const BYTE_ORDER_MARK: string = '\ufeff';

const FORMULA_START = /^(?:\s*[-=+@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export function inertText(text: string): string {
  return FORMULA_START.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

function cellText(cell: Cell | undefined): string {
  if (typeof cell === 'bigint') return formatAmount(cell);
  return typeof cell === 'string' ? inertText(cell) : String(cell ?? '');
}

/** With its line end. */
export function csvLine(cells: readonly (Cell | undefined)[]): string {
  return stringify([cells.map(cellText)], { record_delimiter: '\r\n', quoted_match: /[\r\n]/ });
}

/** Headings and rows. Totals are left out, so that the file can be summed. */
export function* csvLines(table: Table): Generator<string> {
  yield csvLine(table.columns.map((column) => column.label));
  for (const row of table.rows()) yield csvLine(table.columns.map((column) => row[column.key]));
}
