import { ranked, spread } from '../counting.js';
import type { Row, Sheet } from '../sheets/sheet.js';

/**
 * Some groups of rows, each complete however large the file, within a budget of rows. One pass
 * keeps the groups whose labels hash lowest, so none that is kept has lost a row.
 */
export function wholeGroups(
  sheet: Sheet,
  labelOf: (row: Row) => string | null,
  budget: number,
): Row[][] {
  const groups = new Map<string, Row[]>();
  const ranks = new Map<string, number>();
  let [ceiling, held] = [Number.POSITIVE_INFINITY, 0];
  for (const row of sheet.rows()) {
    const label = labelOf(row);
    if (label === null) continue;
    const rank = ranks.get(label) ?? hashOf(label);
    if (rank >= ceiling) continue;
    const group = groups.get(label) ?? [];
    if (group.push(row) === 1) groups.set(label, group);
    ranks.set(label, rank);
    held += 1;
    if (held <= budget) continue;
    for (const [dropped, droppedRank] of ranked(ranks, ([, each]) => [each])) {
      if (held <= budget * 0.8) break;
      held -= groups.get(dropped)?.length ?? 0;
      ceiling = droppedRank;
      groups.delete(dropped);
      ranks.delete(dropped);
    }
  }
  return [...groups.values()];
}

function hashOf(label: string): number {
  let hash = 2_166_136_261;
  for (let at = 0; at < label.length; at += 1) {
    hash = Math.imul(hash ^ label.charCodeAt(at), 16_777_619);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** Groups that hold about `budget` rows between them, and never fewer than three if there are any. */
export function someGroups(groups: readonly Row[][], budget: number): Row[][] {
  const total = groups.reduce((sum, group) => sum + group.length, 0);
  const count = Math.max(3, Math.floor((groups.length * budget) / Math.max(total, 1)));
  return [...spread(groups, count)].sort((left, right) => left.length - right.length);
}
