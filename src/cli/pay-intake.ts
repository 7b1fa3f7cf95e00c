import type { CalendarDate } from '../core/calendar-date.js';
import { TieoutError } from '../core/errors.js';
import type { IncomingFile, IntakeReply } from '../engine/intake/incoming.js';
import { screenFile } from '../engine/intake/screen.js';
import { intakeHistory, saveReply } from '../engine/intake/stored.js';
import { incomingFile, intakeRulesOf, tableReport } from '../engine/payments/screen-table.js';
import type { DataFileOptions } from '../readers/data-file.js';
import type { PaymentDefinition } from '../readers/payments/definitions.js';
import { FaultList } from '../readers/payments/report.js';
import { type PaymentTable, readPaymentTable } from '../readers/payments/table/read.js';
import type { SourceFile } from '../readers/source-file.js';
import { withStore } from '../store/open-store.js';
import { today } from './option-values.js';
import type { Checked } from './pay-report.js';

export interface IntakeFlags extends DataFileOptions {
  readonly db?: string;
  readonly receivedOn?: CalendarDate;
}

type Definition = Extract<PaymentDefinition, { format: 'table' }>;

const INTAKE_KIND = 'payments';
const UNPARSED_CODES = ['layout-misfit', 'mostly-unreadable'];

/** Passes a table of payments through the intake checks. A database remembers the reply. */
export async function checkTable(
  file: SourceFile,
  definition: Definition,
  flags: IntakeFlags,
): Promise<Checked> {
  const rules = intakeRulesOf(definition.file);
  const { table, incoming } = await receive(file, definition, flags);
  const reply =
    flags.db === undefined
      ? screenFile(incoming, rules, { files: [], timesAccepted: () => 0 })
      : await withStore(flags.db, { writable: true }, (store) =>
          store.transaction(() => {
            const given = screenFile(incoming, rules, intakeHistory(store, INTAKE_KIND));
            saveReply(store, INTAKE_KIND, incoming, withUnreadRecords(given, table));
            return given;
          }),
        );
  const report = tableReport(table, reply);
  const { refusedAt, accepted, rejected, skipped, currencies } = report;
  const word = refusedAt === null ? 'ACK' : 'NACK';
  return {
    path: file.path,
    description: definition.title ?? 'a table of payments',
    report,
    details: { format: 'table', reply: word, refusedAt, accepted, rejected, skipped, currencies },
    lines: [`${word}: ${accepted} accepted, ${rejected} rejected, ${skipped} skipped`],
    tables: [],
  };
}

/** Where replies are kept, a file that is not in the format gets one too. */
async function receive(
  file: SourceFile,
  definition: Definition,
  flags: IntakeFlags,
): Promise<{ table: PaymentTable; incoming: IncomingFile }> {
  const day = flags.receivedOn ?? today();
  try {
    const table = await readPaymentTable(file, definition, flags);
    return { table, incoming: incomingFile(file, table, day) };
  } catch (error) {
    const isUnparsed = error instanceof TieoutError && UNPARSED_CODES.includes(error.code);
    if (flags.db === undefined || !isUnparsed) throw error;
    const lists = { faults: new FaultList(), warnings: new FaultList() };
    const table = { payments: [], skipped: 0, unreadable: 0, ...lists };
    const fault = { stage: 'parse', reason: error.message.replace(/\.$/, '') } as const;
    return { table, incoming: { ...incomingFile(file, table, day), fault } };
  }
}

function withUnreadRecords(reply: IntakeReply, { faults }: PaymentTable): IntakeReply {
  if (reply.refusal !== null) return reply;
  const unread = faults
    .inFileOrder()
    .map(({ line, message }) => ({ record: line, stage: 'parse' as const, reason: message }));
  const rejected = [...unread, ...reply.rejected].sort((left, right) => left.record - right.record);
  return { ...reply, rejected };
}
