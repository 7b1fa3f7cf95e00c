import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { parseAmount } from '../../../src/core/amount.js';
import * as source from '../../../src/index.js';
import type { Generated } from './index.js';

const CENT = parseAmount('0.01');

/** Infers a profile, converts by it, and compares the database with the books that were encoded. */
export async function trial(generated: Generated, { convert, infer } = source) {
  const folder = mkdtempSync(join(tmpdir(), 'tieout-trial-'));
  try {
    for (const [name, bytes] of Object.entries(generated.files)) {
      writeFileSync(join(folder, name), bytes);
    }
    const inference = await infer(folder, { output: join(folder, 'tieout.yaml'), fresh: true });
    if (inference.verdict === 'unproved') return { inference, fault: inference.summary };
    const output = join(folder, 'books.db');
    await convert(folder, { output });
    return { inference, fault: firstFault(output, generated) };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function rowsOf(path: string, sql: string) {
  const database = new Database(path, { readonly: true });
  try {
    const rows = database.prepare(sql).raw().all() as unknown[][];
    return rows.map((row) => row.join(' '));
  } finally {
    database.close();
  }
}

/** Null where every line's company, account, date and amount is right, and every opening balance. */
function firstFault(path: string, { books }: Generated) {
  const company = (code: string) => code || 'main';
  const date = (day: number) => new Date(day * 86_400_000).toISOString().slice(0, 10);
  const lines = differenceOf(
    books.lines.map((line) => [company(line.company), line.account, date(line.day), line.amount]),
    rowsOf(path, `SELECT company, account, date, amount / ${CENT} FROM journal_lines`),
  );
  const openings = differenceOf(
    books.accounts
      .filter(({ opening }) => opening !== 0)
      .map((each) => [company(each.company), each.code, each.opening]),
    rowsOf(
      path,
      `SELECT company, account, amount / ${CENT} FROM stated_balances
       WHERE kind = 'opening' AND amount != 0`,
    ),
  );
  return (lines && `line: ${lines}`) ?? (openings && `opening: ${openings}`);
}

function differenceOf(rows: unknown[][], found: string[]) {
  const expected = rows.map((row) => row.join(' ')).sort();
  const sorted = found.toSorted();
  const at = [...expected, undefined].findIndex((row, index) => row !== sorted[index]);
  return at < 0 ? null : `${expected[at]} was read as ${sorted[at]}`;
}
