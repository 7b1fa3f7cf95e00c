import type { RowOf, TableDefinition } from '../table-definition.js';
import { BANK_DETAIL_TABLES } from './bank-detail.js';
import { BANK_POSTING_TABLES } from './bank-posting.js';
import { BANK_TABLES } from './banks.js';
import { LABOR_TABLES } from './labor.js';
import { LEDGER_TABLES } from './ledger.js';
import { MODULE_TABLES } from './modules/index.js';
import { PAYMENT_TABLES } from './payments.js';
import { SALES_TAX_TABLES } from './sales-tax.js';
import { STATEMENT_TABLES } from './statements.js';
import { SUBLEDGER_TABLES } from './subledgers.js';

const TABLES = [
  ...LEDGER_TABLES,
  ...SUBLEDGER_TABLES,
  ...BANK_TABLES,
  ...BANK_POSTING_TABLES,
  ...BANK_DETAIL_TABLES,
  ...SALES_TAX_TABLES,
  ...STATEMENT_TABLES,
  ...PAYMENT_TABLES,
  ...LABOR_TABLES,
  ...MODULE_TABLES,
] as const;

export type TableName = (typeof TABLES)[number]['name'];
export type ModelSchema = { [Table in (typeof TABLES)[number] as Table['name']]: RowOf<Table> };
export type ModelTable = TableDefinition & { readonly name: TableName };

/** Every table whose rows come from source records. */
export const MODEL_TABLES: readonly ModelTable[] = TABLES;

export function tableNamed(name: string): ModelTable {
  const table = MODEL_TABLES.find((each) => each.name === name);
  if (table === undefined) throw new Error(`table ${name} was not validated`);
  return table;
}
