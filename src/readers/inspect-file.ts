import { TieoutError } from '../core/errors.js';
import type { Evidence } from '../core/source-position.js';
import { countOf } from '../core/words.js';
import type { RawRecord } from './containers/container.js';
import { type DataFile, lossesOf } from './data-file.js';
import type { Value } from './fields/field.js';
import type { RecordDecoder } from './record-decoder.js';
import { faultsOf, type RecordFault } from './record-faults.js';

export interface ShownValue {
  readonly field: string;
  /** Within the record; null where the value is in the key, or the record ends before it. */
  readonly offset: number | null;
  readonly hex: string | null;
  readonly value: Value;
  readonly error: string | null;
}

/** One record with its bytes beside its values. Secrets are masked in both. */
export interface ShownRecord {
  readonly record: number;
  readonly offset: number;
  readonly type: string | null;
  /** Why the record as a whole is skipped or rejected. */
  readonly remark: string | null;
  readonly hex: string;
  readonly key: string | null;
  readonly values: readonly ShownValue[];
}

/** A field that fails, with its first failure. The field is null for faults of whole records. */
export interface FailingField extends Omit<RecordFault, 'span'> {
  readonly failures: number;
  readonly firstRecord: number;
}

export interface RecordCounts {
  read: number;
  decoded: number;
  skipped: number;
  rejected: number;
  /** Of the decoded, those that end before the layout does, and those that go on after it. */
  short: number;
  long: number;
}

export interface FileInspection {
  readonly file: string;
  readonly size: number;
  readonly format: string;
  readonly description: string;
  readonly encoding: string;
  readonly layout: { readonly evidence: Evidence; readonly basis: string | null } | null;
  readonly records: Readonly<RecordCounts> & { readonly stated: number | null };
  /** Decoded over decoded and rejected, from 0 to 1. Null without a layout or without records. */
  readonly fit: number | null;
  /** The worst first. */
  readonly failing: readonly FailingField[];
  readonly warnings: readonly string[];
  readonly losses: readonly string[];
  /** The record asked for; otherwise the first that decodes, and the first that does not. */
  readonly shown: readonly ShownRecord[];
}

/** Reads a file through, and measures how well its layout fits. */
export function inspectFile(opened: DataFile, wantedRecord?: number): FileInspection {
  const { file, stream, decoder, hasFields } = opened;
  const counts: RecordCounts = { read: 0, decoded: 0, skipped: 0, rejected: 0, short: 0, long: 0 };
  const failing = new Map<string, FailingField>();
  const shown: ShownRecord[] = [];
  for (const record of stream.records()) {
    const outcome = judge(decoder.mask(record), decoder, counts, failing);
    counts.read += 1;
    counts[outcome] += 1;
    const isFirstOfItsKind = outcome !== 'skipped' && counts[outcome] === 1;
    if (wantedRecord === undefined ? isFirstOfItsKind : record.number === wantedRecord) {
      shown.push(showRecord(record, decoder));
    }
  }
  file.assertUnchanged();
  if (wantedRecord !== undefined && shown.length === 0) {
    throw new TieoutError(
      'no-such-record',
      `${file.name} has no record ${wantedRecord}; it has ${countOf(counts.read, 'record')}.`,
      'Records are counted from 1.',
    );
  }
  const { evidence, basis, encoding, container } = decoder.reading;
  const tried = counts.decoded + counts.rejected;
  return {
    file: file.name,
    size: file.size,
    format: container.type,
    description: stream.description,
    encoding,
    layout: hasFields ? { evidence, basis } : null,
    records: { ...counts, stated: stream.statedCount ?? null },
    fit: hasFields && tried > 0 ? counts.decoded / tried : null,
    failing: [...failing.values()].sort((left, right) => right.failures - left.failures),
    warnings: [...stream.notes],
    losses: lossesOf(stream, counts.read),
    shown,
  };
}

function judge(
  record: RawRecord,
  decoder: RecordDecoder,
  counts: RecordCounts,
  failing: Map<string, FailingField>,
): 'decoded' | 'skipped' | 'rejected' {
  if (record.skip !== undefined) return 'skipped';
  const decoded = decoder.decode(record, { spans: false });
  const faults = faultsOf(record, decoded);
  for (const { field, code, message } of faults) {
    const key = field ?? `\0${code}`;
    const known = failing.get(key) ?? { field, code, message, firstRecord: record.number };
    failing.set(key, { ...known, failures: (failing.get(key)?.failures ?? 0) + 1 });
  }
  if (faults.length > 0) return 'rejected';
  const fit = decoded.shape?.fit() ?? 'exact';
  if (fit !== 'exact') counts[fit] += 1;
  return 'decoded';
}

function showRecord(raw: RawRecord, decoder: RecordDecoder): ShownRecord {
  const masked = decoder.mask(raw);
  const decoded = decoder.decode(masked, { spans: true });
  const faults = faultsOf(masked, decoded);
  const isHidden = faults.length > 0 && raw.skip === undefined;
  const record = isHidden ? decoder.maskRejected(raw) : masked;
  const { values, shape } = isHidden ? decoder.decode(record, { spans: true }) : decoded;
  return {
    record: record.number,
    offset: record.offset,
    type: shape?.type.name ?? null,
    remark: record.skip ?? faults.find((fault) => fault.field === null)?.message ?? null,
    hex: record.bytes.toString('hex'),
    key: record.key?.toString('hex') ?? null,
    values: values.map(({ label, span, value }, index) => ({
      field: label,
      offset: span?.start ?? null,
      hex: span && record.bytes.toString('hex', span.start, span.end),
      value,
      error: decoded.values[index]?.error?.message ?? null,
    })),
  };
}
