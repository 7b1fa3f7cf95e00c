import type { TableDefinition } from '../table-definition.js';

export const BANK_POSTING_TABLES = [] as const satisfies readonly TableDefinition[];
