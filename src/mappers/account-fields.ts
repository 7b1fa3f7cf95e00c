import { mapFields, type Reading } from '../readers/reading.js';
import { RecordDecoder } from '../readers/record-decoder.js';
import { tableNamed } from '../store/tables/index.js';
import { FieldBinder } from './field-binder.js';
import type { Formula } from './formula/parse.js';
import type { Profile } from './profile.js';
import type { FileRole } from './profile-schema.js';
import type { MappingContext } from './shape-rules.js';

/**
 * The reading by which source records are kept. Whatever field a profile takes a bank account
 * number from shows only its last four digits there, whether or not the profile says so.
 */
export function withAccountsMasked({ profile, file }: MappingContext, reading: Reading): Reading {
  const names = accountFieldsOf(profile, file.role);
  if (names.length === 0) return reading;
  const fields = new Set<string | undefined>();
  for (const { slots } of new RecordDecoder(reading).shapes) {
    const binder = new FieldBinder(file.role, slots);
    for (const name of names) {
      fields.add(slots[binder.find(name, null) ?? binder.find(name, 1) ?? -1]?.field.name);
    }
  }
  return mapFields(reading, (field) =>
    fields.has(field.name) && !field.sensitive ? { ...field, sensitive: 'last-four' } : field,
  );
}

/** The names of a role's fields whose text ends up in a column of account numbers. */
function accountFieldsOf(profile: Profile, wanted: FileRole): string[] {
  const roles = Object.values(profile.files);
  const names: string[] = [];
  const followed = new Set<Formula>();
  const follow = (role: FileRole, formula: Formula | undefined): void => {
    if (formula === undefined || followed.has(formula)) return;
    followed.add(formula);
    if (formula.is === 'name') {
      if (Object.hasOwn(role.values, formula.name)) follow(role, role.values[formula.name]);
      else if (role === wanted) names.push(formula.name);
    }
    if (formula.is !== 'call') return;
    const [first] = formula.args;
    if (formula.name === 'lookup' && first?.is === 'text') {
      for (const owner of roles) follow(owner, owner.lookups[first.value]?.value);
    } else {
      for (const argument of carriedArguments(formula)) follow(role, argument);
    }
  };
  for (const role of roles) {
    for (const rule of Object.values(role.rows)) {
      for (const [name, column] of Object.entries(tableNamed(rule.table).columns)) {
        if (column.isAccountNumber) follow(role, rule.columns[name]);
      }
    }
  }
  return names;
}

/** The arguments whose text may be part of the result. */
function carriedArguments({ name, args }: Formula & { is: 'call' }): readonly Formula[] {
  if (name === 'if') return args.slice(1);
  return ['first', 'join', '&'].includes(name) ? args : args.slice(0, 1);
}
