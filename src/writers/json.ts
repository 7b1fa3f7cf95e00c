import { formatAmount } from '../core/amount.js';
import type { Cell, Table, TableColumn, TableRow } from '../core/table.js';

type JsonCell = string | number | null;

export function jsonCell(cell: Cell | undefined): JsonCell {
  return typeof cell === 'bigint' ? formatAmount(cell) : (cell ?? null);
}

export function jsonRow(columns: readonly TableColumn[], row: TableRow): Record<string, JsonCell> {
  const cells: Record<string, JsonCell> = {};
  for (const { key } of columns) cells[key] = jsonCell(row[key]);
  return cells;
}

export function* jsonRows(table: Table): Generator<object> {
  for (const row of table.rows()) yield jsonRow(table.columns, row);
}

/** One JSON object: the members of `head`, and then a list of any length, an item to a line. */
export function* jsonWithList(
  head: Readonly<Record<string, unknown>>,
  listName: string,
  items: Iterable<unknown>,
): Generator<string> {
  const emptyEnding = ']\n}';
  yield JSON.stringify({ ...head, [listName]: [] }, null, 2).slice(0, -emptyEnding.length);
  let separator = '\n';
  for (const item of items) {
    yield `${separator}    ${JSON.stringify(item)}`;
    separator = ',\n';
  }
  yield '\n  ]\n}\n';
}
