import { maskAccountNumber } from '../core/account-number.js';
import { CENT, displayAmount, formatAmount } from '../core/amount.js';
import type { Table, TableRow } from '../core/table.js';
import { countOf, listOf } from '../core/words.js';
import { readNachaDate } from '../readers/payments/nacha/batch.js';
import type { NachaReport } from '../readers/payments/nacha/check.js';
import type { NachaDialect } from '../readers/payments/nacha/dialect.js';
import { systemsThatFit, traitsOf } from '../readers/payments/nacha/seen-dialect.js';
import { describeFault, type FaultList, type PaymentReport } from '../readers/payments/report.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

/** A checked file, ready to print in either form. */
export interface Checked {
  readonly path: string;
  /** Such as "a NACHA file". */
  readonly description: string;
  readonly report: PaymentReport;
  /** The keys that this kind of file adds to the JSON. */
  readonly details: Readonly<Record<string, unknown>>;
  readonly lines: readonly string[];
  readonly tables: readonly Table[];
}

const SHOWN_MAX = 50;

export function checkedJson({
  path,
  report,
  details,
}: Pick<Checked, 'path' | 'report' | 'details'>): Record<string, unknown> {
  const listed = (list: FaultList): unknown[] =>
    list.inFileOrder().map((fault) => ({
      ...fault,
      sources: [{ file: path, record: fault.line, offset: fault.offset }],
    }));
  return {
    valid: report.faults.count === 0,
    batches: report.batches,
    entries: report.entries,
    debit: formatAmount(report.debit),
    credit: formatAmount(report.credit),
    ...details,
    findingCount: report.faults.count,
    findings: listed(report.faults),
    warnings: listed(report.warnings),
  };
}

export function totalsLine({ batches, entries, debit, credit }: PaymentReport): string {
  const counts = `${countOf(entries, 'entry', 'entries')} in ${countOf(batches, 'batch', 'batches')}`;
  return `${counts}; debits ${displayAmount(debit)}, credits ${displayAmount(credit)}`;
}

function shownLines(list: FaultList): string[] {
  const lines = list.inFileOrder().slice(0, SHOWN_MAX).map(describeFault);
  const more = list.count - lines.length;
  return more > 0 ? [...lines, `and ${more} more; --json lists them`] : lines;
}

export function printWarnings(report: PaymentReport, terminal: Terminal): void {
  for (const line of shownLines(report.warnings)) terminal.warn(line);
}

export async function printChecked(checked: Checked, terminal: Terminal): Promise<void> {
  const { path, description, report, lines, tables } = checked;
  terminal.print(`${path}: ${description}`);
  for (const line of [totalsLine(report), ...lines]) terminal.print(line);
  for (const table of tables) await terminal.printAll(['\n', ...textTable(table)]);
  terminal.print();
  printWarnings(report, terminal);
  for (const line of shownLines(report.faults)) terminal.print(line);
  if (report.faults.count === 0) terminal.print('The file is valid.', 'good');
  else terminal.print(`The file is not valid: ${countOf(report.faults.count, 'fault')}.`, 'bad');
}

export function checkedNacha(path: string, report: NachaReport, dialect: NachaDialect): Checked {
  const traits = traitsOf(dialect);
  const systems = systemsThatFit(traits);
  const batches = report.batchList.map((batch) => ({
    batch: batch.value('number'),
    entryClass: batch.entryClass,
    company: batch.value('companyName'),
    description: batch.value('description'),
    effective: readNachaDate(batch.value('effectiveDate')),
    entries: batch.totals.entries,
    prenotes: batch.prenotes,
    debit: batch.totals.debitCents * CENT,
    credit: batch.totals.creditCents * CENT,
  }));
  const notices = report.notices.map(({ cents, account, ...notice }) => ({
    ...notice,
    account: maskAccountNumber(account),
    amount: cents * CENT,
  }));
  const words = dialectWords(report, dialect);
  return {
    path,
    description: 'a NACHA file',
    report,
    details: {
      format: 'nacha',
      addenda: report.addenda,
      entryClasses: report.entryClasses,
      transactionCodes: report.transactionCodes,
      dialect: { ...traits, notes: words, fits: systems },
      batchList: batches.map(withAmountsAsText),
      notices: notices.map(withAmountsAsText),
    },
    lines: [
      `Dialect: ${words.join(', ')}`,
      ...(systems.length > 0 ? [`As ${listOf(systems, 'or')} can write it`] : []),
    ],
    tables: [
      ...(batches.length > 0 ? [{ columns: BATCH_COLUMNS, rows: () => batches }] : []),
      ...(notices.length > 0 ? [{ columns: NOTICE_COLUMNS, rows: () => notices }] : []),
    ],
  };
}

export function withAmountsAsText(row: TableRow): TableRow {
  const plain = Object.entries(row).map(([key, cell]) => [
    key,
    typeof cell === 'bigint' ? formatAmount(cell) : cell,
  ]);
  return Object.fromEntries(plain);
}

const PADDING_WORDS = {
  none: 'no filler',
  blocks: 'blocks of ten',
  'blocks-and-control': 'blocks of ten with nines in the file control',
};

function dialectWords({ framing, batchList }: NachaReport, dialect: NachaDialect): string[] {
  const { terminator, padding, offset } = dialect;
  const hasOffsets = batchList.some((batch) => batch.offsetEntry !== null);
  const words = [
    terminator === 'none' ? 'no line ends' : `${terminator.toUpperCase()} line ends`,
    framing.hasMixedEnds && 'line ends that vary',
    framing.hasShortLines && 'short lines',
    framing.hasLongLines && 'long lines',
    dialect.endOfFileMark && 'a final Ctrl-Z',
    PADDING_WORDS[padding],
    traitsOf(dialect).leadingText && 'leading text',
    dialect.entriesOnly && 'entries only',
    offset !== undefined && `offset entries to ${maskAccountNumber(offset.account)}`,
    offset === undefined && hasOffsets && 'offset entries that vary',
    dialect.sweep !== 'none' && 'sweep',
    dialect.trailer !== 'none' && 'First Hawaiian trailer',
  ];
  return words.filter((word) => word !== false);
}

const BATCH_COLUMNS: Table['columns'] = [
  { key: 'batch', label: 'Batch' },
  { key: 'entryClass', label: 'Class' },
  { key: 'company', label: 'Company' },
  { key: 'description', label: 'Description' },
  { key: 'effective', label: 'Effective', kind: 'date' },
  { key: 'entries', label: 'Entries', kind: 'count' },
  { key: 'debit', label: 'Debits', kind: 'amount' },
  { key: 'credit', label: 'Credits', kind: 'amount' },
];

const NOTICE_COLUMNS: Table['columns'] = [
  { key: 'line', label: 'Line', kind: 'count' },
  { key: 'kind', label: 'Notice' },
  { key: 'reason', label: 'Reason' },
  { key: 'originalTrace', label: 'Original trace' },
  { key: 'account', label: 'Account' },
  { key: 'amount', label: 'Amount', kind: 'amount' },
];
