import { readdirSync } from 'node:fs';
import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { packagePath } from '../../../core/package-files.js';
import { EVIDENCE_LEVELS } from '../../../core/source-position.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, type TextEncoding } from '../../text/encoding.js';
import { readYamlFile, validateYaml } from '../../yaml-file.js';
import { completesHeader, HEADER_LINES_MAX, isColumnHeadings } from './page-header.js';
import { type PrintLine, printLines } from './print-lines.js';
import { compileReport, type Report } from './report.js';
import { settingsShape } from './settings.js';

const shippedSchema = z.strictObject({
  title: z.string(),
  evidence: z.enum(EVIDENCE_LEVELS),
  basis: z.string(),
  container: settingsShape,
});

export interface ShippedReport extends z.output<typeof shippedSchema> {
  readonly name: string;
  readonly report: Report;
}

/** A report's first header lies within this many bytes of the top. */
const HEAD_BYTES = 16_384;
let shipped: readonly ShippedReport[] | undefined;

export function shippedReports(): readonly ShippedReport[] {
  shipped ??= readdirSync(packagePath('layouts', 'printed'))
    .filter((file) => file.endsWith('.yaml'))
    .sort()
    .map((fileName) => {
      const file = readYamlFile(packagePath('layouts', 'printed', fileName));
      const layout = validateYaml(shippedSchema, file.value, [file], 'Install Tieout again.');
      const name = fileName.replace(/\.yaml$/, '');
      return { ...layout, name, report: compileReport(layout.container) };
    });
  return shipped;
}

/** The name of the shipped report that the file holds, by its title and column headings. */
export function shippedReportOf(file: SourceFile): string | null {
  const top = topLines(file, markedEncoding(file));
  if (top.length < 2) return null;
  const ends = shippedReports().map(({ report }) => headerEnd(report, top));
  const first = Math.min(...ends.filter((end) => end >= 0));
  return shippedReports()[ends.indexOf(first)]?.name ?? null;
}

export function hasHeader(report: Report, file: SourceFile, encoding: TextEncoding): boolean {
  return headerEnd(report, topLines(file, encoding)) >= 0;
}

function headerEnd(report: Report, top: readonly PrintLine[]): number {
  return top.findIndex(
    (line, index) =>
      isColumnHeadings(report, line.text) && completesHeader(report, top.slice(0, index + 1)),
  );
}

/** Titles are ASCII, so only UTF-16 and wide spaces matter, and no code page need be worked out. */
function markedEncoding(file: SourceFile): TextEncoding {
  const head = file.read(0, 64);
  const zeros = head.filter((byte) => byte === 0).length;
  const mayBeWide = head.length > 0 && zeros >= head.length * 0.4 && zeros <= head.length / 2;
  const hasWideSpace = file.read(0, HEAD_BYTES).includes('\u00a0');
  return mayBeWide || hasWideSpace ? tolerantEncoding(file) : detectEncoding(file, 'latin1');
}

function tolerantEncoding(file: SourceFile): TextEncoding {
  try {
    return detectEncoding(file);
  } catch (error) {
    if (!(error instanceof TieoutError)) throw error;
    return detectEncoding(file, 'latin1');
  }
}

function topLines(file: SourceFile, encoding: TextEncoding): PrintLine[] {
  const top: PrintLine[] = [];
  try {
    for (const line of printLines(file, encoding)) {
      if (line.offset > HEAD_BYTES || top.push(line) >= HEADER_LINES_MAX) break;
    }
  } catch (error) {
    // A file with no line ends is no report.
    if (!(error instanceof TieoutError) || error.code !== 'record-too-long') throw error;
  }
  return top;
}
