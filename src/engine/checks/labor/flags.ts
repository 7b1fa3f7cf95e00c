import { sql } from 'kysely';
import type { Check } from '../../check.js';
import { hasLabor, type LaborEntry } from '../../labor.js';
import { auditRows, knownBitsRule, type RowRule, wholeSetting } from '../row-rules.js';
import { LABOR_ENTRY } from './entry-names.js';

const COSTED: RowRule<LaborEntry> = {
  figure: 'job',
  isBroken: sql`CASE costed WHEN 'yes' THEN job IS NULL END`,
  fault: () => 'is flagged as posted to job costing, but names no job',
};

export const LABOR_FLAGS: Check = {
  name: 'labor.flags',
  title: "each labor entry's posting flags, post code and work type",
  tables: ['labor_entries'],
  appliesTo: hasLabor,
  run(books, audit) {
    auditRows(books, audit, LABOR_ENTRY, [
      ...knownBitsRule(wholeSetting(books, 'labor-flags')),
      ...rangeRule('post_code', wholeSetting(books, 'labor-post-codes')),
      ...rangeRule('work_type', wholeSetting(books, 'labor-work-types')),
      COSTED,
    ]);
  },
};

function rangeRule(column: 'post_code' | 'work_type', most: number | null): RowRule<LaborEntry>[] {
  if (most === null) return [];
  const figure = column.replace('_', ' ');
  const fault = (row: LaborEntry): string =>
    `has the ${figure} ${row[column]}, which is not from 1 to ${most}`;
  return [{ figure, isBroken: sql`${sql.ref(column)} NOT BETWEEN 1 AND ${most}`, fault }];
}
