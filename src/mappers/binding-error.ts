import { stringify } from 'yaml';
import { TieoutError } from '../core/errors.js';
import { printableLine } from '../core/printable.js';
import { listOf } from '../core/words.js';
import type { RawRecord } from '../readers/containers/container.js';
import type { Reading } from '../readers/reading.js';
import { RecordDecoder } from '../readers/record-decoder.js';
import { FieldBinder, namesOf } from './field-binder.js';
import type { FieldUses } from './record-scope.js';
import type { MappingContext } from './shape-rules.js';

export const ARRAY_CUT_SHORT: string = 'array-cut-short';

const FIELDS_SHOWN = 80;
const VALUES_SHOWN = 3;
const VALUE_CHARACTERS = 24;

/** The fields that one file lacks, and those that it has. */
interface Gap {
  readonly system: string;
  readonly fileName: string;
  readonly roleName: string;
  readonly names: readonly string[];
  readonly listing: readonly string[];
}

/** Files lack fields that their profile needs. */
export class BindingError extends TieoutError {
  readonly gaps: readonly Gap[];
  /** The file has real names for its fields, as against columns that are only numbered. */
  readonly isOwnDescription: boolean;

  constructor(message: string, gaps: readonly Gap[], isOwnDescription: boolean) {
    const hint =
      'Say which field is which in a tieout.yaml (docs/profiles.md), or let "tieout infer" work it out.';
    super('unbound-fields', message, hint);
    this.gaps = gaps;
    this.isOwnDescription = isOwnDescription;
  }

  /** A site profile for the user to complete. */
  get draft(): string {
    const files = this.gaps.map(({ roleName, names }) => {
      const fields = Object.fromEntries(names.map((name) => [name, { from: ['FIELD_NAME'] }]));
      return [roleName, { fields }];
    });
    return [
      '# Put the right name from this list in place of each FIELD_NAME.',
      ...this.gaps.flatMap(({ fileName, listing }) => [
        `# The fields of ${printableLine(fileName)}:`,
        ...listing.map((line) => `#${line}`),
      ]),
      stringify({ extends: this.gaps[0]?.system, files: Object.fromEntries(files) }),
    ].join('\n');
  }

  /** This and a later file's as one, so that a single draft serves the whole folder. */
  with(later: BindingError): BindingError {
    const added = later.gaps.filter((gap) =>
      this.gaps.every((own) => own.roleName !== gap.roleName),
    );
    const others = added.map(({ fileName, names }) => `${fileName} also lacks ${listOf(names)}.`);
    const message = [this.message, ...others].join('\n');
    return new BindingError(message, [...this.gaps, ...added], this.isOwnDescription);
  }
}

export function bindingError(
  context: MappingContext,
  reading: Reading,
  uses: FieldUses,
  sample: readonly RawRecord[],
): TieoutError {
  const { profile, file } = context;
  const decoder = new RecordDecoder(reading);
  const binders = decoder.shapes.map((shape) => new FieldBinder(file.role, shape.slots));
  const names = [...uses.missing.keys()];
  const cutArrays = names.filter(
    (name) =>
      uses.missing.get(name) !== null && binders.some((binder) => hasOnlyFirst(binder, name)),
  );
  if (cutArrays.length > 0) {
    return new TieoutError(
      ARRAY_CUT_SHORT,
      `${file.entry.name} has only the first element of ${listOf(cutArrays)}, where a whole array is needed.`,
      "Export it again with every element named, or copy the system's own file.",
    );
  }
  const wanted = names.map((name) => {
    const others = namesOf(file.role, name).filter((each) => each !== name);
    const element = binders.some((binder) => binder.has(name)) ? uses.missing.get(name) : null;
    if (element) return `${name}[${element}]`;
    return others.length === 0 ? name : `${name} (${listOf(others, 'or', 6)})`;
  });
  const listing = fieldListing(decoder, sample);
  const isDescribed = reading.form === 'cells' ? uses.used.size > 0 : listing.length > 0;
  const noun = reading.form === 'cells' ? 'column' : 'field';
  const has =
    listing.length === 0 ? 'Nothing describes its fields.' : `It has:\n${listing.join('\n')}`;
  const { entry, roleName } = file;
  return new BindingError(
    `${file.entry.name} has no ${noun} for ${listOf(wanted)}. ${has}`,
    [{ system: profile.system, fileName: entry.name, roleName, names, listing }],
    isDescribed,
  );
}

function hasOnlyFirst(binder: FieldBinder, name: string): boolean {
  return binder.has(name) && binder.find(name, 2) === null;
}

function fieldListing(decoder: RecordDecoder, sample: readonly RawRecord[]): string[] {
  const slots = decoder.shapes.flatMap((shape) => shape.slots);
  const examples = new Map(slots.map((slot) => [slot.field.name, new Set<string>()]));
  for (const record of sample) {
    for (const { name, value } of decoder.decode(decoder.mask(record), { spans: false }).values) {
      const seen = examples.get(name);
      if (value?.trim() && seen && seen.size < VALUES_SHOWN)
        seen.add(value.trim().slice(0, VALUE_CHARACTERS));
    }
  }
  const width = Math.max(0, ...[...examples.keys()].map((name) => name.length));
  return [...examples]
    .slice(0, FIELDS_SHOWN)
    .map(([name, values]) =>
      printableLine(`  ${name.padEnd(width)}  ${[...values].join(' | ')}`).trimEnd(),
    );
}
