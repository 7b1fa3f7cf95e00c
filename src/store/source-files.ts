import { inflateRawSync } from 'node:zlib';
import type { Evidence } from '../core/source-position.js';
import type { RawRecord } from '../readers/containers/container.js';
import type { Reading } from '../readers/reading.js';
import { recordsInBlock } from './record-block.js';
import { query, type Store } from './store.js';
import type { StoredValue } from './table-definition.js';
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
  readonly rows: readonly ModelRow[];
}

export interface ModelRow {
  readonly table: ModelTable;
  readonly row: Readonly<Record<string, StoredValue>>;
}

/** One source record, and the rows that it became. */
export function storedRecord(store: Store, fileId: bigint, number: number): StoredRecord | null {
  const block = store.first(
    query
      .selectFrom('source_blocks')
      .innerJoin('source_files', 'source_files.id', 'source_blocks.file_id')
      .select(['data', 'row_ids', 'reading'])
      .where('file_id', '=', fileId)
      .where('first_record', '<=', BigInt(number))
      .orderBy('first_record', 'desc')
      .limit(1),
  );
  if (block === undefined) return null;
  const records = [...recordsInBlock(inflateRawSync(block.data))];
  const record = records.find((each) => each.number === number);
  if (record === undefined) return null;
  const rowIds: Record<string, [number, number]> = JSON.parse(block.row_ids);
  const rows = MODEL_TABLES.flatMap((table) => {
    const range = rowIds[table.name];
    if (range === undefined && !table.isMaster) return [];
    let select = query
      .selectFrom(table.name)
      .selectAll()
      .where('file_id', '=', fileId)
      .where('record', '=', BigInt(number));
    if (range !== undefined) {
      select = select.where('id', '>=', BigInt(range[0])).where('id', '<=', BigInt(range[1]));
    }
    return store.all(select).map((row) => ({ table, row }));
  });
  return { record, reading: JSON.parse(block.reading), rows };
}
