import { LIMITS } from '../../../core/limits.js';
import type { Span } from '../container.js';
import { ColumnSplitter } from './column-split.js';
import { hasPageNumber, LINE_WIDTH_MAX, PageHeader, type Remarks } from './page-header.js';
import type { PrintLine } from './print-lines.js';
import { isNumeric, LINE_COLUMN, type Report, type Rule } from './report.js';
import { type Found, matchTemplate } from './template.js';
import { Totals } from './totals.js';

/** A record before it has a number or bytes. */
export interface PrintedRecord {
  readonly offset: number;
  readonly endOffset: number;
  readonly cells: readonly (string | null)[];
  readonly spans: readonly (Span | null)[];
  readonly skip?: string;
  readonly damage?: string;
}

/** The lines of one record so far. */
interface Match {
  readonly rule: Rule;
  readonly first: PrintLine;
  last: PrintLine;
  linesRead: number;
  readonly texts: Map<string, string>;
  readonly spans: Map<string, Span>;
}

export function rejected(first: PrintLine, last: PrintLine, damage: string): PrintedRecord {
  return { offset: first.offset, endOffset: last.endOffset, cells: [], spans: [], damage };
}

export function strayLine(line: PrintLine): PrintedRecord {
  return rejected(line, line, `line ${line.number} is like no line of this report`);
}

/** One printing of a report, from below its first header to its last line. */
export class Printing {
  hasEnded: boolean = false;
  readonly #report: Report;
  readonly #header: PageHeader;
  readonly #splitter: ColumnSplitter;
  readonly #totals: Totals;
  readonly #carried = new Map<string, string>();
  #open: Match | null = null;
  #nameAbove = '';

  constructor(report: Report, header: readonly PrintLine[], remarks: Remarks) {
    this.#report = report;
    this.#header = new PageHeader(report, header, remarks);
    this.#splitter = new ColumnSplitter(
      report,
      header.map((line) => line.text),
    );
    this.#totals = new Totals(report, remarks.lose);
    for (const line of header) this.#readHeaderLine(line);
  }

  *take(line: PrintLine): Generator<PrintedRecord> {
    if (line.text.length > LINE_WIDTH_MAX) {
      yield* this.#abandon();
      yield strayLine(line);
    } else if (this.#header.repeats(line.text)) {
      this.#readHeaderLine(line);
    } else if (this.#open !== null && this.#extend(this.#open, line)) {
      yield* this.#complete(this.#open);
    } else {
      yield* this.#begin(line);
    }
  }

  *finish(): Generator<PrintedRecord> {
    yield* this.#abandon();
    this.#header.finish();
    this.#totals.finish();
  }

  *#begin(line: PrintLine): Generator<PrintedRecord> {
    const hasAmount = this.#report.anyAmount.test(line.text);
    for (const rule of this.#report.rules) {
      if (!this.#mayMatch(rule, hasAmount)) continue;
      const match = { rule, first: line, last: line, linesRead: 0, ...noValues() };
      if (!this.#extend(match, line)) continue;
      if (rule.kind === 'ignore') return;
      yield* this.#abandon();
      yield* this.#complete(match);
      return;
    }
    if (!hasAmount && hasPageNumber(line.text)) {
      this.#readHeaderLine(line);
      return;
    }
    yield* this.#abandon();
    yield strayLine(line);
  }

  /** A heading is loosely worded, and must not swallow a damaged row. */
  #mayMatch(rule: Rule, hasAmount: boolean): boolean {
    if (rule.settings.after?.includes(this.#nameAbove) === false) return false;
    if (rule.kind !== 'heading' || !hasAmount) return true;
    return rule.valueNames.some((name) => isNumeric(this.#report.values.get(name)));
  }

  /** Adds the line to the record, if it is the record's next. */
  #extend(match: Match, line: PrintLine): boolean {
    const template = match.rule.templates[match.linesRead];
    const isNear = line.endOffset - match.first.offset <= LIMITS.recordBytes;
    const whole = template && isNear ? matchTemplate(template, line.text) : null;
    const found = whole && this.#split(match.rule, line, whole);
    if (!found) return false;
    for (const [name, { start, end }] of found) {
      const [from, to] = line.locate(start, end);
      match.texts.set(name, line.text.slice(start, end).replaceAll('\t', ' '));
      match.spans.set(name, { start: from - match.first.offset, end: to - match.first.offset });
    }
    match.last = line;
    match.linesRead += 1;
    return true;
  }

  #split(rule: Rule, line: PrintLine, found: Map<string, Found>): Map<string, Found> | null {
    for (const [name, names] of Object.entries(rule.settings.split ?? {})) {
      const stretch = found.get(name);
      if (stretch === undefined) continue;
      const parts = this.#splitter.split(line.text, stretch, names);
      if (parts === null) return null;
      found.delete(name);
      for (const [part, place] of parts) found.set(part, place);
    }
    return found;
  }

  *#complete(match: Match): Generator<PrintedRecord> {
    const { rule, first, last, texts, spans } = match;
    this.#open = match.linesRead < rule.templates.length ? match : null;
    if (this.#open !== null) return;
    this.#carry(rule.valueNames, texts, first.number);
    this.#totals.take(rule, texts, first.number);
    this.#nameAbove = rule.name;
    this.hasEnded = rule.settings.last === true;
    const { columns } = this.#report;
    const cellOf = (name: string): string | null =>
      name === LINE_COLUMN ? rule.name : (texts.get(name) ?? this.#carried.get(name) ?? null);
    yield {
      offset: first.offset,
      endOffset: last.endOffset,
      cells: columns.map((column) => cellOf(column.name) ?? ''),
      spans: columns.map((column) => spans.get(column.name) ?? null),
      ...(!rule.isRecord && { skip: rule.kind === 'total' ? 'a total line' : 'a group heading' }),
    };
  }

  *#abandon(): Generator<PrintedRecord> {
    if (this.#open === null) return;
    const { first, last } = this.#open;
    this.#open = null;
    yield rejected(first, last, `the row that starts on line ${first.number} lacks its next line`);
  }

  /** A line that prints any of its carried values replaces them all, the blank ones too. */
  #carry(names: readonly string[], texts: ReadonlyMap<string, string>, lineNumber: number): void {
    const carried = names.filter((name) => this.#report.values.get(name)?.carry);
    if (!carried.some((name) => texts.has(name))) return;
    for (const name of carried) {
      const text = texts.get(name) ?? '';
      if (text !== (this.#carried.get(name) ?? '')) this.#totals.startGroup(name, lineNumber);
      this.#carried.set(name, text);
    }
  }

  #readHeaderLine(line: PrintLine): void {
    this.#header.countPage(line);
    for (const template of line.text.length > LINE_WIDTH_MAX ? [] : this.#report.header) {
      const texts = new Map<string, string>();
      for (const [name, { start, end }] of matchTemplate(template, line.text) ?? []) {
        texts.set(name, line.text.slice(start, end));
      }
      this.#carry(template.names, texts, line.number);
    }
  }
}

function noValues(): Pick<Match, 'texts' | 'spans'> {
  return { texts: new Map(), spans: new Map() };
}
