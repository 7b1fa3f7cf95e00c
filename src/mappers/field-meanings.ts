import { nameKey } from '../core/words.js';
import type { RawRecord } from '../readers/containers/container.js';
import { AUTO_DATE, dateDecoder } from '../readers/fields/date-forms.js';
import type { Field } from '../readers/fields/field.js';
import { kindOf } from '../readers/fields/index.js';
import { isSecretName } from '../readers/likely-secrets.js';
import { mapFields, type Reading } from '../readers/reading.js';
import { RecordDecoder } from '../readers/record-decoder.js';
import { FieldBinder } from './field-binder.js';
import type { Kind } from './formula/term.js';
import type { FileRole } from './profile-schema.js';
import type { FieldUses } from './record-scope.js';
import { attempt } from './row-maker.js';
import type { MappingContext } from './shape-rules.js';

type Binding = FileRole['fields'][string];

/** The reading with each field given the meaning that the profile states, or that its use implies. */
export function withMeanings(
  context: MappingContext,
  reading: Reading,
  uses: FieldUses,
  sample: readonly RawRecord[],
): Reading {
  const bindings = bindingsByField(context.file.role, reading, uses);
  const secretNames = new Set(context.profile.sensitive.map(nameKey));
  return mapFields(reading, (field) => {
    const { from, optional, wholeInModel, date, ...stated } = bindings.get(field.name) ?? {};
    const isSecret = isSecretName(field.name, (key) => secretNames.has(key));
    const meant: Field = { ...(isSecret && { sensitive: true }), ...field, ...stated };
    if (typeof date === 'string') return { ...meant, date };
    if (date !== undefined && meant.date === undefined) {
      return { ...meant, date: likeliestForm(date, valuesOf(reading, field, sample)) };
    }
    const use = uses.used.get(field.name);
    if (use === undefined && context.profile.strayCardNumbers && kindOf(meant) === 'text') {
      return { sensitive: 'card-numbers', ...meant };
    }
    return asWanted(meant, use?.wanted ?? null);
  });
}

/** The reading by which rows are made: a field that the model needs whole is not masked in it. */
export function forMapping(role: FileRole, reading: Reading, uses: FieldUses): Reading {
  const bindings = bindingsByField(role, reading, uses);
  if (![...bindings.values()].some((binding) => binding.wholeInModel)) return reading;
  return mapFields(reading, (field) =>
    bindings.get(field.name)?.wholeInModel ? { ...field, sensitive: false } : field,
  );
}

function bindingsByField(role: FileRole, reading: Reading, uses: FieldUses): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  const add = (fieldName: string | undefined, binding: Binding | undefined): void => {
    if (fieldName && binding) bindings.set(fieldName, { ...bindings.get(fieldName), ...binding });
  };
  for (const { slots } of new RecordDecoder(reading).shapes) {
    const binder = new FieldBinder(role, slots);
    for (const [name, binding] of Object.entries(role.fields)) {
      add(slots[binder.find(name, null) ?? binder.find(name, 1) ?? -1]?.field.name, binding);
    }
  }
  // In a table, each element of an array is a field of its own.
  for (const [fieldName, { name }] of uses.used) add(fieldName, role.fields[name]);
  return bindings;
}

function asWanted(field: Field, wanted: Kind | null): Field {
  const isPlainText = (field.type ?? 'text') === 'text' && kindOf(field) === 'text';
  if (!isPlainText || field.sensitive) return field;
  if (wanted === 'number') return { ...field, type: 'number' };
  return wanted === 'date' ? { ...field, date: AUTO_DATE } : field;
}

export function valuesOf(reading: Reading, field: Field, sample: readonly RawRecord[]): string[] {
  const decoder = new RecordDecoder(reading);
  return sample.flatMap((record) => {
    const shape = decoder.load(record);
    const place = shape?.slots.findIndex((slot) => slot.field.name === field.name) ?? -1;
    return (place < 0 ? null : attempt(() => shape?.value(place))) ?? [];
  });
}

/** The first of the forms that read the most values. */
function likeliestForm(forms: readonly string[], values: readonly string[]): string | undefined {
  const scores = forms.map((form) => {
    const decoders = (form === AUTO_DATE ? ['mdy', 'dmy', 'ymd'] : [form]).map((each) =>
      dateDecoder(each),
    );
    return values.filter((value) => decoders.some((decode) => attempt(() => decode(value)))).length;
  });
  return forms[scores.indexOf(Math.max(...scores))];
}
