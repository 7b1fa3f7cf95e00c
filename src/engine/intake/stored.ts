import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { query, type Store } from '../../store/store.js';
import type {
  FileIdentity,
  IntakeHistory,
  IntakeReply,
  IntakeStage,
  Refusal,
  RejectedRecord,
} from './incoming.js';

/** The answer that one incoming file was given. */
export interface Acknowledgement {
  readonly kind: string;
  readonly name: string;
  readonly sha256: string;
  readonly receivedOn: CalendarDate;
  readonly outcome: 'accepted' | 'refused' | 'withdrawn';
  readonly refusal: Refusal | null;
  /** How many of its records were accepted, and their amounts without sign. */
  readonly accepted: number;
  readonly amount: Amount;
  readonly rejected: readonly RejectedRecord[];
}

const TIMES_ACCEPTED_SQL = `
  SELECT count(*) FROM intake_keys CROSS JOIN intake_files ON intake_files.id = intake_id
  WHERE key = ? AND kind = ? AND outcome = 'accepted' AND received_on >= ?`;

/** What was accepted before among files of one kind. */
export function intakeHistory(store: Store, kind: string): IntakeHistory {
  const accepted = query
    .selectFrom('intake_files')
    .selectAll()
    .where('kind', '=', kind)
    .where('outcome', '=', 'accepted')
    .orderBy('id');
  const count = store.database.prepare(TIMES_ACCEPTED_SQL).pluck();
  return {
    files: store.all(accepted).map((row) => ({
      name: row.name,
      content: row.sha256,
      id: row.sender_id,
      receivedOn: row.received_on,
      records: Number(row.accepted),
      amount: row.amount,
    })),
    timesAccepted: (key, since) => Number(count.get(key, kind, since ?? '')),
  };
}

/** Keeps a reply. It belongs in the transaction that stores the file's records. */
export function saveReply(
  store: Store,
  kind: string,
  file: FileIdentity,
  reply: IntakeReply,
): Acknowledgement {
  const { refusal, amount, rejected } = reply;
  const { name, content: sha256, receivedOn } = file;
  const outcome = refusal === null ? 'accepted' : 'refused';
  const id = store.run(
    query.insertInto('intake_files').values({
      kind,
      name,
      sha256,
      sender_id: file.id,
      received_on: receivedOn,
      outcome,
      stage: refusal?.stage ?? null,
      reason: refusal?.reason ?? null,
      accepted: BigInt(reply.accepted.length),
      amount,
    }),
  );
  const addKey = store.database.prepare('INSERT INTO intake_keys VALUES (?, ?)');
  for (const { key } of reply.accepted) addKey.run(id, key);
  const addRejection = store.database.prepare('INSERT INTO intake_rejections VALUES (?, ?, ?, ?)');
  for (const { record, stage, reason } of rejected) addRejection.run(id, record, stage, reason);
  const accepted = reply.accepted.length;
  return { kind, name, sha256, receivedOn, outcome, refusal, accepted, amount, rejected };
}

/** Every reply that was given, oldest first. */
export function storedAcknowledgements(store: Store): Acknowledgement[] {
  return store.all(query.selectFrom('intake_files').selectAll().orderBy('id')).map((row) => ({
    kind: row.kind,
    name: row.name,
    sha256: row.sha256,
    receivedOn: row.received_on,
    outcome: row.outcome,
    refusal: row.stage === null ? null : refusalOf(row.stage, row.reason ?? ''),
    accepted: Number(row.accepted),
    amount: row.amount,
    rejected: store
      .all(query.selectFrom('intake_rejections').selectAll().where('intake_id', '=', row.id))
      .map(({ record, stage, reason }) => ({
        record: Number(record),
        ...refusalOf(stage, reason),
      })),
  }));
}

/** The replies stay on record, and count toward no window or limit from now on. */
export function withdrawAccepted(store: Store, kind: string): void {
  store.run(
    query
      .updateTable('intake_files')
      .set({ outcome: 'withdrawn' })
      .where('kind', '=', kind)
      .where('outcome', '=', 'accepted'),
  );
}

function refusalOf(stage: string, reason: string): Refusal {
  return { stage: stage as IntakeStage, reason };
}
