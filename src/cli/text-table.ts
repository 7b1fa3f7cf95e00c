import stringWidth from 'string-width';
import { printableLine } from '../core/printable.js';
import { displayCell, type Table, type TableRow } from '../core/table.js';

const GAP = '  ';

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Aligned lines, each with its line end. It reads the rows twice, so that it keeps none. */
export function* textTable(table: Table): Generator<string> {
  const { columns, totals } = table;
  const textsOf = (row: TableRow): string[] =>
    columns.map((column) => printableLine(displayCell(row[column.key], column.kind)));
  const labels = columns.map((column) => printableLine(column.label));
  let widths = labels.map(widthOf);
  const widen = (row: TableRow): void => {
    widths = textsOf(row).map((text, index) => Math.max(widthOf(text), widths[index] ?? 0));
  };
  for (const row of table.rows()) widen(row);
  if (totals !== undefined) widen(totals);

  const line = (texts: readonly string[]): string => {
    const padded = texts.map((text, index) => {
      const padding = ' '.repeat(Math.max(0, (widths[index] ?? 0) - widthOf(text)));
      const kind = columns[index]?.kind;
      return kind === 'amount' || kind === 'count' ? padding + text : text + padding;
    });
    return `${padded.join(GAP).trimEnd()}\n`;
  };
  const rule = line(widths.map((width) => '-'.repeat(width)));
  yield line(labels);
  yield rule;
  for (const row of table.rows()) yield line(textsOf(row));
  if (totals !== undefined) yield* [rule, line(textsOf(totals))];
}

/** For the end of a command's help. */
export function summaryList(
  heading: string,
  items: readonly { readonly name: string; readonly summary: string }[],
): string {
  const width = Math.max(...items.map(({ name }) => name.length));
  const lines = items.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`);
  return ['', `${heading}:`, ...lines].join('\n');
}
