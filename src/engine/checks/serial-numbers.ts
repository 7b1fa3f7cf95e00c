import { type SelectQueryBuilder, sql } from 'kysely';
import { countOf } from '../../core/words.js';
import { query, type Schema } from '../../store/store.js';
import { SOURCE_COLUMNS } from '../../store/table-definition.js';
import type { Books } from '../books.js';
import type { Audit, Check, Explanation } from '../check.js';
import { type NumberedTable, wholeSetting } from './row-rules.js';

interface Series {
  readonly name: string;
  readonly table: NumberedTable;
  /** Starts the names of its settings, such as `labor-last-entry`. */
  readonly prefix: string;
  /** The columns that a control record keeps the last number of. */
  readonly counters: readonly string[];
}

const OVERLAP: Explanation = {
  kind: 'overlap',
  text: 'The rows come from different files, so two printouts or copies may overlap.',
};

/** Gaps are normal, since rows are deleted and purged. */
export function serialNumbersCheck(series: Series): Check {
  return {
    name: series.name,
    title: 'entry numbers are used once, and no number is past its counter',
    tables: [series.table, 'settings'],
    appliesTo: (books) => books.setting('serial-numbers') === 'unique' && books.has(series.table),
    run(books, audit) {
      findRepeats(books, series, audit);
      for (const counter of series.counters) compareCounter(books, series, counter, audit);
    },
  };
}

function rowsOf(
  books: Books,
  { table }: Series,
): SelectQueryBuilder<Schema, NumberedTable, object> {
  return query.selectFrom(table).where('company', '=', books.company);
}

function findRepeats(books: Books, series: Series, audit: Audit): void {
  const numbered = rowsOf(books, series).where('entry', 'is not', null);
  audit.counted(books.store.first(numbered.select(sql<bigint>`count(*)`.as('all')))?.all ?? 0);
  const repeats = numbered
    .select([
      'entry',
      sql<bigint>`count(*)`.as('rows'),
      sql<bigint>`count(DISTINCT file_id)`.as('files'),
      sql<bigint>`min(id)`.as('first'),
      sql<bigint>`max(id)`.as('last'),
    ])
    .groupBy('entry')
    .having(sql<boolean>`count(*) > 1`);
  for (const { entry, rows, files, first, last } of books.store.each(repeats)) {
    const ends = numbered.select(SOURCE_COLUMNS).where('id', 'in', [first, last]);
    audit.differ({
      subject: { key: String(entry), figure: 'repeat' },
      count: Number(rows),
      ...(files > 1n && { cause: 'conversion' }),
      message: `Entry number ${entry} is on ${countOf(rows, 'row')}.`,
      sources: () => books.store.each(ends),
      explain: () => (files > 1n ? OVERLAP : null),
    });
  }
}

function compareCounter(books: Books, series: Series, counter: string, audit: Audit): void {
  const name = `${series.prefix}-last-${counter}`;
  const last = wholeSetting(books, name);
  if (last === null) {
    audit.cannotVerify('no control record gives the last numbers used');
    return;
  }
  const number = sql<bigint | null>`CAST(${sql.ref(counter)} AS INTEGER)`;
  const highestFirst = rowsOf(books, series)
    .select([...SOURCE_COLUMNS, number.as('highest')])
    .orderBy(number, 'desc');
  const row = books.store.first(highestFirst.limit(1));
  if (row === undefined || row.highest === null) return;
  audit.counted(1);
  if (row.highest <= last) return;
  const control = query
    .selectFrom('settings')
    .select(SOURCE_COLUMNS)
    .where('company', '=', books.company)
    .where('name', '=', name);
  audit.differ({
    subject: { key: String(row.highest), figure: `last ${counter}` },
    message: `The control record gives ${last} as the last ${counter} number, but a row has ${row.highest}.`,
    sources: () => [...books.store.all(control), row],
  });
}
