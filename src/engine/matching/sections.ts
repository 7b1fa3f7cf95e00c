import { maskAccountsIn } from '../../core/account-number.js';
import type { Table, TableColumn, TableRow } from '../../core/table.js';
import type { Item, Match, MatchRule } from './items.js';
import { differenceOf, totalOf } from './match.js';
import type { BankReconciliation } from './stored.js';

export type SectionKey =
  'summary' | 'mismatches' | 'undecided' | 'bankOnly' | 'outstanding' | 'cleared';

export interface ReconciliationSection {
  readonly key: SectionKey;
  readonly title: string;
  /** Of matches or items; a match takes a row for each of its items. */
  readonly count: number;
  /** An item's row also has `file_id`, `record` and `offset`, which lead to its bytes. */
  readonly table: Table;
}

export const RULE_NAMES: Readonly<Record<MatchRule, string>> = {
  manual: 'hand',
  number: 'check number',
  reference: 'reference',
  'amount-date': 'amount and date',
  batch: 'sum of receipts',
};

const ITEM_COLUMNS: readonly TableColumn[] = [
  { key: 'date', label: 'Date', kind: 'date' },
  { key: 'number', label: 'Number' },
  { key: 'amount', label: 'Amount', kind: 'amount' },
  { key: 'description', label: 'Description' },
  { key: 'recordNumber', label: 'Record', kind: 'count' },
];

export const MATCH_COLUMNS: readonly TableColumn[] = [
  { key: 'match', label: 'Match', kind: 'count' },
  { key: 'rule', label: 'Matched by' },
  { key: 'side', label: 'Side' },
  ...ITEM_COLUMNS,
];

export const DIFFERENCE_COLUMN: TableColumn = {
  key: 'difference',
  label: 'Difference',
  kind: 'amount',
};

/** The same tables for the terminal, the viewer and the sign-off report. Empty ones are left out. */
export function reconciliationSections(result: BankReconciliation): ReconciliationSection[] {
  const rowOf = (item: Item): TableRow => ({
    ...item.source,
    date: item.date,
    number: item.number,
    amount: item.amount,
    description: shownText(item.description, result),
    recordNumber: item.record,
  });
  const matches = (
    key: 'mismatches' | 'undecided' | 'cleared',
    title: string,
  ): ReconciliationSection => ({
    key,
    title,
    count: result[key].length,
    table: matchesTable(result[key], rowOf, key !== 'cleared'),
  });
  const items = (
    key: 'bankOnly' | 'outstanding',
    side: string,
    title: string,
  ): ReconciliationSection => ({
    key,
    title,
    count: result[key].length,
    table: {
      columns: ITEM_COLUMNS,
      rows: () => result[key].map((item) => ({ side, ...rowOf(item) })),
      totals: { date: 'Total', amount: totalOf(result[key]) },
    },
  });
  const summary = summaryRows(result);
  const columns: TableColumn[] = [
    { key: 'figure', label: `At ${result.date}` },
    { key: 'amount', label: 'Amount', kind: 'amount' },
  ];
  const table = { columns, rows: () => summary };
  const sections: ReconciliationSection[] = [
    { key: 'summary', title: 'Reconciliation', count: summary.length, table },
    matches('mismatches', 'Amounts that differ'),
    matches('undecided', 'Left for a person'),
    items('bankOnly', 'bank', 'Only on the statement'),
    items('outstanding', 'books', 'Outstanding'),
    matches('cleared', 'Cleared'),
  ];
  return sections.filter((section) => section.count > 0);
}

/** Free text with no account number in it. */
export function shownText(text: string, { account, statements }: BankReconciliation): string {
  return maskAccountsIn(text, account.number ?? statements.at(-1)?.number);
}

function summaryRows(result: BankReconciliation): TableRow[] {
  const { statementBalance, bookBalance, difference } = result;
  const statement = result.isBalanceGiven ? 'Statement balance, as given' : 'Statement balance';
  const parts = [
    { figure: 'Of which only on the statement', amount: result.bankOnlyTotal },
    { figure: 'Of which amounts that differ', amount: result.mismatchTotal },
    { figure: 'Of which left for a person', amount: result.undecidedTotal },
    { figure: 'Of which unexplained', amount: result.unexplained },
  ];
  const known = (figure: string, amount: bigint | null): TableRow => ({
    figure: amount === null ? `${figure}: not known` : figure,
    amount,
  });
  return [
    known(statement, statementBalance),
    { figure: 'Outstanding deposits', amount: result.outstandingDeposits },
    { figure: 'Outstanding checks', amount: result.outstandingChecks },
    known('Book balance', bookBalance),
    known('Difference', difference),
    ...parts.filter(({ amount }) => difference !== null && amount !== 0n),
  ];
}

function matchesTable(
  matches: readonly Match[],
  rowOf: (item: Item) => TableRow,
  showsDifference: boolean,
): Table {
  const columns = showsDifference ? [...MATCH_COLUMNS, DIFFERENCE_COLUMN] : MATCH_COLUMNS;
  function* rows(): Generator<TableRow> {
    for (const [index, match] of matches.entries()) {
      const rule = [RULE_NAMES[match.rule], match.reason].filter(Boolean).join(': ');
      let difference: bigint | null = differenceOf(match);
      for (const [side, items] of [
        ['bank', match.lines],
        ['books', match.rows],
      ] as const) {
        for (const item of items) {
          yield { match: index + 1, rule, side, ...rowOf(item), difference };
          difference = null;
        }
      }
    }
  }
  return { columns, rows };
}
