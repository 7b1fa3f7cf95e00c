import { writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { stringify } from 'yaml';
import { writeWholeFile } from '../core/whole-file.js';
import { countOf } from '../core/words.js';
import { screenFile } from '../engine/intake/screen.js';
import { incomingFile, intakeRulesOf, tableReport } from '../engine/payments/screen-table.js';
import type { Conventions } from '../readers/column-forms.js';
import { loadDefinition, type PaymentDefinition } from '../readers/payments/definitions.js';
import { checkNacha } from '../readers/payments/nacha/check.js';
import { loadDialect, type NachaDialect } from '../readers/payments/nacha/dialect.js';
import { openNacha } from '../readers/payments/nacha/framing.js';
import { holdToDialect, seenDialect } from '../readers/payments/nacha/seen-dialect.js';
import type { RowsDefinition } from '../readers/payments/rows/definition.js';
import { verifyRows } from '../readers/payments/rows/verify.js';
import { readPaymentTable } from '../readers/payments/table/read.js';
import { SourceFile } from '../readers/source-file.js';
import { addConventionOptions } from './convention-options.js';
import { type Checked, checkedJson, checkedNacha, printChecked } from './pay-report.js';
import type { Terminal } from './terminal.js';

interface Flags extends Conventions {
  readonly definition?: string;
  readonly dialect?: string;
  readonly saveDialect?: string;
  readonly encoding?: string;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function defineCheck(command: Command, terminal: Terminal): void {
  const definition = new Option('--definition <name|file>', 'its format, if it is not NACHA');
  command
    .description("recompute a payment file's own controls")
    .argument('<file>', 'the payment file')
    .addOption(definition.conflicts(['dialect', 'saveDialect']))
    .option('--dialect <file>', 'also hold a NACHA file to this saved dialect')
    .option('--save-dialect <file>', 'save the dialect of a NACHA file, for "pay write"')
    .option('--force', 'replace a saved dialect')
    .option('--strict', 'count warnings as faults')
    .option('--json', 'print the result as JSON');
  addConventionOptions(command).action(async (path: string, flags: Flags) => {
    const file = new SourceFile(path);
    const checked = await check(file, flags, terminal).finally(() => file.close());
    const { faults, warnings } = checked.report;
    if (flags.strict) faults.takeAll(warnings);
    if (faults.count > 0) terminal.status = 1;
    if (flags.json) terminal.printJson(checkedJson(checked));
    else await printChecked(checked, terminal);
  });
}

async function check(file: SourceFile, flags: Flags, terminal: Terminal): Promise<Checked> {
  if (flags.definition !== undefined) {
    const definition = loadDefinition(flags.definition);
    if (definition.format === 'table') return checkTable(file, definition, flags);
    return checkRows(file, definition, flags);
  }
  const wanted = flags.dialect === undefined ? undefined : loadDialect(flags.dialect);
  const nacha = openNacha(file, flags.encoding);
  const report = checkNacha(nacha, wanted);
  if (wanted !== undefined) holdToDialect(nacha, report, wanted);
  const seen = seenDialect(nacha, report);
  if (flags.saveDialect !== undefined) {
    await saveDialect(seen, flags.saveDialect, flags);
    terminal.tell(`Saved the dialect as ${flags.saveDialect}.`);
  }
  return checkedNacha(file.path, report, seen);
}

function saveDialect(dialect: NachaDialect, path: string, flags: Flags): Promise<void> {
  const warning = '# Keep this file private: it holds any login text and offset account in full.\n';
  const text = warning + stringify(dialect, { lineWidth: 0 });
  return writeWholeFile(path, flags, (draft) => writeFileSync(draft, text));
}

function checkRows(file: SourceFile, definition: RowsDefinition, flags: Flags): Checked {
  const report = verifyRows(file, definition, flags.encoding);
  const { title = 'a defined format', evidence } = definition;
  return {
    path: file.path,
    description: `${title} (evidence: ${evidence})`,
    report,
    details: { format: 'rows', evidence, controls: report.controls },
    lines: [`${countOf(report.controls, 'sum or count', 'sums and counts')} recomputed`],
    tables: [],
  };
}

async function checkTable(
  file: SourceFile,
  definition: Extract<PaymentDefinition, { format: 'table' }>,
  flags: Flags,
): Promise<Checked> {
  const rules = intakeRulesOf(definition.file);
  const table = await readPaymentTable(file, definition, flags);
  const incoming = incomingFile(file, table, '2000-01-01');
  const report = tableReport(
    table,
    screenFile(incoming, rules, { files: [], timesAccepted: () => 0 }),
  );
  const { refusedAt, accepted, rejected, skipped, currencies } = report;
  const reply = refusedAt === null ? 'ACK' : 'NACK';
  return {
    path: file.path,
    description: definition.title ?? 'a table of payments',
    report,
    details: { format: 'table', reply, refusedAt, accepted, rejected, skipped, currencies },
    lines: [`${reply}: ${accepted} accepted, ${rejected} rejected, ${skipped} skipped`],
    tables: [],
  };
}
