import { type Command, InvalidArgumentError, Option } from 'commander';
import { TieoutError } from '../core/errors.js';
import { printableLine } from '../core/printable.js';
import type { Table } from '../core/table.js';
import { writeWholeFile } from '../core/whole-file.js';
import { countOf, listOf } from '../core/words.js';
import type { Books } from '../engine/books.js';
import { chooseBooks } from '../engine/reports/choose-books.js';
import { type ExportOptions, type ExportResult, exportBooks } from '../export.js';
import { withStore } from '../store/open-store.js';
import { BYTE_ORDER_MARK, csvLines } from '../writers/csv.js';
import { draftMap } from '../writers/exports/account-map.js';
import type { ExportFormat } from '../writers/exports/format.js';
import { EXPORT_FORMATS } from '../writers/exports/index.js';
import { jsonRows } from '../writers/json.js';
import { writePieces } from '../writers/text-file.js';
import { assertNotInput, dateValue, refuseUntaken, wholeValue } from './option-values.js';
import type { Terminal } from './terminal.js';
import { summaryList, textTable } from './text-table.js';

const ROWS_PER_FILE_MIN = 3;

interface Options extends Omit<ExportOptions, 'output'> {
  readonly to?: string;
  readonly output?: string;
  readonly company?: string;
  readonly draftMap?: string;
  readonly json?: boolean;
}

export function define(command: Command, terminal: Terminal): void {
  const particular = formatOptions();
  const cutOver = new Option(
    '--cut-over <date>',
    'no history: balances and open items at the end of this day',
  );
  const draft = new Option(
    '--draft-map <file>',
    'write an account map to edit, and export nothing',
  );
  command
    .argument('<db>', 'the converted books')
    .addOption(
      new Option('--to <format>', 'what to write').choices(EXPORT_FORMATS.map(({ name }) => name)),
    )
    .option('-o, --output <path>', 'the file or folder to write')
    .option('--force', 'replace it if it exists')
    .option('--company <code>', 'the first company with figures unless given')
    .option(
      '--from <date>',
      'the first day of history; earlier lines become opening balances',
      dateValue,
    )
    .option('--as-of <date>', 'the last day of history', dateValue)
    .addOption(cutOver.argParser(dateValue).conflicts(['from', 'asOf']))
    .option('--map <file>', 'an account map, which renames, merges and types accounts')
    .option('--encoding <name>', "the map's code page")
    .addOption(draft.conflicts('map'))
    .option('--allow-differences', 'export books that have open differences')
    .option('--suspense <code>', 'the account that takes any balancing line', 'SUSPENSE');
  for (const option of particular) command.addOption(option);
  command
    .option('--json', 'print one JSON value')
    .addHelpText('after', summaryList('Formats', EXPORT_FORMATS))
    .action((path: string, options: Options) =>
      withStore(path, {}, async (store) => {
        const books = chooseBooks(store, options.company, (message) => terminal.warn(message));
        for (const target of [options.output, options.draftMap]) {
          for (const input of [path, options.map])
            if (target && input) assertNotInput(target, input);
        }
        if (options.draftMap !== undefined)
          return writeDraft(books, options.draftMap, options, terminal);
        const format = EXPORT_FORMATS.find(({ name }) => name === options.to);
        const { output } = options;
        if (format === undefined || output === undefined) {
          const hint = 'For example: tieout export books.db --to hledger -o books.journal';
          throw new TieoutError('missing-option', 'An export needs both --to and -o.', hint);
        }
        refuseUntaken(`The ${format.name} format`, format.takes, particular, options);
        const result = await exportBooks(books, format, { ...options, output });
        await show(result, { books, format, output, isJson: options.json === true }, terminal);
      }),
    );
}

function formatOptions(): Option[] {
  return [
    new Option('--currency <code>', 'such as USD').argParser(currencyValue),
    new Option('--rows-per-file <number>', "in place of the product's usual limit").argParser(
      rowsValue,
    ),
    new Option('--write-dates <order>', "in place of the product's usual form").choices([
      'mdy',
      'dmy',
    ]),
    new Option('--tax-rate <name>', "the name of Xero's rate of no tax; Tax Exempt unless given"),
    new Option('--framing <kind>', "of Data Pro's records; variable unless given").choices([
      'fixed',
      'variable',
      'comma',
    ]),
  ];
}

function currencyValue(text: string): string {
  if (/^[A-Za-z]{3}$/.test(text)) return text.toUpperCase();
  throw new InvalidArgumentError('Write three letters.');
}

function rowsValue(text: string): number {
  if (wholeValue(text) >= ROWS_PER_FILE_MIN) return wholeValue(text);
  throw new InvalidArgumentError(`The least is ${ROWS_PER_FILE_MIN}.`);
}

async function writeDraft(
  books: Books,
  path: string,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  const lines = [BYTE_ORDER_MARK, ...csvLines(draftMap(books))];
  await writeWholeFile(path, options, (draft) => writePieces(draft, lines));
  if (options.json) terminal.printJson({ files: [path] });
  else terminal.print(`Wrote ${path}. Edit its last three columns, and pass it with --map.`);
}

async function show(
  result: ExportResult,
  asked: { books: Books; format: ExportFormat; output: string; isJson: boolean },
  terminal: Terminal,
): Promise<void> {
  const { verdict, files, proved, notes } = result;
  const balancing: Table = {
    columns: [
      { key: 'date', label: 'Date' },
      { key: 'entry', label: 'Entry' },
      { key: 'account', label: 'Account' },
      { key: 'amount', label: 'Amount', kind: 'amount' },
      { key: 'reason', label: 'Why' },
    ],
    rows: () => result.balancingLines.map((line) => ({ ...line })),
  };
  terminal.status = verdict === 'differs' ? 1 : 0;
  if (verdict === 'differs')
    terminal.warn('these books have open differences, which went with them.');
  if (verdict === 'unverified') terminal.warn('no balance of these books was verified.');
  if (asked.isJson) {
    const names = { format: asked.format.name, company: asked.books.company };
    return terminal.printJson({ ...names, ...result, balancingLines: [...jsonRows(balancing)] });
  }
  const contents = asked.format.writes === 'folder' ? `: ${listOf(files)}` : '';
  terminal.print(`Wrote ${asked.output}${contents}.`);
  const { proves = 'reposts to the same trial balance' } = asked.format;
  if (proved === 0) terminal.warn('every balance is zero, so reading it back proves little.');
  else terminal.print(`Read back, it ${proves}: ${countOf(proved, 'figure')} agree.`, 'good');
  for (const note of notes) terminal.print(printableLine(note));
  if (result.balancingLines.length === 0) return;
  terminal.print('\nBalancing lines that were added:\n');
  await terminal.printAll(textTable(balancing));
}
