import { closeSync, existsSync, openSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { CalendarDate } from '../../core/calendar-date.js';
import { fileError, TieoutError } from '../../core/errors.js';
import { writeWholeFile } from '../../core/whole-file.js';
import { describeFault, type PaymentReport } from '../../readers/payments/report.js';
import { applyDateMask } from '../../readers/payments/rows/masks.js';
import { type SourceFile, withSourceFile } from '../../readers/source-file.js';
import { encodeText } from '../../readers/text/encoding.js';
import { refusingAs } from './refusal.js';

export interface PaymentDraft<Report extends PaymentReport> {
  readonly text: Iterable<string>;
  readonly encoding: string;
  /** A byte-order mark. */
  readonly mark?: Buffer;
  /** Reads the finished bytes back. It may throw, and any fault that it finds stops the write. */
  check(file: SourceFile): Report;
}

const PIECE_CHARACTERS = 1 << 16;
const FAULTS_SHOWN_MAX = 5;

/** The file gets its name only once its own bytes have passed the check. */
export function writePaymentFile<Report extends PaymentReport>(
  target: string,
  options: { readonly force?: boolean | undefined },
  draft: PaymentDraft<Report>,
): Promise<Report> {
  return writeWholeFile(target, options, (path) => {
    refusingAs('the file', () => writeDraft(path, target, draft));
    const report = withSourceFile(path, draft.check);
    if (report.faults.count === 0) return report;
    const faults = report.faults.inFileOrder().slice(0, FAULTS_SHOWN_MAX).map(describeFault);
    throw new TieoutError(
      'would-fail-check',
      `${target} was not written, because it would fail its check:\n${faults.join('\n')}`,
      'Mend the dialect or the definition.',
    );
  });
}

function writeDraft(path: string, target: string, draft: PaymentDraft<PaymentReport>): void {
  const descriptor = openSync(path, 'w');
  const write = (bytes: Buffer): void => {
    try {
      writeFileSync(descriptor, bytes);
    } catch (error) {
      throw fileError('write', target, error);
    }
  };
  try {
    if (draft.mark !== undefined) write(draft.mark);
    let pending = '';
    for (const piece of draft.text) {
      pending += piece;
      if (pending.length < PIECE_CHARACTERS) continue;
      write(encodeText(pending, draft.encoding));
      pending = '';
    }
    write(encodeText(pending, draft.encoding));
  } finally {
    closeSync(descriptor);
  }
}

/** A run of `#` takes the sequence number, and `{mmdd}` any date mask. */
export function nameFromPattern(pattern: string, date: CalendarDate, sequence: number): string {
  return basename(pattern)
    .replace(/\{([^{}]*)\}/g, (_, mask: string) => applyDateMask(mask, date))
    .replace(/#+/g, (marks) => String(sequence).padStart(marks.length, '0'));
}

/** `output` itself, or in a folder the format's name with the first sequence number that is free. */
export function chooseTarget(
  output: string,
  pattern: string | undefined,
  run: {
    readonly date: CalendarDate;
    readonly sequence: number;
    readonly isSequenceFixed: boolean;
  },
): { path: string; sequence: number } {
  const isFolder = statSync(output, { throwIfNoEntry: false })?.isDirectory() === true;
  if (!isFolder || pattern === undefined) return { path: output, sequence: run.sequence };
  for (let { sequence } = run; ; sequence += 1) {
    const path = join(output, nameFromPattern(pattern, run.date, sequence));
    if (run.isSequenceFixed || !pattern.includes('#') || !existsSync(path))
      return { path, sequence };
  }
}
