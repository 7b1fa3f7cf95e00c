import { z } from 'zod';
import { listOf } from '../../../core/words.js';
import { readSwapped } from './bytes.js';

export interface KeySegment {
  /** From 0, within the record. */
  readonly offset: number;
  readonly length: number;
  readonly flags: number;
  /** Btrieve's code for the data type; null where the key is older than those codes. */
  readonly type: number | null;
}

export interface KeyDefinition {
  readonly segments: readonly KeySegment[];
  readonly allowsDuplicates: boolean;
  /** Where the index starts, and the size of its entries. */
  readonly rootPage: number;
  readonly entryLength: number;
}

export const KEY_FLAG = {
  duplicates: 0x01,
  binary: 0x04,
  moreSegments: 0x10,
  collated: 0x20,
  typed: 0x100,
  ignoresCase: 0x400,
} as const;

const DESCRIPTORS_AT = 0x110;
const DESCRIPTOR_BYTES = 30;

/** Null where a descriptor lies outside the header, or a segment outside the record. */
export function parseKeys(
  control: Buffer,
  format: 5 | 6,
  recordLength: number,
): KeyDefinition[] | null {
  const keys: KeyDefinition[] = [];
  let at = DESCRIPTORS_AT;
  for (let number = 0; number < control.readUInt16LE(0x14); number += 1) {
    if (format === 6) {
      const tableEntry = control.readUInt16LE(0x78) + number * 2;
      if (tableEntry + 2 > control.length) return null;
      at = control.readUInt16LE(tableEntry);
    }
    const segments = parseSegments(control, at, format);
    const isOutside = ({ offset, length }: KeySegment): boolean =>
      offset < 0 || length === 0 || offset + length > recordLength;
    if (segments === null || segments.some(isOutside)) return null;
    keys.push({
      segments,
      allowsDuplicates: (control.readUInt16LE(at + 8) & KEY_FLAG.duplicates) !== 0,
      rootPage: readSwapped(control, at) % 0x100_0000,
      entryLength: control.readUInt16LE(at + 0x0c),
    });
    at += segments.length * DESCRIPTOR_BYTES;
  }
  return keys;
}

function parseSegments(control: Buffer, first: number, format: 5 | 6): KeySegment[] | null {
  const segments: KeySegment[] = [];
  for (let at = first; at + DESCRIPTOR_BYTES <= control.length; at += DESCRIPTOR_BYTES) {
    const flags = control.readUInt16LE(at + 8);
    segments.push({
      // Format 6 counts from the slot's usage word.
      offset: control.readUInt16LE(at + 0x14) - (format === 6 ? 2 : 0),
      length: control.readUInt16LE(at + 0x16),
      flags,
      type: flags & KEY_FLAG.typed ? control.readUInt8(at + 0x1c) : null,
    });
    if (!(flags & KEY_FLAG.moreSegments)) return segments;
  }
  return null;
}

const placeSchema = z.strictObject({ offset: z.int().min(0), length: z.int().min(1) });
export const keyPlacesSchema = z.array(placeSchema).min(1);
/** The bytes of a record that make up one key, in order. */
export type KeyPlaces = z.output<typeof keyPlacesSchema>;

export function placesOf(key: KeyDefinition): KeyPlaces {
  return key.segments.map(({ offset, length }) => ({ offset, length }));
}

/** Why the file lacks an expected key, or null. Sites add keys, so it may have others too. */
export function keyMismatch(
  expected: readonly KeyPlaces[],
  keys: readonly KeyDefinition[],
): string | null {
  const found = keys.map(placesOf);
  const missing = expected.find((key) => !found.some((other) => isSameKey(key, other)));
  if (missing === undefined) return null;
  const has = found.length === 0 ? 'it has no keys' : `it has ${listOf(found.map(describeKey))}`;
  return `it has no key on bytes ${describeKey(missing)}; ${has}`;
}

export function describeKey(key: KeyPlaces): string {
  return key.map(({ offset, length }) => `${offset}-${offset + length - 1}`).join('+');
}

/** A key over neighbouring fields may be declared field by field, or as one overlay. */
function isSameKey(left: KeyPlaces, right: KeyPlaces): boolean {
  if (describeKey(joinNeighbours(left)) !== describeKey(joinNeighbours(right))) return false;
  const startsWithin = (coarse: KeyPlaces, fine: KeyPlaces): boolean =>
    coarse.every(({ offset }) => fine.some((place) => place.offset === offset));
  return startsWithin(left, right) || startsWithin(right, left);
}

function joinNeighbours(key: KeyPlaces): KeyPlaces {
  const joined: KeyPlaces = [];
  for (const { offset, length } of key) {
    const last = joined.at(-1);
    if (last !== undefined && last.offset + last.length === offset) last.length += length;
    else joined.push({ offset, length });
  }
  return joined;
}
