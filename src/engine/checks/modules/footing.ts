import { type RawBuilder, sql } from 'kysely';
import type { Amount } from '../../../core/amount.js';
import type { Subject } from '../../../core/finding.js';
import { countOf } from '../../../core/words.js';
import type { RowSource, StoredValue } from '../../../store/table-definition.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { statedAgainst } from '../../wording.js';
import {
  type Figures,
  hasFigures,
  KEY_PARTS,
  runnable,
  selectFigures,
  toCents,
} from './figures.js';

export type Key = readonly [string, string, string];

/** What a footing finds for one key. */
export interface Footed {
  readonly key: Key;
  readonly stated: Amount;
  readonly recomputed: Amount;
  readonly detailRows: number;
}

/** Figures that the old system stored, each against the sum of the rows that share its key. */
export interface Footing {
  readonly stated: Figures;
  readonly detail: Figures;
  /** Such as `Job 12: the cost to date`. */
  describe(key: Key): string;
  /** Such as `its transactions give`. */
  readonly against: string;
  subject(key: Key): Subject;
  /** Why nothing can be compared where `detail` has no rows at all. Without it, they sum to zero. */
  readonly lacking?: string;
  /** Rows with no stored figure are compared with zero, and not passed over. */
  readonly isWhole?: true;
  /** The two sides are compared to the cent. */
  readonly inCents?: true;
  /** A reason why a difference proves nothing, to follow "3 figures could not be compared, since". */
  excuse?(footed: Footed, books: Books): string | null;
  /** An innocent cause that the data cannot show, as a sentence. */
  readonly caveat?: string;
}

type FootedRow = Record<(typeof KEY_PARTS)[number], StoredValue> & {
  readonly stated: Amount;
  readonly recomputed: Amount;
  readonly detail_rows: bigint;
};

/** It is listed only for books that store one of its figures. */
export function footingCheck(
  heading: Pick<Check, 'name' | 'title' | 'provesBalances'>,
  footings: readonly Footing[],
): Check {
  const tables = footings.flatMap(({ stated, detail }) => [stated.table, detail.table]);
  const stored = (books: Books): Footing[] =>
    footings.filter((footing) => hasFigures(books, footing.stated));
  return {
    ...heading,
    tables: [...new Set(tables)],
    appliesTo: (books) => stored(books).length > 0,
    run(books, audit) {
      for (const footing of stored(books)) foot(books, footing, audit);
    },
  };
}

/** Two figures of the same rows, such as a total and its parts. */
export function withinRows(
  rows: Omit<Figures, 'amount'>,
  stated: string,
  recomputed: string,
): Pick<Footing, 'stated' | 'detail'> {
  return { stated: { ...rows, amount: stated }, detail: { ...rows, amount: recomputed } };
}

/** Purges leave no mark, but they take all of a document's rows. */
export function unlessPurged(reason: string): (footed: Footed) => string | null {
  return ({ detailRows }) => (detailRows === 0 ? reason : null);
}

function foot(books: Books, footing: Footing, audit: Audit): void {
  if (footing.lacking !== undefined && !hasFigures(books, footing.detail)) {
    audit.cannotVerify(footing.lacking);
    return;
  }
  const excused = new Map<string, number>();
  for (const row of books.store.each(runnable(selectTotals(books, footing)))) {
    const footed = footedOf(row, footing);
    const { key, stated, recomputed } = footed;
    const excuse = stated === recomputed ? null : footing.excuse?.(footed, books);
    if (excuse) excused.set(excuse, (excused.get(excuse) ?? 0) + 1);
    if (excuse || audit.agrees(stated, recomputed)) continue;
    const figures = statedAgainst(stated, footing.against, recomputed);
    audit.differ({
      subject: footing.subject(key),
      stated,
      recomputed,
      message: [footing.describe(key), figures, footing.caveat].filter(Boolean).join(' '),
      sources: () => sourcesOf(books, footing, row),
      explain: () => explainFigures(stated, recomputed),
    });
  }
  for (const [excuse, count] of excused) {
    audit.cannotVerify(`${countOf(count, 'figure')} could not be compared, since ${excuse}`);
  }
}

function footedOf(row: FootedRow, { inCents }: Footing): Footed {
  const rounded = (amount: Amount): Amount => (inCents ? toCents(amount) : amount);
  return {
    key: [String(row.key_0 ?? ''), String(row.key_1 ?? ''), String(row.key_2 ?? '')],
    stated: rounded(row.stated),
    recomputed: rounded(row.recomputed),
    detailRows: Number(row.detail_rows),
  };
}

function selectTotals(books: Books, footing: Footing): RawBuilder<FootedRow> {
  const keys = sql.raw(KEY_PARTS.join(', '));
  return sql<FootedRow>`
    SELECT ${keys}, sum(amount * is_stated) AS stated,
      sum(amount * (1 - is_stated)) AS recomputed, sum(1 - is_stated) AS detail_rows
    FROM (
      SELECT *, 1 AS is_stated FROM (${selectFigures(books, footing.stated)})
      UNION ALL
      SELECT *, 0 FROM (${selectFigures(books, footing.detail)})
    )
    GROUP BY ${keys}
    HAVING ${footing.isWhole ? sql`1` : sql`max(is_stated)`}
    ORDER BY ${keys}`;
}

function* sourcesOf(books: Books, footing: Footing, row: FootedRow): Generator<RowSource> {
  const same = KEY_PARTS.map((part) => sql`${sql.ref(part)} IS ${row[part]}`);
  for (const figures of [footing.stated, footing.detail]) {
    const rows = sql<RowSource>`
      SELECT * FROM (${selectFigures(books, figures)}) WHERE ${sql.join(same, sql` AND `)}`;
    yield* books.store.each(runnable(rows));
  }
}
