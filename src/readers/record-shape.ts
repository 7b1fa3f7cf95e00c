import { ValueError } from '../core/errors.js';
import type { RawRecord, Span } from './containers/container.js';
import { containerNamed } from './containers/index.js';
import type { Field, Value } from './fields/field.js';
import { decoderFromBytes, decoderFromText, isStoredAsText, kindOf } from './fields/index.js';
import type { Reading, RecordType } from './reading.js';
import { CELL_END, fixedPlaces, type Slot, slotsOf } from './slots.js';
import { encodeText, keepsAscii } from './text/encoding.js';

export type { Slot };

type Decode = (start: number, end: number) => Value;

const ABSENT = -1;
const NO_BYTES = Buffer.alloc(0);

/**
 * Cuts and decodes records of one type. It holds one record at a time and decodes a value only
 * when asked, so that a million records cost no more objects than one.
 */
export class RecordShape {
  readonly type: RecordType;
  readonly slots: readonly Slot[];
  readonly #reading: Reading;
  readonly #decoders: readonly Decode[];
  readonly #fixedPlaces: readonly (Span | null)[];
  /** For a slot whose place had to be found. */
  readonly #readers: readonly (() => Value)[];
  /** What each slot is where the record ends before it. */
  readonly #blanks: readonly Value[];
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  #record: RawRecord = { number: 0, offset: 0, bytes: NO_BYTES };
  #cursor = 0;
  #isCut = false;
  #latin1: string | null = null;

  constructor(reading: Reading, type: RecordType) {
    this.type = type;
    this.#reading = reading;
    this.slots = slotsOf(type.fields);
    // Editors and spreadsheets trim blanks off the ends of lines.
    const isText = ['lines', 'delimited'].includes(reading.container.type);
    this.#blanks = this.slots.map(({ field }) => (isText ? blankValue(field) : null));
    this.#starts = new Int32Array(this.slots.length);
    this.#ends = new Int32Array(this.slots.length);
    this.#fixedPlaces = fixedPlaces(this.slots, reading.form);
    this.#decoders = this.slots.map((slot) => this.#decoderOf(slot));
    this.#readers = this.slots.map((slot, index) => this.#guarded(slot, index));
  }

  /** Makes `record` the one that is read. Cutting never fails; decoding may. */
  load(record: RawRecord): void {
    this.#record = record;
    this.#isCut = false;
    this.#latin1 = null;
  }

  /** Null or blank where the record ends before the slot. Throws ValueError with the field's name. */
  value(index: number): Value {
    const slot = this.slots[index];
    const fixed = this.#fixedPlaces[index];
    const source = slot && fixed ? this.#sourceOf(slot) : null;
    try {
      if (fixed && source !== null && fixed.end <= source.length) {
        const end = fixed.end === CELL_END ? source.length : fixed.end;
        return this.#decoders[index]?.(fixed.start, end) ?? null;
      }
      this.#cutAll();
      if (this.#starts[index] === ABSENT) return this.#blanks[index] ?? null;
      return this.#readers[index]?.() ?? null;
    } catch (error) {
      if (error instanceof ValueError) error.field = slot?.label ?? null;
      throw error;
    }
  }

  /** In the bytes or the cell's characters, whichever the slot is cut from. */
  place(index: number): Span | null {
    this.#cutAll();
    const start = this.#starts[index] ?? ABSENT;
    return start === ABSENT ? null : { start, end: this.#ends[index] ?? start };
  }

  /** Where the slot lies in the record's bytes; null where it does not. */
  span(index: number): Span | null {
    const slot = this.slots[index];
    const place = this.place(index);
    if (slot === undefined || place === null || slot.inKey) return null;
    if (this.#reading.form === 'bytes') return place;
    const { container, encoding } = this.#reading;
    const { bytes, cells, spans } = this.#record;
    const all = spans ?? containerNamed(container.type).split?.(bytes, container, encoding).spans;
    const whole = all?.[slot.cell] ?? null;
    const text = cells?.[slot.cell] ?? '';
    if (whole === null || (place.start === 0 && place.end === text.length)) return whole;
    const byteAt = (at: number): number =>
      Math.min(whole.end, whole.start + encodeText(text.slice(0, at), encoding).length);
    return { start: byteAt(place.start), end: byteAt(place.end) };
  }

  /** How the loaded record's length compares with the layout's. Padding does not count. */
  fit(): 'exact' | 'short' | 'long' {
    const { form, container } = this.#reading;
    if (form !== 'bytes' || container.type === 'lines' || this.slots.length === 0) return 'exact';
    this.#cutAll();
    if (this.#starts.includes(ABSENT)) return 'short';
    const last = this.slots.findLast((slot) => slot.parent < 0 && !slot.inKey);
    if (last?.field.terminator === undefined) return 'exact';
    return this.#record.bytes.subarray(this.#cursor).some((byte) => byte !== 0) ? 'long' : 'exact';
  }

  #sourceOf(slot: Slot): Buffer | string | null {
    if (slot.inKey) return this.#record.key ?? null;
    if (this.#reading.form === 'bytes') return this.#record.bytes;
    return this.#record.cells?.[slot.cell] ?? null;
  }

  #cutAll(): void {
    if (this.#isCut) return;
    this.#isCut = true;
    this.#cursor = 0;
    for (let index = 0; index < this.slots.length; index += 1) this.#cut(index);
  }

  #cut(index: number): void {
    const slot = this.slots[index];
    if (slot === undefined) return;
    const { field, parent, element } = slot;
    const source = this.#sourceOf(slot);
    const base = parent < 0 ? 0 : (this.#starts[parent] ?? ABSENT);
    const limit = parent < 0 ? (source?.length ?? 0) : (this.#ends[parent] ?? 0);
    const isInSequence = parent < 0 && !slot.inKey && this.#reading.form !== 'cells';
    let start = base + (field.offset ?? (isInSequence ? this.#cursor : 0));
    if (field.offset === undefined && slot.sibling >= 0) start = this.#after(slot.sibling, limit);
    if (element > 0 && (this.#reading.form !== 'cells' || parent >= 0)) {
      const before = this.#starts[index - 1] ?? ABSENT;
      const step = field.stride ?? (this.#ends[index - 1] ?? 0) - before + terminatorBytes(field);
      start = before === ABSENT ? limit + 1 : before + step;
    }
    let end = field.length === undefined ? limit : start + field.length;
    if (field.terminator !== undefined && source !== null) {
      end = terminatedEnd(source, field.terminator, start, limit);
    }
    if (isInSequence) this.#cursor = end + terminatorBytes(field);
    const isEmptyCell = limit === 0 && start === 0 && typeof source === 'string';
    const isPresent =
      source !== null && base !== ABSENT && end >= 0 && (start < limit || isEmptyCell);
    this.#starts[index] = isPresent ? start : ABSENT;
    this.#ends[index] = Math.min(end, limit);
    if (end < 0 && isInSequence) this.#cursor = limit;
  }

  #after(index: number, limit: number): number {
    const field = this.slots[index]?.field;
    if (field === undefined || this.#starts[index] === ABSENT) return limit + 1;
    return (this.#ends[index] ?? 0) + terminatorBytes(field);
  }

  /** Refuses a number that has lost its last places, which would read as another number. */
  #guarded(slot: Slot, index: number): () => Value {
    const read = (): Value =>
      this.#decoders[index]?.(this.#starts[index] ?? 0, this.#ends[index] ?? 0) ?? null;
    const { field } = slot;
    const { length } = field;
    const isWhole = this.#reading.form === 'cells' || field.terminator !== undefined;
    if (length === undefined || isWhole || kindOf(field) === 'text') return read;
    if (isStoredAsText(field) && (slot.parent >= 0 || field.date !== undefined)) return read;
    return () => {
      const start = this.#starts[index] ?? 0;
      const missing = length - ((this.#ends[index] ?? 0) - start);
      if (missing === 0) return read();
      const source = this.#sourceOf(slot) ?? '';
      const kept =
        typeof source === 'string'
          ? source.slice(start, start + length - missing)
          : source.toString('latin1', start, start + length - missing);
      if (isStoredAsText(field) && mayEndEarly(field, kept, missing)) return read();
      const lost = `${missing} of its ${length} places`;
      throw new ValueError('value-cut-short', `the record ends inside the value, short of ${lost}`);
    };
  }

  /** Null unless every byte there is ASCII. One string for the record is quicker than one for each field. */
  #asciiAt(start: number, end: number): string | null {
    const { bytes } = this.#record;
    for (let at = start; at < end; at += 1) {
      if ((bytes[at] ?? 0) > 0x7f) return null;
    }
    this.#latin1 ??= bytes.toString('latin1');
    return this.#latin1.slice(start, end);
  }

  #decoderOf(slot: Slot): Decode {
    if (this.#reading.form === 'bytes' || slot.inKey) {
      const fromBytes = decoderFromBytes(slot.field, this.#reading.encoding);
      const isPlain =
        !slot.inKey &&
        isStoredAsText(slot.field) &&
        keepsAscii(slot.field.encoding ?? this.#reading.encoding);
      const fromAscii = isPlain ? decoderFromText(slot.field) : null;
      return (start, end) => {
        const ascii = fromAscii && this.#asciiAt(start, end);
        if (fromAscii !== null && ascii !== null) return fromAscii(ascii);
        const bytes = slot.inKey ? (this.#record.key ?? NO_BYTES) : this.#record.bytes;
        return fromBytes(bytes, start, end);
      };
    }
    const { field } = slot;
    const fromText = decoderFromText(field);
    const fromTyped = {
      text: fromText,
      number: decoderFromText({ ...field, decimalMark: '.', sign: undefined }),
      date: field.date ? decoderFromText({ ...field, type: 'text', date: 'ymd' }) : fromText,
    };
    // People pad cells on both sides, and mean nothing by it.
    const trimsStart = this.#reading.form === 'cells';
    return (start, end) => {
      const text = (this.#record.cells?.[slot.cell] ?? '').slice(start, end);
      const kind = this.#record.typed?.[slot.cell];
      if (kind) return fromTyped[kind](text);
      return fromText(trimsStart ? unguarded(text.trim()) : text);
    };
  }
}

/** Programs put an apostrophe before text that a spreadsheet would run, and so do we. */
function unguarded(text: string): string {
  return text[0] === "'" && /^'[-=+@＝＋－＠]/.test(text) ? text.slice(1) : text;
}

function blankValue(field: Field): Value {
  if (kindOf(field) === 'text') return '';
  return kindOf(field) === 'number' && field.blank === 'zero' ? '0' : null;
}

/** Whether trimming blanks off the line, and not damage, can explain a number that ends early. */
function mayEndEarly(field: Field, kept: string, missing: number): boolean {
  if (kept.trim() === '') return true;
  if (field.sign === 'trailing' && missing <= (field.signPlaces ?? 1)) return true;
  if (field.sign !== undefined && field.sign !== 'trailing') return false;
  const isLeftAligned = !/^[-+]?(?: |0\d)/.test(kept) && !field.decimals;
  return isLeftAligned || /[-+)]$|[CD]R$/i.test(kept);
}

function terminatorBytes(field: Field): number {
  return field.terminator === undefined ? 0 : 1;
}

/** At the terminator, or where the padding starts if there is none; -1 if only padding is left. */
function terminatedEnd(
  source: Buffer | string,
  terminator: number,
  start: number,
  limit: number,
): number {
  if (typeof source === 'string') {
    const found = source.indexOf(String.fromCharCode(terminator), start);
    return found < 0 ? limit : found;
  }
  for (let at = start; at < limit; at += 1) {
    if (source[at] === terminator) return at;
  }
  let end = limit;
  while (end > start && source[end - 1] === 0) end -= 1;
  return end > start ? end : -1;
}
