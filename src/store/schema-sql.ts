import { AMOUNT_DECIMALS, AMOUNT_UNIT } from '../core/amount.js';
import { AUDIT_TABLES_SQL } from './audit-schema.js';
import { COLLECTION_TABLES_SQL } from './collection-schema.js';
import { EXCHANGE_TABLES_SQL } from './exchange-schema.js';
import { amountColumnsOf, type TableDefinition } from './table-definition.js';
import { MODEL_TABLES } from './tables/index.js';

const SQL_TYPES = {
  text: 'TEXT',
  date: 'TEXT',
  decimal: 'TEXT',
  integer: 'INTEGER',
  amount: 'INTEGER',
} as const;

const ENTRIES_VIEW = `
  CREATE VIEW journal_entries AS
  SELECT company, journal, entry, year, min(date) AS date, count(*) AS lines,
    ${decimalOf('sum(max(amount, 0))')} AS debits,
    ${decimalOf('sum(max(-amount, 0))')} AS credits
  FROM journal_lines
  GROUP BY company, journal, coalesce(entry, date), year;
`;

/** Creates everything but the indexes, which are quicker to build after the load. */
export function tablesSql(): string {
  const decimalViews = MODEL_TABLES.filter((table) => amountColumnsOf(table).length > 0);
  return [
    AUDIT_TABLES_SQL,
    ...MODEL_TABLES.map(tableSql),
    EXCHANGE_TABLES_SQL,
    COLLECTION_TABLES_SQL,
    ...decimalViews.map(decimalViewSql),
    ENTRIES_VIEW,
  ].join('\n');
}

export function indexStatements(): string[] {
  return MODEL_TABLES.flatMap(({ name, indexes = [] }) =>
    indexes.map((columns) => {
      const indexName = `${name}_by_${columns.join('_')}`;
      const all = columns.includes('company') ? columns : ['company', ...columns];
      return `CREATE INDEX ${indexName} ON ${name} (${columnList(all)})`;
    }),
  );
}

export function columnList(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(', ');
}

/** Accounts and parties have no foreign keys: an orphan is a finding, not a lost row. */
function tableSql(table: TableDefinition): string {
  const own = Object.entries(table.columns).map(
    ([name, column]) => `"${name}" ${SQL_TYPES[column.type]}${column.required ? ' NOT NULL' : ''}`,
  );
  const parent = table.name === 'companies' ? '' : ' REFERENCES companies (company)';
  const parts = [
    'id INTEGER PRIMARY KEY',
    `company TEXT NOT NULL${parent}`,
    ...own,
    'file_id INTEGER NOT NULL REFERENCES source_files',
    'record INTEGER NOT NULL',
    'offset INTEGER NOT NULL',
  ];
  if (table.isMaster) parts.push(`UNIQUE (${columnList(['company', ...table.businessKey])})`);
  return `CREATE TABLE ${table.name} (\n  ${parts.join(',\n  ')}\n) STRICT;`;
}

/** For other tools: the same rows, with amounts as exact decimal text. */
function decimalViewSql(table: TableDefinition): string {
  const own = Object.entries(table.columns).map(([name, column]) =>
    column.type === 'amount' ? `${decimalOf(`"${name}"`)} AS "${name}"` : `"${name}"`,
  );
  const columns = ['id', 'company', ...own, 'file_id', 'record', 'offset'].join(',\n  ');
  return `CREATE VIEW ${table.name}_decimal AS SELECT\n  ${columns}\nFROM ${table.name};`;
}

function decimalOf(amount: string): string {
  const sign = `CASE WHEN ${amount} < 0 THEN '-' ELSE '' END`;
  const whole = `abs(${amount}) / ${AMOUNT_UNIT}`;
  const fraction = `printf('%0${AMOUNT_DECIMALS}d', abs(${amount}) % ${AMOUNT_UNIT})`;
  const shown = `CASE WHEN ${amount} % 100 = 0 THEN 2 ELSE ${AMOUNT_DECIMALS} END`;
  return `${sign} || (${whole}) || '.' || substr(${fraction}, 1, ${shown})`;
}
