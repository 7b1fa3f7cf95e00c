import { sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import { type CalendarDate, daysOf } from '../../core/calendar-date.js';
import { TieoutError } from '../../core/errors.js';
import type { TableColumn, TableRow } from '../../core/table.js';
import { countOf } from '../../core/words.js';
import { query } from '../../store/store.js';
import type { Subledger } from '../../store/tables/subledgers.js';
import type { Books } from '../books.js';
import { applicationsOf, HAS_ITEM, openItems } from '../open-items.js';
import { amountColumn, type ReportOptions, type ReportTable } from './report.js';

/** An aging column holds the items up to `daysMax` old that no earlier column took. */
interface Bucket extends TableColumn {
  readonly daysMax: number;
}

type Sums = Record<string, Amount>;

interface AgedItem {
  readonly row: TableRow & { readonly party: string; readonly open: Amount };
  readonly bucket: string;
}

const USUAL_BUCKETS = { due: [0, 30, 60, 90], date: [30, 60, 90, 120] } as const;

const ITEM_COLUMNS: readonly TableColumn[] = [
  { key: 'document', label: 'Document' },
  { key: 'date', label: 'Date', kind: 'date' },
  { key: 'due', label: 'Due', kind: 'date' },
  { key: 'days', label: 'Days', kind: 'count' },
  amountColumn('amount', 'Amount'),
];

/** What is owed, by age. An item's row has its `id`. */
export function aging(books: Books, ledger: Subledger, options: ReportOptions = {}): ReportTable {
  const { asOf, party, ageBy = 'due', byParty = false } = options;
  if (party !== undefined) assertParty(books, ledger, party);
  const agedAt = asOf ?? latestDate(books, ledger);
  const buckets = bucketsOf(options.buckets ?? USUAL_BUCKETS[ageBy]);
  const items = (): Generator<AgedItem> => agedItems(books, ledger, options, agedAt, buckets);
  const sums: Sums = Object.fromEntries(['open', ...buckets.map((one) => one.key)].map(zeroed));
  for (const item of items()) addItem(sums, item);
  const basis = ageBy === 'due' ? 'days past due' : 'days since the document';
  const when = asOf === undefined ? `as last posted, aged at ${agedAt}` : `as of ${asOf}`;
  return {
    title: `Aged ${ledger}`,
    scope: agedAt === null ? 'no items' : `${when}, in ${basis}`,
    columns: [
      { key: 'party', label: ledger === 'receivables' ? 'Customer' : 'Vendor' },
      { key: 'name', label: 'Name' },
      ...(byParty ? [] : ITEM_COLUMNS),
      amountColumn('open', 'Open'),
      ...buckets,
    ],
    rowsOf: 'open_items',
    rows: () => (byParty ? partyRows(items()) : itemRows(items())),
    totals: { party: 'Total', ...sums },
    figures: [{ key: 'total', label: 'Total open', value: sums.open ?? 0n }],
    notes: [
      ...orphanNotes(books, ledger),
      ...(asOf === undefined ? [] : pastNotes(books, ledger, asOf)),
    ],
  };
}

function zeroed(key: string): [string, Amount] {
  return [key, 0n];
}

function bucketsOf(limits: readonly number[]): Bucket[] {
  const bounded = limits.map((daysMax, index): Bucket => {
    const before = limits[index - 1];
    if (before === undefined) return { ...amountColumn('current', 'Current'), daysMax };
    const first = before + 1;
    return { ...amountColumn(`days${first}to${daysMax}`, `${first}-${daysMax}`), daysMax };
  });
  const last = limits.at(-1) ?? 0;
  return [...bounded, { ...amountColumn(`over${last}`, `Over ${last}`), daysMax: Infinity }];
}

function* agedItems(
  books: Books,
  ledger: Subledger,
  options: ReportOptions,
  agedAt: CalendarDate | null,
  buckets: readonly Bucket[],
): Generator<AgedItem> {
  if (agedAt === null) return;
  const partyName = sql<string | null>`(
    SELECT name FROM parties
    WHERE parties.company = open_items.company AND parties.ledger = open_items.ledger
      AND parties.party = open_items.party
  )`;
  let select = openItems(books, ledger, options.asOf ?? null)
    .select(partyName.as('name'))
    .where(sql<boolean>`remaining <> 0`);
  if (options.party !== undefined) select = select.where('party', '=', options.party);
  const ordered = select.orderBy('party').orderBy('date').orderBy('document').orderBy('id');
  for (const item of books.store.each(ordered)) {
    const { party, name, document, date, due, amount, remaining: open } = item;
    const days = daysOf(agedAt) - daysOf(options.ageBy === 'date' ? date : (due ?? date));
    const bucket = buckets.find(({ daysMax }) => days <= daysMax)?.key ?? '';
    const row = { id: Number(item.id), party, name, document, date, due, days, amount, open };
    yield { row, bucket };
  }
}

function addItem(sums: Sums, { row, bucket }: AgedItem): void {
  for (const key of ['open', bucket]) sums[key] = (sums[key] ?? 0n) + row.open;
}

function* itemRows(items: Iterable<AgedItem>): Generator<TableRow> {
  for (const { row, bucket } of items) yield { ...row, [bucket]: row.open };
}

function* partyRows(items: Iterable<AgedItem>): Generator<TableRow> {
  let head: TableRow | null = null;
  let sums: Sums = {};
  for (const item of items) {
    if (head !== null && head.party !== item.row.party) {
      yield { ...head, ...sums };
      sums = {};
    }
    head = { party: item.row.party, name: item.row.name };
    addItem(sums, item);
  }
  if (head !== null) yield { ...head, ...sums };
}

/** The books stopped long ago, so their own last day stands for today. */
function latestDate(books: Books, ledger: Subledger): CalendarDate | null {
  const dates = (['open_items', 'applications'] as const).flatMap((table) => {
    const select = query
      .selectFrom(table)
      .select(sql<CalendarDate | null>`max(date)`.as('date'))
      .where('company', '=', books.company)
      .where('ledger', '=', ledger);
    return books.store.first(select)?.date ?? [];
  });
  return dates.sort().at(-1) ?? null;
}

function assertParty(books: Books, ledger: Subledger, party: string): void {
  const isKnown = (['parties', 'open_items'] as const).some((table) => {
    const select = query.selectFrom(table).select('id').where('company', '=', books.company);
    return books.store.first(select.where('ledger', '=', ledger).where('party', '=', party));
  });
  if (isKnown) return;
  const message = `Company ${books.company} has no ${party} in its ${ledger}.`;
  throw new TieoutError('unknown-party', message, "Give the party's code, and not its name.");
}

function orphanNotes(books: Books, ledger: Subledger): string[] {
  const orphans = applicationsOf(books, ledger).where(sql<boolean>`NOT ${HAS_ITEM}`);
  const count = books.store.first(orphans.select(sql<bigint>`count(*)`.as('count')))?.count ?? 0n;
  if (count === 0n) return [];
  const what = countOf(count, 'payment or credit', 'payments or credits');
  return [`Left out: ${what} set against no item in the books.`];
}

/** A past balance is rebuilt by undoing later payments, which takes their dates. */
export function pastNotes(books: Books, ledger: Subledger, asOf: CalendarDate): string[] {
  const datedPayments = sql`(
    SELECT coalesce(sum(paid.amount + paid.discount), 0) FROM applications AS paid
    WHERE paid.company = open_items.company AND paid.ledger = open_items.ledger
      AND paid.party = open_items.party AND paid.document = open_items.document
      AND paid.date IS NOT NULL
  )`;
  const documents = openItems(books, ledger)
    .select(sql<Amount>`${datedPayments}`.as('paid'))
    .where('date', '<=', asOf)
    .as('item');
  const undated = query
    .selectFrom(documents)
    .select('party')
    .groupBy(['party', 'document'])
    .having(sql<boolean>`sum(amount - remaining) <> max(paid)`)
    .as('undated');
  const counted = query.selectFrom(undated).select(sql<bigint>`count(*)`.as('count'));
  const count = books.store.first(counted)?.count ?? 0n;
  if (count === 0n) return [];
  return [
    `The books do not say when ${countOf(count, 'item')} of the ${ledger} ` +
      `${count === 1n ? 'was' : 'were'} paid, so the payments are taken as made by ${asOf}.`,
  ];
}
