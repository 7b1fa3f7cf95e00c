import { sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import type { Table, TableRow } from '../../core/table.js';
import { type Books, oneSidedAccounts } from '../../engine/books.js';
import { typeOf } from '../../engine/extract/chart.js';
import type { Extract } from '../../engine/extract/extract.js';
import { linesInRange } from '../../engine/extract/posted-entries.js';
import { journalLines } from '../../engine/lines.js';
import { hasItems, openItems } from '../../engine/open-items.js';
import { bankAccounts, bookBalance, registerRows } from '../../engine/reconciliation.js';
import { query } from '../../store/store.js';
import { SUBLEDGERS, type Subledger } from '../../store/tables/subledgers.js';
import { balanceRows } from './generic-balances.js';

const ROLES = ['receivables', 'payables', 'retained-earnings', 'current-earnings', 'memo'];

/** The files of generic books, by name. Those with no rows are for the caller to leave out. */
export function genericTables(extract: Extract): Record<string, Table> {
  const { books } = extract;
  const items = SUBLEDGERS.filter((ledger) => hasItems(books, ledger));
  const periods = query.selectFrom('periods').selectAll().where('company', '=', books.company);
  const applications = query
    .selectFrom('applications')
    .selectAll()
    .where('company', '=', books.company);
  return {
    accounts: table('account name type role', () => accountRows(extract)),
    journal: table(
      'entry date journal year period account amount reference party description',
      () => journalRows(extract),
    ),
    balances: table('account year period date opening change closing', () => balanceRows(extract)),
    ...Object.fromEntries(
      items.map((ledger) => [
        ledger,
        table('party name document type date due amount open account description', () =>
          itemRows(extract, ledger),
        ),
      ]),
    ),
    parties: table('ledger party name contact address phone balance', () => partyRows(extract)),
    periods: table('year period first_day last_day', () => numbered(books.store.each(periods))),
    // What is stored of these is as it last stood, which holds for no earlier day.
    ...(extract.isWhole && {
      applications: table('ledger party document type date reference amount discount', () =>
        books.store.each(applications.orderBy('id')),
      ),
      ...bankTables(extract),
    }),
  };
}

function table(keys: string, rows: () => Iterable<TableRow>): Table {
  return { columns: keys.split(' ').map((key) => ({ key, label: key.replace('_', ' ') })), rows };
}

function* numbered<Row extends { year: bigint; period: bigint }>(
  rows: Iterable<Row>,
): Generator<TableRow> {
  for (const row of rows) yield { ...row, year: Number(row.year), period: Number(row.period) };
}

function accountRows(extract: Extract): TableRow[] {
  const { books } = extract;
  const roles = new Map(
    ROLES.flatMap((role) =>
      books.accountsOf(role).map((old) => [extract.codeOf(old), role] as const),
    ),
  );
  const own = extract.accounts.map((each) => ({
    account: each.code,
    name: each.name,
    type: typeOf(each),
  }));
  const oneSided = extract.isWhole ? oneSidedAccounts(books) : [];
  const outside = oneSided.map((account) => ({ ...books.accounts.get(account), account }));
  return [...own, ...outside].map((row) => ({ ...row, role: roles.get(row.account) }));
}

/** As they stand, with no line added: generic books carry their differences with them. */
function* journalRows(extract: Extract): Generator<TableRow> {
  const { books, range } = extract;
  const lines = extract.isWhole ? journalLines(books) : linesInRange(books, range);
  for (const row of numbered(books.store.each(lines.selectAll().orderBy('id')))) {
    yield { ...row, account: extract.codeOf(String(row.account)) };
  }
}

export function* itemRows(extract: Extract, ledger: Subledger): Generator<TableRow> {
  const { books, range } = extract;
  const name = sql<string | null>`(
    SELECT name FROM parties
    WHERE (company, ledger, party) = (open_items.company, open_items.ledger, open_items.party))`;
  const items = openItems(books, ledger, range.to ?? null).select(name.as('name'));
  for (const item of books.store.each(items.orderBy('id'))) {
    if (item.remaining === 0n && !extract.isWhole) continue;
    const account = item.account === null ? null : extract.codeOf(item.account);
    yield { ...item, account, open: item.remaining };
  }
}

function* partyRows(extract: Extract): Generator<TableRow> {
  const { books } = extract;
  const balance = sql<Amount | null>`(
    SELECT sum(amount) FROM party_balances
    WHERE (company, ledger, party) = (parties.company, parties.ledger, parties.party)
    GROUP BY file_id ORDER BY file_id LIMIT 1)`;
  const parties = query.selectFrom('parties').selectAll().where('company', '=', books.company);
  for (const row of books.store.each(parties.select(balance.as('balance')).orderBy('id'))) {
    yield { ...row, balance: extract.range.to === undefined ? row.balance : null };
  }
}

function bankTables(extract: Extract): Record<string, Table> {
  const { books } = extract;
  const banks = bankAccounts(books).map((bank) => ({
    ...bank,
    account: bank.account === null ? null : extract.codeOf(bank.account),
    book_balance: bank.opening === null ? bookBalance(books, bank).book : bank.book_balance,
  }));
  function* rows(): Generator<TableRow> {
    for (const bank of bankAccounts(books)) {
      yield* books.store.each(registerRows(books, bank).selectAll().orderBy('id'));
    }
  }
  const status = saysWhatCleared(books) ? ' status' : '';
  return {
    banks: table(
      'bank name number account opening book_balance statement_date statement_balance',
      () => banks,
    ),
    register: table(`bank date number type reference description amount${status}`, rows),
  };
}

/** In generic books a blank status is outstanding, so one that is not known has no column. */
function saysWhatCleared(books: Books): boolean {
  return bankAccounts(books).some((bank) =>
    books.store.first(registerRows(books, bank).select('id').where('status', 'is not', null)),
  );
}
