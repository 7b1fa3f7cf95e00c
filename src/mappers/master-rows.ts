import { describePosition, type SourcePosition } from '../core/source-position.js';
import type { FileWriter } from '../store/file-writer.js';
import type { RowWriter } from '../store/row-writer.js';
import type { StoredValue } from '../store/table-definition.js';
import { type ModelTable, tableNamed } from '../store/tables/index.js';
import { EVERY_COMPANY } from './lookups.js';
import type { MappedRow } from './record-mapper.js';
import { converterOf } from './row-maker.js';

export type NamedValues = Readonly<Record<string, StoredValue>>;

export interface Origin extends SourcePosition {
  readonly writer: FileWriter;
}

interface MasterRow {
  readonly table: ModelTable;
  readonly company: string;
  readonly values: NamedValues;
  readonly isFallback: boolean;
  readonly origin: Origin;
}

/** The row's values that are not blank, by column. */
export function namedValues({ maker, values }: MappedRow): NamedValues {
  const varying = maker.columns.map((name, index) => [name, values[index] ?? null] as const);
  return { ...maker.fixed, ...Object.fromEntries(varying.filter(([, value]) => value !== null)) };
}

/** Rows of master tables, held until every file has had its say, since several may describe one. */
export class MasterRows {
  readonly #rows = new Map<string, MasterRow>();
  readonly #companies = new Set<string>();

  /** How the row contradicts an earlier one, or null. */
  conflictOf(company: string, row: MappedRow): string | null {
    const { table, isFallback } = row.maker;
    const values = namedValues(row);
    const earlier = this.#rows.get(keyOf(table, company, values));
    if (earlier === undefined || earlier.isFallback || isFallback) return null;
    const column = Object.keys(values).find(
      (name) => (earlier.values[name] ?? values[name]) !== values[name],
    );
    if (column === undefined) return null;
    const key =
      table.businessKey.map((name) => `${name} ${values[name]}`).join(', ') || `company ${company}`;
    return `${key} was given another ${column} in ${describePosition(earlier.origin)}`;
  }

  /** False where it only repeats what is known. */
  add(company: string, row: MappedRow, origin: Origin): boolean {
    const { table, isFallback } = row.maker;
    return this.#merge({ table, company, values: namedValues(row), isFallback, origin });
  }

  /** A company exists once any record belongs to it. */
  noteCompany(company: string, origin: () => Origin): void {
    if (company === EVERY_COMPANY || this.#companies.has(company)) return;
    this.#companies.add(company);
    this.#merge({
      table: tableNamed('companies'),
      company,
      values: {},
      isFallback: true,
      origin: origin(),
    });
  }

  get companies(): readonly string[] {
    return [...this.#companies];
  }

  save(): void {
    for (const row of [...this.#rows.values()].filter((each) => each.company === EVERY_COMPANY)) {
      for (const company of this.#companies) this.#merge({ ...row, company, isFallback: true });
    }
    const writers = new Map<string, RowWriter>();
    const files = new Set<FileWriter>();
    for (const { table, company, values, origin } of this.#rows.values()) {
      if (company === EVERY_COMPANY) continue;
      const key = `${origin.writer.id} ${table.name}`;
      const columns = [...Object.keys(table.columns), 'company', 'record', 'offset'];
      const writer = writers.get(key) ?? origin.writer.rows(table, columns);
      const own = Object.entries(table.columns).map(
        ([name, column]) =>
          values[name] ??
          (column.fallback === undefined ? null : converterOf(name, column)(column.fallback)),
      );
      writer.add([...own, company, origin.record, origin.offset]);
      writers.set(key, writer);
      files.add(origin.writer);
    }
    for (const file of files) file.saveTotals();
  }

  #merge(row: MasterRow): boolean {
    const key = keyOf(row.table, row.company, row.values);
    const earlier = this.#rows.get(key);
    if (earlier === undefined || (earlier.isFallback && !row.isFallback)) {
      this.#rows.set(key, { ...row, values: { ...earlier?.values, ...row.values } });
      return true;
    }
    this.#rows.set(key, { ...earlier, values: { ...row.values, ...earlier.values } });
    return Object.keys(row.values).some((name) => earlier.values[name] === undefined);
  }
}

function keyOf(table: ModelTable, company: string, values: NamedValues): string {
  return [table.name, company, ...table.businessKey.map((name) => values[name])].join('\0');
}
