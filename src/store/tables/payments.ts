import type { TableDefinition } from '../table-definition.js';

export const PAYMENT_TABLES = [] as const satisfies readonly TableDefinition[];
