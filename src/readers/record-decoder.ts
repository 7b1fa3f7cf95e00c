import { ValueError } from '../core/errors.js';
import type { RawRecord, Span } from './containers/container.js';
import { containerNamed } from './containers/index.js';
import { FILLER_FIELD, type Value, type ValueKind } from './fields/field.js';
import { kindOf } from './fields/index.js';
import { hideShortAccounts, maskRecord, rewritten, withoutDigitRuns } from './masking.js';
import type { Reading } from './reading.js';
import { RecordShape } from './record-shape.js';

export interface DecodedValue {
  /** `NAME`, or `NAME[3]` counting from 1. */
  readonly label: string;
  readonly name: string;
  readonly isElement: boolean;
  readonly kind: ValueKind;
  readonly value: Value;
  readonly span: Span | null;
  readonly error: { readonly code: string; readonly message: string } | null;
}

export interface DecodedRecord {
  /** Null for a record that matches none of the layout's types. */
  readonly shape: RecordShape | null;
  readonly values: readonly DecodedValue[];
}

/** Tells a file's types of record apart, and reads each by its own shape. */
export class RecordDecoder {
  readonly reading: Reading;
  readonly shapes: readonly RecordShape[];
  readonly #tests: readonly (readonly (readonly [number, readonly string[]])[])[];
  readonly #hasSecrets: boolean;
  readonly #hasAccounts: boolean;

  constructor(reading: Reading) {
    this.reading = reading;
    this.shapes = reading.types.map((type) => new RecordShape(reading, type));
    this.#tests = this.shapes.map(({ type, slots }) =>
      Object.entries(type.when).map(
        ([name, codes]) => [slots.findIndex((slot) => slot.label === name), codes] as const,
      ),
    );
    this.#hasSecrets = reading.types.some((type) => type.fields.some((field) => field.sensitive));
    this.#hasAccounts = reading.types.some((type) =>
      type.fields.some((field) => field.sensitive === 'last-four'),
    );
  }

  /** The shape of the record's type, loaded with it. */
  load(record: RawRecord): RecordShape | null {
    for (let index = 0; index < this.shapes.length; index += 1) {
      const shape = this.shapes[index];
      shape?.load(record);
      if (shape !== undefined && passes(shape, this.#tests[index] ?? [])) return shape;
    }
    return null;
  }

  /** A copy with its secrets overwritten. A record of no known type is masked as every type. */
  mask(record: RawRecord): RawRecord {
    if (!this.#hasSecrets) return record;
    const known = this.load(record);
    let masked = record;
    for (const shape of known === null ? this.shapes : [known]) {
      masked = maskRecord(masked, shape, this.reading);
    }
    return masked;
  }

  /** As `mask`, for a record whose fields may have slipped, taking its secrets with them. */
  maskRejected(record: RawRecord): RawRecord {
    if (!this.#hasSecrets) return record;
    const masked = withoutDigitRuns(this.mask(record));
    return this.#hasAccounts ? rewritten(masked, hideShortAccounts) : masked;
  }

  /** For a message that may quote a value of such a record. */
  maskMessage(message: string): string {
    return this.#hasAccounts ? hideShortAccounts(message) : message;
  }

  /** Every value, with any fault beside it. Finding the spans is slow, so it is asked for. */
  decode(given: RawRecord, options: { readonly spans: boolean }): DecodedRecord {
    const shape = this.load(this.#withCells(given));
    const values: DecodedValue[] = [];
    for (const [index, { label, field }] of shape?.slots.entries() ?? []) {
      if (shape === null || field.name === FILLER_FIELD) continue;
      values.push({
        label,
        name: field.name,
        isElement: field.count !== undefined,
        kind: kindOf(field),
        span: options.spans ? shape.span(index) : null,
        ...attempt(shape, index),
      });
    }
    return { shape, values };
  }

  /** A record that comes back from the database has only its bytes. */
  #withCells(record: RawRecord): RawRecord {
    const { form, container, encoding } = this.reading;
    if (form === 'bytes' || record.cells !== undefined) return record;
    return {
      ...record,
      ...containerNamed(container.type).split?.(record.bytes, container, encoding),
    };
  }
}

function passes(
  shape: RecordShape,
  tests: readonly (readonly [number, readonly string[]])[],
): boolean {
  for (const [index, codes] of tests) {
    if (!codes.includes(attempt(shape, index).value ?? '')) return false;
  }
  return true;
}

function attempt(shape: RecordShape, index: number): Pick<DecodedValue, 'value' | 'error'> {
  try {
    return { value: shape.value(index), error: null };
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return { value: null, error: { code: error.code, message: error.message } };
  }
}

/** By field name, with arrays as arrays. */
export function valuesByName(values: readonly DecodedValue[]): Record<string, Value | Value[]> {
  const byName = new Map<string, Value | Value[]>();
  for (const { name, isElement, value } of values) {
    const earlier = byName.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else byName.set(name, isElement ? [value] : value);
  }
  return Object.fromEntries(byName);
}
