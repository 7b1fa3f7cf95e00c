import type { TableDefinition } from '../table-definition.js';

export const LABOR_TABLES = [] as const satisfies readonly TableDefinition[];
