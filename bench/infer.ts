/*
 * Measures the built program, so run `npm run build` first.
 *
 * npx tsx bench/infer.ts                  everything
 * npx tsx bench/infer.ts books 1 100      seeded books in random layouts, by first and last seed
 * npx tsx bench/infer.ts spoiled 1 30     the same with the tie between their files broken
 * npx tsx bench/infer.ts large 100        a journal of so many megabytes
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../src/core/package-files.js';
import { type Choices, generate } from '../tests/infer/random-books/index.js';
import { trial } from '../tests/infer/random-books/trial.js';
import { measure, printMeasures } from './measure.js';

const built = await import(pathToFileURL(packagePath('dist', 'index.js')).href);
const TIEOUT = [process.execPath, packagePath('dist', 'bin', 'tieout.js')];
const SPOILS: readonly Choices['spoil'][] = ['amounts', 'accounts', 'other books'];
const LARGE_SEED = 3;

/** Gives the time since it was started. */
function stopwatch(): () => string {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    const elapsed = (performance.now() - wall) / 1000;
    return `${((user + system) / 1e6).toFixed(1)} s of CPU, ${elapsed.toFixed(1)} s of wall time`;
  };
}

async function books(first: number = 1, last: number = 100): Promise<void> {
  const counts = new Map<string, number>([['wrong, and reported as proved', 0]]);
  const time = stopwatch();
  for (let seed = first; seed <= last; seed += 1) {
    const generated = generate(seed);
    const { inference, fault } = await trial(generated, built);
    const result = `${fault === null ? 'exact' : 'wrong'}, and reported as ${inference.verdict}`;
    counts.set(result, (counts.get(result) ?? 0) + 1);
    if (fault === null && inference.verdict === 'proved') continue;
    console.log(
      `  seed ${seed} (${generated.description}): ${result}: ${fault ?? inference.summary}`,
    );
  }
  console.log(`Books ${first} to ${last}, in ${time()}:`);
  for (const [result, count] of [...counts].sort()) console.log(`  ${count} ${result}`);
}

async function spoiled(first: number = 1, last: number = 30): Promise<void> {
  const time = stopwatch();
  let proved = 0;
  for (let seed = first; seed <= last; seed += 1) {
    const { inference } = await trial(
      generate(seed, { spoil: SPOILS[seed % SPOILS.length] }),
      built,
    );
    if (inference.verdict !== 'unproved') proved += 1;
  }
  console.log(`Spoiled books ${first} to ${last}, in ${time()}: ${proved} reported as holding`);
}

function large(megabytes: number = 100): void {
  const folder = mkdtempSync(join(tmpdir(), 'tieout-bench-'));
  try {
    const size = writeLargeBooks(folder, megabytes);
    const [profile, db] = [join(folder, 'tieout.yaml'), join(folder, 'books.db')];
    // Status 0, which `measure` insists on, means proved for the one and tied for the other.
    const inferring = measure([...TIEOUT, 'infer', folder, '-o', profile]);
    const converting = measure([...TIEOUT, 'convert', folder, '-o', db]);
    printMeasures(size, new Map(Object.entries({ convert: converting, infer: inferring })));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function writeLargeBooks(folder: string, megabytes: number): string {
  const choices: Partial<Choices> = {
    medium: 'binary',
    master: 'periods',
    companies: [''],
    faults: 0,
    lineBytes: 128,
  };
  // An entry has a little over three lines.
  const entries = Math.round((megabytes * 1e6) / 128 / 3.17);
  const { files, books } = generate(LARGE_SEED, { ...choices, entries });
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  const largest = Math.max(...Object.values(files).map((bytes) => bytes.length));
  return `${Math.round(largest / 1e6)} MB in ${books.lines.length} lines`;
}

const parts = { books, spoiled, large };
const [part, ...numbers] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(parts, part)) {
  throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
}
for (const [name, run] of Object.entries(parts)) {
  if ((part ?? name) === name) await run(...numbers.map(Number));
}
