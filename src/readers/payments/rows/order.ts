import type { Row } from './definition.js';
import { depthOf, TRANSACTION_DEPTH } from './vocabulary.js';

/** What it takes to get from one row of a file to the next. */
export interface Step {
  /** The outermost section that ends and starts again, or null where none does. */
  readonly restartsDepth: number | null;
  /** Rows that always print, and are not there. */
  readonly missing: readonly Row[];
}

const always = (row: Row): boolean => row.condition === null;

/**
 * `from` is -1 at the start of the file, and `to` is the number of rows at its end. Null where
 * the second row can never follow the first.
 */
export function stepBetween(
  rows: readonly Row[],
  from: number,
  to: number,
  startsTransaction: boolean = false,
): Step | null {
  const depthAt = (index: number): number => {
    const row = rows[index];
    return row === undefined ? 0 : depthOf(row.type);
  };
  const depth = Math.min(depthAt(from), depthAt(to));
  if (to > from && !startsTransaction) {
    const skipped = rows.slice(from + 1, to);
    const skipsAllPayments = rows.every((row) => depthOf(row.type) === 0 || skipped.includes(row));
    const missing = skipped.filter((row) => !skipsAllPayments || depthOf(row.type) === 0);
    return { restartsDepth: null, missing: missing.filter(always) };
  }
  if (depth === 0) return null;
  const around = [...rows.slice(from + 1), ...rows.slice(0, to)];
  const missing = around.filter((row) => depthOf(row.type) >= depth && always(row));
  return { restartsDepth: depth, missing };
}

/** Whether the start or end of each section at this depth shows in the file. */
export function isMarked(rows: readonly Row[], depth: number): boolean {
  if (depth === 0 || depth === TRANSACTION_DEPTH) return true;
  return rows.some((row) => depthOf(row.type) === depth && always(row));
}
