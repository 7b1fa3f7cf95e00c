import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { dateParts } from '../../core/calendar-date.js';
import type { Table } from '../../core/table.js';
import { addTo, type Balances } from '../../engine/balances.js';
import { type Books, oneSidedAccounts } from '../../engine/books.js';
import type { Extract } from '../../engine/extract/extract.js';
import { ledgerOf } from '../../engine/ledger.js';
import { END } from '../../engine/moment.js';
import { openItems } from '../../engine/open-items.js';
import { firstDayOf } from '../../engine/periods.js';
import { bankAccounts, registerRows } from '../../engine/reconciliation.js';
import { hasLedger } from '../../engine/reports/index.js';
import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import { BYTE_ORDER_MARK, csvLines } from '../csv.js';
import { writePieces } from '../text-file.js';
import type { ExportFormat, ExportJob, Proof } from './format.js';
import { genericTables } from './generic-tables.js';

export const GENERIC: ExportFormat = {
  name: 'csv',
  summary: 'generic books, which convert reads again',
  writes: 'folder',
  takes: [],
  carriesRegister: 'whole',
  proves: 'gives the same balances and totals',
  run,
};

async function run({ extract, path, reconvert }: ExportJob): Promise<Proof> {
  for (const [name, table] of Object.entries(genericTables(extract))) {
    if (hasRows(table)) writePieces(join(path, `${name}.csv`), marked(csvLines(table)));
  }
  writeFileSync(join(path, 'tieout.yaml'), stringify(profileOf(extract)));
  const closing = hasLedger(extract.books) ? extract.closing : new Map();
  const expected = withOpenTotals(closing, extract.books, extract.range.to);
  if (extract.isWhole) addRegisterTotals(expected, extract.books);
  const found = await reconvert(path, (books) => {
    const balances = ledgerOf(books).balancesAt(END);
    for (const account of oneSidedAccounts(books)) balances.delete(account);
    addRegisterTotals(balances, books);
    return withOpenTotals(balances, books);
  });
  return { expected, found };
}

function hasRows(table: Table): boolean {
  const [first] = table.rows();
  return first !== undefined;
}

function* marked(lines: Iterable<string>): Generator<string> {
  yield BYTE_ORDER_MARK;
  yield* lines;
}

/** What the tables cannot say. */
function profileOf(extract: Extract): object {
  const { books } = extract;
  const settings = {
    'year-end': ledgerOf(books).closesYears ? 'closes' : 'carries',
    'detail-from': books.setting('detail-from') ?? undefined,
    'cleared-after-statement': books.setting('cleared-after-statement') ?? undefined,
    'statement-holds': books.setting('statement-holds') ?? undefined,
  };
  const { balanceBy, unverifiable, accepted } = books.rules;
  const firstMonth = hasLedger(books)
    ? dateParts(firstDayOf(books, extract.stretch.lastYear, 1)).month
    : undefined;
  const { company } = books;
  return { extends: 'generic', company, firstMonth, settings, balanceBy, unverifiable, accepted };
}

function withOpenTotals(balances: Balances, books: Books, asOf?: CalendarDate): Balances {
  for (const ledger of SUBLEDGERS) {
    const remainders = function* (): Generator<bigint> {
      for (const item of books.store.each(openItems(books, ledger, asOf))) yield item.remaining;
    };
    addTo(balances, `open ${ledger}`, sumAmounts(remainders()));
  }
  return balances;
}

function addRegisterTotals(totals: Balances, books: Books): void {
  for (const bank of bankAccounts(books)) {
    for (const { amount } of books.store.each(registerRows(books, bank).select('amount'))) {
      addTo(totals, `the register of ${bank.bank}`, amount);
    }
  }
}
