import type { CalendarDate } from '../../core/calendar-date.js';
import type { Cell, Table, TableColumn } from '../../core/table.js';
import type { TableName } from '../../store/tables/index.js';
import type { Books } from '../books.js';

/** What a report is asked for. Each report lists those that it takes. */
export interface ReportOptions {
  /** The fiscal year; the latest unless given. */
  readonly year?: number | undefined;
  readonly period?: number | undefined;
  /** The first day that counts. */
  readonly from?: CalendarDate | undefined;
  /** The last day that counts. */
  readonly asOf?: CalendarDate | undefined;
  readonly account?: string | undefined;
  readonly bank?: string | undefined;
  readonly party?: string | undefined;
  readonly employee?: string | undefined;
  readonly ageBy?: 'due' | 'date' | undefined;
  /** The greatest age, in days, of each aging column but the last. */
  readonly buckets?: readonly number[] | undefined;
  /** One row for each customer or vendor. */
  readonly byParty?: boolean | undefined;
  /** Accounts with no balance and no lines too. */
  readonly all?: boolean | undefined;
}

/** A result that stands beside the rows, such as net income. */
export interface Figure {
  /** Its name in JSON. */
  readonly key: string;
  readonly label: string;
  readonly value: Cell;
}

export interface ReportTable extends Table {
  readonly title: string;
  /** What it covers, as a phrase: `2023 period 4`. */
  readonly scope?: string;
  /** The table whose rows it lists. Each such row then has its `id`. */
  readonly rowsOf?: TableName;
  readonly figures?: readonly Figure[];
  /** Sentences on what a reader must know before trusting the figures. */
  readonly notes?: readonly string[];
}

export interface Report {
  /** On the command line, so it never changes. */
  readonly name: string;
  readonly summary: string;
  readonly takes: readonly (keyof ReportOptions)[];
  /** False where the books hold nothing for it, so that menus and the sign-off leave it out. */
  appliesTo(books: Books): boolean;
  /** The options with which the sign-off report includes it, if it does. */
  readonly signOff?: ReportOptions;
  /** Throws TieoutError where the options name something that the books lack. */
  run(books: Books, options: ReportOptions): ReportTable;
}

export function amountColumn(key: string, label: string): TableColumn {
  return { key, label, kind: 'amount' };
}
