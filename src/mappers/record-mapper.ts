import { ValueError } from '../core/errors.js';
import type { RawRecord } from '../readers/containers/container.js';
import type { Value } from '../readers/fields/field.js';
import type { Reading } from '../readers/reading.js';
import { RecordDecoder } from '../readers/record-decoder.js';
import type { RecordShape } from '../readers/record-shape.js';
import type { Rejection } from '../store/file-writer.js';
import type { StoredValue } from '../store/table-definition.js';
import { EVERY_COMPANY } from './lookups.js';
import type { Cursor, FieldUses } from './record-scope.js';
import { attempt, type RowMaker } from './row-maker.js';
import { compileShapeRules, type MappingContext, type ShapeRules } from './shape-rules.js';

export interface MappedRow {
  readonly maker: RowMaker;
  readonly values: StoredValue[];
}

export interface MappedLookup {
  readonly name: string;
  readonly keys: readonly Value[];
  readonly value: Value;
}

export type Outcome =
  | {
      readonly is: 'mapped';
      readonly company: string;
      readonly rows: readonly MappedRow[];
      readonly lookups: readonly MappedLookup[];
    }
  | { readonly is: 'skipped'; readonly reason: string }
  | { readonly is: 'rejected'; readonly rejection: Rejection };

/** Decides what becomes of each record of one file. It stores nothing, so it can be tried out. */
export class RecordMapper {
  readonly decoder: RecordDecoder;
  readonly uses: FieldUses = { used: new Map(), missing: new Map(), repeated: new Set() };
  /** Every company that a record has named, wanted or not. */
  readonly companies = new Set<string>();
  readonly #context: MappingContext;
  readonly #cursor: Cursor = { company: '', record: 0, count: 0, field: null };
  readonly #rules = new Map<RecordShape, ShapeRules>();

  constructor(context: MappingContext, reading: Reading) {
    this.#context = context;
    this.decoder = new RecordDecoder(reading);
    for (const shape of this.decoder.shapes) {
      this.#rules.set(shape, compileShapeRules(context, shape, this.#cursor, this.uses));
    }
  }

  /** A record gives all of its rows or none. */
  map(record: RawRecord): Outcome {
    if (record.skip !== undefined) return { is: 'skipped', reason: record.skip };
    if (record.damage !== undefined) return this.#unreadable('damaged-record', record.damage);
    const shape = this.decoder.load(record);
    const rules = shape === null ? undefined : this.#rules.get(shape);
    if (rules === undefined) {
      const { otherwise } = this.#context.file.role;
      if (otherwise !== undefined) return { is: 'skipped', reason: otherwise };
      return this.#unreadable(
        'unknown-record-type',
        "it matches none of the layout's record types",
      );
    }
    this.#cursor.record = record.number;
    this.#cursor.count += 1;
    this.#cursor.field = null;
    try {
      return this.#apply(rules);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return { is: 'rejected', rejection: this.#rejection(error, rules) };
    }
  }

  #apply(rules: ShapeRules): Outcome {
    const company = rules.company();
    this.#cursor.company = company ?? '';
    for (const { when, reason } of rules.skips) {
      if (when.run() !== null) return { is: 'skipped', reason };
    }
    if (company === null) throw new ValueError('missing-value', 'the company is blank');
    this.companies.add(company);
    if (company !== EVERY_COMPANY && !this.#context.wants(company)) {
      return { is: 'skipped', reason: 'it belongs to another company' };
    }
    const rows: MappedRow[] = [];
    for (const { when, maker } of rules.rows) {
      if (when.run() !== null) rows.push({ maker, values: maker.make() });
    }
    const lookups: MappedLookup[] = [];
    for (const { when, name, keys, value } of rules.lookups) {
      if (when.run() !== null)
        lookups.push({ name, keys: keys.map((key) => key.run()), value: value.run() });
    }
    if (rows.length + lookups.length > 0) return { is: 'mapped', company, rows, lookups };
    return { is: 'skipped', reason: this.#context.file.role.otherwise ?? 'no rule maps it' };
  }

  #rejection(error: ValueError, rules: ShapeRules): Rejection {
    const field = error.field ?? this.#cursor.field;
    // A rule whose condition cannot be read might have applied.
    const possible = rules.rows.filter(({ when }) => attempt(() => when.run() === null) !== true);
    return {
      code: error.code,
      message: error.message,
      field,
      company: attempt(rules.company),
      bearsOn: possible.map(({ maker }) => maker.bearing()),
    };
  }

  #unreadable(code: string, message: string): Outcome {
    const { company, role } = this.#context.file;
    const bearsOn = Object.values(role.rows).map(({ table }) => ({ table, keys: {} }));
    return { is: 'rejected', rejection: { code, message, field: null, company, bearsOn } };
  }
}
