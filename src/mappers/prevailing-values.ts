import type { RecordStream } from '../readers/containers/container.js';
import type { Reading } from '../readers/reading.js';
import { type MappedLookup, RecordMapper } from './record-mapper.js';
import type { MappingContext } from './shape-rules.js';

const VOTES_ENOUGH = 200;

interface Candidate extends MappedLookup {
  readonly company: string;
  votes: number;
}

/**
 * Settles a file's `prevailing` lookups before it is loaded, each to the value that most records
 * give. So a profile learns a convention from the file, such as the sign that checks are kept with.
 */
export function settlePrevailing(
  context: MappingContext,
  reading: Reading,
  stream: RecordStream,
): void {
  const { file } = context;
  const rules = Object.entries(file.role.lookups).filter(([, rule]) => rule.keep === 'prevailing');
  if (rules.length === 0) return;
  // No row is made, since one may depend on lookups that other files have yet to fill.
  const role = { ...file.role, rows: {}, lookups: Object.fromEntries(rules) };
  const mapper = new RecordMapper({ ...context, file: { ...file, role } }, reading);
  const candidates = new Map<string, Candidate>();
  let votes = 0;
  for (const record of stream.records()) {
    const outcome = mapper.map(record);
    if (outcome.is !== 'mapped') continue;
    for (const lookup of outcome.lookups) {
      const key = JSON.stringify([outcome.company, lookup]);
      const candidate = candidates.get(key) ?? { ...lookup, company: outcome.company, votes: 0 };
      candidate.votes += 1;
      candidates.set(key, candidate);
      votes += 1;
    }
    if (votes >= VOTES_ENOUGH) break;
  }
  const ranked = [...candidates.values()].sort((left, right) => right.votes - left.votes);
  // The first value for a key stands.
  for (const { name, company, keys, value } of ranked) {
    context.lookups.add(name, company, keys, value);
  }
}
