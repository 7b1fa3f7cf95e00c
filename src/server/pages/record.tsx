import type { JSX } from 'hono/jsx/jsx-runtime';
import { sql } from 'kysely';
import { groupDigits } from '../../core/amount.js';
import { countOf } from '../../core/words.js';
import { labelOf } from '../../engine/model-rows.js';
import type { RawRecord } from '../../readers/containers/container.js';
import { spacedHex } from '../../readers/hex-dump.js';
import { type DecodedValue, RecordDecoder } from '../../readers/record-decoder.js';
import { rowsOfRecords, type StoredFile, storedRecord } from '../../store/source-files.js';
import { query } from '../../store/store.js';
import { MODEL_TABLES } from '../../store/tables/index.js';
import { Facts, Notes, Verdict } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import { modelListing } from '../listing/model-listing.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';
import { HEX_BYTES_MAX, Hex, type Mark, tintOf } from './hex.js';

const FIELD_BYTES_SHOWN = 12;
const WHOLE_NUMBER = /^\d{1,15}$/;

type PathValues = Readonly<Record<string, string>>;

/** The source record of a row of the model. */
export function rowSourcePage(visit: Visit, { name, id = '' }: PathValues): Page {
  const table = MODEL_TABLES.find((each) => each.name === name);
  if (table === undefined || !WHOLE_NUMBER.test(id)) throw notFound('such row');
  const select = query.selectFrom(table.name).select(['file_id', 'record']);
  const row = visit.store.first(select.where('id', '=', BigInt(id)));
  if (row === undefined) throw notFound('such row');
  return recordPage(visit, { file: String(row.file_id), record: String(row.record) });
}

export function recordPage(visit: Visit, { file: fileId, record: text = '' }: PathValues): Page {
  const file = visit.snapshot.files.find(({ id }) => String(id) === fileId);
  const number = WHOLE_NUMBER.test(text) ? Number(text) : 0;
  const stored = file && storedRecord(visit.store, file.id, number);
  if (!file || !stored) throw notFound(`record ${text} in ${file?.summary.path ?? 'such a file'}`);
  const { record, reading } = stored;
  const rejections = query
    .selectFrom('rejected_records')
    .selectAll()
    .where('file_id', '=', file.id);
  const rejection = visit.store.first(rejections.where('record', '=', BigInt(number)));
  const { shape, values } = new RecordDecoder(reading).decode(record, { spans: true });
  const fields = record.skip !== undefined && values.some(({ error }) => error) ? [] : values;
  const marks = fields.map(({ label, span, error }, index): Mark => {
    const isBad = rejection !== undefined && (error !== null || label === rejection.field);
    return { label, span, tint: tintOf(index, isBad) };
  });
  const facts = {
    File: <a href={visit.link(`/files/${file.id}`)}>{file.summary.path}</a>,
    Layout: [reading.evidence, reading.basis].filter(Boolean).join(': '),
    'Record type': shape?.type.name,
    Key: record.key && <code>{spacedHex(record.key)}</code>,
  };
  const rows = rowsOfRecords(visit.store, [{ fileId: file.id, number }]);
  const isLong = record.bytes.length > HEX_BYTES_MAX;
  return {
    title: `${file.summary.path}, record ${groupDigits(number)}`,
    subtitle: `${countOf(record.bytes.length, 'byte')} from byte ${groupDigits(record.offset)}`,
    menu: '/',
    parts: [
      rejection !== undefined && (
        <Verdict tone="differs" text={`Rejected: ${rejection.message}.`} />
      ),
      record.skip !== undefined && <Verdict tone="unverified" text={`Skipped: ${record.skip}.`} />,
      <Facts facts={facts} />,
      <Neighbours visit={visit} file={file} number={number} />,
      <Hex bytes={record.bytes} start={record.offset} marks={marks} />,
      isLong && <Notes notes={[`Only its first ${countOf(HEX_BYTES_MAX, 'byte')} are shown.`]} />,
      fieldsListing(record, fields, marks),
      ...[...rows].map(([table, ids]) =>
        modelListing(table, [sql`id IN (${sql.join(ids)})`], {
          title: `What it became: ${labelOf(table.name).toLowerCase()}`,
        }),
      ),
    ],
  };
}

function Neighbours(props: {
  readonly visit: Visit;
  readonly file: StoredFile;
  readonly number: number;
}): JSX.Element {
  const { visit, file, number } = props;
  const steps = Object.entries({ 'Previous record': number - 1, 'Next record': number + 1 });
  return (
    <p class="foot">
      {steps
        .filter(([, to]) => storedRecord(visit.store, file.id, to) !== null)
        .map(([step, to]) => (
          <a href={visit.link(`/files/${file.id}/${to}`)}>{step}</a>
        ))}
    </p>
  );
}

function fieldsListing(
  record: RawRecord,
  values: readonly DecodedValue[],
  marks: readonly Mark[],
): Listing {
  const rows = values.map(({ label, value, span, error }, index) => {
    const bytes = record.bytes.subarray(span?.start ?? 0, span?.end ?? 0);
    const more = bytes.length > FIELD_BYTES_SHOWN ? ' …' : '';
    return {
      field: label,
      value,
      fault: error?.message,
      offset: span && record.offset + span.start,
      length: span && bytes.length,
      hex: spacedHex(bytes.subarray(0, FIELD_BYTES_SHOWN)) + more,
      tint: marks[index]?.tint,
    };
  });
  return {
    name: 'fields',
    title: 'Fields',
    columns: [
      { key: 'field', label: 'Field' },
      { key: 'value', label: 'Value' },
      { key: 'fault', label: 'Fault' },
      { key: 'offset', label: 'Byte', kind: 'count' },
      { key: 'length', label: 'Length', kind: 'count' },
      { key: 'hex', label: 'Hex' },
    ],
    source: { rows: () => rows, carries: ['tint'] },
    cell(row, { key }, shown) {
      if (key === 'field') return <span class={`chip ${row.tint}`}>{shown}</span>;
      return key === 'hex' ? <code>{shown}</code> : undefined;
    },
  };
}
