import type { Value, ValueKind } from '../../readers/fields/field.js';
import type { Formula } from './parse.js';

/** A condition is `TRUE` or null. */
export type Kind = ValueKind | 'condition';
export const TRUE: string = 'true';

/** A compiled formula. It reads the record that is loaded, and throws ValueError. Blank is null. */
export interface Term {
  readonly kind: Kind;
  /** It does not depend on the record. */
  readonly isConstant: boolean;
  readonly run: () => Value;
}

/** What a formula can see. `wanted` lets a column of plain text be read as numbers or dates. */
export interface Scope {
  name(name: string, index: number | null, wanted: Kind | null): Term;
  has(name: string): boolean;
  /** From each source code, as `codeKey` gives it, to its meaning. */
  codes(table: string): ReadonlyMap<string, string>;
  lookup(name: string): { readonly kind: Kind; find(keys: readonly Value[]): Value };
}

export type Compile = (formula: Formula | undefined, wanted: Kind | null) => Term;

export function constant(kind: Kind, value: Value): Term {
  return { kind, isConstant: true, run: () => value };
}

export function derived(kind: Kind, inputs: readonly Term[], run: () => Value): Term {
  return { kind, isConstant: inputs.every((input) => input.isConstant), run };
}

export function condition(holds: boolean): Value {
  return holds ? TRUE : null;
}

export function codeKey(code: Value): string {
  return (code ?? '').trim().toLowerCase();
}
