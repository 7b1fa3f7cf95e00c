import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, type TextEncoding } from '../../text/encoding.js';
import type { Container, RawRecord, RecordStream } from '../container.js';
import type { Remarks } from './page-header.js';
import { printLines } from './print-lines.js';
import { readPrintings } from './printings.js';
import { compileReport, type Report } from './report.js';
import { type PrintedSettings, settingsShape } from './settings.js';
import { hasHeader, type ShippedReport, shippedReportOf, shippedReports } from './shipped.js';
import { DescriptionFault } from './template.js';

export { shippedReportOf } from './shipped.js';

const LOSSES_MAX = 50;

const schema = settingsShape.superRefine((settings, context) => {
  try {
    if (settings.lines !== undefined) compileReport(settings);
    else if (settings.report !== undefined) compileReport(withShipped(settings, settings.report));
  } catch (error) {
    if (!(error instanceof DescriptionFault)) throw error;
    context.addIssue({ code: 'custom', path: [...error.path], message: error.message });
  }
});

/** A report printed to a file. Its rows are the records, and its totals are checked. */
const printed: Container<PrintedSettings> = {
  type: 'printed',
  schema,
  recognises: (_head, file) => shippedReportOf(file) !== null,
  open(file, given, options) {
    const name = given.lines === undefined ? (given.report ?? recognise(file)) : null;
    const shipped = name === null ? null : shippedNamed(name);
    const report = compileReport(name === null ? given : withShipped(given, name));
    const encoding = detectEncoding(file, options.encoding);
    if (report.columnHeadings !== null && !hasHeader(report, file, encoding)) {
      throw new TieoutError(
        'layout-misfit',
        `${file.name} does not start with the title and column headings of ${shipped?.title ?? "the layout's report"}.`,
        'Print the report to a file from its first page, or correct the layout.',
      );
    }
    const stream: RecordStream<PrintedSettings> = {
      description: `a printed report${shipped === null ? '' : `: ${shipped.title}`}`,
      form: 'cells',
      settings: name === null ? given : { ...given, report: name },
      encoding: encoding.name,
      columns: report.columns,
      ...(shipped && { origin: { evidence: shipped.evidence, basis: shipped.basis } }),
      notes: new Set(encoding.note === undefined ? [] : [encoding.note]),
      losses: new Set(),
      records: () => records(file, encoding, report, remarksOf(stream)),
    };
    return stream;
  },
};

export const PRINTED_CONTAINERS: readonly Container[] = [printed];

function recognise(file: SourceFile): string {
  const name = shippedReportOf(file);
  if (name !== null) return name;
  throw new TieoutError(
    'unknown-report',
    `${file.name} does not start with the title and column headings of a report that Tieout knows.`,
    'Describe its lines in a layout; docs/formats/printed-reports.md shows how.',
  );
}

function shippedNamed(name: string): ShippedReport {
  const found = shippedReports().find((each) => each.name === name);
  if (found !== undefined) return found;
  const names = shippedReports().map((each) => each.name);
  throw new DescriptionFault(['report'], `the shipped reports are ${listOf(names, 'and', 40)}`);
}

/** What a layout says overrides the shipped description. */
function withShipped(given: PrintedSettings, name: string): PrintedSettings {
  const { container } = shippedNamed(name);
  return { ...container, ...given, values: { ...container.values, ...given.values } };
}

function remarksOf({ notes, losses }: RecordStream<PrintedSettings>): Remarks {
  return {
    warn(message) {
      if (notes.size < LOSSES_MAX) notes.add(message);
    },
    lose(message) {
      const fits = losses.size < LOSSES_MAX || losses.has(message);
      losses.add(fits ? message : 'more of its totals fail than are listed');
    },
  };
}

function* records(
  file: SourceFile,
  encoding: TextEncoding,
  report: Report,
  remarks: Remarks,
): Generator<RawRecord> {
  let number = 0;
  const lines = printLines(file, encoding);
  for (const { endOffset, ...record } of readPrintings(report, lines, remarks)) {
    number += 1;
    yield { number, bytes: file.read(record.offset, endOffset - record.offset), ...record };
  }
}
