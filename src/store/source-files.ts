import type { SelectQueryBuilder } from 'kysely';
import type { Evidence } from '../core/source-position.js';
import type { RawRecord } from '../readers/containers/container.js';
import type { Reading } from '../readers/reading.js';
import { recordsInBlock } from './record-block.js';
import { query, type Schema, type Store } from './store.js';
import { MODEL_TABLES, type ModelTable } from './tables/index.js';

/** How one source file was read. */
export interface FileSummary {
  /** Relative to the source folder, with forward slashes. */
  readonly path: string;
  readonly role: string;
  readonly format: string;
  readonly evidence: Evidence;
  readonly basis: string | null;
  readonly size: number;
  readonly sha256: string;
  readonly read: number;
  readonly loaded: number;
  readonly skipped: number;
  readonly rejected: number;
  readonly skipReasons: Readonly<Record<string, number>>;
  readonly notes: readonly string[];
  readonly losses: readonly string[];
}

export interface StoredFile {
  readonly id: bigint;
  readonly summary: FileSummary;
  readonly statedCount: number | null;
  readonly tables: readonly string[];
}

export function storedFiles(store: Store): StoredFile[] {
  return store.all(query.selectFrom('source_files').selectAll().orderBy('id')).map((row) => ({
    id: row.id,
    statedCount: row.stated_count === null ? null : Number(row.stated_count),
    tables: JSON.parse(row.tables),
    summary: {
      path: row.path,
      role: row.role,
      format: row.format,
      evidence: row.evidence,
      basis: row.basis,
      size: Number(row.size),
      sha256: row.sha256,
      read: Number(row.read),
      loaded: Number(row.loaded),
      skipped: Number(row.skipped),
      rejected: Number(row.rejected),
      skipReasons: JSON.parse(row.skip_reasons),
      notes: JSON.parse(row.notes),
      losses: JSON.parse(row.losses),
    },
  }));
}

export interface StoredRecord {
  /** As it was read, less its secrets. `skip` holds the reason if it was skipped. */
  readonly record: RawRecord;
  /** Give this to a RecordDecoder to see the fields. */
  readonly reading: Reading;
}

export function storedRecord(store: Store, fileId: bigint, number: number): StoredRecord | null {
  const block = store.first(blockOf(fileId, number).select(['data', 'reading']));
  if (block === undefined) return null;
  const records = [...recordsInBlock(block.data)];
  const record = records.find((each) => each.number === number);
  return record === undefined ? null : { record, reading: JSON.parse(block.reading) };
}

/** The ids of the rows that some records became, by table. */
export function rowsOfRecords(
  store: Store,
  records: Iterable<{ readonly fileId: bigint; readonly number: number }>,
): Map<ModelTable, bigint[]> {
  const found = new Map<ModelTable, bigint[]>();
  for (const { fileId, number } of records) {
    const block = store.first(blockOf(fileId, number).select(['row_ids', 'tables']));
    const ranges: Record<string, [number, number]> = JSON.parse(block?.row_ids ?? '{}');
    const filled: string[] = JSON.parse(block?.tables ?? '[]');
    for (const table of MODEL_TABLES.filter(({ name }) => filled.includes(name))) {
      // Master rows are stored after the last block, so they are in no block's range.
      const [first, last] = ranges[table.name] ?? [1, table.isMaster ? Number.MAX_SAFE_INTEGER : 0];
      const select = query
        .selectFrom(table.name)
        .select('id')
        .where('id', '>=', BigInt(first))
        .where('id', '<=', BigInt(last))
        .where('file_id', '=', fileId)
        .where('record', '=', BigInt(number));
      const ids = store.all(select).map((row) => row.id);
      if (ids.length > 0) found.set(table, [...(found.get(table) ?? []), ...ids]);
    }
  }
  return found;
}

function blockOf(
  fileId: bigint,
  number: number,
): SelectQueryBuilder<Schema, 'source_blocks' | 'source_files', object> {
  return query
    .selectFrom('source_blocks')
    .innerJoin('source_files', 'source_files.id', 'source_blocks.file_id')
    .where('file_id', '=', fileId)
    .where('first_record', '<=', BigInt(number))
    .orderBy('first_record', 'desc')
    .limit(1);
}
