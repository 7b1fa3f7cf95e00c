import type { Inserter } from './inserter.js';
import { columnList } from './schema-sql.js';
import type { StoredValue, TableDefinition } from './table-definition.js';

const ROWS_PER_INSERT = 50;

/** What went into one table from one file, counted on the way in. */
export interface LoadTotal {
  rows: number;
  /** Of every amount column. */
  total: bigint;
}

/** Inserts rows of one shape in batches. Values that never vary are written into the SQL. */
export class RowWriter {
  readonly #inserter: Inserter;
  readonly #table: string;
  readonly #head: string;
  readonly #tuple: string;
  readonly #width: number;
  readonly #amountPlaces: readonly number[];
  readonly #total: LoadTotal;
  readonly #statements = new Map<number, string>();
  #pending: StoredValue[] = [];

  constructor(
    inserter: Inserter,
    table: TableDefinition,
    shape: {
      readonly columns: readonly string[];
      readonly fixed: Readonly<Record<string, string | bigint>>;
    },
    total: LoadTotal,
  ) {
    const { columns, fixed } = shape;
    const names = columnList([...columns, ...Object.keys(fixed)]);
    const values = [...columns.map(() => '?'), ...Object.values(fixed).map(literal)];
    this.#inserter = inserter;
    this.#table = table.name;
    // A failure ends the whole transaction, so SQLite need not be ready to undo one statement.
    this.#head = `INSERT OR FAIL INTO ${table.name} (${names}) VALUES `;
    this.#tuple = `(${values.join(', ')})`;
    this.#width = columns.length;
    this.#amountPlaces = [...columns.keys()].filter(
      (place) => table.columns[columns[place] ?? '']?.type === 'amount',
    );
    this.#total = total;
  }

  /** One value for each of the shape's columns. */
  add(values: readonly StoredValue[]): void {
    for (const value of values) this.#pending.push(value);
    for (const place of this.#amountPlaces) {
      const amount = values[place];
      if (typeof amount === 'bigint') this.#total.total += amount;
    }
    this.#total.rows += 1;
    if (this.#pending.length < this.#width * ROWS_PER_INSERT) return;
    this.#insert(ROWS_PER_INSERT, this.#pending);
    this.#pending = [];
  }

  flush(): void {
    for (let start = 0; start < this.#pending.length; start += this.#width) {
      this.#insert(1, this.#pending.slice(start, start + this.#width));
    }
    this.#pending = [];
  }

  #insert(rowCount: number, parameters: StoredValue[]): void {
    let sql = this.#statements.get(rowCount);
    if (sql === undefined) {
      sql = this.#head + Array.from({ length: rowCount }, () => this.#tuple).join(', ');
      this.#statements.set(rowCount, sql);
    }
    this.#inserter.append(this.#table, rowCount, { sql, parameters });
  }
}

/** Any text but a plain word goes as hex, so that nothing in it can be taken for SQL. */
function literal(value: string | bigint): string {
  if (typeof value === 'bigint') return value.toString();
  if (/^\w*$/.test(value)) return `'${value}'`;
  return `CAST(x'${Buffer.from(value).toString('hex')}' AS TEXT)`;
}
