import type { CheckResult } from '../../core/finding.js';
import { countOf, listOf } from '../../core/words.js';
import { verdictSentence } from '../../engine/outcome.js';
import { checksTable, FILE_COUNT_COLUMNS } from '../../engine/outcome-tables.js';
import { companyLabel } from '../../engine/reports/choose-books.js';
import { loadFacts } from '../../store/conversion-facts.js';
import { Notes, Verdict } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import type { Page } from '../page.js';
import type { Visit } from '../visit.js';
import { findingsListing } from './findings.js';

const LARGEST_SHOWN = 5;

export function overviewPage(visit: Visit): Page {
  const { outcome, companies, files } = visit.snapshot;
  const open = outcome.findings.filter((finding) => finding.accepted === undefined);
  const checksOf = (company: string | null): CheckResult[] =>
    outcome.checks.filter((check) => check.company === company);
  const unread = outcome.unread.length === 0 ? [] : [`Not converted: ${listOf(outcome.unread)}.`];
  const read = files.reduce((sum, file) => sum + file.summary.read, 0);
  const extent = `${countOf(read, 'record')} in ${countOf(files.length, 'file')}`;
  return {
    title: 'Overview',
    subtitle: `${loadFacts(visit.store).title}: ${extent}`,
    parts: [
      <Verdict tone={outcome.verdict} text={verdictSentence(outcome.checks)} />,
      {
        ...findingsListing(visit, open),
        name: 'largest',
        title: 'Largest open differences',
        pageRows: LARGEST_SHOWN,
      },
      ...companies.map((books, index) => ({
        ...checksListing(visit, checksOf(books.company)),
        name: `checks${index + 1}`,
        title: companies.length > 1 ? `Checks of ${companyLabel(books)}` : 'Checks',
      })),
      { ...checksListing(visit, checksOf(null)), name: 'records', title: 'Source files' },
      filesListing(visit),
      <Notes notes={[...outcome.warnings, ...unread]} />,
    ],
  };
}

function checksListing(visit: Visit, checks: readonly CheckResult[]): Omit<Listing, 'name'> {
  const { columns, rows } = checksTable(checks);
  return {
    columns,
    source: { rows, carries: ['company'] },
    cell: ({ check, company, differences, accepted }, { key }, shown) =>
      key === 'check' && (differences || accepted) ? (
        <a href={visit.link('/findings', { check, company })}>{shown}</a>
      ) : undefined,
  };
}

function filesListing(visit: Visit): Listing {
  const rows = visit.snapshot.files.map(({ id, summary }) => {
    const { skipReasons, notes, losses, ...cells } = summary;
    const format = [summary.format, ...losses, ...notes].join('\n');
    return { ...cells, format, file: Number(id) };
  });
  return {
    name: 'files',
    columns: [
      { key: 'path', label: 'File' },
      { key: 'format', label: 'Format' },
      { key: 'evidence', label: 'Layout' },
      ...FILE_COUNT_COLUMNS,
    ],
    source: { rows: () => rows, carries: ['file'] },
    cell: (row, { key }, shown) =>
      key === 'path' || (key === 'rejected' && row.rejected) ? (
        <a href={visit.link(`/files/${row.file}`)}>{shown}</a>
      ) : undefined,
  };
}
