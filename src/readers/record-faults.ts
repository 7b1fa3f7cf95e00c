import type { RawRecord, Span } from './containers/container.js';
import type { DecodedRecord, RecordDecoder } from './record-decoder.js';

/** Why a record is rejected. */
export interface RecordFault {
  readonly code: string;
  readonly message: string;
  /** Null where the fault is the whole record's. */
  readonly field: string | null;
  readonly span: Span | null;
}

/** Every fault of a record that was just decoded; none for a sound one. */
export function faultsOf(record: RawRecord, decoded: DecodedRecord): RecordFault[] {
  const whole = { field: null, span: null };
  if (record.damage !== undefined) {
    return [{ code: 'damaged-record', message: record.damage, ...whole }];
  }
  if (decoded.shape === null) {
    const message = "it matches none of the layout's record types";
    return [{ code: 'unknown-record-type', message, ...whole }];
  }
  return decoded.values.flatMap(({ label, span, error }) =>
    error === null ? [] : [{ ...error, field: label, span }],
  );
}

/** As `faultsOf`, with the place of each fault found. */
export function placedFaultsOf(record: RawRecord, decoder: RecordDecoder): RecordFault[] {
  return faultsOf(record, decoder.decode(record, { spans: true }));
}
