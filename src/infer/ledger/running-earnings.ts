import { groupBy } from '../../core/group-by.js';
import { keyAt, spelledAt } from '../columns/code-columns.js';
import { countWhere } from '../counting.js';
import { figureAt } from './figure.js';
import type { KeyedFile } from './ledger.js';
import type { LinkedTie } from './search.js';

/**
 * Some systems keep the year's earnings in an account of their own, outside the double entry: the
 * one account that has a total in most periods, and never a line.
 */
export function findRunningEarnings({ master, years }: LinkedTie, file: KeyedFile): string | null {
  const detailed = years.flatMap(({ periods }) => periods.flatMap(({ detail }) => detail ?? []));
  const unposted = detailed.flatMap(({ fit, span }) =>
    [...(master.sets.get(fit.set)?.values() ?? [])].filter(
      (row) =>
        !span.accounts.has(keyAt(row, master.key)) && Math.abs(figureAt(row, fit.figure)) > 0,
    ),
  );
  const byAccount = groupBy(unposted, (row) => spelledAt(row, file.account));
  const isUsual = (rows: readonly unknown[]): boolean =>
    rows.length >= Math.max(2, detailed.length * 0.7);
  if (countWhere(byAccount.values(), isUsual) !== 1) return null;
  return [...byAccount].find(([, rows]) => isUsual(rows))?.[0] ?? null;
}
