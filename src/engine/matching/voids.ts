/** What a register row needs for it to be paired with the row that voids it. */
export interface Voidable {
  readonly type: string | null;
  readonly number: string | null;
  readonly amount: bigint;
}

/**
 * Each row of type `void`, with the row that it undoes: the opposite amount, under a number that
 * the void's own begins with, as `1251-V` begins with `1251`. Null where there is none.
 */
export function pairVoids<Row extends Voidable>(rows: readonly Row[]): Map<Row, Row | null> {
  const voids = rows.filter((row) => row.type === 'void');
  const amounts = new Set(voids.map((row) => -row.amount));
  const candidates = new Map<string, Row[]>();
  for (const row of rows) {
    if (row.type === 'void' || row.number === null || !amounts.has(row.amount)) continue;
    const key = `${row.amount} ${row.number}`;
    if (candidates.get(key)?.push(row) === undefined) candidates.set(key, [row]);
  }
  const takeOriginal = ({ amount, number }: Row): Row | null => {
    for (let start = number ?? ''; start !== ''; start = start.slice(0, -1)) {
      const original = candidates.get(`${-amount} ${start}`)?.shift();
      if (original !== undefined) return original;
    }
    return null;
  };
  return new Map(voids.map((row) => [row, takeOriginal(row)]));
}

/** A voided check and its void cancel out, so a bank that pays the check has a line of its own. */
export function withoutVoided<Row extends Voidable>(rows: readonly Row[]): Row[] {
  const pairs = [...pairVoids(rows)].filter(([, original]) => original !== null);
  const cancelled = new Set(pairs.flat());
  return rows.filter((row) => !cancelled.has(row));
}
