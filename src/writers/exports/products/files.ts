import { join } from 'node:path';
import type { Amount } from '../../../core/amount.js';
import type { CalendarDate } from '../../../core/calendar-date.js';
import type { Cell } from '../../../core/table.js';
import type { Entry, EntryLine } from '../../../engine/extract/entry.js';
import { ledgerSign } from '../../../engine/open-items.js';
import type { Subledger } from '../../../store/tables/subledgers.js';
import { csvLine } from '../../csv.js';
import { writePieces } from '../../text-file.js';
import type { FormatOptions } from '../format.js';
import { plainText } from '../names.js';
import type { Reposting } from '../read-back.js';

export type Row = readonly (Cell | undefined)[];

export const INVOICE_FILES = { receivables: 'invoices', payables: 'bills' } as const;
export const CONTACT_FILES = { receivables: 'customers', payables: 'vendors' } as const;

/** Fills `stem-001.csv` and on, and never parts the rows of a group. The limit counts the headings. */
export function writeNumbered(
  folder: string,
  stem: string,
  headings: readonly string[],
  groups: Iterable<readonly Row[]>,
  rowsPerFile: number,
): string[] {
  const paths: string[] = [];
  let rows: Row[] = [];
  const flush = (): void => {
    if (rows.length === 0) return;
    const path = join(folder, `${stem}-${String(paths.length + 1).padStart(3, '0')}.csv`);
    writePieces(path, [headings, ...rows].map(csvLine));
    paths.push(path);
    rows = [];
  };
  for (const group of groups) {
    if (rows.length + group.length >= rowsPerFile) flush();
    for (const row of group) rows.push(row);
  }
  flush();
  return paths;
}

/** Each item as a group of one row. */
export function* singly<Item>(items: Iterable<Item>, rowOf: (item: Item) => Row): Generator<Row[]> {
  for (const item of items) yield [rowOf(item)];
}

export function slashedDate(
  date: CalendarDate,
  order: FormatOptions['writeDates'] = 'mdy',
): string {
  const [year, month, day] = date.split('-');
  return order === 'mdy' ? `${month}/${day}/${year}` : `${day}/${month}/${year}`;
}

/** A line's text, with the old entry's number and the reference that have no column of their own. */
export function memoOf(entry: Entry, line: EntryLine): string {
  const number = entry.number ? [entry.journal, entry.number].filter(Boolean).join(' ') : null;
  return plainText(
    [line.description ?? entry.description, line.reference, number].filter(Boolean).join(' / '),
  );
}

/** Reposts an invoice that was read back, as the product will. */
export function postInvoice(
  reposting: Reposting,
  ledger: Subledger,
  invoice: {
    readonly control?: string | undefined;
    readonly against: string;
    readonly amount: Amount;
  },
): void {
  const { control = ledger, against, amount } = invoice;
  reposting.post(ledger, control, amount * ledgerSign(ledger));
  reposting.post(ledger, against, -amount * ledgerSign(ledger));
  reposting.count(`open ${ledger}`, amount);
}
