import type { Amount } from '../core/amount.js';
import { addDays, type CalendarDate } from '../core/calendar-date.js';
import { query } from '../store/store.js';
import type { RowSource } from '../store/table-definition.js';
import type { ModelSchema } from '../store/tables/index.js';
import { type Books, perBooks } from './books.js';
import { END, endOf, type Moment, START, startOf } from './moment.js';

type StatedRow = ModelSchema['stated_balances'];

export interface StatedFigure {
  readonly amount: Amount;
  readonly sources: readonly RowSource[];
}

/** What one file states of every account for one time, such as the changes in a period. */
export interface Statement {
  readonly fileId: bigint;
  readonly kind: StatedRow['kind'];
  readonly year: number | null;
  readonly period: number | null;
  readonly date: CalendarDate | null;
  /** An account that it leaves out is stated as zero. */
  readonly isWhole: boolean;
  readonly figures: ReadonlyMap<string, StatedFigure>;
}

/** The actuals, in order of time and then of file. Several rows for one account add up. */
export const statementsOf: (books: Books) => readonly Statement[] = perBooks((books) => {
  const select = query
    .selectFrom('stated_balances')
    .selectAll()
    .where('company', '=', books.company)
    .where('basis', '=', 'actual')
    .orderBy('year')
    .orderBy('period')
    .orderBy('date')
    .orderBy('id');
  const statements = new Map<string, Statement & { figures: Map<string, StatedFigure> }>();
  for (const row of books.store.each(select)) {
    const { file_id, record, offset } = row;
    const key = [file_id, row.kind, row.year, row.period, row.date].join();
    const statement = statements.get(key) ?? { ...headOf(row), figures: new Map() };
    const earlier: StatedFigure | undefined = statement.figures.get(row.account);
    statement.figures.set(row.account, {
      amount: row.amount + (earlier?.amount ?? 0n),
      sources: [...(earlier?.sources ?? []), { file_id, record, offset }],
    });
    statements.set(key, statement);
  }
  return [...statements.values()];
});

function headOf(row: StatedRow): Omit<Statement, 'figures'> {
  return {
    fileId: row.file_id,
    kind: row.kind,
    year: row.year === null ? null : Number(row.year),
    period: row.period === null ? null : Number(row.period),
    date: row.date,
    isWhole: row.coverage === 'all',
  };
}

/** When the span of a statement begins. */
export function startOfStatement({ year, period, date }: Statement): Moment {
  if (date !== null) return { date: addDays(date, -1) };
  return year === null ? START : startOf(year, period ?? undefined);
}

export function endOfStatement({ year, period, date }: Statement): Moment {
  if (date !== null) return { date };
  return year === null ? END : endOf(year, period ?? undefined);
}

/** The instant of an opening or closing balance. */
export function momentOf(statement: Statement): Moment {
  return statement.kind === 'opening' ? startOfStatement(statement) : endOfStatement(statement);
}

/** Such as `the change in 2022 period 12`, or `the closing balance`. */
export function describeStatement({ kind, year, period, date }: Statement): string {
  const figure = kind === 'change' ? 'the change' : `the ${kind} balance`;
  if (date !== null) return `${figure} on ${date}`;
  if (year === null) return figure;
  const time = period === null ? `${year}` : `${year} period ${period}`;
  return `${figure} ${kind === 'change' ? 'in' : 'of'} ${time}`;
}

/** The year's changes from the first file that states them for all accounts, by period if it can. */
export function changesIn(books: Books, year: number): Statement[] {
  const changes = statementsOf(books).filter(
    (each) => each.kind === 'change' && each.year === year && each.isWhole,
  );
  const periodic = changes.filter((each) => each.period !== null);
  const candidates = periodic.length > 0 ? periodic : changes;
  return candidates.filter((each) => each.fileId === candidates[0]?.fileId);
}

/** An opening or closing statement of all accounts for a whole year. */
export function yearStatement(
  books: Books,
  kind: 'opening' | 'closing',
  year: number,
): Statement | undefined {
  return statementsOf(books).find(
    (each) => each.kind === kind && each.year === year && each.period === null && each.isWhole,
  );
}
