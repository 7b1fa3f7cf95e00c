/* Times `bank match` on invented lines whose right answer is known: npx tsx bench/match.ts [lines] */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { decimal, sum } from '../scripts/fixtures/company.js';
import { later } from '../scripts/fixtures/invent-company.js';
import { seededRandom } from '../scripts/seeded-random.js';
import { convert } from '../src/convert.js';
import type { Match } from '../src/engine/matching/items.js';
import { matchItems } from '../src/engine/matching/match.js';
import { matchStatements } from '../src/engine/matching/match-statements.js';
import type { BankReconciliation } from '../src/engine/matching/stored.js';
import { withStore } from '../src/store/open-store.js';

const LINES_PER_DAY = 100;
const FIRST_DAY = '2020-01-01';

interface Movement {
  readonly date: string;
  readonly cents: number;
  readonly number?: string;
  readonly reference?: string;
  /** A letter for each digit of the line's number: the answer, in a form that no rule reads. */
  readonly description: string;
}

/** Of a day's lines, 59 are checks, 20 have a reference, 20 only an amount, and one is a batch. */
function invent(count: number): { lines: Movement[]; rows: Movement[] } {
  const random = seededRandom(1);
  const [lines, rows]: [Movement[], Movement[]] = [[], []];
  for (let index = 0; index < count; index += 1) {
    const date = later(FIRST_DAY, Math.floor(index / LINES_PER_DAY));
    const description = String(index).replace(/\d/g, (digit) => 'abcdefghij'.charAt(Number(digit)));
    const place = index % LINES_PER_DAY;
    const cents = random.between(100, 900_000);
    let row: Movement = { date, cents: -cents, description };
    if (place < 59) row = { ...row, number: String(100_000 + index) };
    else if (place < 79) row = { ...row, cents, reference: `INV-${index}` };
    const delay = random.between(0, place < 79 ? 20 : 3);
    if (place < 99) {
      rows.push(row);
      lines.push({ ...row, date: later(date, delay) });
      continue;
    }
    const receipts = [cents, random.between(100, 900_000), random.between(100, 900_000)];
    for (const each of receipts) rows.push({ date, cents: each, description });
    lines.push({ date: later(date, 1), cents: sum(receipts), description });
  }
  return { lines: lines.sort((left, right) => left.date.localeCompare(right.date)), rows };
}

function csvOf(
  movements: readonly Movement[],
  heading: string,
  last: (cents: number) => string,
): string {
  const rows = movements.map(({ date, cents, number = '', reference = '', description }) =>
    [date, number, reference, description, decimal(cents), last(cents)].join(','),
  );
  return [`Date,Check,Reference,Description,Amount,${heading}`, ...rows, ''].join('\n');
}

async function timed<Result>(step: string, work: () => Result | Promise<Result>): Promise<Result> {
  const [start, before] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  const [wall, cpu] = [(performance.now() - start) / 1e3, (user + system) / 1e6];
  console.log(`${step.padEnd(34)} ${wall.toFixed(1)} s wall, ${cpu.toFixed(1)} s CPU`);
  return result;
}

function isRight({ lines, rows }: Match): boolean {
  return rows.every((row) => row.description === lines[0]?.description);
}

function printScore({ cleared, undecided, bankOnly, unexplained }: BankReconciliation): void {
  const left = undecided.flatMap((match) => match.lines).length;
  const wrong = cleared.filter((match) => !isRight(match)).length;
  console.log(`${cleared.length} cleared, ${wrong} of them wrongly; ${left} left for a person`);
  console.log(
    `${bankOnly.length} not matched; peak memory ${process.resourceUsage().maxRSS >> 10} MB`,
  );
  assert.equal(unexplained, 0n);
}

async function measure(folder: string, count: number): Promise<void> {
  const { lines, rows } = invent(count);
  const [statement, output] = [join(folder, 'statement.csv'), join(folder, 'books.db')];
  let balance = 0;
  const running = (cents: number): string => {
    balance += cents;
    return decimal(balance);
  };
  writeFileSync(
    join(folder, 'register.csv'),
    csvOf(rows, 'Bank', () => 'OP'),
  );
  await convert(folder, { output });
  writeFileSync(statement, csvOf(lines, 'Balance', running));
  console.log(`${lines.length} lines and ${rows.length} register rows, on ${cpus()[0]?.model}`);
  const { reconciliations } = await timed('Read, screen, match, store, check', () =>
    withStore(output, { writable: true }, (store) =>
      matchStatements(store, [statement], { rules: {}, receivedOn: FIRST_DAY }),
    ),
  );
  const [result] = reconciliations;
  assert.ok(result);
  const groups = [...result.cleared, ...result.mismatches, ...result.undecided];
  const allLines = groups.flatMap((match) => match.lines).concat(result.bankOnly);
  const allRows = groups.flatMap((match) => match.rows).concat(result.unmatchedRows);
  await timed('Matching alone', () => matchItems(allLines, allRows));
  printScore(result);
}

const folder = mkdtempSync(join(tmpdir(), 'tieout-bench-'));
try {
  await measure(folder, Number(process.argv[2] ?? 100_000));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
