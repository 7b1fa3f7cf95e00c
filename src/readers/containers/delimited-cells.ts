import { parse } from 'csv-parse/sync';
import { LIMITS } from '../../core/limits.js';
import type { LineExtender } from '../text/lines.js';
import type { Span } from './container.js';

export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
}

/** The quote that closes the one at `opening`, or -1. */
function closingQuote(text: string, opening: number, quote: string): number {
  let at = text.indexOf(quote, opening + 1);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

function skipSpaces(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ') at += 1;
  return at;
}

/** In characters, inside any quotes. */
export function cellSpans(text: string, { delimiter, quote }: Dialect): Span[] {
  const spans: Span[] = [];
  for (let start = 0; start <= text.length; ) {
    const opening = skipSpaces(text, start);
    const closing = text[opening] === quote ? closingQuote(text, opening, quote) : -1;
    const next = text.indexOf(delimiter, Math.max(start, closing));
    const end = next < 0 ? text.length : next;
    spans.push(closing < 0 ? { start, end } : { start: opening + 1, end: closing });
    start = end + delimiter.length;
  }
  return spans;
}

/**
 * Carries a record over line breaks inside quotes. A quote that does not close at the end of a
 * cell is a stray one, and costs its own line only.
 */
export function quotedLineExtender({ delimiter, quote }: Dialect): LineExtender {
  let searched = { units: '', from: 0, quoteAt: -1 };
  return (units, start, firstBreak, isLast) => {
    if (searched.units !== units || start < searched.from || searched.quoteAt < start) {
      const found = units.indexOf(quote, start);
      searched = { units, from: start, quoteAt: found < 0 ? units.length : found };
    }
    if (searched.quoteAt >= firstBreak) return firstBreak;
    let end = firstBreak;
    for (let cell = start; cell < end; ) {
      let after = skipSpaces(units, cell);
      if (units[after] === quote) {
        const closing = closingQuote(units, after, quote);
        if (closing < 0) return isLast || units.length - start > LIMITS.recordBytes / 2 ? end : -1;
        after = skipSpaces(units, closing + 1);
        const endsCell = units.startsWith(delimiter, after) || /^[\r\n]?$/.test(units[after] ?? '');
        if (closing > end && !endsCell) return end;
        if (closing > end) end = nextBreak(units, closing);
      }
      const next = units.indexOf(delimiter, after);
      cell = next < 0 ? end : next + delimiter.length;
    }
    return end;
  };
}

function nextBreak(units: string, from: number): number {
  let at = from;
  while (at < units.length && units[at] !== '\n' && units[at] !== '\r') at += 1;
  return at;
}

/** Null for a line whose quotes do not close. */
export function cellsOf(text: string, dialect: Dialect): string[] | null {
  if (dialect.quote === '' || !text.includes(dialect.quote)) return cut(text, dialect.delimiter);
  return plainlyQuotedCells(text, dialect) ?? parsedCells(text, dialect);
}

/** As `split`, which is slower on a great many short lines. */
function cut(text: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = text.indexOf(delimiter); end >= 0; end = text.indexOf(delimiter, start)) {
    cells.push(text.slice(start, end));
    start = end + delimiter.length;
  }
  cells.push(text.slice(start));
  return cells;
}

/** The usual line, in which quotes enclose whole cells. Null for any other. */
function plainlyQuotedCells(text: string, { delimiter, quote }: Dialect): string[] | null {
  const cells: string[] = [];
  for (let start = 0; start <= text.length; ) {
    let end: number;
    // Excel is made to keep the zeros of a code by writing it as ="0100".
    const first = delimiter === ' ' ? start : skipSpaces(text, start);
    const opening = text[first] === '=' ? first + 1 : first;
    if (text[opening] === quote) {
      const closing = closingQuote(text, opening, quote);
      end = delimiter === ' ' ? closing + 1 : skipSpaces(text, closing + 1);
      if (closing < 0 || (end < text.length && !text.startsWith(delimiter, end))) return null;
      const cell = text.slice(opening + 1, closing);
      cells.push(cell.includes(quote) ? unescaped(cell, quote) : cell);
    } else {
      const next = text.indexOf(delimiter, start);
      end = next < 0 ? text.length : next;
      cells.push(text.slice(start, end));
    }
    start = end + delimiter.length;
  }
  return cells;
}

function unescaped(cell: string, quote: string): string {
  return cell.replaceAll(quote + quote, quote).replace(/^="([^"]*)"$/, '$1');
}

/** Old programs write a quote inside a cell without doubling it. */
function parsedCells(text: string, { delimiter, quote }: Dialect): string[] | null {
  try {
    const rows: string[][] = parse(text, {
      delimiter,
      quote,
      escape: quote,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter.trim() !== '',
    });
    return rows.length === 1 ? (rows[0] ?? null) : null;
  } catch {
    return null;
  }
}
