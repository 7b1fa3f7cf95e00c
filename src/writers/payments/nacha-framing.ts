import { END_OF_FILE_MARK, TERMINATORS } from '../../readers/payments/line-ends.js';
import type { NachaDialect } from '../../readers/payments/nacha/dialect.js';
import {
  BLOCK_RECORDS,
  cut,
  FILE_CONTROL,
  RECORD_LENGTH,
  TRAILER_LABEL,
} from '../../readers/payments/nacha/fields.js';
import { kindOf } from '../../readers/payments/nacha/structure.js';
import { ControlWriter } from './nacha-controls.js';
import { put } from './nacha-record.js';

const FILLER = '9'.repeat(RECORD_LENGTH);
const CONTROL_NINES = cut(FILLER, FILE_CONTROL.reserved);

/** The text of a file, from its records between file header and file control. */
export function* frameNacha(records: Iterable<string>, dialect: NachaDialect): Generator<string> {
  const terminator = TERMINATORS[dialect.terminator];
  for (const record of dialect.leadingRecords) yield record + terminator;
  let before = dialect.prefix;
  for (const record of allRecords(records, dialect)) {
    yield before + (dialect.trimBlanks ? record.trimEnd() : record);
    before = terminator;
  }
  if (dialect.finalTerminator) yield terminator;
  if (dialect.endOfFileMark) yield END_OF_FILE_MARK;
}

function* allRecords(records: Iterable<string>, dialect: NachaDialect): Generator<string> {
  const controls = new ControlWriter(dialect.sweep);
  let count = 0;
  for (const given of records) {
    const kind = kindOf(given);
    if (dialect.entriesOnly && kind !== 'entry' && kind !== 'addenda') continue;
    count += 1;
    yield controls.complete(kind === 'file control' ? padControl(given, dialect) : given);
  }
  for (; dialect.padding !== 'none' && count % BLOCK_RECORDS !== 0; count += 1) yield FILLER;
  if (dialect.trailer !== 'none' && !dialect.entriesOnly) {
    yield controls.complete(TRAILER_LABEL.padEnd(RECORD_LENGTH));
  }
}

function padControl(control: string, dialect: NachaDialect): string {
  if (dialect.padding === 'blocks-and-control')
    return put(control, FILE_CONTROL.reserved, CONTROL_NINES);
  return control.endsWith(CONTROL_NINES) ? put(control, FILE_CONTROL.reserved, '') : control;
}
