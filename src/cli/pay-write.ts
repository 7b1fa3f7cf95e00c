import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CalendarDate } from '../core/calendar-date.js';
import { TieoutError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import type { Books } from '../engine/books.js';
import {
  choosePayments,
  filesThatSent,
  incompleteSources,
  type PaymentChoice,
} from '../engine/payments/choose-payments.js';
import { describePayment, type PaymentBatch } from '../engine/payments/payment.js';
import { chooseBooks } from '../engine/reports/choose-books.js';
import { loadRowsDefinition } from '../readers/payments/definitions.js';
import { checkNacha } from '../readers/payments/nacha/check.js';
import { loadDialect } from '../readers/payments/nacha/dialect.js';
import { openNacha } from '../readers/payments/nacha/framing.js';
import { seenDialect } from '../readers/payments/nacha/seen-dialect.js';
import { withSourceFile } from '../readers/source-file.js';
import { withStore } from '../store/open-store.js';
import {
  type BankFormat,
  nachaFormat,
  rowsFormat,
  type Stamp,
} from '../writers/payments/formats.js';
import { chooseTarget, writePaymentFile } from '../writers/payments/payment-file.js';
import { assertNotInput, dateValue, today, wholeValue } from './option-values.js';
import { compareFiles, printComparison } from './pay-comparison.js';
import { checkedJson, printWarnings, totalsLine } from './pay-report.js';
import type { Terminal } from './terminal.js';

interface Flags extends PaymentChoice, Partial<Stamp> {
  readonly output: string;
  readonly company?: string;
  readonly dialect?: string;
  readonly definition?: string;
  readonly compare?: string;
  readonly prenote?: boolean;
  readonly effective?: CalendarDate;
  readonly set?: Readonly<Record<string, string>>;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function defineWrite(command: Command, terminal: Terminal): void {
  const definition = new Option('--definition <name|file>', 'the format, if it is not NACHA');
  const checks = new Option('--checks', 'the checks of the bank register, for positive pay');
  const set = new Option('--set <field=value>', 'a value for a field of the definition');
  command
    .description('write a bank file from converted payments')
    .argument('<db>', 'the converted books')
    .requiredOption('-o, --output <path>', 'the file, or a folder if the format names its files')
    .option('--dialect <file>', 'a NACHA dialect that "pay check" saved')
    .addOption(definition.conflicts(['dialect', 'prenote', 'time', 'modifier']))
    .option('--compare <file>', "compare with the old system's file for the same run")
    .option('--batch <name>', 'a batch to write; give it again for more', listValue)
    .addOption(checks.conflicts(['batch', 'effective']))
    .option('--bank <code>', "only what is drawn on this one of the company's banks")
    .option('--from <date>', 'only payments from this day on', dateValue)
    .option('--to <date>', 'only payments up to this day', dateValue)
    .option('--company <code>', 'the first company with figures unless given')
    .option('--prenote', 'zero the amounts, and give each entry its prenote code')
    .option(
      '--effective <date>',
      "when the money is to move; the batch's date unless given",
      dateValue,
    )
    .option('--date <date>', 'when the file is made; today unless given', dateValue)
    .option('--time <HHMM>', 'at what time', matching(/^(?:[01]\d|2[0-3])[0-5]\d$/, 'HHMM'))
    .option(
      '--modifier <letter>',
      "tells a day's files apart",
      matching(/^[0-9A-Z]$/, 'A-Z or 0-9'),
    )
    .option('--sequence <number>', "the file's number", wholeValue)
    .addOption(set.argParser(settingValue).conflicts('dialect'))
    .option('--force', 'replace the output if it exists')
    .option('--json', 'print the result as JSON')
    .action((path: string, flags: Flags) =>
      withStore(path, {}, (store) => {
        const books = chooseBooks(store, flags.company, (message) => terminal.warn(message));
        return write(books, path, flags, terminal);
      }),
    );
}

function listValue(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function settingValue(text: string, earlier: Flags['set']): Flags['set'] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as "Field Name=value".');
  return { ...earlier, [text.slice(0, at).trim()]: text.slice(at + 1) };
}

function matching(pattern: RegExp, form: string): (text: string) => string {
  return (text) => {
    if (pattern.test(text)) return text;
    throw new InvalidArgumentError(`Write it as ${form}.`);
  };
}

async function write(books: Books, db: string, flags: Flags, terminal: Terminal): Promise<void> {
  const format = formatOf(books, flags);
  const batches = batchesToWrite(books, format, flags, terminal);
  const { compare } = flags;
  const oldStamp = compare === undefined ? {} : withSourceFile(compare, format.stampOf);
  const given = { ...oldStamp, ...flags };
  const stamp = { date: today(), time: '', sequence: format.firstSequence, ...given };
  const isSequenceFixed = given.sequence !== undefined;
  const { path, sequence } = chooseTarget(flags.output, format.fileName, {
    ...stamp,
    isSequenceFixed,
  });
  for (const input of [db, compare, flags.dialect, flags.definition]) {
    if (input !== undefined) assertNotInput(path, input);
  }
  const report = await writePaymentFile(path, flags, format.draft(batches, { ...stamp, sequence }));
  const comparison = compare === undefined ? undefined : compareFiles(compare, path, format);
  if (comparison?.identical === false) terminal.status = 1;
  for (const source of incompleteSources(books, flags)) {
    terminal.warn(
      `${source} was not read in full, so payments may be missing; see "tieout verify"`,
    );
    terminal.status = 1;
  }
  warnOfSending(books, batches, stamp, flags, terminal);
  if (flags.json) {
    terminal.printJson(checkedJson({ path, report, details: { file: path, comparison } }));
    return;
  }
  printWarnings(report, terminal);
  terminal.print(`Wrote ${path}: ${totalsLine(report)}`);
  if (comparison !== undefined) await printComparison(comparison, terminal);
}

function formatOf(books: Books, flags: Flags): BankFormat {
  const { definition, dialect, compare, set = {}, prenote = false } = flags;
  if (definition !== undefined) {
    const defaults: Record<string, string> =
      books.name === null ? {} : { 'Company Name': books.name };
    return rowsFormat(loadRowsDefinition(definition), set, defaults);
  }
  if (dialect !== undefined) return nachaFormat(loadDialect(dialect), prenote);
  if (compare === undefined || flags.set !== undefined) {
    throw new TieoutError(
      'which-format',
      'No format is given for the file.',
      'Give --definition, or for NACHA a --dialect that "tieout pay check --save-dialect" made.',
    );
  }
  return withSourceFile(compare, (source) => {
    const old = openNacha(source);
    return nachaFormat(seenDialect(old, checkNacha(old, { entriesOnly: true })), prenote);
  });
}

function batchesToWrite(
  books: Books,
  format: BankFormat,
  flags: Flags,
  terminal: Terminal,
): PaymentBatch[] {
  const chosen = choosePayments(books, flags);
  const all = chosen.flatMap(({ payments }) => payments);
  const reasons = {
    'void or returned': all.filter(({ isVoid }) => isVoid && !format.listsVoids),
    'not electronic': all.filter(({ isManual }) => isManual),
  };
  for (const [reason, payments] of Object.entries(reasons)) {
    const names = listOf(payments.map(describePayment));
    if (payments.length > 0) terminal.warn(`left out as ${reason}: ${names}`);
  }
  const leftOut = new Set(Object.values(reasons).flat());
  if (all.length === leftOut.size) {
    const hint = 'Check the batch, the bank and the dates.';
    throw new TieoutError(
      'no-payments',
      'No payment that belongs in a bank file was chosen.',
      hint,
    );
  }
  const { effective } = flags;
  return chosen
    .map((batch) => ({
      ...batch,
      effectiveDate: effective ?? batch.effectiveDate,
      payments: batch.payments
        .filter((payment) => !leftOut.has(payment))
        .map((payment) => (effective === undefined ? payment : { ...payment, date: effective })),
    }))
    .filter(({ payments }) => payments.length > 0);
}

/** A bank acts on whatever it is sent, however old. */
function warnOfSending(
  books: Books,
  batches: readonly PaymentBatch[],
  stamp: Stamp,
  flags: Flags,
  terminal: Terminal,
): void {
  if (flags.checks || flags.prenote) return;
  const files = filesThatSent(books, batches);
  if (files.length > 0) {
    terminal.warn(
      `${listOf(files)} already sent this money; sending this file would move it again`,
    );
  }
  const past = batches.find(({ effectiveDate }) => effectiveDate < stamp.date);
  if (past === undefined) return;
  terminal.warn(
    `batch ${past.number} is dated ${past.effectiveDate}, which is past; see --effective`,
  );
}
