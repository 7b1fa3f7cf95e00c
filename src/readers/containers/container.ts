import type { z } from 'zod';
import type { Evidence } from '../../core/source-position.js';
import type { Field, ValueKind } from '../fields/field.js';
import type { SourceFile } from '../source-file.js';

/** Where a value lies in its record's bytes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One live record, cut from its file but not yet decoded. */
export interface RawRecord {
  /** From 1. */
  readonly number: number;
  /** Of the record's first byte in the file. */
  readonly offset: number;
  /** Without the container's framing. */
  readonly bytes: Buffer;
  /** The primary key, where the container keeps one apart from the record. */
  readonly key?: Buffer;
  /** The values of a table's row, or the one line of a text record. */
  readonly cells?: readonly (string | null)[];
  /**
   * What the file itself says each cell is. Such a number has a point, such a date starts
   * `YYYY-MM-DD`, and such text is not trimmed, whatever the layout says of written ones.
   */
  readonly typed?: readonly (ValueKind | null)[];
  /** Where each cell lies, from a container that has no `split`. */
  readonly spans?: readonly (Span | null)[];
  /** Why this is no data, such as a total row. It is counted as skipped. */
  readonly skip?: string;
  /** Why this cannot be trusted, such as a wrong checksum. It is rejected. */
  readonly damage?: string;
}

export interface RecordStream<Settings = ContainerSettings> {
  /** Such as "BBx MKEYED file, 128-byte records". */
  readonly description: string;
  /** Fields are cut from `bytes`, from the characters of one line, or are whole cells. */
  readonly form: 'bytes' | 'line' | 'cells';
  /** The settings as they were found to be. They are stored, and given back to `split`. */
  readonly settings: Settings;
  /** The encoding that the file marks or was found to have. */
  readonly encoding?: string | undefined;
  /** For cells: each column's name, and its meaning where the file records one. */
  readonly columns?: readonly Field[];
  /** For bytes: the fields, where the file describes itself. */
  readonly ownFields?: readonly Field[];
  /** Where those columns or fields come from, if not from the file itself. */
  readonly origin?: { readonly evidence: Evidence; readonly basis: string };
  /** The length of every record, where there is one. */
  readonly recordLength?: number;
  /** How many records the file says it has, skipped ones included. Final once read through. */
  statedCount?: number | undefined;
  /** Things worth a warning. Reading may add to them. */
  readonly notes: Set<string>;
  /** Data that could not be reached, or the file's own totals that fail. Reading may add more. */
  readonly losses: Set<string>;
  /** From the start, each time that it is called. */
  records(): Iterable<RawRecord>;
}

export interface ContainerSettings {
  readonly type: string;
}

export interface OpenOptions {
  /** From the layout or the command line. */
  readonly encoding?: string | undefined;
  /** Headings that the caller expects, which help to find the heading row. */
  readonly headings?: readonly string[] | undefined;
}

/** A way of keeping records in a file. */
export interface Container<Settings extends ContainerSettings = ContainerSettings> {
  readonly type: Settings['type'];
  /** A strict object whose `type` is the literal above: the `container` part of a layout. */
  readonly schema: z.ZodType<Settings> & z.core.$ZodTypeDiscriminable;
  /** By content. A container that only a layout can choose has none. */
  recognises?(head: Buffer, file: SourceFile): boolean;
  /** Throws TieoutError where the file is not of this kind, or is a variant that is not read. */
  open(
    file: SourceFile,
    settings: Settings,
    options: OpenOptions,
  ): RecordStream<Settings> | Promise<RecordStream<Settings>>;
  /** Finds the cells again from a record's bytes, which spares storing both. */
  split?(bytes: Buffer, settings: Settings, encoding: string): SplitRecord;
}

export interface SplitRecord {
  readonly cells: readonly (string | null)[];
  readonly spans: readonly (Span | null)[];
}
