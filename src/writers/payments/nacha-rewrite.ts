import { TieoutError } from '../../core/errors.js';
import type { NachaReport } from '../../readers/payments/nacha/check.js';
import { prenoteCode } from '../../readers/payments/nacha/codes.js';
import type { NachaDialect } from '../../readers/payments/nacha/dialect.js';
import { cut, ENTRY, FILE_CONTROL, RECORD_LENGTH } from '../../readers/payments/nacha/fields.js';
import type { FramedRecord, NachaFile } from '../../readers/payments/nacha/framing.js';
import { kindOf } from '../../readers/payments/nacha/structure.js';
import { ControlWriter } from './nacha-controls.js';
import { frameNacha } from './nacha-framing.js';
import { fill } from './nacha-record.js';

export interface RewriteOptions {
  /** Its framing replaces the file's own. */
  readonly dialect?: NachaDialect | undefined;
  readonly prenote?: boolean | undefined;
}

/** A sound file written again, with every control recomputed. Without options, nothing changes. */
export function* rewriteNacha(
  file: NachaFile,
  report: NachaReport,
  { dialect, prenote }: RewriteOptions,
): Generator<string> {
  const textOf = (record: FramedRecord): string =>
    prenote && kindOf(record.text) === 'entry' ? asPrenote(record) : record.text;
  if (dialect !== undefined) {
    yield* frameNacha(contents(file, textOf), dialect);
    return;
  }
  const blocks = Number(cut(report.control?.text ?? '', FILE_CONTROL.blocks));
  const controls = new ControlWriter(report.sweep, blocks);
  yield file.preamble;
  for (const record of file.records()) {
    const { raw, end } = record;
    const text = controls.complete(textOf(record));
    yield text.trimEnd().padEnd(Math.min(raw.length, RECORD_LENGTH)) +
      raw.slice(RECORD_LENGTH) +
      end;
  }
}

function* contents(file: NachaFile, textOf: (record: FramedRecord) => string): Generator<string> {
  for (const record of file.records()) {
    if (!['filler', 'trailer', 'blank'].includes(kindOf(record.text))) yield textOf(record);
  }
}

function asPrenote({ text, line }: FramedRecord): string {
  const code = prenoteCode(cut(text, ENTRY.code));
  if (code !== null) return fill(text, ENTRY, { code, amount: 0 });
  throw new TieoutError(
    'no-prenote',
    `The entry on line ${line} has the code ${cut(text, ENTRY.code)}, which has no prenote.`,
    'Only a file of live debits and credits can be made into prenotes.',
  );
}
