import { createHash } from 'node:crypto';
import { addDays, type CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import { brokenFieldRule } from './field-rules.js';
import type {
  AcceptedRecord,
  IncomingFile,
  IncomingRecord,
  IntakeHistory,
  IntakeReply,
  Refusal,
  RejectedRecord,
} from './incoming.js';
import { checkLimits } from './limits.js';
import type { IntakeRules } from './rules.js';

export const ALREADY_STORED: string = 'it is already stored';

/** Passes a file through the stages in order. It stores nothing; the caller keeps the reply. */
export function screenFile(
  file: IncomingFile,
  rules: IntakeRules,
  history: IntakeHistory,
): IntakeReply {
  const refusal = refuseWhole(file, rules, history);
  if (refusal !== null) return refused(refusal);
  const { accepted, rejected } = screenRecords(file, rules, history);
  const { amount, breach } = checkLimits(
    accepted.flatMap(({ index }) => file.records[index] ?? []),
    rules.limits ?? {},
    history.files.filter((earlier) => earlier.receivedOn === file.receivedOn),
  );
  if (breach !== null) return refused({ stage: 'limits', reason: breach });
  return { refusal: null, accepted, rejected, amount };
}

/** A digest, so that the history holds no account numbers. */
export function recordKey(record: IncomingRecord, rules: IntakeRules): string {
  const names = rules.duplicateRecord?.by ?? Object.keys(record.attributes);
  const values = names.toSorted().map((name) => [name, record.attributes[name] ?? '']);
  return createHash('sha256').update(JSON.stringify(values)).digest('base64url').slice(0, 27);
}

function refused(refusal: Refusal): IntakeReply {
  return { refusal, accepted: [], rejected: [], amount: 0n };
}

function windowStart(file: IncomingFile, days: number | undefined): CalendarDate | null {
  return days === undefined ? null : addDays(file.receivedOn, -days);
}

function refuseWhole(
  file: IncomingFile,
  rules: IntakeRules,
  history: IntakeHistory,
): Refusal | null {
  if (rules.fileName !== undefined && !fitsPattern(file.name, rules.fileName)) {
    return { stage: 'file-name', reason: `its name does not fit ${rules.fileName}` };
  }
  if (file.fault?.stage === 'parse') return file.fault;
  const { by = ['content' as const], days } = rules.duplicateFile ?? {};
  const since = windowStart(file, days) ?? '';
  const twin = history.files.findLast(
    (earlier) =>
      earlier.receivedOn >= since &&
      by.every((attribute) => file[attribute] !== null && file[attribute] === earlier[attribute]),
  );
  if (twin === undefined) return file.fault ?? null;
  const reason = `it has the same ${listOf(by)} as ${twin.name}, accepted on ${twin.receivedOn}`;
  return { stage: 'duplicate-file', reason };
}

function fitsPattern(name: string, pattern: string): boolean {
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, 'is').test(name);
}

function screenRecords(
  file: IncomingFile,
  rules: IntakeRules,
  history: IntakeHistory,
): Pick<IntakeReply, 'accepted' | 'rejected'> {
  assertKnownAttributes(file, rules);
  const since = windowStart(file, rules.duplicateRecord?.days);
  const accepted: AcceptedRecord[] = [];
  const rejected: RejectedRecord[] = [];
  const timesSeen = new Map<string, number>();
  for (const [index, incoming] of file.records.entries()) {
    const { record } = incoming;
    const key = recordKey(incoming, rules);
    const earlierInFile = timesSeen.get(key) ?? 0;
    const broken = brokenFieldRule(incoming, rules.fields ?? {});
    if (broken === null) timesSeen.set(key, earlierInFile + 1);
    if (incoming.isStored) {
      rejected.push({ record, stage: 'duplicate-record', reason: ALREADY_STORED });
    } else if (history.timesAccepted(key, since) > earlierInFile) {
      rejected.push({ record, stage: 'duplicate-record', reason: 'an earlier file had it' });
    } else if (earlierInFile > 0 && file.mayRepeatRecords !== true) {
      rejected.push({ record, stage: 'duplicate-record', reason: 'this file has it twice' });
    } else if (broken !== null) {
      rejected.push({ record, stage: 'record-validation', reason: broken });
    } else accepted.push({ index, key });
  }
  return { accepted, rejected };
}

/** A misspelt name would make every record look like every other. */
function assertKnownAttributes(file: IncomingFile, rules: IntakeRules): void {
  const [first] = file.records;
  if (first === undefined) return;
  const known = Object.keys(first.attributes);
  const named = [...(rules.duplicateRecord?.by ?? []), ...Object.keys(rules.fields ?? {})];
  const unknown = named.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new TieoutError(
    'unknown-attribute',
    `The intake rules name "${unknown}", which the records of ${file.name} do not have.`,
    `Choose from ${listOf(known, 'and', 60)}.`,
  );
}
