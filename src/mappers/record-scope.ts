import { basename } from 'node:path';
import { LIMITS } from '../core/limits.js';
import type { Value } from '../readers/fields/field.js';
import { kindOf } from '../readers/fields/index.js';
import type { RecordShape } from '../readers/record-shape.js';
import type { FieldBinder } from './field-binder.js';
import type { FoundFile } from './find-files.js';
import { compileFormula } from './formula/compile.js';
import { FormulaError } from './formula/parse.js';
import { codeKey, constant, type Kind, type Scope, type Term } from './formula/term.js';
import type { Lookups } from './lookups.js';
import type { Profile } from './profile.js';

/** A lookup that every profile has: the company whose files lie in a folder. */
const COMPANY_IN_FOLDER = '$companyIn';

/** The record being mapped, beyond its fields. */
export interface Cursor {
  company: string;
  record: number;
  /** How many records have been loaded, this one included. */
  count: number;
  /** The last field that a formula read, which is the likeliest cause of a fault. */
  field: string | null;
}

/** What compiling a role's formulas showed about the file's fields. */
export interface FieldUses {
  /** By the file's own field name: the profile's name for it, and what it was wanted as. */
  readonly used: Map<string, { readonly name: string; wanted: Kind | null }>;
  /** The profile's names that no field has, each with the element that was sought. */
  readonly missing: Map<string, number | null>;
  /** Headings that were used, and stand over two columns. */
  readonly repeated: Set<string>;
}

export interface ScopeParts {
  readonly profile: Profile;
  readonly file: FoundFile;
  readonly lookups: Lookups;
  readonly shape: RecordShape;
  readonly binder: FieldBinder;
  readonly cursor: Cursor;
  readonly uses: FieldUses;
}

/** What the names in a role's formulas mean. `repeat` is `$n`. */
export function recordScope(parts: ScopeParts, repeat: number): Scope {
  const { profile, file, lookups, binder, cursor } = parts;
  let depth = 0;
  const scope: Scope = {
    name(name, index, wanted) {
      const formula = Object.hasOwn(file.role.values, name) ? file.role.values[name] : undefined;
      if (formula === undefined)
        return variable(parts, name, repeat) ?? field(parts, name, index, wanted);
      depth += 1;
      if (depth > LIMITS.nestingDepth) throw new FormulaError(`${name} is defined by itself`);
      const term = compileFormula(formula, wanted, scope);
      depth -= 1;
      return term;
    },
    has: (name) => binder.has(name),
    codes(table) {
      if (!Object.hasOwn(profile.codes, table)) throw new FormulaError(`codes has no ${table}`);
      const meanings = Object.entries(profile.codes[table] ?? {});
      return new Map(
        meanings.flatMap(([meaning, codes]) =>
          codes.map((code) => [codeKey(code), meaning] as const),
        ),
      );
    },
    lookup(name) {
      if (name === COMPANY_IN_FOLDER) {
        return {
          kind: 'text',
          find: ([folder]) => (folder ? file.neighbours.onlyIn(folder) : null),
        };
      }
      const owner = Object.values(profile.files).find((role) => Object.hasOwn(role.lookups, name));
      const kind = owner?.lookups[name]?.kind;
      if (kind === undefined) throw new FormulaError(`no file defines the lookup ${name}`);
      return { kind, find: (keys) => lookups.find(name, cursor.company, keys) };
    },
  };
  return scope;
}

function variable(parts: ScopeParts, name: string, repeat: number): Term | null {
  const { profile, file, cursor } = parts;
  switch (name) {
    case 'null':
      return constant('text', null);
    case '$n':
      return constant('number', String(repeat));
    case '$year':
      return constant('number', file.year === null ? null : String(file.year));
    case '$firstMonth':
      return constant('number', String(profile.firstMonth));
    case '$file':
      return constant('text', basename(file.entry.name));
    case '$company':
      return { kind: 'text', isConstant: false, run: () => cursor.company };
    case '$record':
      return { kind: 'number', isConstant: false, run: () => String(cursor.record) };
    default:
      return null;
  }
}

function field(parts: ScopeParts, name: string, index: number | null, wanted: Kind | null): Term {
  const { file, shape, binder, cursor, uses } = parts;
  const place = binder.find(name, index);
  const slot = shape.slots[place ?? -1];
  if (place === null || slot === undefined) {
    const isOptional = file.role.fields[name]?.optional === true;
    if (!isOptional && !uses.missing.has(name)) uses.missing.set(name, index);
    // Were a missing field a constant, a formula that cannot take a blank would get the blame.
    return { ...constant(wanted ?? 'text', null), isConstant: isOptional };
  }
  const use = uses.used.get(slot.field.name) ?? { name, wanted: null };
  if (wanted === 'number' || wanted === 'date') use.wanted = wanted;
  uses.used.set(slot.field.name, use);
  if (binder.isRepeated(slot) && use.wanted !== null) uses.repeated.add(slot.label);
  // A date is asked for again for its year and its period.
  let [readAt, value]: [number, Value] = [-1, null];
  const run = (): Value => {
    cursor.field = slot.label;
    if (readAt !== cursor.count) value = shape.value(place)?.trim() || null;
    readAt = cursor.count;
    return value;
  };
  return { kind: kindOf(slot.field), isConstant: false, run };
}
