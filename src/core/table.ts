import { type Amount, displayAmount, groupDigits } from './amount.js';

/** An amount is a bigint, and a count a number. */
export type Cell = string | number | Amount | null;

export interface TableColumn {
  /** Its name in JSON. */
  readonly key: string;
  readonly label: string;
  /** Text unless given. */
  readonly kind?: 'text' | 'date' | 'count' | 'amount';
}

export type TableRow = Readonly<Record<string, Cell | undefined>>;

/** Rows to show, whether in a terminal, a page, CSV or JSON. */
export interface Table {
  readonly columns: readonly TableColumn[];
  /** From the start, each time that it is called. */
  rows(): Iterable<TableRow>;
  readonly totals?: TableRow | undefined;
}

/** As people are shown it. */
export function displayCell(cell: Cell | undefined, kind?: TableColumn['kind']): string {
  if (typeof cell === 'bigint') return displayAmount(cell);
  return typeof cell === 'number' && kind === 'count' ? groupDigits(cell) : String(cell ?? '');
}

export function isNumeric(column: TableColumn): boolean {
  return column.kind === 'amount' || column.kind === 'count';
}

/** Most systems fill only some of the text columns. The first column and the amounts always stay. */
export function filledColumns(
  columns: readonly TableColumn[],
  rows: Iterable<TableRow>,
): TableColumn[] {
  let blank = columns.slice(1).filter((column) => column.kind !== 'amount');
  for (const row of rows) {
    blank = blank.filter(({ key }) => (row[key] ?? '') === '');
    if (blank.length === 0) break;
  }
  return columns.filter((column) => !blank.includes(column));
}
