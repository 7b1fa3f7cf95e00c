import { ValueError } from '../core/errors.js';
import type { Value } from '../readers/fields/field.js';
import type { RecordShape } from '../readers/record-shape.js';
import type { YamlPath } from '../readers/yaml-file.js';
import { FieldBinder } from './field-binder.js';
import type { FoundFile } from './find-files.js';
import type { FiscalCalendar } from './fiscal-calendar.js';
import { compileFormula } from './formula/compile.js';
import { type Formula, FormulaError } from './formula/parse.js';
import { constant, type Kind, type Term, TRUE } from './formula/term.js';
import type { Lookups } from './lookups.js';
import { type Profile, profileFault } from './profile.js';
import type { LookupRule, RowRule } from './profile-schema.js';
import { type Cursor, type FieldUses, recordScope } from './record-scope.js';
import { RowMaker } from './row-maker.js';

export interface MappingContext {
  readonly profile: Profile;
  readonly file: FoundFile;
  readonly lookups: Lookups;
  readonly calendar: FiscalCalendar;
  /** False for a company that was not asked for. */
  wants(company: string): boolean;
}

/** A role's rules, compiled for one type of record. */
export interface ShapeRules {
  readonly company: () => Value;
  readonly skips: readonly { readonly when: Term; readonly reason: string }[];
  readonly rows: readonly { readonly when: Term; readonly maker: RowMaker }[];
  readonly lookups: readonly {
    readonly when: Term;
    readonly name: string;
    readonly keys: readonly Term[];
    readonly value: Term;
  }[];
}

const ALWAYS = constant('condition', TRUE);

export function compileShapeRules(
  context: MappingContext,
  shape: RecordShape,
  cursor: Cursor,
  uses: FieldUses,
): ShapeRules {
  const { profile, file, lookups, calendar } = context;
  const { role } = file;
  const binder = new FieldBinder(role, shape.slots);
  const compile = (formula: Formula, wanted: Kind, path: YamlPath, repeat: number = 1): Term => {
    try {
      const scope = recordScope({ profile, file, lookups, shape, binder, cursor, uses }, repeat);
      const term = compileFormula(formula, wanted, scope);
      return term.isConstant ? constant(term.kind, term.run()) : term;
    } catch (error) {
      if (!(error instanceof FormulaError || error instanceof ValueError)) throw error;
      // A field that the file lacks reads as blank, and is reported as missing.
      if (error instanceof ValueError && uses.missing.size > 0) return constant(wanted, null);
      throw profileFault(profile, ['files', file.roleName, ...path], error.message);
    }
  };
  /** Each repeat of a rule that can apply to this type of record, with its condition. */
  const repeatsOf = (rule: RowRule | LookupRule, path: YamlPath): [number, Term][] => {
    const fits = (rule.type ?? shape.type.name) === shape.type.name;
    if (!fits || rule.requires?.some((name) => !binder.has(name))) return [];
    return Array.from({ length: rule.each ?? 1 }, (_, index): [number, Term] => [
      index + 1,
      rule.when ? compile(rule.when, 'condition', [...path, 'when'], index + 1) : ALWAYS,
    ]).filter(([, when]) => !when.isConstant || when.run() !== null);
  };

  for (const [first, ...others] of role.anyOf) {
    if (first !== undefined && ![first, ...others].some((name) => binder.has(name)))
      uses.missing.set(first, null);
  }
  const fileCompany = file.company ?? profile.company;
  return {
    company: role.company ? compile(role.company, 'text', ['company']).run : () => fileCompany,
    skips: role.skip.map(({ when, reason }, index) => ({
      when: compile(when, 'condition', ['skip', index, 'when']),
      reason,
    })),
    rows: Object.entries(role.rows).flatMap(([name, rule]) =>
      repeatsOf(rule, ['rows', name]).map(([repeat, when]) => {
        const compileColumn = (formula: Formula, wanted: Kind, column: string): Term =>
          compile(formula, wanted, ['rows', name, 'columns', column], repeat);
        return { when, maker: new RowMaker(rule, compileColumn, cursor, calendar) };
      }),
    ),
    lookups: Object.entries(role.lookups).flatMap(([name, rule]) =>
      repeatsOf(rule, ['lookups', name]).map(([repeat, when]) => ({
        when,
        name,
        keys: rule.key.map((key) => compile(key, 'text', ['lookups', name, 'key'], repeat)),
        value: compile(rule.value, rule.kind, ['lookups', name, 'value'], repeat),
      })),
    ),
  };
}
