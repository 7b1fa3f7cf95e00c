import { type Command, InvalidArgumentError } from 'commander';
import { type Amount, parseAmount } from '../core/amount.js';
import type { CalendarDate } from '../core/calendar-date.js';
import { loadIntakeRules } from '../engine/intake/rules.js';
import { loadManualMatches } from '../engine/matching/manual.js';
import { WINDOW_DAYS_DEFAULT } from '../engine/matching/match.js';
import { matchStatements } from '../engine/matching/match-statements.js';
import type { StatementOptions } from '../readers/bank/statement.js';
import { withStore } from '../store/open-store.js';
import { matchJson, printMatch, statusOf } from './bank-match-output.js';
import { addStatementOptions } from './bank-read.js';
import { dateValue, today, wholeValue } from './option-values.js';
import type { Terminal } from './terminal.js';

interface Flags extends StatementOptions {
  readonly company?: string;
  readonly bank?: readonly string[];
  readonly window?: number;
  readonly closing?: Amount;
  readonly manual?: string;
  readonly rules?: string;
  readonly receivedOn?: CalendarDate;
  readonly reset?: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
}

export function defineMatch(command: Command, terminal: Terminal): void {
  const window = `how far apart equal amounts may be; ${WINDOW_DAYS_DEFAULT} at first`;
  command
    .description('match statements with the converted register, and store the reconciliation')
    .argument('<db>', 'the converted books')
    .argument('[file...]', 'statements; with none, those that are stored are matched again')
    .option('--company <code>', 'where the books hold several')
    .option('--bank <code>', 'the bank account, or DIGITS=CODE for each in the file', collect)
    .option('--window <days>', window, wholeValue)
    .option('--closing <amount>', 'the last balance, for a statement that has none', amountValue)
    .option('--manual <file>', 'matches made by hand, in YAML')
    .option('--rules <file>', 'intake rules and limits, in YAML')
    .option('--received-on <date>', 'for windows and daily limits; today in UTC', dateValue)
    .option('--reset', 'remove every stored statement and match first')
    .option('--all', 'list what cleared too');
  addStatementOptions(command).action(async (path: string, files: string[], flags: Flags) => {
    const request = {
      ...flags,
      windowDays: flags.window,
      manual: flags.manual === undefined ? undefined : loadManualMatches(flags.manual),
      rules: flags.rules === undefined ? {} : loadIntakeRules(flags.rules),
      receivedOn: flags.receivedOn ?? today(),
    };
    const result = await withStore(path, { writable: true }, (store) =>
      matchStatements(store, files, request),
    );
    for (const warning of result.receipts.flatMap((each) => each.warnings)) terminal.warn(warning);
    const hasOnlyReset = flags.reset === true && files.length === 0;
    if (flags.json) terminal.printJson(matchJson(result));
    else if (hasOnlyReset) terminal.print('Every statement and match was removed.');
    else await printMatch(result, flags.all === true, terminal);
    terminal.status = hasOnlyReset || statusOf(result) === 'ties' ? 0 : 1;
  });
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function amountValue(text: string): Amount {
  const isAmount = /^-?(?:\d{1,14}|\d{1,3}(?:,\d{3}){1,3}(?=\.))(?:\.\d{1,2})?$/.test(text);
  if (isAmount) return parseAmount(text.replaceAll(',', ''));
  throw new InvalidArgumentError('Write an amount such as 1250.00 or -1250.00.');
}
