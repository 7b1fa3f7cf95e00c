import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { tieout } from './cli.js';
import { scratchFolder } from './scratch.js';

export async function exported(db: string, format: string, ...flags: string[]) {
  const path = join(scratchFolder(), `out.${format === 'hledger' ? 'journal' : format}`);
  const result = await tieout('export', db, '--to', format, '-o', path, '--json', ...flags);
  /** The rows of each file in the folder whose name starts so. */
  const rowsOf = (stem: string): Record<string, string>[][] =>
    readdirSync(path)
      .filter((name) => name.startsWith(stem))
      .map((name) => parse(readFileSync(join(path, name)), { columns: true, bom: true }));
  return { path, rowsOf, status: result.status, ...result.json() };
}

export function cents(text: string | undefined) {
  return Math.round(Number(text ?? 0) * 100);
}

/** Sums in cents by key, less those that come to nothing. */
export function sumsBy<Row>(rows: Row[], key: (row: Row) => string, amount: (row: Row) => number) {
  const sums = new Map<string, number>();
  for (const row of rows) sums.set(key(row), (sums.get(key(row)) ?? 0) + amount(row));
  return Object.fromEntries([...sums].filter(([, sum]) => sum !== 0));
}
