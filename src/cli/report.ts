import { type Command, InvalidArgumentError, Option } from 'commander';
import { TieoutError } from '../core/errors.js';
import { writeWholeFile } from '../core/whole-file.js';
import { countOf, listOf } from '../core/words.js';
import type { Books } from '../engine/books.js';
import { chooseBooks } from '../engine/reports/choose-books.js';
import { REPORTS } from '../engine/reports/index.js';
import type { Report, ReportOptions } from '../engine/reports/report.js';
import { withStore } from '../store/open-store.js';
import { savedChecks } from '../store/results.js';
import type { Store } from '../store/store.js';
import { writePieces } from '../writers/text-file.js';
import { assertNotInput, dateValue, refuseUntaken, wholeValue } from './option-values.js';
import { REPORT_FORMATS, type ReportFormat, reportPieces } from './report-formats.js';
import type { Terminal } from './terminal.js';
import { summaryList } from './text-table.js';

interface Options extends ReportOptions {
  readonly company?: string;
  readonly format?: ReportFormat;
  readonly json?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

const SIGN_OFF = {
  name: 'sign-off',
  summary: 'one HTML file to print and sign: all that was proved, and all that was not',
};

export function define(command: Command, terminal: Terminal): void {
  const choices = reportOptions();
  const formats = [
    new Option('--format <format>', 'table unless given').choices(REPORT_FORMATS),
    new Option('--json', 'the same as --format json').conflicts('format'),
  ];
  command
    .argument('<db>', 'the converted books')
    .argument('<name>', 'which report')
    .option('--company <code>', 'the first company with figures unless given');
  for (const option of [...choices, ...formats]) command.addOption(option);
  command
    .option('-o, --output <file>', 'write a file; .csv or .json sets the format')
    .option('--force', 'replace that file if it exists')
    .addHelpText('after', summaryList('Reports', [...REPORTS, SIGN_OFF]))
    .action(async (path: string, name: string, options: Options) => {
      if (options.output !== undefined) assertNotInput(options.output, path);
      if (name === SIGN_OFF.name) {
        refuseUntaken('The sign-off report', [], [...choices, ...formats], options);
        return withStore(path, {}, (store) => runSignOff(store, path, options, terminal));
      }
      const report = reportNamed(name);
      refuseUntaken(`The ${name} report`, report.takes, choices, options);
      await withStore(path, {}, (store) => runReport(store, report, options, terminal));
    });
}

function reportOptions(): Option[] {
  return [
    new Option('--year <year>', 'the fiscal year; the latest unless given').argParser(wholeValue),
    new Option('--period <number>', 'one period of that year').argParser(wholeValue),
    new Option('--from <date>', 'the first day that counts').argParser(dateValue),
    new Option('--as-of <date>', 'the last day that counts').argParser(dateValue),
    new Option('--account <code>', 'one ledger account'),
    new Option('--bank <code>', 'one bank account'),
    new Option('--party <code>', 'one customer or vendor'),
    new Option('--employee <code>', 'one employee'),
    new Option('--age-by <day>', 'what age counts from; due unless given').choices(['due', 'date']),
    new Option('--buckets <days>', 'where aging columns end, as 0,30,60,90').argParser(risingDays),
    new Option('--by-party', 'one row for each customer or vendor'),
    new Option('--all', 'accounts with no balance and no lines too'),
  ];
}

function risingDays(text: string): number[] {
  const days = text.split(',').map((part) => wholeValue(part.trim()));
  if (days.every((each, index) => each > (days[index - 1] ?? -1))) return days;
  throw new InvalidArgumentError('Each number must be greater than the one before.');
}

function reportNamed(name: string): Report {
  const report = REPORTS.find((each) => each.name === name);
  if (report !== undefined) return report;
  const names = listOf(
    [...REPORTS, SIGN_OFF].map((each) => each.name),
    'and',
    40,
  );
  const message = `There is no report called "${name}".`;
  throw new TieoutError('unknown-report', message, `The reports are ${names}.`);
}

async function runReport(
  store: Store,
  report: Report,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  const books = chooseBooks(store, options.company, (message) => terminal.warn(message));
  const table = report.run(books, options);
  const format = formatOf(options);
  await deliver(reportPieces(books, table, format), options, terminal);
  if (format === 'csv') for (const note of table.notes ?? []) terminal.warn(note);
  warnOfDifferences(books, terminal);
}

async function runSignOff(
  store: Store,
  path: string,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  const { signOffPage } = await import('../writers/sign-off/page.js');
  const only = options.company && chooseBooks(store, options.company, () => {}).company;
  const page = signOffPage(store, { path, company: only || undefined });
  // A screenful of markup is of no use to anyone.
  const beside = terminal.isInteractive ? `${path.replace(/\.db$/i, '')}-sign-off.html` : undefined;
  await deliver([page], { ...options, output: options.output ?? beside }, terminal);
}

function formatOf({ json, format, output = '' }: Options): ReportFormat {
  if (json === true) return 'json';
  return (
    format ?? REPORT_FORMATS.find((each) => output.toLowerCase().endsWith(`.${each}`)) ?? 'table'
  );
}

async function deliver(
  pieces: Iterable<string>,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  if (options.output === undefined) return terminal.printAll(pieces);
  await writeWholeFile(options.output, options, (draft) => writePieces(draft, pieces));
  terminal.tell(`Wrote ${options.output}.`);
}

function warnOfDifferences(books: Books, terminal: Terminal): void {
  const open = savedChecks(books.store)
    .filter(({ company }) => company === null || company === books.company)
    .reduce((sum, check) => sum + check.differences, 0);
  if (open === 0) return;
  terminal.warn(`these books have ${countOf(open, 'open difference')}; see "tieout verify".`);
}
