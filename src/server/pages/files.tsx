import { sql } from 'kysely';
import type { Evidence } from '../../core/source-position.js';
import { countOf } from '../../core/words.js';
import { shownValue } from '../../engine/model-rows.js';
import { FILE_COUNT_COLUMNS } from '../../engine/outcome-tables.js';
import type { StoredFile } from '../../store/source-files.js';
import { Facts, Figures, Notes } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';
import { recordPage } from './record.js';

const EVIDENCE_MEANINGS: Readonly<Record<Evidence, string>> = {
  verified: 'tried on real files',
  documented: 'as the vendor described it',
  dictionary: "read from the site's own files",
  user: 'written by a user',
  inferred: 'worked out from the data',
  assumed: 'a guess, until the books bear it out',
};

export function filePage(visit: Visit, values: Readonly<Record<string, string>>): Page {
  const file = visit.snapshot.files.find(({ id }) => String(id) === values.file);
  if (file === undefined) throw notFound(`file ${values.file}`);
  const record = visit.text('record');
  if (record !== undefined) return recordPage(visit, { ...values, record });
  const { skipReasons, notes, losses, ...summary } = file.summary;
  const counts: Readonly<Record<string, string | number | null>> = summary;
  const facts = {
    Holds: summary.role,
    Layout: `${summary.evidence}: ${EVIDENCE_MEANINGS[summary.evidence]}`,
    Basis: summary.basis,
    Size: countOf(summary.size, 'byte'),
    'SHA-256': <code>{summary.sha256}</code>,
    Records:
      summary.read > 0 ? <a href={visit.link(`/files/${file.id}/1`)}>From the first</a> : null,
  };
  const skips = Object.entries(skipReasons).map(([reason, count]) => ({ reason, count }));
  const figures = FILE_COUNT_COLUMNS.map((each) => ({ ...each, value: counts[each.key] ?? 0 }));
  return {
    title: summary.path,
    subtitle: summary.format,
    menu: '/',
    filters: [{ name: 'record', label: 'Record number', type: 'number' }],
    parts: [
      <Figures figures={figures} />,
      <Facts facts={facts} />,
      <Notes notes={[...losses, ...notes]} />,
      { ...rejectedListing(file), name: 'rejected', title: 'Rejected records' },
      {
        name: 'skipped',
        title: 'Skipped records',
        columns: [
          { key: 'reason', label: 'Why' },
          { key: 'count', label: 'Records', kind: 'count' },
        ],
        source: { rows: () => skips },
      },
    ],
  };
}

export function rejectedPage(): Page {
  return {
    title: 'Rejected records',
    subtitle: 'They could not be read, and are in no figure',
    parts: [{ ...rejectedListing(null), name: '', empty: 'No record was rejected.' }],
  };
}

function rejectedListing(file: StoredFile | null): Omit<Listing, 'name'> {
  const select = sql`
    SELECT rejected_records.rowid AS id, path, file_id, record, offset, field, message
    FROM rejected_records JOIN source_files ON source_files.id = file_id
    WHERE file_id = coalesce(${file?.id ?? null}, file_id)`;
  return {
    columns: [
      { key: 'path', label: 'File' },
      { key: 'record', label: 'Record', kind: 'count' },
      { key: 'offset', label: 'Byte', kind: 'count' },
      { key: 'field', label: 'Field' },
      { key: 'message', label: 'Why' },
    ],
    source: {
      select,
      present: (row) =>
        Object.fromEntries(
          Object.entries(row).map(([key, value]) => [key, shownValue(undefined, value)]),
        ),
    },
  };
}
