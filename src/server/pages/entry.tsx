import { sql } from 'kysely';
import { type Amount, absolute, displayAmount } from '../../core/amount.js';
import type { TableColumn, TableRow } from '../../core/table.js';
import { oneSidedAccounts } from '../../engine/books.js';
import { linesPostedWith } from '../../engine/entries.js';
import { journalLines } from '../../engine/lines.js';
import { amountColumn } from '../../engine/reports/report.js';
import { Facts, Notes } from '../../writers/html/parts.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';

const COLUMNS: readonly TableColumn[] = [
  { key: 'account', label: 'Account' },
  { key: 'name', label: 'Name' },
  { key: 'reference', label: 'Reference' },
  { key: 'party', label: 'Party' },
  { key: 'description', label: 'Description' },
  amountColumn('debit', 'Debit'),
  amountColumn('credit', 'Credit'),
];

/** The entry that one journal line is in. */
export function entryPage(visit: Visit): Page {
  const { books, store } = visit;
  const id = BigInt(visit.whole('line') ?? 0);
  const line = store.first(journalLines(books).selectAll().where('id', '=', id));
  if (line === undefined) throw notFound('such journal line');
  const lines = linesPostedWith(books, line);
  const sums = store.first(
    lines
      .select(sql<Amount | null>`sum(max(amount, 0))`.as('debit'))
      .select(sql<Amount | null>`sum(max(-amount, 0))`.as('credit'))
      .where('account', 'not in', oneSidedAccounts(books)),
  );
  const excess = (sums?.debit ?? 0n) - (sums?.credit ?? 0n);
  function* rows(): Generator<TableRow> {
    for (const row of store.each(lines.selectAll().orderBy('id'))) {
      const { account, reference, party, description, amount } = row;
      const name = books.accounts.get(account)?.name;
      const side = amount < 0n ? { credit: -amount } : { debit: amount };
      yield { id: Number(row.id), account, name, reference, party, description, ...side };
    }
  }
  const period = `${line.year} period ${line.period}`;
  const imbalance = `These lines do not balance: they are out by ${displayAmount(absolute(excess))}.`;
  return {
    title: line.entry === null ? `Posting of ${line.date}` : `Entry ${line.entry}`,
    menu: '/tables/journal_lines',
    parts: [
      <Facts facts={{ Date: line.date, Period: period, Journal: line.journal }} />,
      excess !== 0n && <Notes notes={[imbalance]} />,
      {
        name: '',
        columns: COLUMNS,
        source: { rows },
        rowsOf: 'journal_lines',
        context: { year: Number(line.year) },
        totals: { account: 'Total', ...sums },
      },
    ],
  };
}
