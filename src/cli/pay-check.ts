import { writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { stringify } from 'yaml';
import { TieoutError } from '../core/errors.js';
import { writeWholeFile } from '../core/whole-file.js';
import { countOf } from '../core/words.js';
import { loadDefinition } from '../readers/payments/definitions.js';
import { checkNacha } from '../readers/payments/nacha/check.js';
import { loadDialect, type NachaDialect } from '../readers/payments/nacha/dialect.js';
import { openNacha } from '../readers/payments/nacha/framing.js';
import { holdToDialect, seenDialect } from '../readers/payments/nacha/seen-dialect.js';
import type { RowsDefinition } from '../readers/payments/rows/definition.js';
import { verifyRows } from '../readers/payments/rows/verify.js';
import { SourceFile } from '../readers/source-file.js';
import { addConventionOptions } from './convention-options.js';
import { assertNotInput, dateValue } from './option-values.js';
import { checkTable, type IntakeFlags } from './pay-intake.js';
import { type Checked, checkedJson, checkedNacha, printChecked } from './pay-report.js';
import type { Terminal } from './terminal.js';

interface Flags extends IntakeFlags {
  readonly definition?: string;
  readonly dialect?: string;
  readonly saveDialect?: string;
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
    .option(
      '--db <db>',
      'hold a table of payments against those accepted before, and keep the reply',
    )
    .option('--received-on <date>', 'when that table came; today in UTC', dateValue)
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
  const definition = flags.definition === undefined ? null : loadDefinition(flags.definition);
  if (definition?.format === 'table') return checkTable(file, definition, flags);
  if ((flags.db ?? flags.receivedOn) !== undefined) {
    const message = '--db and --received-on are for a definition with "format: table".';
    throw new TieoutError('option-not-taken', message, 'Leave them out.');
  }
  if (definition !== null) return checkRows(file, definition, flags);
  const wanted = flags.dialect === undefined ? undefined : loadDialect(flags.dialect);
  const nacha = openNacha(file, flags.encoding);
  const report = checkNacha(nacha, wanted);
  if (wanted !== undefined) holdToDialect(nacha, report, wanted);
  const seen = seenDialect(nacha, report);
  if (flags.saveDialect !== undefined) {
    assertNotInput(flags.saveDialect, file.path);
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
