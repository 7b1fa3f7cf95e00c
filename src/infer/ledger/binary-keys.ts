import { type Code, codeAt } from '../columns/code-columns.js';
import { binaryIntegers } from '../columns/number-columns.js';
import { UNSIGNED_BCD } from '../columns/number-forms.js';
import { distinctCount, ranked, shareOf, spread } from '../counting.js';
import { overlaps, type Sheet } from '../sheets/sheet.js';
import type { SharedField } from './account-key.js';

const ROWS_STUDIED = 3000;
/** So many binary numbers do not all have decimal nibbles by chance. */
const VALUES_TELLING = 8;

/** Another way to read a key's bytes, with what each of its values then becomes. */
interface Reading {
  readonly code: Code;
  readonly values: ReadonlyMap<string, string>;
}

/**
 * Files that store a key alike agree however its bytes are read, so no link shows its form. Takes
 * the form that other bytes could least pass for, and then the one with the roundest numbers.
 */
export function likeliestForm(sheets: readonly Sheet[], field: SharedField): SharedField {
  if (field.some(({ form }) => form?.family !== 'integer')) return field;
  const [first = [], ...others] = field.map((code, file) => {
    const sheet = sheets[file];
    return sheet === undefined ? [] : ranked(readingsOf(sheet, code), meritsOf);
  });
  for (const reading of first) {
    const alike = others.flatMap((file) => file.find((other) => agree(reading, other)) ?? []);
    if (alike.length === others.length) return [reading, ...alike].map(({ code }) => code);
  }
  return field;
}

/** Those that tell just the same records apart. */
function readingsOf(sheet: Sheet, found: Code): Reading[] {
  const rows = spread(sheet.sample, ROWS_STUDIED);
  const kinds = distinctCount(rows, (row) => codeAt(row, found));
  const near = binaryIntegers(sheet).filter(({ place }) => overlaps(place, found.place));
  const decimal = kinds >= VALUES_TELLING ? [{ place: found.place, form: UNSIGNED_BCD }] : [];
  return [found, ...near, ...decimal].flatMap((code) => {
    const values = new Map(rows.map((row) => [codeAt(row, found), codeAt(row, code)]));
    const isSteady = rows.every((row) => values.get(codeAt(row, found)) === codeAt(row, code));
    const spellings = new Set(values.values());
    return isSteady && spellings.size === kinds && !spellings.has('NaN') ? [{ code, values }] : [];
  });
}

function meritsOf({ code: { form }, values }: Reading): number[] {
  const numbers = [...values.values()].map(Number);
  const isChecked = form?.family !== 'integer';
  const roundness = shareOf(numbers, (number) => number % 5 === 0);
  return [
    Number(isChecked),
    Number(form !== UNSIGNED_BCD),
    Number(roundness > 0.6),
    -Math.max(...numbers),
  ];
}

function agree(left: Reading, right: Reading): boolean {
  return [...left.values].every(([key, value]) => (right.values.get(key) ?? value) === value);
}
