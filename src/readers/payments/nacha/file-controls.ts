import type { FaultList } from '../report.js';
import { readNachaDate } from './batch.js';
import { isRoutingNumber } from './codes.js';
import { compareFigure, digitsOf, fieldFault } from './faults.js';
import {
  BLOCK_RECORDS,
  cut,
  FILE_CONTROL,
  FILE_HEADER,
  TRAILER,
  TRAILER_FILE_ID,
  TRAILER_TOTAL_SOURCE,
  trailerRecordCount,
} from './fields.js';
import type { FramedRecord } from './framing.js';

export function checkFileHeader(header: FramedRecord, warnings: FaultList): void {
  const destination = cut(header.text, FILE_HEADER.destination).trim();
  if (!isRoutingNumber(destination.slice(-9))) {
    const message = `"${destination}" is not a routing number`;
    fieldFault(warnings, header, FILE_HEADER.destination, 'bad-destination', message);
  }
  const date = cut(header.text, FILE_HEADER.date);
  if (readNachaDate(date) === null) {
    fieldFault(warnings, header, FILE_HEADER.date, 'bad-date', `"${date}" is not a date`);
  }
  const format = cut(header.text, FILE_HEADER.format);
  if (format !== '094101') {
    fieldFault(warnings, header, FILE_HEADER.format, 'bad-format', `"${format}" should be 094101`);
  }
}

/** `records` run from the file header to the file control. Some writers count spare filler too. */
export function checkBlockCount(
  control: FramedRecord,
  counts: { readonly records: number; readonly fillers: number },
  faults: FaultList,
): void {
  const withFillers = Math.ceil((counts.records + counts.fillers) / BLOCK_RECORDS);
  if (digitsOf(control, FILE_CONTROL.blocks) === BigInt(withFillers)) return;
  compareFigure(faults, control, 'the file control', {
    code: 'file-blocks',
    field: FILE_CONTROL.blocks,
    recomputed: Math.ceil(counts.records / BLOCK_RECORDS),
  });
}

export function checkTrailer(
  trailer: FramedRecord,
  header: FramedRecord | null,
  control: FramedRecord,
  faults: FaultList,
): void {
  const texts = [
    [TRAILER.fileId, TRAILER_FILE_ID],
    [TRAILER.origin, cut(header?.text ?? '', FILE_HEADER.origin).trim()],
  ] as const;
  for (const [field, recomputed] of texts) {
    const stated = cut(trailer.text, field).trim();
    if (stated === recomputed) continue;
    const message = `the trailer has "${stated}" where "${recomputed}" belongs`;
    fieldFault(faults, trailer, field, 'trailer-mismatch', message, { stated, recomputed });
  }
  compareFigure(faults, trailer, 'the trailer', {
    code: 'trailer-count',
    field: TRAILER.records,
    recomputed: trailerRecordCount(Number(digitsOf(control, FILE_CONTROL.blocks) ?? 0)),
  });
  compareFigure(faults, trailer, 'the trailer', {
    code: 'trailer-total',
    field: TRAILER.total,
    recomputed: digitsOf(control, TRAILER_TOTAL_SOURCE) ?? 0n,
    isMoney: true,
  });
}
