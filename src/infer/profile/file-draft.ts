import { nameKey } from '../../core/words.js';
import type { FieldMeaning } from '../../readers/fields/field.js';
import { kindOf } from '../../readers/fields/index.js';
import { type Code, isPrintable } from '../columns/code-columns.js';
import { countedTexts } from '../columns/counted-text.js';
import type { DateColumn } from '../columns/date-columns.js';
import type { Column } from '../columns/number-columns.js';
import type { RoleEvidence } from '../evidence.js';
import type { Money } from '../ledger/scale.js';
import { type Place, placeId, type Selection, type Sheet, textAt } from '../sheets/sheet.js';
import type { WantedField } from './layout-draft.js';

/** A rule of a profile, as it is written in YAML. */
export interface RuleDraft {
  readonly table: string;
  readonly each?: number;
  readonly when?: string | undefined;
  readonly ifAbsent?: boolean;
  readonly set?: Readonly<Record<string, string>>;
  readonly columns: Readonly<Record<string, string | undefined>>;
}

/** One file's part of a profile. Asking for a field adds it to the layout, and gives its formula. */
export class FileDraft {
  readonly sheet: Sheet;
  readonly role: string;
  readonly fields: WantedField[] = [];
  readonly rows = new Map<string, RuleDraft>();
  readonly evidence: RoleEvidence[] = [];
  /** The company's formula, by the condition that marks a type of record. */
  readonly companies = new Map<string | undefined, string>();
  /** The checks that must tie for some company, if the search was right about the file. */
  readonly confirmedBy: string[] = [];
  readonly #formulas = new Map<string, string>();

  constructor(sheet: Sheet, role: string) {
    this.sheet = sheet;
    this.role = role;
  }

  /** Under a name that no other rule has. */
  addRule(name: string, rule: RuleDraft): void {
    const same = JSON.stringify(rule);
    if ([...this.rows.values()].some((other) => JSON.stringify(other) === same)) return;
    let free = name;
    for (let count = 2; this.rows.has(free); count += 1) free = `${name} (${count})`;
    this.rows.set(free, rule);
  }

  text(name: string, place: Place | null | undefined): string | undefined {
    if (!place) return undefined;
    const isCounted = countedTexts(this.sheet).includes(place);
    return isCounted ? this.#field(name, place, { type: 'lstring' }) : this.code(name, { place });
  }

  code(name: string, { place, form }: Code): string {
    if (form !== undefined) return this.#field(name, place, form.meaning);
    const endsAtNul =
      this.sheet.framing.isBytes &&
      this.sheet.sample.some((row) => /\0[^\0]/.test(textAt(row, place)));
    return this.#field(name, place, endsAtNul ? { type: 'zstring' } : {});
  }

  /** A key of several fields is written with dashes between them. */
  key(name: string, codes: readonly Code[]): string {
    const pieces = codes.map((code) => this.code(name, code));
    return pieces.length === 1 ? pieces.join() : `join('-', ${pieces.join(', ')})`;
  }

  date(name: string, { place, meaning }: DateColumn): string {
    const { type, ...form } = meaning;
    const isWritten = type === 'text' && this.sheet.framing.known === undefined;
    return this.#field(name, place, isWritten ? form : meaning);
  }

  /** With `index`, its fields are that element of a series. */
  money(name: string, { figure, decimals, sign }: Money, index?: number): string {
    const { plus, minus, reversed } = figure;
    const [added, taken] = sign < 0 && minus !== undefined ? [minus, plus] : [plus, minus];
    const term = (column: Column, stem: string): string =>
      this.#number(stem, column, decimals, index);
    const net =
      taken === undefined
        ? term(added, name)
        : `${term(added, `${name}_PLUS`)} - ${term(taken, `${name}_MINUS`)}`;
    const opposite = taken === undefined ? `-${net}` : `-(${net})`;
    const [usual, other] = sign < 0 && minus === undefined ? [opposite, net] : [net, opposite];
    if (reversed === undefined) return usual;
    return `if(${this.condition('SIDE', reversed)}, ${other}, ${usual})`;
  }

  condition(name: string, { place, values }: Selection): string {
    const { isBytes, known } = this.sheet.framing;
    const field = known?.[place.part]?.field;
    const isAscii = (row: readonly string[]): boolean => /^[ -~]*$/.test(textAt(row, place));
    const isText = isBytes ? this.sheet.sample.every(isAscii) : values.every(isPrintable);
    const isPlain = field === undefined || kindOf(field) === 'text';
    if (isBytes && !(isText && isPlain)) {
      const hex = values.map((value) => `'${Buffer.from(value, 'latin1').toString('hex')}'`);
      return membership(this.#field(name, place, { type: 'bytes' }, undefined, true), hex);
    }
    const meaning = isPlain ? {} : { type: 'text', date: undefined };
    const literals = values.map((value) => (value.trim() === '' ? 'null' : quoted(value.trim())));
    return membership(this.#field(name, place, meaning), literals);
  }

  /** Takes only the records of the sheet's own type, and of them those that meet `conditions`. */
  when(sheet: Sheet, ...conditions: readonly (string | undefined)[]): string | undefined {
    const type = sheet.selection && this.condition('RECORD_TYPE', sheet.selection);
    return [type, ...conditions].filter(Boolean).join(' and ') || undefined;
  }

  #number(name: string, { place, form }: Column, decimals: number, index?: number): string {
    const field = (implied: FieldMeaning): string =>
      `sum(${this.#field(name, place, { ...form.meaning, ...implied }, index)})`;
    if (decimals === 0) return field({});
    if (decimals < 0) return `${field({})} * ${10 ** -decimals}`;
    if (form.family === 'known') return `${field({})} / ${10 ** decimals}`;
    if (form.family !== 'float') return field({ decimals });
    return field({ scale: decimals, decimals: Math.max(decimals, 2) });
  }

  #field(
    stem: string,
    place: Place,
    meaning: FieldMeaning,
    index?: number,
    isCopy = false,
  ): string {
    const id = placeId(place) + JSON.stringify(meaning);
    const before = this.#formulas.get(id);
    if (before !== undefined) return before;
    const { kind, known } = this.sheet.framing;
    const label = kind === 'described' && !isCopy ? known?.[place.part]?.label : undefined;
    const free = this.#freeStem(stem, index);
    const name = label ?? (index === undefined ? free : `${free}_${index}`);
    const formula = label ? spelled(label) : index === undefined ? free : `${free}[${index}]`;
    this.fields.push({ name, place, meaning });
    this.#formulas.set(id, formula);
    return formula;
  }

  #freeStem(stem: string, index: number | undefined): string {
    const others = (this.sheet.framing.known ?? []).map(({ label }) => label);
    const taken = new Set([...others, ...this.fields.map(({ name }) => name)].map(nameKey));
    let free = stem;
    for (let count = 1; taken.has(nameKey(`${free}${index ?? ''}`)); count += 1) {
      free = `${stem}_${'Z'.repeat(Math.floor(count / 26))}${String.fromCharCode(65 + (count % 26))}`;
    }
    return free;
  }
}

export function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function membership(field: string, literals: readonly string[]): string {
  const options = [...new Set(literals)];
  return options.length === 1 ? `${field} = ${options[0]}` : `${field} in (${options.join(', ')})`;
}

function spelled(label: string): string {
  const [, name = label, element = ''] = /^(.+)(\[\d+\])$/.exec(label) ?? [];
  const isPlain = /^[A-Za-z_][\w$%.]*$/.test(name) && !/^(?:and|or|not|in|null)$/i.test(name);
  return (isPlain ? name : `\`${name}\``) + element;
}
