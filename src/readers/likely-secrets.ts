import { nameKey } from '../core/words.js';
import type { RecordStream } from './containers/container.js';
import { maskCardNumbers } from './masking.js';
import { mapFields, type Reading } from './reading.js';
import { RecordDecoder } from './record-decoder.js';

/** Fields with names like these are secrets in any system. */
const SECRET_NAME =
  /passw(?:or)?d|socialsec|^(?:employee|emp)?ssn(?:o|um|umber)?$|card(?:no|nbr|num|number)$|^(?:cc(?:no|num|number)|cvv)$/;
/** These are in some systems, whose profiles say so. With no profile, they are taken to be. */
const LIKELY_NAME =
  /^(?:pswd|c?card|c(?:c|ard)exp|tin|(?:tax|fed(?:eral)?|1099|recip(?:ient)?)id)$/;
const LONG_NUMBER = /\d(?:\0?[ -]?\0?\d){12}/;

/** `PR.EMP.SSN` is also `EMP.SSN` and `SSN`, since many systems put a prefix on every name. */
export function isSecretName(name: string, isAlso: (key: string) => boolean): boolean {
  const words = name.split(/[._']/);
  const endings = words.map((_, index) => nameKey(words.slice(index).join('')));
  return endings.some((key) => SECRET_NAME.test(key) || isAlso(key));
}

/** The fields that are named like secrets, and that their layout does not mask. */
export function namedLikeSecrets(reading: Reading): string[] {
  const fields = reading.types.flatMap((type) => type.fields);
  const named = fields.filter(
    ({ name, sensitive }) =>
      sensitive === undefined && isSecretName(name, (key) => LIKELY_NAME.test(key)),
  );
  return [...new Set(named.map(({ name }) => name))];
}

/** For a file read with no profile: masks those fields, and any text that holds a card number. */
export function withLikelySecretsMasked(reading: Reading, stream: RecordStream): Reading {
  const named = new Set(namedLikeSecrets(reading));
  const withCards = fieldsWithCards(reading, stream);
  return mapFields(reading, (field) => {
    if (named.has(field.name)) return { ...field, sensitive: true };
    const hasCards = withCards.has(field.name) && field.sensitive === undefined;
    return hasCards ? { ...field, sensitive: 'card-numbers' } : field;
  });
}

/** Only these are marked, since a layout with any secret hides the long numbers of a bad record. */
function fieldsWithCards(reading: Reading, stream: RecordStream): Set<string> {
  const decoder = new RecordDecoder(reading);
  const names = new Set<string>();
  for (const record of stream.records()) {
    if (!LONG_NUMBER.test(record.cells?.join() ?? record.bytes.toString('latin1'))) continue;
    for (const { name, kind, value } of decoder.decode(record, { spans: false }).values) {
      if (kind === 'text' && value !== null && maskCardNumbers(value) !== value) names.add(name);
    }
  }
  return names;
}
