import type { TableDefinition } from '../../table-definition.js';

export const MODULE_TABLES = [] as const satisfies readonly TableDefinition[];
