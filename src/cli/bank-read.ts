import { type Command, Option } from 'commander';
import { maskAccountNumber, maskAccountsIn } from '../core/account-number.js';
import { type Amount, displayAmount, formatAmount } from '../core/amount.js';
import { printableLine } from '../core/printable.js';
import { describePosition } from '../core/source-position.js';
import type { Table } from '../core/table.js';
import { countOf } from '../core/words.js';
import { readStatementFile } from '../readers/bank/index.js';
import {
  DIRECTIONS,
  type Statement,
  type StatementFile,
  type StatementFinding,
  type StatementOptions,
} from '../readers/bank/statement.js';
import { netOf } from '../readers/bank/statement-log.js';
import { maskCardNumbers } from '../readers/masking.js';
import { addConventionOptions } from './convention-options.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

const DESCRIPTION_WIDTH = 60;

export function addStatementOptions(command: Command): Command {
  const positive = new Option('--positive <kind>', 'what an amount with no sign or mark is');
  return addConventionOptions(command)
    .option('--definition <file>', 'a layout that names the fields of a delimited or fixed file')
    .addOption(positive.choices(DIRECTIONS))
    .option('--json', 'print one JSON value');
}

export function defineRead(command: Command, terminal: Terminal): void {
  addStatementOptions(command)
    .description('read a BAI2, OFX, MT940, camt.053 or CSV statement, and check its own controls')
    .argument('<file>', 'the statement')
    .action(async (path: string, options: StatementOptions & { json?: boolean }) => {
      const file = await readStatementFile(path, options);
      for (const warning of file.warnings) terminal.warn(warning);
      if (options.json) terminal.printJson(fileJson(file));
      else await printFile(file, terminal);
      if (file.findings.length > 0) terminal.status = 1;
    });
}

function amountJson(amount: Amount | null): string | null {
  return amount === null ? null : formatAmount(amount);
}

function fileJson(file: StatementFile): object {
  const { format, records, findings, warnings } = file;
  const statements = file.statements.map(({ lines, source: _source, ...statement }) => ({
    ...statement,
    opening: amountJson(statement.opening),
    closing: amountJson(statement.closing),
    transactions: lines.map(({ source, details, ...line }) => ({
      ...line,
      amount: amountJson(line.amount),
      details: details?.map((detail) => ({ ...detail, amount: amountJson(detail.amount) })),
      record: source.record,
      offset: source.offset,
    })),
  }));
  const skipped = Object.fromEntries(file.skipped);
  return { valid: findings.length === 0, format, statements, findings, warnings, records, skipped };
}

async function printFile(file: StatementFile, terminal: Terminal): Promise<void> {
  for (const statement of file.statements) {
    terminal.print(printableLine(headingOf(statement)));
    if (statement.lines.length > 0) await terminal.printAll(textTable(linesTable(statement)));
    terminal.print();
  }
  const { loaded, rejected } = file.records;
  const parts = [
    `${countOf(loaded, 'transaction')} in ${countOf(file.statements.length, 'statement')}`,
    ...[...file.skipped].map(([reason, count]) => `${count} skipped (${reason})`),
    ...(rejected === 0 ? [] : [`${rejected} rejected`]),
  ];
  terminal.print(`${parts.join('; ')}.`);
  for (const finding of file.findings) terminal.print(describeFinding(finding));
  if (file.findings.length === 0) terminal.print('The file is valid.', 'good');
  else terminal.print(`The file is not valid: ${countOf(file.findings.length, 'finding')}.`, 'bad');
}

export function describeFinding({ message, sources: [source], line }: StatementFinding): string {
  if (source === undefined) return printableLine(message);
  const place = line === undefined ? describePosition(source) : `${source.file} line ${line}`;
  return printableLine(`${place}: ${maskAccountsIn(message)}`);
}

function headingOf({ account, currency, date, opening, closing }: Statement): string {
  const parts = [
    account === null ? 'Statement' : `Account ${maskAccountNumber(account)}`,
    currency,
    date === null ? null : `to ${date}`,
    opening === null ? null : `opening ${displayAmount(opening)}`,
    closing === null ? null : `closing ${displayAmount(closing)}`,
  ];
  return parts.filter((part) => part !== null).join(', ');
}

function linesTable(statement: Statement): Table {
  const shown = (description: string): string => {
    const text = maskCardNumbers(maskAccountsIn(description, statement.account));
    return text.length > DESCRIPTION_WIDTH ? `${text.slice(0, DESCRIPTION_WIDTH - 3)}...` : text;
  };
  const rows = statement.lines.map(({ date, number, amount, description }) => ({
    date,
    number,
    amount,
    description: shown(description),
  }));
  return {
    columns: [
      { key: 'date', label: 'Date', kind: 'date' },
      { key: 'number', label: 'Check' },
      { key: 'amount', label: 'Amount', kind: 'amount' },
      { key: 'description', label: 'Description' },
    ],
    rows: () => rows,
    totals: { date: 'Net', amount: netOf(statement) },
  };
}
