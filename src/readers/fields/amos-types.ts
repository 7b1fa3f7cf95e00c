import type { FieldType } from './field-type.js';

export const AMOS_TYPES: Readonly<Record<string, FieldType>> = {};
