import { displayAmount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import { describePayment, type Payment, type PaymentBatch } from '../../engine/payments/payment.js';
import { readNachaDate } from '../../readers/payments/nacha/batch.js';
import { checkNacha } from '../../readers/payments/nacha/check.js';
import type { NachaDialect } from '../../readers/payments/nacha/dialect.js';
import { cut, FILE_HEADER } from '../../readers/payments/nacha/fields.js';
import { openNacha } from '../../readers/payments/nacha/framing.js';
import { namedNachaRecords } from '../../readers/payments/nacha/named-records.js';
import type { NamedRecord, PaymentReport } from '../../readers/payments/report.js';
import type { RowsDefinition } from '../../readers/payments/rows/definition.js';
import { namedRowRecord } from '../../readers/payments/rows/named-records.js';
import { readRows, verifyRows } from '../../readers/payments/rows/verify.js';
import type { SourceFile } from '../../readers/source-file.js';
import { nachaText } from './nacha-payments.js';
import type { PaymentDraft } from './payment-file.js';
import { rowsText } from './rows-text.js';

/** What tells one making of a file from another, when the payments are the same. */
export interface Stamp {
  readonly date: CalendarDate;
  /** HHMM. */
  readonly time: string;
  readonly modifier?: string;
  readonly sequence: number;
}

/** A kind of bank file, as `pay write` needs it. */
export interface BankFormat {
  readonly fileName: string | undefined;
  readonly firstSequence: number;
  /** A void is listed only where the file can say that it is one. */
  readonly listsVoids: boolean;
  stampOf(file: SourceFile): Partial<Stamp>;
  draft(batches: readonly PaymentBatch[], stamp: Stamp): PaymentDraft<PaymentReport>;
  recordsOf(file: SourceFile): NamedRecord[];
}

export function nachaFormat(dialect: NachaDialect, prenote: boolean): BankFormat {
  return {
    fileName: dialect.fileName,
    firstSequence: 0,
    listsVoids: false,
    stampOf(file) {
      const header = checkNacha(openNacha(file), { entriesOnly: true }).header?.text;
      const date = readNachaDate(cut(header ?? '', FILE_HEADER.date));
      if (header === undefined || date === null) return {};
      const time = cut(header, FILE_HEADER.time).trim();
      return { date, time, modifier: cut(header, FILE_HEADER.modifier) };
    },
    draft(batches, stamp) {
      assertOneBank(batches.flatMap(({ payments }) => payments));
      return {
        text: nachaText(batches, dialect, { ...stamp, prenote }),
        encoding: dialect.encoding,
        check: (file) => checkNacha(openNacha(file, dialect.encoding), dialect),
      };
    },
    recordsOf: (file) => [...namedNachaRecords(openNacha(file))],
  };
}

function assertOneBank(payments: readonly Payment[]): void {
  const banks = [...new Set(payments.flatMap(({ bank }) => bank ?? []))];
  if (banks.length < 2) return;
  throw new TieoutError(
    'several-banks',
    `The payments are drawn on the banks ${listOf(banks)}, and a NACHA file goes to one.`,
    "Write a file for each, with --bank and that bank's dialect.",
  );
}

/** `given` holds values by field name. They win over `defaults`, as the definition's own do. */
export function rowsFormat(
  definition: RowsDefinition,
  given: Readonly<Record<string, string>>,
  defaults: Readonly<Record<string, string>>,
): BankFormat {
  const preset = Object.entries(definition.fields).filter(([, { value }]) => value !== undefined);
  const presetNames = preset.map(([name]) => definition.names.field(name)?.name);
  return {
    fileName: definition.fileName,
    firstSequence: 1,
    listsVoids: listsVoids(definition),
    stampOf: (file) => rowsStamp(file, definition),
    draft(batches, { date, sequence }) {
      const payments = batches.flatMap((batch) => batch.payments);
      for (const payment of payments) assertWritable(payment, definition);
      const dates = new Set(batches.map(({ effectiveDate }) => effectiveDate));
      const own = Object.entries({
        ...defaults,
        'User Date': date,
        'File Sequence Number': String(sequence),
        ...(dates.size === 1 && { 'Processing Date': [...dates].join() }),
      }).filter(([name]) => !presetNames.includes(name));
      return {
        text: rowsText(payments, definition, { ...Object.fromEntries(own), ...given }),
        encoding: definition.encoding,
        check: (file) => checkRows(file, definition, payments),
      };
    },
    recordsOf: (file) => [...readRows(file, definition)].map(namedRowRecord),
  };
}

function listsVoids({ rows, names }: RowsDefinition): boolean {
  const flag = names.field('Void Flag');
  return rows.some(({ type, condition, cells }) => {
    if (type !== 'transaction') return false;
    if (condition !== null && condition.field === flag) return condition.holds('Y');
    const terms = cells.flatMap(({ expression }) => expression.terms);
    return terms.some((term) => term.kind === 'field' && term.field === flag);
  });
}

function rowsStamp(file: SourceFile, definition: RowsDefinition): Partial<Stamp> {
  const values = new Map<string, string>();
  for (const { reading } of readRows(file, definition)) {
    for (const { cell, value } of reading?.cells ?? []) {
      if (value !== undefined && !values.has(cell.name)) values.set(cell.name, String(value));
    }
  }
  const [date, sequence] = [values.get('User Date'), values.get('File Sequence Number')];
  return { ...(date && { date }), ...(sequence && { sequence: Number(sequence) }) };
}

function assertWritable(payment: Payment, { side }: RowsDefinition): void {
  const refuse = (code: string, cause: string, hint: string): never => {
    throw new TieoutError(code, `Cannot write ${describePayment(payment)}: ${cause}.`, hint);
  };
  if (payment.amount < 0n) refuse('bad-amount', 'it is negative', 'Mend it in the source.');
  if (payment.isPrenote)
    refuse('wrong-format', 'it is a prenote', 'Only a NACHA file has prenotes.');
  if (payment.side === side) return;
  const does = side === 'credit' ? 'pays money out' : 'collects money';
  refuse('wrong-format', `the format ${does}`, `Use a definition with "side: ${payment.side}".`);
}

/** Besides its own controls, the file must read back as the payments that went into it. */
function checkRows(
  file: SourceFile,
  definition: RowsDefinition,
  payments: readonly Payment[],
): PaymentReport {
  const report = verifyRows(file, definition);
  const [read, due] = [
    report.debit + report.credit,
    sumAmounts(payments.map(({ amount }) => amount)),
  ];
  if (report.hasEveryAmount && read === due) return report;
  const holds = report.hasEveryAmount ? displayAmount(read) : 'amounts that are rounded or missing';
  const message = `the payments come to ${displayAmount(due)}, and the file holds ${holds}`;
  report.faults.add({ line: 1, offset: 0 }, { code: 'wrong-total', message });
  return report;
}
