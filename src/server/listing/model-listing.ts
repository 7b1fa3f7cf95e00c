import { type RawBuilder, sql } from 'kysely';
import type { Cell, TableRow } from '../../core/table.js';
import { modelColumns, shownValue } from '../../engine/model-rows.js';
import type { ReportTable } from '../../engine/reports/report.js';
import type { StoredValue } from '../../store/table-definition.js';
import type { ModelTable } from '../../store/tables/index.js';
import type { Listing, QuerySource, StoredRow } from './listing.js';

export type Condition = RawBuilder<unknown>;

export interface ModelListingOptions
  extends Partial<Omit<Listing, 'source' | 'columns'>>,
    Pick<QuerySource, 'order' | 'isCostly'> {
  /** Columns that the page already states. */
  readonly without?: readonly string[];
}

/** The rows of a model table that meet every condition. */
export function modelListing(
  table: ModelTable,
  conditions: readonly Condition[],
  options: ModelListingOptions = {},
): Listing {
  const { order, isCostly, without = [], ...rest } = options;
  const where = sql.join([sql`1`, ...conditions.map((each) => sql`(${each})`)], sql` AND `);
  const present = (row: StoredRow): TableRow => {
    const shown: Record<string, Cell> = {};
    for (const key in row) shown[key] = shownValue(table.columns[key], row[key] ?? null);
    return shown;
  };
  const select = sql`SELECT * FROM ${sql.table(table.name)} WHERE ${where}`;
  return {
    name: table.name,
    columns: modelColumns(table).filter(({ key }) => !without.includes(key)),
    source: { select, order, isCostly, present },
    rowsOf: table.name,
    ...rest,
  };
}

export function equalities(values: Readonly<Record<string, StoredValue>>): Condition[] {
  return Object.entries(values).map(([name, value]) => sql`${sql.id(name)} IS ${value}`);
}

/** With the plus sign SQLite reads the table straight through, and not by way of an index. */
export function ofCompany(company: string): Condition {
  return sql`+company = ${company}`;
}

export function reportListing(table: ReportTable, options: Partial<Listing> = {}): Listing {
  const { columns, totals, rowsOf } = table;
  return { name: '', columns, totals, rowsOf, source: { rows: () => table.rows() }, ...options };
}
