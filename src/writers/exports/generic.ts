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
  run,
};

async function run({ extract, path, reconvert }: ExportJob): Promise<Proof> {
  for (const [name, table] of Object.entries(genericTables(extract))) {
    if (hasRows(table)) writePieces(join(path, `${name}.csv`), marked(csvLines(table)));
  }
  writeFileSync(join(path, 'tieout.yaml'), stringify(profileOf(extract)));
  const expected = withOpenTotals(extract.closing, extract.books, extract.range.to);
  const found = await reconvert(path, (books) => {
    const balances = ledgerOf(books).balancesAt(END);
    for (const account of oneSidedAccounts(books)) balances.delete(account);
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
function profileOf({ books, stretch }: Extract): object {
  const settings = {
    'year-end': ledgerOf(books).closesYears ? 'closes' : 'carries',
    'detail-from': books.setting('detail-from') ?? undefined,
    'cleared-after-statement': books.setting('cleared-after-statement') ?? undefined,
  };
  const { balanceBy, unverifiable, accepted } = books.rules;
  const firstMonth = dateParts(firstDayOf(books, stretch.lastYear, 1)).month;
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
