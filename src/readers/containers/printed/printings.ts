import { createHash } from 'node:crypto';
import { completesHeader, HEADER_LINES_MAX, LINE_WIDTH_MAX, type Remarks } from './page-header.js';
import type { PrintLine } from './print-lines.js';
import { type PrintedRecord, Printing, strayLine } from './printing.js';
import type { Report, Rule } from './report.js';

const COPY = 'another copy of the report';

/** A print file may hold several runs of its report, and several copies of a run. */
export function* readPrintings(
  report: Report,
  lines: Iterable<PrintLine>,
  remarks: Remarks,
): Generator<PrintedRecord> {
  const source = lines[Symbol.iterator]();
  let before = { heading: '', digest: '' };
  for (let isHeaded = report.columnHeadings !== null; ; isHeaded = true) {
    const header: PrintLine[] | null = isHeaded ? yield* findHeader(report, source) : [];
    if (header === null) return;
    const heading: string = header.map((line) => line.text.trim()).join('\n');
    // Only a header that gives the time of printing can show that two runs are one.
    const isCopy: boolean = before.heading === heading && /\d:\d\d/.test(heading);
    const hash = createHash('sha256');
    for (const record of readPrinting(new Printing(report, header, remarks), source)) {
      hash.update(JSON.stringify(record.cells));
      yield isCopy && record.damage === undefined ? { ...record, skip: COPY } : record;
    }
    const digest = hash.digest('hex');
    if (isCopy && digest !== before.digest) {
      const place = `line ${header[0]?.number}`;
      remarks.lose(
        `${place}: a run with the header of the one before has other rows; save it apart`,
      );
    }
    before = { heading, digest };
  }
}

function* readPrinting(printing: Printing, source: Iterator<PrintLine>): Generator<PrintedRecord> {
  while (!printing.hasEnded) {
    const next = source.next();
    if (next.done) break;
    yield* printing.take(next.value);
  }
  yield* printing.finish();
}

/** Reads up to the next header's last line. What cannot be part of a header is rejected. */
function* findHeader(
  report: Report,
  source: Iterator<PrintLine>,
): Generator<PrintedRecord, PrintLine[] | null> {
  const isLike = (line: PrintLine, kind: Rule['kind']): boolean =>
    line.text.length <= LINE_WIDTH_MAX &&
    report.rules.some((rule) => rule.kind === kind && rule.templates[0]?.pattern.test(line.text));
  const held: PrintLine[] = [];
  function* release(count: number): Generator<PrintedRecord> {
    for (const line of held.splice(0, count)) if (!isLike(line, 'ignore')) yield strayLine(line);
  }
  for (let next = source.next(); !next.done; next = source.next()) {
    held.push(next.value);
    if (completesHeader(report, held)) return held;
    if (isLike(next.value, 'row')) yield* release(held.length);
    else if (held.length >= HEADER_LINES_MAX) yield* release(1);
  }
  yield* release(held.length);
  return null;
}
