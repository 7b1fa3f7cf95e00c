import type { PrintLine } from './print-lines.js';
import type { Report } from './report.js';

export const HEADER_LINES_MAX: number = 40;
/** No printer is wider, and the limit bounds the time that a pattern can take. */
export const LINE_WIDTH_MAX: number = 400;

const PAGE_NUMBER = /\bpage\s*(?:no\.?|#)?:?\s*(\d+)(?:\s+of\s+(\d+))?(?!\S)/i;

export interface Remarks {
  warn(message: string): void;
  lose(message: string): void;
}

export function isColumnHeadings(report: Report, text: string): boolean {
  return text.length <= LINE_WIDTH_MAX && report.columnHeadings?.pattern.test(text) === true;
}

/** Whether these lines are the whole header of this report, title and column headings. */
export function completesHeader(report: Report, lines: readonly PrintLine[]): boolean {
  if (!isColumnHeadings(report, lines.at(-1)?.text ?? '')) return false;
  const header = lines.map((line) => line.text).join('\n');
  return report.title.every((phrase) => phrase.test(header));
}

export function hasPageNumber(text: string): boolean {
  return PAGE_NUMBER.test(text);
}

/** Knows later pages' headers by their likeness to the first, and misses no page. */
export class PageHeader {
  readonly #report: Report;
  readonly #remarks: Remarks;
  readonly #likenesses: ReadonlySet<string>;
  #page: number | null = null;
  #pageCount: number | null = null;

  constructor(report: Report, first: readonly PrintLine[], remarks: Remarks) {
    this.#report = report;
    this.#remarks = remarks;
    this.#likenesses = new Set(first.map((line) => likenessOf(line.text)));
    for (const [phrase, message] of report.warnings) {
      if (first.some((line) => phrase.test(line.text))) remarks.warn(message);
    }
  }

  repeats(text: string): boolean {
    return this.#likenesses.has(likenessOf(text)) || isColumnHeadings(this.#report, text);
  }

  countPage(line: PrintLine): void {
    const match = PAGE_NUMBER.exec(line.text);
    if (match === null) return;
    const page = Number(match[1]);
    if (this.#page === null && page > 1) this.#remarks.warn(`starts at page ${page}`);
    if (this.#page !== null && page > this.#page + 1) {
      this.#remarks.lose(`line ${line.number}: page ${page} follows page ${this.#page}`);
    }
    this.#page = page;
    this.#pageCount = match[2] === undefined ? null : Number(match[2]);
  }

  finish(): void {
    if (this.#page === null || this.#pageCount === null || this.#page >= this.#pageCount) return;
    this.#remarks.warn(`ends at page ${this.#page} of ${this.#pageCount}`);
  }
}

/** The line without what changes from page to page: the time, the page number, the spacing. */
function likenessOf(text: string): string {
  return text
    .replace(/(?<=\d:\d\d)\s?[ap]m?\b/gi, '')
    .replace(/\d+/g, '#')
    .replace(/\s+/g, '');
}
