import type { TableColumn, TableRow } from '../../core/table.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { accountCalled } from '../intake/statements/choose-account.js';
import { storedAcknowledgements } from '../intake/stored.js';
import {
  DIFFERENCE_COLUMN,
  MATCH_COLUMNS,
  reconciliationSections,
  type SectionKey,
} from '../matching/sections.js';
import { type BankReconciliation, reconciliationsOf } from '../matching/stored.js';
import { bankAccounts } from '../reconciliation.js';
import { amountColumn, type Report, type ReportOptions, type ReportTable } from './report.js';

const BANK_COLUMN: TableColumn = { key: 'bank', label: 'Bank' };

/** What `tieout bank match` stored. */
export const STATEMENT_REPORTS: readonly Report[] = [
  {
    name: 'statements',
    summary: "each register against the bank's own statements",
    takes: ['bank'],
    appliesTo: hasStatements,
    signOff: {},
    run: statementsReport,
  },
  {
    name: 'unmatched',
    summary: 'statement lines and register rows that did not clear',
    takes: ['bank'],
    appliesTo: hasStatements,
    signOff: {},
    run: (books, options) => ({
      title: 'Not cleared by the bank statements',
      columns: [BANK_COLUMN, { key: 'kind', label: 'Kind' }, ...MATCH_COLUMNS, DIFFERENCE_COLUMN],
      rows: itemRows(books, options, ['mismatches', 'undecided', 'bankOnly', 'outstanding']),
    }),
  },
  {
    name: 'matches',
    summary: 'statement lines that cleared, each with its register rows and its rule',
    takes: ['bank'],
    appliesTo: hasStatements,
    run: (books, options) => ({
      title: 'Cleared by the bank statements',
      columns: [BANK_COLUMN, ...MATCH_COLUMNS],
      rows: itemRows(books, options, ['cleared']),
    }),
  },
  {
    name: 'intake',
    summary: 'each incoming file, with its acknowledgement or refusal',
    takes: [],
    appliesTo: ({ store }) =>
      store.first(query.selectFrom('intake_files').select('id')) !== undefined,
    signOff: {},
    run: intakeReport,
  },
];

function hasStatements(books: Books): boolean {
  return books.has('statements');
}

function chosen(books: Books, { bank }: ReportOptions): BankReconciliation[] {
  const all = reconciliationsOf(books);
  if (bank === undefined) return all;
  const { id } = accountCalled(bankAccounts(books), bank);
  return all.filter(({ account }) => account.id === id);
}

function statementsReport(books: Books, options: ReportOptions): ReportTable {
  const results = chosen(books, options);
  const rows = results.map((result) => ({
    bank: result.bank,
    from: result.firstDay,
    to: result.date,
    statement: result.statementBalance,
    deposits: result.outstandingDeposits,
    withdrawals: result.outstandingChecks,
    book: result.bookBalance,
    difference: result.difference,
    cleared: result.cleared.length,
    open: result.mismatches.length + result.undecided.length + result.bankOnly.length,
  }));
  const none = results.length === 0 ? ['No statement is stored: see "tieout bank match".'] : [];
  return {
    title: "Registers against the bank's statements",
    columns: [
      BANK_COLUMN,
      { key: 'from', label: 'From', kind: 'date' },
      { key: 'to', label: 'To', kind: 'date' },
      amountColumn('statement', 'Statement'),
      amountColumn('deposits', 'Deposits in transit'),
      amountColumn('withdrawals', 'Outstanding checks'),
      amountColumn('book', 'Book balance'),
      DIFFERENCE_COLUMN,
      { key: 'cleared', label: 'Cleared', kind: 'count' },
      { key: 'open', label: 'Open', kind: 'count' },
    ],
    rows: () => rows,
    notes: [...none, ...results.flatMap(notesOn)],
  };
}

function notesOn({ bank, isBalanceGiven, difference }: BankReconciliation): string[] {
  if (difference === null)
    return [`${bank}: one balance is not known, so the two were not compared.`];
  return isBalanceGiven ? [`${bank}: the statement's balance was typed in, not read.`] : [];
}

function itemRows(
  books: Books,
  options: ReportOptions,
  keys: readonly SectionKey[],
): () => Iterable<TableRow> {
  const results = chosen(books, options);
  return function* rows() {
    for (const result of results) {
      const sections = reconciliationSections(result).filter(({ key }) => keys.includes(key));
      for (const { title, table } of sections) {
        for (const row of table.rows()) yield { bank: result.bank, kind: title, ...row };
      }
    }
  };
}

function intakeReport({ store }: Books): ReportTable {
  const rows = storedAcknowledgements(store).map((each) => ({
    received: each.receivedOn,
    file: each.name,
    outcome: each.outcome,
    accepted: each.accepted,
    rejected: each.rejected.length,
    stage: each.refusal?.stage,
    reason: each.refusal?.reason,
  }));
  return {
    title: 'Incoming files',
    scope: 'all companies',
    columns: [
      { key: 'received', label: 'Received', kind: 'date' },
      { key: 'file', label: 'File' },
      { key: 'outcome', label: 'Outcome' },
      { key: 'accepted', label: 'Added', kind: 'count' },
      { key: 'rejected', label: 'Not added', kind: 'count' },
      { key: 'stage', label: 'Stage' },
      { key: 'reason', label: 'Reason' },
    ],
    rows: () => rows,
  };
}
