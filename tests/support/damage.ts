import { writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { type Random, seededRandom } from '../../scripts/seeded-random.js';
import { TieoutError } from '../../src/core/errors.js';
import { type ReadRecordsOptions, readRecords } from '../../src/readers/read-records.js';
import { scratchFile } from './scratch.js';

const HEADER_BYTES = 512;

/** Half of all damage lands near the start, where a format keeps its sizes and counts. */
function somewhere(bytes: Buffer, random: Random) {
  const within = random.next() < 0.5 ? Math.min(HEADER_BYTES, bytes.length) : bytes.length;
  return random.between(0, Math.max(0, within - 1));
}

export function truncate(bytes: Buffer, random: Random) {
  return bytes.subarray(0, somewhere(bytes, random));
}

/** A copy with a few bytes or runs overwritten. */
export function corrupt(bytes: Buffer, random: Random) {
  const copy = Buffer.from(bytes);
  for (let left = random.between(1, 6); left > 0; left -= 1) {
    const start = somewhere(copy, random);
    const end = Math.min(copy.length, start + random.pick([1, 1, 1, 2, 4, 16]));
    copy.fill(random.pick([0x00, 0xff, 0x7f, 0x0a, random.between(0, 255)]), start, end);
  }
  return copy;
}

/** A copy with a run dropped or doubled, so that all after it has slipped. */
export function slip(bytes: Buffer, random: Random) {
  const at = somewhere(bytes, random);
  const resume = Math.max(0, at + random.pick([-1, 1]) * random.between(1, 9));
  return Buffer.concat([bytes.subarray(0, at), bytes.subarray(resume)]);
}

/** The same damaged copies on every run. The label says how to make one again. */
export function* damagedCopies(bytes: Buffer, count = 60) {
  const kinds = [corrupt, truncate, corrupt, slip];
  for (let seed = 1; seed <= count; seed += 1) {
    const damage = kinds[seed % kinds.length] ?? corrupt;
    yield { label: `${damage.name}, seed ${seed}`, bytes: damage(bytes, seededRandom(seed)) };
  }
}

/** Gives `read` each damaged copy as a file. It may finish or throw a TieoutError, and no other. */
export async function readDamaged(
  name: string,
  bytes: Buffer,
  read: (path: string) => unknown,
  count?: number,
) {
  const path = scratchFile(name, bytes);
  await read(path);
  for (const copy of damagedCopies(bytes, count)) {
    writeFileSync(path, copy.bytes);
    try {
      await read(path);
    } catch (error) {
      if (error instanceof TieoutError) continue;
      throw new Error(`${name} (${copy.label}): ${String(error)}`, { cause: error });
    }
  }
}

/** Every damaged copy is refused, or has each of its records read, skipped or rejected once. */
export function expectRecordsSurviveDamage(
  name: string,
  bytes: Buffer,
  options: ReadRecordsOptions = {},
  count?: number,
) {
  const read = async (path: string) => {
    const numbers = new Set<number>();
    let total = 0;
    for (const { record } of await readRecords(path, { dictionary: false, ...options })) {
      numbers.add(record);
      total += 1;
      if (total > bytes.length + 1000) throw new Error('more records than the file has bytes');
    }
    expect(numbers.size).toBe(total);
  };
  return readDamaged(name, bytes, read, count);
}
