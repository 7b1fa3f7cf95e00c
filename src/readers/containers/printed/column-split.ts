import { isNumeric, type Report } from './report.js';
import { type Found, phrasePattern } from './template.js';

const TAB_STOP = 8;

interface Column {
  readonly name: string;
  readonly isNumber: boolean;
  readonly start: number;
  readonly end: number;
}

interface Headings {
  readonly columns: readonly Column[];
  /** Tabs part the cells, as in a report saved from a spreadsheet, and do not pad them. */
  readonly isTabbed: boolean;
}

/**
 * Tells columns apart by where they lie under their headings. Nothing else can tell a debit
 * from a credit, or a blank reference from a blank description.
 */
export class ColumnSplitter {
  readonly #report: Report;
  readonly #header: readonly string[];
  readonly #headings = new Map<readonly string[], Headings | null>();

  constructor(report: Report, header: readonly string[]) {
    this.#report = report;
    this.#header = header;
  }

  /** The parts of `stretch` that fall to each of `names`; null where that cannot be told. */
  split(text: string, stretch: Found, names: readonly string[]): Map<string, Found> | null {
    if (!this.#headings.has(names)) this.#headings.set(names, this.#findHeadings(names));
    const headings = this.#headings.get(names);
    if (!headings) return null;
    const parts = new Map<string, Found>();
    const place = (found: Found): Found => placeOf(text, found, headings.isTabbed);
    for (const phrase of runsOf(text, stretch, /\S+(?: \S+)*/g)) {
      let column = columnFor(place(phrase), headings.columns);
      // Full columns run together, with one blank between them.
      const words = column?.isNumber ? [phrase] : runsOf(text, phrase, /\S+/g);
      for (const word of words) {
        if (!column?.isNumber) column = overlapped(place(word), headings.columns) ?? column;
        if (column === undefined) return null;
        parts.set(column.name, {
          start: parts.get(column.name)?.start ?? word.start,
          end: word.end,
        });
      }
    }
    return parts;
  }

  #findHeadings(names: readonly string[]): Headings | null {
    for (const line of this.#header.toReversed()) {
      const isTabbed = line.includes('\t') && !/ {2}| \t|\t /.test(line.trim());
      const columns: Column[] = [];
      let from = 0;
      for (const name of names) {
        const value = this.#report.values.get(name);
        const match = phrasePattern(value?.heading ?? '').exec(line.slice(from));
        if (match === null) break;
        const start = from + match.index;
        from = start + match[0].length;
        const place = placeOf(line, { start, end: from }, isTabbed);
        columns.push({ name, isNumber: isNumeric(value), ...place });
      }
      if (columns.length === names.length) return { columns, isTabbed };
    }
    return null;
  }
}

function runsOf(text: string, within: Found, run: RegExp): Found[] {
  return [...text.slice(within.start, within.end).matchAll(run)].map((match) => ({
    start: within.start + match.index,
    end: within.start + match.index + match[0].length,
  }));
}

/** In print positions, or in cells for a tabbed report. */
function placeOf(text: string, found: Found, isTabbed: boolean): Found {
  if (isTabbed) {
    const cell = text.slice(0, found.start).split('\t').length;
    return { start: cell, end: cell + 1 };
  }
  let start = 0;
  for (const character of text.slice(0, found.start)) {
    start += character === '\t' ? TAB_STOP - (start % TAB_STOP) : 1;
  }
  return { start, end: start + found.end - found.start };
}

function overlapped(place: Found, columns: readonly Column[]): Column | undefined {
  return columns.find((column) => column.start < place.end && place.start < column.end);
}

/** Numbers line up with the right of their heading, and text with the left. */
function columnFor(place: Found, columns: readonly Column[]): Column | undefined {
  if (columns.every((column) => column.isNumber)) {
    const distance = (column: Column): number => Math.abs(column.end - place.end);
    const [nearest, next] = columns.toSorted((left, right) => distance(left) - distance(right));
    return nearest && next && distance(nearest) === distance(next) ? undefined : nearest;
  }
  const toTheLeft = columns.findLast((column) => column.start <= place.start);
  return overlapped(place, columns) ?? toTheLeft ?? columns[0];
}
