import { countOf } from '../../core/words.js';
import { labelOf } from '../../engine/model-rows.js';
import type { ModelTable } from '../../store/tables/index.js';
import { Notes } from '../../writers/html/parts.js';
import { modelListing, ofCompany } from '../listing/model-listing.js';
import { pagerOf } from '../listing/pager.js';
import type { Page } from '../page.js';
import { searchConditions } from '../search-terms.js';
import type { Visit } from '../visit.js';
import { filledTables } from './tables.js';

const HITS_PER_PAGE = 20;
/** What people most often look for comes first. */
const FIRST_TABLES = ['parties', 'accounts', 'open_items', 'applications', 'register_rows'];
const ADVICE =
  'Search for words, a document or check number, an amount such as 1,250.00, or a date such as ' +
  '2015-04-01. A row must hold every word; put a phrase in quotes.';

export function searchPage(visit: Visit): Page {
  const text = visit.text('q');
  if (text === undefined) return { title: 'Search', parts: [<Notes notes={[ADVICE]} />] };
  const rankOf = ({ name }: ModelTable): number => [...FIRST_TABLES, name].indexOf(name);
  const listings = filledTables(visit)
    .sort((left, right) => rankOf(left) - rankOf(right))
    .map((table) =>
      modelListing(table, [...searchConditions(table, text), ofCompany(visit.books.company)], {
        title: table.name === 'open_items' ? 'Invoices and bills' : labelOf(table.name),
        isCostly: true,
        pageRows: HITS_PER_PAGE,
      }),
    );
  const hits = listings.reduce((sum, listing) => sum + pagerOf(listing, visit.store).count, 0);
  return {
    title: `Search for ${text}`,
    subtitle: `${countOf(hits, 'row')} found`,
    parts: [hits === 0 && <Notes notes={[ADVICE]} />, ...listings],
  };
}
