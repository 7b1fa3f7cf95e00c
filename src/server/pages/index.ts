import { SUBLEDGERS } from '../../store/tables/subledgers.js';
import type { Route } from '../page.js';
import { accountPage } from './account.js';
import { bankPage } from './bank.js';
import { comparisonPage } from './comparison.js';
import { entryPage } from './entry.js';
import { filePage, rejectedPage } from './files.js';
import { findingPage, findingsPage } from './findings.js';
import { gridPage } from './grid.js';
import { overviewPage } from './overview.js';
import { documentPage, PARTY_WORDS, partiesPage, partyPage } from './parties.js';
import { recordPage, rowSourcePage } from './record.js';
import { firstReportPage, reportPage } from './reports.js';
import { searchPage } from './search.js';
import { tablePage, tablesPage } from './tables.js';

/** The first that matches is served. */
export const ROUTES: readonly Route[] = [
  { path: '/', isAudit: true, page: overviewPage },
  { path: '/findings', isAudit: true, page: findingsPage },
  { path: '/findings/:id', isAudit: true, page: findingPage },
  { path: '/grid', isAudit: true, page: gridPage },
  { path: '/rejected', isAudit: true, page: rejectedPage },
  { path: '/files/:file', isAudit: true, page: filePage },
  { path: '/files/:file/:record', isAudit: true, page: recordPage },
  { path: '/tables/:name/:id', isAudit: true, page: rowSourcePage },
  { path: '/diff', isAudit: true, page: comparisonPage },
  { path: '/', page: firstReportPage },
  { path: '/reports/:name', page: reportPage },
  { path: '/account', page: accountPage },
  { path: '/entry', page: entryPage },
  ...SUBLEDGERS.map(
    (ledger): Route => ({
      path: PARTY_WORDS[ledger].path,
      page: (visit) => partiesPage(visit, ledger),
    }),
  ),
  { path: '/party', page: partyPage },
  { path: '/document', page: documentPage },
  { path: '/bank', page: bankPage },
  { path: '/search', page: searchPage },
  { path: '/tables', page: tablesPage },
  { path: '/tables/:name', page: tablePage },
];
