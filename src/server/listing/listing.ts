import type { Child } from 'hono/jsx';
import type { RawBuilder } from 'kysely';
import type { TableColumn, TableRow } from '../../core/table.js';
import type { StoredValue } from '../../store/table-definition.js';
import type { TableName } from '../../store/tables/index.js';

export type StoredRow = Readonly<Record<string, StoredValue>>;

/** Rows that stay in the database. */
export interface QuerySource {
  /** A SELECT with no order, whose rows each have a different `id`. */
  readonly select: RawBuilder<unknown>;
  /** The columns of the usual order, which ends with the id. */
  readonly order?: readonly string[] | undefined;
  /** Finding its rows is slow, so their ids are found once and kept. */
  readonly isCostly?: boolean | undefined;
  present(row: StoredRow): TableRow;
}

/** Rows that are worked out, such as a report's. They are copied into a scratch table. */
export interface RowsSource {
  rows(): Iterable<TableRow>;
  /** Keys beyond the columns that links need. */
  readonly carries?: readonly string[] | undefined;
}

/** A table on a page. Every one sorts, pages and downloads in the same way. */
export interface Listing {
  /** Tells it from the page's other tables in an address. The main one's is empty. */
  readonly name: string;
  readonly title?: string | undefined;
  readonly columns: readonly TableColumn[];
  readonly source: QuerySource | RowsSource;
  readonly totals?: TableRow | undefined;
  /** Said where there are no rows. Without it, an empty table is left out. */
  readonly empty?: string | undefined;
  readonly pageRows?: number;
  /** The model table that the rows' ids are of. */
  readonly rowsOf?: TableName | undefined;
  /** Values that hold for every row, and that links need. */
  readonly context?: TableRow | undefined;
  /** Undefined leaves the cell to the usual links. */
  cell?(row: TableRow, column: TableColumn, shown: Child): Child | undefined;
}

export function isListing(part: unknown): part is Listing {
  return typeof part === 'object' && part !== null && 'source' in part;
}

export function parameterOf(listing: Listing, name: 'sort' | 'page'): string {
  return listing.name === '' ? name : `${listing.name}.${name}`;
}

/** True for the parameters that choose among a page's rows, and not what the page is. */
export function isViewParameter(name: string): boolean {
  return /(?:^|\.)(?:sort|page)$|^csv$/.test(name);
}
