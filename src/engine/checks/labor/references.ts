import { sql } from 'kysely';
import { countOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import { SOURCE_COLUMNS } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { hasLabor, laborEntries } from '../../labor.js';
import { capitalised } from '../../wording.js';

/** A column of the entries that names a master record. */
interface Reference {
  readonly column: 'employee' | 'account' | 'billing_account' | 'job' | 'party';
  readonly noun: string;
  /** Where the master records are, as in "is not in the chart". */
  readonly list: string;
  readonly codes: readonly string[];
}

export const LABOR_REFERENCES: Check = {
  name: 'labor.references',
  title: "each labor entry's employee, accounts, job and customer exist",
  tables: ['labor_entries', 'employees', 'accounts', 'jobs', 'parties'],
  appliesTo: hasLabor,
  run(books, audit) {
    for (const reference of referencesOf(books)) findOrphans(books, reference, audit);
  },
};

function referencesOf(books: Books): Reference[] {
  const { store, company } = books;
  const employees = query.selectFrom('employees').select('employee as code');
  const jobs = query.selectFrom('jobs').select('job as code');
  const customers = query
    .selectFrom('parties')
    .select('party as code')
    .where('ledger', '=', 'receivables');
  const codesOf = (rows: readonly { code: string }[]): string[] => rows.map(({ code }) => code);
  const chart = { list: 'chart of accounts', codes: [...books.accounts.keys()] };
  const references: Reference[] = [
    {
      column: 'employee',
      noun: 'employee',
      list: 'list of employees',
      codes: codesOf(store.all(employees.where('company', '=', company))),
    },
    { column: 'account', noun: 'expense account', ...chart },
    { column: 'billing_account', noun: 'billing account', ...chart },
    {
      column: 'job',
      noun: 'job',
      list: 'list of jobs',
      codes: codesOf(store.all(jobs.where('company', '=', company))),
    },
    {
      column: 'party',
      noun: 'customer',
      list: 'list of customers',
      codes: codesOf(store.all(customers.where('company', '=', company))),
    },
  ];
  const checksCustomers = books.setting('labor-checks-customers') !== 'no';
  return references.filter(({ column }) => checksCustomers || column !== 'party');
}

function findOrphans(books: Books, reference: Reference, audit: Audit): void {
  const { column, noun, list } = reference;
  const known = new Set(reference.codes);
  const used = laborEntries(books)
    .select([sql<string>`${sql.ref(column)}`.as('code'), sql<bigint>`count(*)`.as('count')])
    .where(column, 'is not', null)
    .groupBy(column);
  for (const { code, count } of books.store.all(used)) {
    if (known.size === 0) {
      audit.cannotVerify(`there is no ${list}`);
      return;
    }
    audit.counted(1);
    if (known.has(code)) continue;
    const entries = laborEntries(books).select(SOURCE_COLUMNS).where(column, '=', code);
    const uses = countOf(count, 'labor entry', 'labor entries');
    audit.differ({
      subject: { key: code, figure: noun },
      count: Number(count),
      message: `${capitalised(noun)} ${code} is not in the ${list}, but is on ${uses}.`,
      sources: () => books.store.each(entries),
    });
  }
}
