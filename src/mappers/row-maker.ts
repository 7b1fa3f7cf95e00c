import { parseAmount } from '../core/amount.js';
import { ValueError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import type { Bearing } from '../store/file-writer.js';
import {
  type ColumnDefinition,
  DATED_COLUMNS,
  type StoredValue,
} from '../store/table-definition.js';
import { type ModelTable, tableNamed } from '../store/tables/index.js';
import type { FiscalCalendar } from './fiscal-calendar.js';
import type { Formula } from './formula/parse.js';
import { constant, type Kind, type Term } from './formula/term.js';
import type { RowRule } from './profile-schema.js';
import type { Cursor } from './record-scope.js';

export const MISSING_VALUE: string = 'missing-value';

const KINDS: Readonly<Record<ColumnDefinition['type'], Kind>> = {
  text: 'text',
  date: 'date',
  integer: 'text',
  amount: 'number',
  decimal: 'number',
};
/** The columns by which a rejected record is tied to the differences that it may have caused. */
const BEARING_COLUMNS = [
  'account',
  'entry',
  'party',
  'document',
  'bank',
  'ledger',
  'year',
  'period',
];
const RANGES: Readonly<Record<string, readonly [number, number]>> = {
  year: [1000, 9999],
  period: [0, 99],
};

type CompileColumn = (formula: Formula, wanted: Kind, column: string) => Term;

/** One rule of a profile, compiled: it makes a row of the loaded record. */
export class RowMaker {
  readonly table: ModelTable;
  readonly isFallback: boolean;
  /** The columns that `make` gives, in order. */
  readonly columns: string[] = [];
  /** Columns that are the same in every row. */
  readonly fixed: Record<string, string> = {};
  readonly #readers: (() => StoredValue)[] = [];

  constructor(rule: RowRule, compile: CompileColumn, cursor: Cursor, calendar: FiscalCalendar) {
    this.table = tableNamed(rule.table);
    this.isFallback = rule.ifAbsent === true;
    const terms = new Map<string, Term>();
    for (const [name, column] of Object.entries(this.table.columns)) {
      const formula = rule.columns[name];
      const kind = KINDS[column.type];
      const fixed = constant(kind, rule.set[name] ?? null);
      terms.set(name, formula === undefined ? fixed : compile(formula, kind, name));
    }
    for (const [name, column] of Object.entries(this.table.columns)) {
      const term = terms.get(name) ?? constant('text', null);
      const derive = derivationOf(column, terms, cursor, calendar);
      // A master's blanks may yet be filled by another row, so its fallbacks wait.
      const fallback = this.table.isMaster ? undefined : column.fallback;
      const known = term.isConstant ? (term.run() ?? fallback ?? null) : undefined;
      if (known === null && (!column.required || column.fallback !== undefined)) continue;
      if (known && column.type === 'text' && column.values?.includes(known) !== false) {
        this.fixed[name] = known;
      } else {
        this.columns.push(name);
        this.#readers.push(readerOf(name, column, term, derive ?? fallback));
      }
    }
  }

  /** Throws ValueError. */
  make(): StoredValue[] {
    const values: StoredValue[] = [];
    for (const read of this.#readers) values.push(read());
    return values;
  }

  /** As much as can be read of where the row would have gone. */
  bearing(): Bearing {
    const keys: Record<string, string> = {};
    for (const name of BEARING_COLUMNS) {
      const value = this.fixed[name] ?? attempt(this.#readers[this.columns.indexOf(name)]);
      if (value !== null) keys[name] = String(value);
    }
    return { table: this.table.name, keys };
  }
}

export function attempt<Result>(read: (() => Result) | undefined): Result | null {
  try {
    return read?.() ?? null;
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
}

type Derive = () => number | null;

function derivationOf(
  column: ColumnDefinition,
  terms: ReadonlyMap<string, Term>,
  cursor: Cursor,
  calendar: FiscalCalendar,
): Derive | null {
  if (column !== DATED_COLUMNS.year && column !== DATED_COLUMNS.period) return null;
  const [date, period] = [terms.get('date'), terms.get('period')];
  return () => {
    const day = date?.run() ?? null;
    if (day === null) return null;
    if (column === DATED_COLUMNS.period) return calendar.periodOf(cursor.company, day).period;
    return calendar.yearOf(cursor.company, day, Number(period?.run()) || null);
  };
}

function readerOf(
  name: string,
  column: ColumnDefinition,
  term: Term,
  otherwise: Derive | string | undefined,
): () => StoredValue {
  const convert = converterOf(name, column);
  const isNeeded = column.required === true && column.fallback === undefined;
  return () => {
    const value = term.run();
    if (value !== null) return convert(value);
    if (otherwise !== undefined)
      return typeof otherwise === 'string' ? convert(otherwise) : otherwise();
    if (isNeeded) throw new ValueError(MISSING_VALUE, `the ${name.replaceAll('_', ' ')} is blank`);
    return null;
  };
}

export function converterOf(
  name: string,
  column: ColumnDefinition,
): (value: string) => StoredValue {
  const { type, values } = column;
  if (type === 'amount') return parseAmount;
  if (type === 'integer') return (value) => wholeNumber(name, value);
  if (values === undefined) return (value) => value;
  return (value) => {
    if (values.includes(value)) return value;
    throw new ValueError('unknown-code', `the ${name} is "${value}", not ${listOf(values, 'or')}`);
  };
}

function wholeNumber(name: string, text: string): number {
  const [least, most] = RANGES[name] ?? [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];
  const number = /^-?\d+(?:\.0*)?$/.test(text) ? Number(text) : Number.NaN;
  if (number >= least && number <= most) return number;
  throw new ValueError('bad-number', `"${text}" cannot be the ${name.replaceAll('_', ' ')}`);
}
