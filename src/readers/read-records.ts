import type { Evidence } from '../core/source-position.js';
import type { RawRecord } from './containers/container.js';
import { type DataFile, type DataFileOptions, lossesOf, openDataFile } from './data-file.js';
import { FILLER_FIELD, type Value } from './fields/field.js';
import { namedLikeSecrets } from './likely-secrets.js';
import { valuesByName } from './record-decoder.js';
import { faultsOf, placedFaultsOf, type RecordFault } from './record-faults.js';

export interface ReadRecordsOptions extends DataFileOptions {
  /** Gives every record its bytes, as hex. */
  readonly raw?: boolean | undefined;
}

interface RecordBase {
  /** From 1. */
  readonly record: number;
  /** From 0. */
  readonly offset: number;
  /** With `raw`, where no fields are known, and for every rejected record. Secrets are masked. */
  readonly hex?: string;
  /** The key as hex, beside `hex`, where the file keeps one apart from the record. */
  readonly key?: string;
}

export type FileRecord =
  | (RecordBase & {
      readonly status: 'read';
      /** Where the layout has several types of record. */
      readonly type?: string;
      readonly fields: Readonly<Record<string, Value | Value[]>>;
    })
  | (RecordBase & { readonly status: 'skipped'; readonly reason: string })
  | (RecordBase & { readonly status: 'rejected'; readonly faults: readonly RecordFault[] });

/** A file's records, to be iterated once. It closes itself when the loop ends, however it ends. */
export interface RecordFile extends Iterable<FileRecord> {
  readonly description: string;
  /** How the layout is known; null where there is none. */
  readonly evidence: Evidence | null;
  /** Every value that a record can have: `NAME`, or `NAME[3]` counting from 1. */
  readonly columns: readonly string[];
  /** The fields that are named like secrets, and are given whole. */
  readonly unmasked: readonly string[];
  /** Complete once the records have been read. */
  readonly warnings: readonly string[];
  /** Records that could not be reached, and totals of the file's own that fail. As `warnings`. */
  readonly losses: readonly string[];
  /** Needed only where the records are never iterated. */
  close(): void;
}

const FIT_NOTES = {
  short: 'some records end before the layout does; the fields that they lack are null',
  long: 'some records hold more than the layout describes',
} as const;

/** Streams any readable file as records. Throws TieoutError where it cannot be opened. */
export async function readRecords(
  path: string,
  options: ReadRecordsOptions = {},
): Promise<RecordFile> {
  const opened = await openDataFile(path, options, options.raw === true);
  const { file, stream, decoder, hasFields } = opened;
  const withBytes = options.raw === true || !hasFields;
  const slots = decoder.shapes.flatMap((shape) => shape.slots);
  const shown = slots.filter((slot) => slot.field.name !== FILLER_FIELD);
  let losses: readonly string[] | null = null;
  return {
    description: stream.description,
    evidence: hasFields ? decoder.reading.evidence : null,
    columns: [...new Set(shown.map((slot) => slot.label))],
    unmasked: namedLikeSecrets(decoder.reading),
    get warnings() {
      return [...stream.notes];
    },
    get losses() {
      return losses ?? [...stream.losses];
    },
    close: () => file.close(),
    *[Symbol.iterator]() {
      try {
        let read = 0;
        for (const record of stream.records()) {
          read += 1;
          yield fileRecord(opened, record, withBytes);
        }
        file.assertUnchanged();
        losses = lossesOf(stream, read);
      } finally {
        file.close();
      }
    },
  };
}

function fileRecord({ decoder, stream }: DataFile, raw: RawRecord, withBytes: boolean): FileRecord {
  const masked = decoder.mask(raw);
  const { number: record, offset, skip } = masked;
  const bytes = withBytes ? bytesOf(masked) : {};
  if (skip !== undefined) return { status: 'skipped', record, offset, reason: skip, ...bytes };
  const decoded = decoder.decode(masked, { spans: false });
  if (faultsOf(masked, decoded).length > 0) {
    const faults = placedFaultsOf(masked, decoder);
    return { status: 'rejected', record, offset, faults, ...bytesOf(decoder.maskRejected(raw)) };
  }
  const fit = decoded.shape?.fit() ?? 'exact';
  if (fit !== 'exact') stream.notes.add(FIT_NOTES[fit]);
  const type = decoded.shape?.type.name ?? null;
  const fields = valuesByName(decoded.values);
  return { status: 'read', record, offset, ...(type !== null && { type }), fields, ...bytes };
}

function bytesOf({ bytes, key }: RawRecord): Pick<RecordBase, 'hex' | 'key'> {
  return { hex: bytes.toString('hex'), ...(key && { key: key.toString('hex') }) };
}
