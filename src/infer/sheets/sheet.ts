import type { ContainerSettings } from '../../readers/containers/container.js';
import type { Field } from '../../readers/fields/field.js';
import type { Layout } from '../../readers/layout.js';
import type { FolderEntry } from '../../readers/source-folder.js';
import { countBy, range, ranked, spread, sumOf } from '../counting.js';

/**
 * A record cut into the parts that are certain: its cells, its terminated or described fields, or
 * else the whole of it. Bytes are held as Latin-1 text, a character each.
 */
export type Row = readonly string[];

/** Where a field may lie. Without a length it runs to the end of its part. */
export interface Place {
  readonly part: number;
  readonly start: number;
  readonly length: number | null;
}

/** How a file is cut into rows. */
export interface Framing {
  readonly kind: 'fixed' | 'terminated' | 'line' | 'cells' | 'described';
  readonly description: string;
  /** Whether the parts are raw bytes, and not decoded text. */
  readonly isBytes: boolean;
  /** Null where the file is recognised by its content. */
  readonly container: ContainerSettings | null;
  readonly terminator?: number;
  /** For cells and described fields: what is known of each part. */
  readonly known?: readonly { readonly label: string; readonly field: Field }[];
  /** The layout that described the fields. */
  readonly layout?: Layout;
  /** The part that holds a key which the container keeps apart from the record. */
  readonly keyPart?: number;
  /** The offsets at which the segments of the file's keys start and end. */
  readonly keyEdges?: readonly number[];
  /** The order of day, month and year, if the user gave one. */
  readonly dateOrder?: string | undefined;
}

/** The records of one file that have one of some values at a place. */
export interface Selection {
  readonly place: Place;
  readonly values: readonly string[];
}

/** The records of a file, or of one type in it. A large one is read again for each pass. */
export interface Sheet {
  readonly entry: FolderEntry;
  readonly framing: Framing;
  readonly selection: Selection | null;
  readonly count: number;
  /** The first rows, in order. */
  readonly head: readonly Row[];
  /** Rows from all over the file; all of them, unless it is large. */
  readonly sample: readonly Row[];
  /** A part of the sample, for trying many things quickly. */
  readonly probe: readonly Row[];
  /** The greatest length of each part. */
  readonly widths: readonly number[];
  rows(): Iterable<Row>;
}

const HEAD_ROWS = 600;
const PROBE_ROWS = 240;
const SAMPLE_ROWS = 30_000;
const SAMPLE_CHARACTERS = 6 << 20;

export function makeSheet(
  source: Pick<Sheet, 'entry' | 'framing' | 'selection'>,
  read: () => Iterable<Row>,
): Sheet {
  const head: Row[] = [];
  let sample: Row[] = [];
  let [count, step, room] = [0, 1, SAMPLE_ROWS];
  for (const row of read()) {
    if (count < HEAD_ROWS) head.push(row);
    if (count === 0)
      room = Math.min(room, SAMPLE_CHARACTERS / sumOf(row, (part) => part.length + 16));
    count += 1;
    // A scrambled count thins the sample without falling in step with a cycle of records.
    if (step === 1 || (Math.imul(count, 2_654_435_761) >>> 8) % step === 0) sample.push(row);
    if (sample.length > Math.max(room, HEAD_ROWS)) {
      sample = [...spread(sample, sample.length >> 1)];
      step *= 2;
    }
  }
  const widths: number[] = [];
  for (const row of sample) {
    for (const [part, text] of row.entries())
      widths[part] = Math.max(widths[part] ?? 0, text.length);
  }
  const rows = step === 1 ? () => sample : read;
  const { entry, framing, selection } = source;
  return {
    entry,
    framing,
    selection,
    count,
    head,
    sample,
    probe: spread(sample, PROBE_ROWS),
    widths,
    rows,
  };
}

export function selectRows(sheet: Sheet, selection: Selection): Sheet {
  const { entry, framing } = sheet;
  return makeSheet({ entry, framing, selection }, function* () {
    for (const row of sheet.rows()) {
      if (selection.values.includes(textAt(row, selection.place))) yield row;
    }
  });
}

export function isHeldWhole(sheet: Sheet): boolean {
  return sheet.sample.length === sheet.count;
}

/** Cells and described fields are taken whole, and never searched for smaller fields. */
export function hasWholeParts(sheet: Sheet): boolean {
  return sheet.framing.known !== undefined;
}

export function wholePart(part: number): Place {
  return { part, start: 0, length: null };
}

export function textAt(row: Row, place: Place): string {
  const text = row[place.part] ?? '';
  return text.slice(place.start, place.length === null ? undefined : place.start + place.length);
}

export function endOf(place: Place): number {
  return place.length === null ? Number.POSITIVE_INFINITY : place.start + place.length;
}

export function overlaps(left: Place, right: Place): boolean {
  return left.part === right.part && left.start < endOf(right) && right.start < endOf(left);
}

export function isClear(place: Place, taken: readonly Place[]): boolean {
  return !taken.some((other) => overlaps(place, other));
}

export function placeId(place: Place): string {
  return `${place.part}:${place.start}:${place.length}`;
}

/** A terminated field that holds nothing but a number has no smaller fields in it. */
export function isOneValue(sheet: Sheet, part: number): boolean {
  if (hasWholeParts(sheet)) return true;
  if (sheet.framing.kind !== 'terminated' || (sheet.widths[part] ?? 0) > 18) return false;
  const texts = sheet.probe.map((row) => row[part] ?? '');
  // So is a period that has not come yet.
  if (texts.every((text) => text === '0')) return true;
  const lengths = countBy(texts, (text) => text.length);
  const isUneven = lengths.size > 1 || texts.some((text) => text.includes('.'));
  return isUneven && texts.every((text) => /^-?[\d.]*$/.test(text));
}

/** Every place of a length from `shortest` to `longest`, and every part that is one value. */
export function placesOf(sheet: Sheet, shortest: number, longest: number = shortest): Place[] {
  return sheet.widths.flatMap((width, part) => {
    if (isOneValue(sheet, part)) return [wholePart(part)];
    return range(0, width).flatMap((start) =>
      range(shortest, Math.min(longest, width - start) + 1).map((length) => ({
        part,
        start,
        length,
      })),
    );
  });
}

/** The values at a place in the probe, commonest first. */
export function valuesAt(rows: readonly Row[], place: Place): [string, number][] {
  const counts = countBy(rows, (row) => textAt(row, place));
  return ranked(counts, ([, count]) => [count]);
}

/** As a person would look for it: `bytes 12-17`, `column 3`, `field 2`. */
export function describePlace(sheet: Sheet, place: Place): string {
  const { kind, known, keyPart } = sheet.framing;
  const label = known?.[place.part]?.label;
  if (label !== undefined) return kind === 'cells' ? `column ${label}` : label;
  const part = place.part === keyPart ? 'the key' : `field ${place.part + 1}`;
  if (place.start === 0 && place.length === null) return part;
  const unit = kind === 'line' ? 'character' : 'byte';
  const last = place.length === null ? '' : String(endOf(place) - 1);
  const span = place.length === 1 ? `${unit} ${place.start}` : `${unit}s ${place.start}-${last}`;
  return kind === 'terminated' || place.part === keyPart ? `${span} of ${part}` : span;
}
