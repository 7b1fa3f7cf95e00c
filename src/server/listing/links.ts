import type { TableRow } from '../../core/table.js';
import { hasLedger } from '../../engine/reports/index.js';
import type { Visit } from '../visit.js';
import type { Listing } from './listing.js';

/** Where a cell leads, by what its column is called. */
export function usualLink(
  visit: Visit,
  listing: Listing,
  cells: TableRow,
  key: string,
): string | null {
  const row = { ...listing.context, ...cells };
  const { rowsOf } = listing;
  const value = row[key] ?? '';
  if (value === '' || row.style === 'total') return null;
  const own = visit.snapshot.companies.length > 1 && row.company ? { company: row.company } : {};
  const link = (path: string, parameters: TableRow): string =>
    visit.link(path, { ...own, ...parameters });
  if (key === 'account') {
    const books = visit.snapshot.companies.find(({ company }) => company === row.company);
    const hasPage = hasLedger(books ?? visit.books);
    return hasPage ? link('/account', { account: value, year: row.year }) : null;
  }
  if (key === 'party') return link('/party', { ledger: row.ledger, party: value });
  if (key === 'bank') return link('/bank', { bank: value });
  if (key === 'employee' && (rowsOf === 'labor_entries' || row.report === 'labor')) {
    return link('/reports/labor', { employee: value });
  }
  if (key === 'document' && (rowsOf === 'open_items' || rowsOf === 'applications')) {
    return link('/document', { ledger: row.ledger, party: row.party, document: value });
  }
  const namesEntry = key === 'entry' || (key === 'date' && !row.entry);
  return namesEntry && rowsOf === 'journal_lines' && row.id
    ? link('/entry', { line: row.id })
    : null;
}

/** The source record that a row was made from. */
export function sourceLink(visit: Visit, { rowsOf }: Listing, row: TableRow): string | null {
  if (!visit.isAuditor) return null;
  if (row.file_id && row.record) return visit.link(`/files/${row.file_id}/${row.record}`);
  return rowsOf !== undefined && row.id ? visit.link(`/tables/${rowsOf}/${row.id}`) : null;
}
