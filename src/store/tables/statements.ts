import type { TableDefinition } from '../table-definition.js';

export const STATEMENT_TABLES = [] as const satisfies readonly TableDefinition[];
