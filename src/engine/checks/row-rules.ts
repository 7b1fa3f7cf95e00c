import { type RawBuilder, sql } from 'kysely';
import type { Subject } from '../../core/finding.js';
import { listOf } from '../../core/words.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import type { Audit } from '../check.js';

/** The tables whose rows have a serial number, a batch and status bits. */
export type NumberedTable = 'register_rows' | 'labor_entries';
export type NumberedRow = ModelSchema[NumberedTable];

/** Something that each row must satisfy by itself. */
export interface RowRule<Row> {
  /** Which part of the row, for the finding's id. */
  readonly figure: string;
  /** Null for a row that lacks what the rule is about, which is then not counted. */
  readonly isBroken: RawBuilder<unknown>;
  /** Follows the row's name: `has the flag 3`. */
  fault(row: Row): string;
}

export interface RowKind<Table extends NumberedTable> {
  readonly table: Table;
  /** Starts a sentence. */
  nameOf(row: ModelSchema[Table]): string;
  subjectOf(row: ModelSchema[Table]): Subject;
}

export function auditRows<Table extends NumberedTable>(
  books: Books,
  audit: Audit,
  kind: RowKind<Table>,
  rules: readonly RowRule<ModelSchema[Table]>[],
): void {
  const table: NumberedTable = kind.table;
  const rows = query.selectFrom(table).where('company', '=', books.company);
  for (const { figure, isBroken, fault } of rules) {
    const counted = rows.select(sql<bigint>`count(${isBroken})`.as('count'));
    audit.counted(books.store.first(counted)?.count ?? 0);
    const broken = rows.selectAll().where(sql<boolean>`(${isBroken})`);
    for (const found of books.store.each(broken) as Iterable<ModelSchema[Table]>) {
      audit.differ({
        subject: { ...kind.subjectOf(found), figure },
        message: `${kind.nameOf(found)} ${fault(found)}.`,
        sources: () => [found],
      });
    }
  }
}

/** `known` is the sum of every status bit that the system defines. */
export function knownBitsRule(known: number | null): RowRule<NumberedRow>[] {
  if (known === null) return [];
  const places = [...known.toString(2)].reverse();
  const bits = places.flatMap((digit, place) => (digit === '1' ? [String(2 ** place)] : []));
  const fault = ({ flag }: NumberedRow): string =>
    `has the flag ${flag}, but the system's flags are made only of ${listOf(bits)}`;
  return [{ figure: 'flag', isBroken: sql`(flag & ~${known}) != 0`, fault }];
}

/** Null where the setting is absent, or is no whole number. */
export function wholeSetting(books: Books, name: string): number | null {
  const value = books.setting(name) ?? '';
  return /^\d{1,15}(?:\.0*)?$/.test(value) ? Number(value) : null;
}
