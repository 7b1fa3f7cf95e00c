import type { Amount } from './amount.js';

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
