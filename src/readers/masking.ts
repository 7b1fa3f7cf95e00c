import type { RawRecord } from './containers/container.js';
import type { Field } from './fields/field.js';
import { isStoredAsText, kindOf } from './fields/index.js';
import { trimPadding } from './fields/text-types.js';
import type { Reading } from './reading.js';
import type { RecordShape } from './record-shape.js';
import { encodeText } from './text/encoding.js';

const STAR = '*';
/** Anything shorter could match an amount by chance. */
const SECRET_BYTES_MIN = 4;
const DIGIT_RUN = /(?<!\d)\d(?:[ -]?\d){12,}/g;
const CARD_LENGTHS = [16, 15, 13, 14, 17, 18, 19];

/** A copy of the record with its sensitive fields overwritten in the bytes, key and cells. */
export function maskRecord(record: RawRecord, shape: RecordShape, reading: Reading): RawRecord {
  shape.load(record);
  const bytes = Buffer.from(record.bytes);
  const key = record.key && Buffer.from(record.key);
  const cells = record.cells && [...record.cells];
  for (const [index, slot] of shape.slots.entries()) {
    const place = slot.field.sensitive ? shape.place(index) : null;
    if (place === null) continue;
    if (cells === undefined || slot.inKey) {
      const holder = slot.inKey ? (key ?? bytes) : bytes;
      const secret = holder.toString('latin1', place.start, place.end);
      const masked = Buffer.from(maskText(secret, slot.field), 'latin1');
      masked.copy(holder, place.start);
      // A key repeats part of its record.
      const other = slot.inKey ? bytes : key;
      const repeated = Buffer.from(trimPadding(secret), 'latin1');
      if (other && repeated.length >= SECRET_BYTES_MIN) replaceAll(other, repeated, masked);
      continue;
    }
    const cell = cells[slot.cell] ?? '';
    const secret = cell.slice(place.start, place.end);
    const masked = maskText(secret, slot.field);
    if (masked === secret) continue;
    cells[slot.cell] = cell.slice(0, place.start) + masked + cell.slice(place.end);
    const span = shape.span(index);
    const region = span === null ? bytes : bytes.subarray(span.start, span.end);
    const { encoding } = reading;
    // Where the text is not in the bytes as it reads, nothing of the region may stay.
    if (
      !replaceAll(region, encodeText(secret.trim(), encoding), encodeText(masked.trim(), encoding))
    ) {
      region.fill(encodeText(STAR, encoding));
    }
  }
  const masked = { ...record, bytes, ...(key && { key }), ...(cells && { cells }) };
  // A star for each byte of a wide character would move every later field of a line.
  if (reading.form === 'line' && cells?.length === 1 && cells[0] !== record.cells?.[0]) {
    return finish({ ...masked, bytes: encodeText(cells[0] ?? '', reading.encoding) });
  }
  return finish(masked);
}

function finish(masked: RawRecord): RawRecord {
  return masked.damage === undefined ? masked : withoutDigitRuns(masked);
}

/** In a damaged record the fields may have slipped, so no long number is kept. */
export function withoutDigitRuns(record: RawRecord): RawRecord {
  const hide = (text: string): string =>
    // The NULs are those of UTF-16.
    text.replace(/\d(?:\0?(?:[ -]\0?)?\d){8,}/g, (run) => run.replace(/[^\0]/g, STAR));
  return rewritten(record, hide);
}

/** A bank account may be shorter than any card, and is known only by being no decimal. */
export function hideShortAccounts(text: string): string {
  return text.replace(/(?<!\d)\d{3,}(?=\d{4}(?!\d|\.\d))/g, (run) => STAR.repeat(run.length));
}

export function rewritten(record: RawRecord, hide: (text: string) => string): RawRecord {
  const bytes = Buffer.from(hide(record.bytes.toString('latin1')), 'latin1');
  const cells = record.cells?.map((cell) => (cell === null ? null : hide(cell)));
  return { ...record, bytes, ...(cells && { cells }) };
}

function replaceAll(bytes: Buffer, secret: Buffer, mask: Buffer): boolean {
  let found = false;
  if (secret.length === 0) return found;
  for (let at = bytes.indexOf(secret); at >= 0; at = bytes.indexOf(secret, at + secret.length)) {
    bytes.fill(mask, at, at + secret.length);
    found = true;
  }
  return found;
}

/** Text of the same length. Blanks stay, so an empty field still reads as empty. */
function maskText(text: string, field: Field): string {
  if (field.sensitive === 'card-numbers') return maskCardNumbers(text);
  const { length } = trimPadding(text);
  // Four packed bytes would give away seven digits.
  const isText = isStoredAsText(field) || kindOf({ ...field, sensitive: false }) === 'text';
  const kept = field.sensitive === 'last-four' && length >= 8 && isText ? 4 : 0;
  return text.slice(0, length - kept).replace(/[^ ]/g, STAR) + text.slice(length - kept);
}

/** Hides all but the last four digits of anything in free text that could be a card number. */
export function maskCardNumbers(text: string): string {
  return text.replace(DIGIT_RUN, (run) => {
    const digits = run.replace(/\D/g, '');
    // An expiry date often follows with only a space between.
    const length = CARD_LENGTHS.find(
      (each) => each <= digits.length && passesLuhn(digits.slice(0, each)),
    );
    if (length === undefined) return run;
    let seen = 0;
    return run.replace(/\d/g, (digit) => {
      seen += 1;
      return seen > length - 4 && seen <= length ? digit : STAR;
    });
  });
}

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (const [index, digit] of [...digits].reverse().entries()) {
    const weighted = Number(digit) * (index % 2 === 0 ? 1 : 2);
    sum += weighted > 9 ? weighted - 9 : weighted;
  }
  return sum % 10 === 0;
}
