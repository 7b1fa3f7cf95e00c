import { bankReconciliation } from '../../engine/reports/bank.js';
import { capitalised } from '../../engine/wording.js';
import { tableNamed } from '../../store/tables/index.js';
import { equalities, modelListing } from '../listing/model-listing.js';
import type { Page } from '../page.js';
import { badValue, type Visit } from '../visit.js';
import { reportFilters, reportOptions, reportParts } from './reports.js';

/** One bank account's reconciliation and register. */
export function bankPage(visit: Visit): Page {
  const { books } = visit;
  const options = reportOptions(visit, ['year', 'period', 'asOf', 'bank']);
  if (options.bank === undefined) throw badValue('bank', "a bank account's code");
  const table = bankReconciliation(books, options);
  const own = equalities({ company: books.company, bank: options.bank });
  const outstanding = { name: 'outstanding', title: 'Outstanding', empty: 'Nothing.' };
  return {
    title: `Bank account ${options.bank}`,
    subtitle: table.scope && capitalised(table.scope),
    menu: '/reports/bank',
    filters: reportFilters(books, ['year', 'period', 'asOf']),
    parts: [
      ...reportParts(table, outstanding),
      modelListing(tableNamed('register_rows'), own, {
        title: 'Register',
        order: ['date'],
        without: ['bank', 'year', 'period'],
      }),
    ],
  };
}
