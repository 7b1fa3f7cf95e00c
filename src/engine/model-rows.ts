import { maskAccountNumber } from '../core/account-number.js';
import type { Cell, TableColumn } from '../core/table.js';
import type { ColumnDefinition, StoredValue, TableDefinition } from '../store/table-definition.js';
import { capitalised } from './wording.js';

/** `journal_lines` as `Journal lines`. */
export function labelOf(name: string): string {
  return capitalised(name.replace(/[_-]/g, ' '));
}

/** A model table's own columns, as people are shown them. */
export function modelColumns(table: TableDefinition): TableColumn[] {
  return Object.entries(table.columns).map(([key, { type }]) => ({
    key,
    label: labelOf(key),
    kind: type === 'amount' || type === 'date' ? type : 'text',
  }));
}

/** Only an amount stays a bigint, and a bank account number is masked. */
export function shownValue(column: ColumnDefinition | undefined, value: StoredValue): Cell {
  if (typeof value === 'bigint') return column?.type === 'amount' ? value : Number(value);
  return typeof value === 'string' && column?.isAccountNumber ? maskAccountNumber(value) : value;
}
