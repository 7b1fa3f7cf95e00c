import type { FieldType } from './field-type.js';

export const BTRIEVE_TYPES: Readonly<Record<string, FieldType>> = {};
