import { TieoutError } from '../core/errors.js';
import type { RecordStream } from './containers/container.js';
import { AUTO_DATE } from './fields/date-forms.js';
import type { Field } from './fields/field.js';
import { DATE_ORDERS, type DateOrder, tryWrittenDate } from './fields/written-date.js';
import { type DecimalMark, tryWrittenNumber } from './fields/written-number.js';
import { mapFields, type Reading } from './reading.js';
import { RecordDecoder } from './record-decoder.js';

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

const DATE_QUESTION: Question = {
  forms: DATE_ORDERS,
  flag: '--date-order',
  read: (text, form) => tryWrittenDate(text, form as DateOrder),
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
}

export type Survey = readonly Tally[];

/** A form this far ahead has won, and the rest of the column need not be looked at. */
const DECISIVE_LEAD = 200;
/** So many values that say the same in any form show that the column has no doubtful spelling. */
const AGREEING_ENOUGH = 20_000;

function questionOf(field: Field, reading: Reading): Question | null {
  if (field.date === AUTO_DATE) return DATE_QUESTION;
  const isOpen = field.type === 'number' && !field.date && !field.decimalMark && !field.sign;
  return isOpen && reading.form !== 'bytes' ? NUMBER_QUESTION : null;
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
    });
    return { ...field, type: 'text', date: undefined };
  });
  const open = new Map(tallies);
  const decoder = new RecordDecoder(asText);
  for (const record of open.size === 0 ? [] : stream.records()) {
    const shape = (record.skip ?? record.damage) === undefined ? decoder.load(record) : null;
    for (const [index, slot] of shape?.slots.entries() ?? []) {
      const tally = open.get(slot.field.name);
      const text = tally && shape?.value(index)?.trim();
      if (tally === undefined || !text) continue;
      count(tally, text);
      if (isSettled(tally)) open.delete(tally.name);
    }
    if (open.size === 0) break;
  }
  return [...tallies.values()];
}

function count(tally: Tally, text: string): void {
  const { forms, read } = tally.question;
  const values = forms.map((form) => read(text, form));
  if (values[0] !== undefined && values.every((value) => value === values[0])) tally.agreeing += 1;
  for (const [index, form] of forms.entries()) {
    const value = values[index];
    if (value === undefined) continue;
    tally.readable.set(form, (tally.readable.get(form) ?? 0) + 1);
    for (const [otherIndex, other] of values.entries()) {
      const pair = `${form} ${forms[otherIndex]}`;
      if (other !== undefined && other !== value && !tally.doubts.has(pair)) {
        tally.doubts.set(pair, `"${text}" could be ${value} or ${other}`);
      }
    }
  }
}

function isSettled(tally: Tally): boolean {
  const [best = 0, second = 0] = [...tally.readable.values()].sort((left, right) => right - left);
  return (
    best - second >= DECISIVE_LEAD || (tally.agreeing >= AGREEING_ENOUGH && tally.agreeing === best)
  );
}

/** The forms that read the most values. Year first with two digits is believed only on its own. */
function leaders(tally: Tally): string[] {
  const most = Math.max(0, ...tally.readable.values());
  const tied = tally.question.forms.filter((form) => (tally.readable.get(form) ?? 0) === most);
  return tied.length > 1 ? tied.filter((form) => form !== 'ymd') : tied;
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
    const tally = survey.find((each) => each.name === field.name);
    if (tally === undefined || questionOf(field, reading) === null) return field;
    if (tally.question === DATE_QUESTION) {
      return { ...field, date: conventions.dateOrder ?? decide(tally, [survey, related]) };
    }
    const decimalMark =
      conventions.decimalMark ?? (decide(tally, [survey, related]) as DecimalMark);
    return { ...field, decimalMark };
  });
}

function decide(tally: Tally, witnesses: readonly Survey[]): string {
  const [first = '', second] = leaders(tally);
  if (second === undefined) return first;
  for (const survey of witnesses) {
    const decided = survey.filter((each) => each.question === tally.question).map(leaders);
    const [only, ...rest] = new Set(decided.filter((forms) => forms.length === 1).flat());
    if (rest.length === 0 && (only === first || only === second)) return only;
  }
  const doubt = tally.doubts.get(`${first} ${second}`);
  if (doubt === undefined) return first;
  const { flag } = tally.question;
  throw new TieoutError(
    'ambiguous-column',
    `${tally.file}: in the column ${tally.name}, ${doubt}, and no other value settles it.`,
    `Say which with ${flag} "${first}" or ${flag} "${second}".`,
  );
}
