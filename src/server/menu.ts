import { type Books, perBooks } from '../engine/books.js';
import { labelOf } from '../engine/model-rows.js';
import { REPORTS } from '../engine/reports/index.js';
import { query } from '../store/store.js';
import { SUBLEDGERS } from '../store/tables/subledgers.js';
import { PARTY_WORDS } from './pages/parties.js';
import type { Visit } from './visit.js';

/** Each path with its label. */
export type MenuItems = readonly (readonly [path: string, label: string])[];

/** The menu's groups by heading, with only what these books have. */
export function menuOf(visit: Visit, books: Books | undefined): Record<string, MenuItems> {
  return { ...(visit.isAuditor && { Audit: auditItems(visit) }), ...(books && booksItems(books)) };
}

function auditItems({ viewer, snapshot }: Visit): MenuItems {
  const hasRejected = snapshot.outcome.files.some((file) => file.rejected > 0);
  return [
    ['/', 'Overview'],
    ['/findings', 'Differences'],
    ['/grid', 'Account grid'],
    ...(hasRejected ? [['/rejected', 'Rejected records'] as const] : []),
    ...(viewer.options.comparison ? [['/diff', 'Comparison'] as const] : []),
  ];
}

const booksItems = perBooks((books): Record<string, MenuItems> => {
  const parties = query.selectFrom('parties').select('id').where('company', '=', books.company);
  const ledgers = SUBLEDGERS.filter((each) =>
    books.store.first(parties.where('ledger', '=', each)),
  );
  const reports = REPORTS.filter((report) => report.appliesTo(books));
  return {
    Reports: reports.map(({ name }) => [`/reports/${name}`, labelOf(name)]),
    Browse: [
      ...(books.has('journal_lines') ? [['/tables/journal_lines', 'Journal'] as const] : []),
      ...ledgers.map((each) => [PARTY_WORDS[each].path, PARTY_WORDS[each].many] as const),
      ['/tables', 'All tables'],
    ],
  };
});
