import { TieoutError, ValueError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import type { RawRecord, RecordStream } from './containers/container.js';
import { AUTO_DATE, dateDecoder } from './fields/date-forms.js';
import type { Field } from './fields/field.js';
import { isMaskedWhole, isStoredAsText } from './fields/index.js';
import { DATE_ORDERS, type DateOrder, tryWrittenDate } from './fields/written-date.js';
import { type DecimalMark, SIGN_PLACES, tryWrittenNumber } from './fields/written-number.js';
import { mapFields, type Reading } from './reading.js';
import { RecordDecoder } from './record-decoder.js';
import type { RecordShape } from './record-shape.js';

/** What the user has said about how dates and numbers are written. */
export interface Conventions {
  readonly dateOrder?: DateOrder | undefined;
  readonly decimalMark?: DecimalMark | undefined;
}

interface Question {
  readonly forms: readonly string[];
  readonly flag: string;
  read(text: string, form: string): string | undefined;
}

const SERIAL = 'spreadsheet-serial';
/** From 1954 to 2064. */
const LIKELY_SERIAL = /^[2-5]\d{4}(?:[.,]\d+)?$/;
const decodeSerial = dateDecoder(SERIAL);

const DATE_QUESTION: Question = {
  forms: [...DATE_ORDERS, SERIAL],
  flag: '--date-order',
  read(text, form) {
    if (form !== SERIAL) return tryWrittenDate(text, form as DateOrder);
    return LIKELY_SERIAL.test(text) ? (decodeSerial(text) ?? undefined) : undefined;
  },
};
const NUMBER_QUESTION: Question = {
  forms: ['.', ','],
  flag: '--decimal-mark',
  read: (text, form) => tryWrittenNumber(text, form as DecimalMark),
};

/** One column's evidence: how many of its values each form can read. */
interface Tally {
  readonly question: Question;
  readonly file: string;
  readonly name: string;
  readonly readable: Map<string, number>;
  /** For each pair of forms, a value that both read, but differently. */
  readonly doubts: Map<string, string>;
  /** Values that every form reads alike, such as ISO dates. */
  agreeing: number;
  /** The years that the values fall in, read in each form. */
  readonly years: Map<string, Set<string>>;
  /** In fixed-width text: the furthest place in the field at which a number's digits end. */
  lastDigitPlace: number;
  /** What each form makes of the values met so far, since a ledger repeats its dates. */
  readonly known: Map<string, readonly (string | undefined)[]>;
}

export type Survey = readonly Tally[];

/** A form this far ahead has won, and the rest of the column need not be looked at. */
const DECISIVE_LEAD = 200;
/** So many values that say the same in any form show that the column has no doubtful spelling. */
const AGREEING_ENOUGH = 20_000;
const KNOWN_MAX = 20_000;

function questionOf(field: Field, reading: Reading): Question | null {
  if (isMaskedWhole(field)) return null;
  if (field.date === AUTO_DATE) return DATE_QUESTION;
  const isPunched = field.sign !== undefined && field.sign !== 'trailing';
  const isOpen = field.type === 'number' && !field.date && !field.decimalMark && !isPunched;
  const isWritten = reading.form !== 'bytes' || reading.container.type === 'lines';
  return isOpen && isWritten ? NUMBER_QUESTION : null;
}

/** Looks down each column whose date order or decimal mark the layout leaves open. */
export function surveyColumns(file: string, stream: RecordStream, reading: Reading): Survey {
  const tallies = new Map<string, Tally>();
  const asText = mapFields(reading, (field) => {
    const question = questionOf(field, reading);
    if (question === null) return field;
    const { name } = field;
    tallies.set(name, {
      question,
      file,
      name,
      readable: new Map(),
      doubts: new Map(),
      agreeing: 0,
      years: new Map(),
      lastDigitPlace: 0,
      known: new Map(),
    });
    return { ...field, type: isStoredAsText(field) ? 'text' : field.type, date: undefined };
  });
  const open = new Map(tallies);
  const decoder = new RecordDecoder(asText);
  for (const record of open.size === 0 ? [] : stream.records()) {
    const shape = (record.skip ?? record.damage) === undefined ? decoder.load(record) : null;
    if (shape !== null) countRecord(record, shape, open);
    if (open.size === 0) break;
  }
  return [...tallies.values()];
}

function countRecord(record: RawRecord, shape: RecordShape, open: Map<string, Tally>): void {
  for (let index = 0; index < shape.slots.length; index += 1) {
    const field = shape.slots[index]?.field;
    const tally = field && open.get(field.name);
    const stored = tally && storedText(shape, index);
    if (!tally || !stored) continue;
    const digitsEnd = stored.search(/\d\D*$/) + 1;
    tally.lastDigitPlace = Math.max(tally.lastDigitPlace, digitsEnd);
    // A number that the file itself types says nothing of how the written ones are marked.
    const isTyped = record.typed?.[shape.slots[index]?.cell ?? 0] === 'number';
    count(tally, isTyped && tally.question === NUMBER_QUESTION ? '0' : stored.trim());
    if (isSettled(tally)) open.delete(tally.name);
  }
}

function storedText(shape: RecordShape, index: number): string | null {
  try {
    return shape.value(index);
  } catch (error) {
    // It is reported when the record is read in earnest.
    if (error instanceof ValueError) return null;
    throw error;
  }
}

function count(tally: Tally, text: string): void {
  const { forms } = tally.question;
  const values = tally.known.get(text) ?? learn(tally, text);
  // The first three forms are the date orders; 01/01/2024 says nothing of the dates to come.
  const [first, second, third] = values;
  if (first !== undefined && first === second && (forms.length < 3 || first === third)) {
    tally.agreeing += 1;
  }
  for (const [index, form] of forms.entries()) {
    if (values[index] !== undefined) tally.readable.set(form, (tally.readable.get(form) ?? 0) + 1);
  }
}

function learn(tally: Tally, text: string): readonly (string | undefined)[] {
  const { forms, read } = tally.question;
  const values = forms.map((form) => read(text, form));
  if (tally.known.size < KNOWN_MAX) tally.known.set(text, values);
  for (const [index, form] of forms.entries()) {
    const value = values[index];
    if (value === undefined) continue;
    if (tally.question === DATE_QUESTION) {
      tally.years.set(form, (tally.years.get(form) ?? new Set<string>()).add(value.slice(0, 4)));
    }
    for (const [otherIndex, other] of values.entries()) {
      const pair = `${form} ${forms[otherIndex]}`;
      if (other !== undefined && other !== value && !tally.doubts.has(pair)) {
        tally.doubts.set(pair, `"${text}" could be ${value} or ${other}`);
      }
    }
  }
  return values;
}

function isSettled(tally: Tally): boolean {
  let [best, second] = [0, 0];
  for (const readable of tally.readable.values()) {
    second = Math.max(second, Math.min(best, readable));
    best = Math.max(best, readable);
  }
  return (
    best - second >= DECISIVE_LEAD || (tally.agreeing >= AGREEING_ENOUGH && tally.agreeing === best)
  );
}

/**
 * The forms that read the most values. Nearly every DD/MM/YY is also some YY/MM/DD, so year first
 * is a rival only where it keeps the column within fewer years.
 */
function leaders(tally: Tally): string[] {
  const most = Math.max(0, ...tally.readable.values());
  const tied = tally.question.forms.filter((form) => (tally.readable.get(form) ?? 0) === most);
  const yearsIn = (form: string): number => tally.years.get(form)?.size ?? 0;
  const isRival = tied.every((form) => form === 'ymd' || yearsIn('ymd') < yearsIn(form));
  return isRival ? tied : tied.filter((form) => form !== 'ymd');
}

/**
 * Gives every open column its form: from the user, the column itself, the file's other columns,
 * and then the `related` files. Where all are silent and it matters, it stops and asks.
 */
export function settleColumns(
  reading: Reading,
  survey: Survey,
  conventions: Conventions,
  related: Survey = [],
): Reading {
  return mapFields(reading, (field) => {
    const isOpenNumber = field.type === 'number' && field.decimalMark === undefined;
    if (isOpenNumber && reading.container.type === 'fixed' && field.date === undefined) {
      return { ...field, decimalMark: conventions.decimalMark };
    }
    const tally = survey.find((each) => each.name === field.name);
    if (tally === undefined || questionOf(field, reading) === null) return field;
    if (tally.question === DATE_QUESTION) {
      const [leader] = leaders(tally);
      const given = leader === SERIAL ? SERIAL : conventions.dateOrder;
      return { ...field, date: given ?? decide(tally, [survey, related]) ?? AUTO_DATE };
    }
    const mark = conventions.decimalMark ?? decide(tally, [survey, related]) ?? '.';
    const settled = { ...field, decimalMark: mark as DecimalMark };
    const signPlaces = (field.length ?? 0) - tally.lastDigitPlace;
    const keepsPlaces = reading.form !== 'cells' && signPlaces > 0 && signPlaces <= SIGN_PLACES;
    return keepsPlaces ? { signPlaces, ...settled, sign: 'trailing' } : settled;
  });
}

/** Null where it makes no difference to any value that was seen. */
function decide(tally: Tally, witnesses: readonly Survey[]): string | null {
  const rivals = leaders(tally);
  const [first = '', ...others] = rivals;
  if (others.length === 0) return first;
  for (const survey of witnesses) {
    const decided = survey.filter((each) => each.question === tally.question).map(leaders);
    const [only = '', ...rest] = new Set(decided.filter((forms) => forms.length === 1).flat());
    if (rest.length === 0 && rivals.includes(only)) return only;
  }
  const second = others.find((other) => tally.doubts.has(`${first} ${other}`));
  if (second === undefined) return null;
  const doubt = tally.doubts.get(`${first} ${second}`);
  const ways = rivals.map((form) =>
    form === SERIAL ? `"date: ${SERIAL}" in the layout` : `${tally.question.flag} "${form}"`,
  );
  throw new TieoutError(
    'ambiguous-column',
    `${tally.file}: in the column ${tally.name}, ${doubt}, and no other value settles it.`,
    `Say which with ${listOf(ways, 'or')}.`,
  );
}
