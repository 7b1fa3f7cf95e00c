import type { Amount } from '../core/amount.js';

export interface ColumnDefinition {
  /** An `amount` has four decimals; a `decimal`, such as a rate, is kept as text with all of its. */
  readonly type: 'text' | 'date' | 'integer' | 'amount' | 'decimal';
  readonly about: string;
  readonly required?: true;
  /** The only values that it may have. */
  readonly values?: readonly string[];
  /** A bank account number: whatever shows it gives only the last four digits. */
  readonly isAccountNumber?: true;
  /** What it holds where a profile gives nothing. */
  readonly fallback?: string;
}

/** One table of the model. Its SQL, its types and what a profile may fill all come from this. */
export interface TableDefinition {
  readonly name: string;
  readonly about: string;
  readonly columns: Readonly<Record<string, ColumnDefinition>>;
  /** What tells a row from others in its company in any conversion of the same books. */
  readonly businessKey: readonly string[];
  /** A master table: the business key is unique, and a repeat is skipped or rejected. */
  readonly isMaster?: true;
  /** Each starts with the company, unless it lists it elsewhere. */
  readonly indexes?: readonly (readonly string[])[];
}

export type StoredValue = string | number | bigint | null;

type ValueOf<Column extends ColumnDefinition> = Column['type'] extends 'amount' | 'integer'
  ? Amount
  : Column extends { readonly values: readonly (infer Value)[] }
    ? Value
    : string;

/** Where a row came from. SQLite gives every integer as a bigint. */
export interface RowSource {
  readonly file_id: bigint;
  readonly record: bigint;
  readonly offset: bigint;
}

export type RowOf<Table extends TableDefinition> = RowSource & {
  readonly id: bigint;
  readonly company: string;
} & {
  readonly [Name in keyof Table['columns']]: Table['columns'][Name] extends { required: true }
    ? ValueOf<Table['columns'][Name]>
    : ValueOf<Table['columns'][Name]> | null;
};

/** For selecting a row's source along with its other columns. */
export const SOURCE_COLUMNS = ['file_id', 'record', 'offset'] as const;

/** A table with these has its year and period worked out from its date, where none is stored. */
export const DATED_COLUMNS = {
  date: { type: 'date', required: true, about: 'The date that it bears.' },
  year: { type: 'integer', required: true, about: 'Fiscal year; from the date unless stored.' },
  period: { type: 'integer', required: true, about: 'Fiscal period; from the date unless stored.' },
} as const;

export function amountColumnsOf(table: TableDefinition): string[] {
  return Object.keys(table.columns).filter((name) => table.columns[name]?.type === 'amount');
}
