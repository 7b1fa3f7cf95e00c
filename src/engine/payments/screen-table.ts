import { basename } from 'node:path';
import { z } from 'zod';
import { sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { PaymentReport } from '../../readers/payments/report.js';
import type { PaymentTable } from '../../readers/payments/table/read.js';
import type { SourceFile } from '../../readers/source-file.js';
import { validateYaml, type YamlFile } from '../../readers/yaml-file.js';
import type { IncomingFile, IntakeReply } from '../intake/incoming.js';
import { type IntakeRules, intakeRulesSchema } from '../intake/rules.js';

export interface TableReport extends PaymentReport {
  /** Null where the file was accepted, though some of its records may not have been. */
  readonly refusedAt: string | null;
  readonly accepted: number;
  readonly rejected: number;
  readonly skipped: number;
  readonly currencies: readonly string[];
}

export function intakeRulesOf(definition: YamlFile): IntakeRules {
  const schema = z.object({ intake: intakeRulesSchema.default({}) });
  const hint = 'docs/bank.md lists the intake rules.';
  return validateYaml(schema, definition.value, [definition], hint).intake;
}

export function incomingFile(
  file: SourceFile,
  table: PaymentTable,
  day: CalendarDate,
): IncomingFile {
  const isEmpty = table.payments.length === 0;
  return {
    name: basename(file.path),
    content: file.sha256(),
    id: null,
    receivedOn: day,
    ...(isEmpty && { fault: { stage: 'parse', reason: 'no payment could be read from it' } }),
    records: table.payments.map((payment) => ({ ...payment, record: payment.line })),
  };
}

/** The totals are those of every payment that was read, accepted or not. */
export function tableReport(table: PaymentTable, reply: IntakeReply): TableReport {
  const { payments, faults, warnings } = table;
  const start = { line: 1, offset: 0 };
  if (reply.refusal !== null) {
    const message = `the whole file is refused: ${reply.refusal.reason}`;
    faults.add(start, { code: reply.refusal.stage, message });
  }
  const byLine = new Map(payments.map((payment) => [payment.line, payment]));
  for (const { record, stage, reason } of reply.rejected) {
    faults.add(byLine.get(record) ?? start, { code: stage, message: reason });
  }
  const currencies = [...new Set(payments.flatMap((payment) => payment.currency ?? []))].sort();
  if (currencies.length > 1) {
    const message = `the totals add amounts in ${currencies.join(', ')} without converting them`;
    warnings.add(start, { code: 'mixed-currencies', message });
  }
  const total = (side: string): bigint =>
    sumAmounts(payments.filter((each) => each.side === side).map((each) => each.amount));
  return {
    batches: payments.length > 0 ? 1 : 0,
    entries: payments.length,
    debit: total('debit'),
    credit: total('credit'),
    faults,
    warnings,
    refusedAt: reply.refusal?.stage ?? null,
    accepted: reply.accepted.length,
    rejected: payments.length - reply.accepted.length + table.unreadable,
    skipped: table.skipped,
    currencies,
  };
}
