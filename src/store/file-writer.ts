import type { RawRecord, RecordStream } from '../readers/containers/container.js';
import { containerNamed } from '../readers/containers/index.js';
import type { Reading } from '../readers/reading.js';
import type { Insert, Inserter } from './inserter.js';
import { BlockBuilder } from './record-block.js';
import { type LoadTotal, RowWriter } from './row-writer.js';
import { query } from './store.js';
import type { TableDefinition } from './table-definition.js';

const BLOCK_RECORDS = 2000;
const BLOCK_BYTES = 1 << 20;
const BLOCKS_IN_FLIGHT = 3;
const HEX_BYTES_MAX = 256;

export interface FileFacts {
  readonly path: string;
  /** What the profile, or the command, calls this kind of file. */
  readonly role: string;
  readonly size: number;
  readonly sha256: string;
  readonly reading: Reading;
  /** The tables that it may fill. */
  readonly tables: readonly string[];
}

/** A row that a rejected record would have become, with what could be read of its keys. */
export interface Bearing {
  readonly table: string;
  readonly keys: Readonly<Record<string, string>>;
}

export interface Rejection {
  readonly code: string;
  readonly message: string;
  readonly field: string | null;
  readonly company: string | null;
  readonly bearsOn: readonly Bearing[];
}

interface PendingBlock {
  readonly first_record: bigint;
  readonly last_record: bigint;
  readonly row_ids: string;
  readonly data: Promise<Buffer>;
}

/**
 * Stores one source file: its records, the rows that they become, and the account of them.
 * Each record is given to `loaded`, `skipped` or `rejected`, in order, after any rows made from it.
 */
export class FileWriter {
  readonly id: bigint;
  readonly counts = { read: 0, loaded: 0, skipped: 0, rejected: 0 };
  readonly #inserter: Inserter;
  readonly #facts: FileFacts;
  readonly #keepsCells: boolean;
  readonly #skipReasons = new Map<string, number>();
  readonly #totals = new Map<string, LoadTotal>();
  readonly #rowsBeforeBlock = new Map<string, number>();
  readonly #writers: RowWriter[] = [];
  readonly #inFlight: PendingBlock[] = [];
  #block = new BlockBuilder();

  constructor(inserter: Inserter, facts: FileFacts) {
    this.id = inserter.lastId('source_files') + 1n;
    this.#inserter = inserter;
    this.#facts = facts;
    this.#keepsCells = containerNamed(facts.reading.container.type).split === undefined;
    // Claims the id, and lets rows point at the file while it is being read.
    const unread = { description: '', notes: new Set<string>(), losses: new Set<string>() };
    inserter.append('source_files', 1, this.#fileRow(unread));
  }

  /** `columns` and `fixed` together hold the company, `record` and `offset`; the file is added. */
  rows(
    table: TableDefinition,
    columns: readonly string[],
    fixed: Readonly<Record<string, string | bigint>> = {},
  ): RowWriter {
    const total = this.#totals.get(table.name) ?? { rows: 0, total: 0n };
    this.#totals.set(table.name, total);
    const shape = { columns, fixed: { ...fixed, file_id: this.id } };
    const writer = new RowWriter(this.#inserter, table, shape, total);
    this.#writers.push(writer);
    return writer;
  }

  loaded(record: RawRecord): void {
    this.counts.loaded += 1;
    this.#block.add(record, this.#keepsCells);
  }

  skipped(record: RawRecord, reason: string): void {
    this.counts.skipped += 1;
    this.#skipReasons.set(reason, (this.#skipReasons.get(reason) ?? 0) + 1);
    this.#block.add({ ...record, skip: reason }, this.#keepsCells);
  }

  rejected(record: RawRecord, rejection: Rejection): void {
    const { code, message, field, company, bearsOn } = rejection;
    this.counts.rejected += 1;
    this.#block.add(record, this.#keepsCells);
    const row = {
      file_id: this.id,
      record: BigInt(record.number),
      offset: BigInt(record.offset),
      company,
      field,
      code,
      message,
      hex: record.bytes.toString('hex', 0, HEX_BYTES_MAX),
      bears_on: JSON.stringify(bearsOn),
    };
    this.#inserter.run(query.insertInto('rejected_records').values(row).compile());
  }

  /** True when the caller should wait for `endBlock` before giving more. */
  get isBlockFull(): boolean {
    return this.#block.count >= BLOCK_RECORDS || this.#block.length >= BLOCK_BYTES;
  }

  /** Compression runs on other threads while the next block is read. */
  async endBlock(): Promise<void> {
    for (const writer of this.#writers) writer.flush();
    const block = this.#block;
    this.#block = new BlockBuilder();
    if (block.count === 0) return;
    this.#inFlight.push({
      first_record: BigInt(block.firstRecord),
      last_record: BigInt(block.lastRecord),
      row_ids: JSON.stringify(this.#takeRowIds()),
      data: block.compressed(),
    });
    await this.#storeBlocks(BLOCKS_IN_FLIGHT);
    await this.#inserter.keepUp();
  }

  /** `read` is the caller's own count, which the other three must add up to. */
  async finish(stream: StreamSummary, read: number): Promise<void> {
    await this.endBlock();
    await this.#storeBlocks(0);
    this.counts.read = read;
    this.#inserter.run(this.#fileRow(stream));
    this.saveTotals();
  }

  /** To be called again after adding rows to a finished file. */
  saveTotals(): void {
    for (const writer of this.#writers) writer.flush();
    for (const [name, { rows, total }] of this.#totals) {
      const row = { file_id: this.id, table_name: name, rows: BigInt(rows), total: String(total) };
      this.#inserter.run(query.replaceInto('load_totals').values(row).compile());
    }
  }

  #takeRowIds(): Record<string, [number, number]> {
    const ranges: Record<string, [number, number]> = {};
    for (const [name, { rows }] of this.#totals) {
      const lastId = Number(this.#inserter.lastId(name));
      const added = rows - (this.#rowsBeforeBlock.get(name) ?? 0);
      if (added > 0) ranges[name] = [lastId - added + 1, lastId];
      this.#rowsBeforeBlock.set(name, rows);
    }
    return ranges;
  }

  async #storeBlocks(keep: number): Promise<void> {
    for (const block of this.#inFlight.splice(0, Math.max(0, this.#inFlight.length - keep))) {
      const row = { ...block, file_id: this.id, data: await block.data };
      this.#inserter.run(query.insertInto('source_blocks').values(row).compile());
    }
  }

  #fileRow(stream: StreamSummary): Insert {
    const { path, role, size, sha256, reading, tables } = this.#facts;
    const { read, loaded, skipped, rejected } = this.counts;
    const { statedCount = Number.NaN } = stream;
    const row = {
      id: this.id,
      path,
      role,
      size: BigInt(size),
      sha256,
      format: stream.description,
      evidence: reading.evidence,
      basis: reading.basis,
      reading: JSON.stringify(reading),
      // A damaged header may give a count that no integer holds. The losses then say so.
      stated_count: Number.isSafeInteger(statedCount) ? BigInt(statedCount) : null,
      read: BigInt(read),
      loaded: BigInt(loaded),
      skipped: BigInt(skipped),
      rejected: BigInt(rejected),
      skip_reasons: JSON.stringify(Object.fromEntries(this.#skipReasons)),
      notes: JSON.stringify([...stream.notes]),
      losses: JSON.stringify([...stream.losses]),
      tables: JSON.stringify(tables),
    };
    const insert = query.insertInto('source_files').values(row);
    return insert.onConflict((conflict) => conflict.column('id').doUpdateSet(row)).compile();
  }
}

type StreamSummary = Pick<RecordStream, 'description' | 'statedCount' | 'notes' | 'losses'>;
