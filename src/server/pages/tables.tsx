import { sql } from 'kysely';
import { labelOf } from '../../engine/model-rows.js';
import { companyLabel } from '../../engine/reports/choose-books.js';
import { query } from '../../store/store.js';
import { MODEL_TABLES, type ModelTable } from '../../store/tables/index.js';
import { type Condition, equalities, modelListing, ofCompany } from '../listing/model-listing.js';
import type { Filter, Page } from '../page.js';
import { searchConditions } from '../search-terms.js';
import { notFound, type Visit } from '../visit.js';

/** They say how the books are checked, which is no part of a customer's history. */
const AUDIT_TABLES = ['companies', 'settings', 'account_roles'];
const USUAL_FILTERS = ['account', 'party', 'bank', 'employee', 'item', 'job'];

/** The tables in which this company has rows. */
export function filledTables({ books, isAuditor }: Visit): ModelTable[] {
  return MODEL_TABLES.filter(
    ({ name }) => (isAuditor || !AUDIT_TABLES.includes(name)) && books.has(name),
  );
}

export function tablesPage(visit: Visit): Page {
  const rows = filledTables(visit).map(({ name, about }) => {
    const counted = query.selectFrom(name).select(sql<bigint>`count(*)`.as('count'));
    const count = visit.store.first(counted.where('company', '=', visit.books.company))?.count;
    return { name, label: labelOf(name), about, count: Number(count) };
  });
  return {
    title: 'All tables',
    subtitle: companyLabel(visit.books),
    menu: '/tables',
    parts: [
      {
        name: '',
        columns: [
          { key: 'label', label: 'Table' },
          { key: 'count', label: 'Rows', kind: 'count' },
          { key: 'about', label: 'What it holds' },
        ],
        source: { rows: () => rows, carries: ['name'] },
        cell: (row, { key }, shown) =>
          key === 'label' ? <a href={visit.link(`/tables/${row.name}`)}>{shown}</a> : undefined,
      },
    ],
  };
}

/** Any table of the model. A text column's name in the address keeps the rows that have its value. */
export function tablePage(visit: Visit, { name }: Readonly<Record<string, string>>): Page {
  const table = filledTables(visit).find((each) => each.name === name);
  if (table === undefined) throw notFound(`table ${name} in these books`);
  const named = Object.keys(table.columns).filter((key) => {
    const { type, isAccountNumber } = table.columns[key] ?? {};
    const isAsked = visit.text(key) !== undefined || USUAL_FILTERS.includes(key);
    return isAsked && (type === 'text' || type === 'integer') && !isAccountNumber;
  });
  const hasDate = 'date' in table.columns;
  const dates: Filter[] = [
    { name: 'from', label: 'From', type: 'date' },
    { name: 'to', label: 'To', type: 'date' },
  ];
  const conditions = conditionsOf(visit, table, named);
  const company = visit.snapshot.companies.length > 1 ? [ofCompany(visit.books.company)] : [];
  return {
    title: labelOf(table.name),
    subtitle: table.about,
    menu: table.name === 'journal_lines' ? visit.url.pathname : '/tables',
    filters: [
      { name: 'q', label: 'Containing' },
      ...named.map((key) => ({ name: key, label: labelOf(key) })),
      ...(hasDate ? dates : []),
    ],
    parts: [
      modelListing(table, [...conditions, ...company], {
        name: '',
        isCostly: conditions.length > 0,
        empty: 'No row matches.',
      }),
    ],
  };
}

function conditionsOf(visit: Visit, table: ModelTable, named: readonly string[]): Condition[] {
  const [text, from, to] = [visit.text('q'), visit.date('from'), visit.date('to')];
  const given = named.filter((key) => visit.text(key) !== undefined);
  const values = Object.fromEntries(given.map((key) => [key, visit.text(key) ?? null]));
  const hasDate = 'date' in table.columns;
  return [
    ...(given.length > 0 ? equalities({ company: visit.books.company, ...values }) : []),
    ...(hasDate && from !== undefined ? [sql`date >= ${from}`] : []),
    ...(hasDate && to !== undefined ? [sql`date <= ${to}`] : []),
    ...(text === undefined ? [] : searchConditions(table, text)),
  ];
}
