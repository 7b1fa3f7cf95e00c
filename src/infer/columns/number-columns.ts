import { groupBy } from '../../core/group-by.js';
import { kindOf } from '../../readers/fields/index.js';
import {
  countWhere,
  fingerprint,
  range,
  ranked,
  remembered,
  shareOf,
  spread,
} from '../counting.js';
import { endOf, isOneValue, type Place, type Row, type Sheet, wholePart } from '../sheets/sheet.js';
import { BINARY_FORMS, type BinaryForm, knownForm, SHORT_FORMS } from './binary-forms.js';
import {
  COMMA_POINTED,
  LEADING_OVERPUNCHED,
  type NumberForm,
  OVERPUNCHED,
  PACKED,
  POINTED,
  UNIT,
} from './number-forms.js';
import { sharesMatching, WRITTEN_LENGTH_MAX, writtenColumns } from './written-columns.js';

/** One way of reading a number from every record. Many overlap, and the books choose among them. */
export interface Column {
  readonly place: Place;
  readonly form: NumberForm;
}

const PACKED_LENGTH_MAX = 10;
const ROWS_STUDIED = 2000;
const UNREADABLE_SHARE = 0.03;
/** More than any figure in real books, in `UNIT`s. */
const TOO_LARGE = 1e13 * UNIT;

export function numberAt(row: Row, { place, form }: Column): number {
  const text = row[place.part] ?? '';
  return form.read(
    text,
    place.start,
    place.length === null ? text.length : place.start + place.length,
  );
}

/** Every reading under which nearly all records hold a number, and some hold more than zero. */
export const numberColumns: (sheet: Sheet) => readonly Column[] = remembered((sheet: Sheet) => {
  const rows = spread(sheet.sample, ROWS_STUDIED);
  return sheet.widths.flatMap((width, part) => {
    if (isOneValue(sheet, part)) return distinct(wholeColumns(sheet, part), rows);
    const texts = rows.map((row) => row[part] ?? '');
    const binary = sheet.framing.isBytes ? binaryColumns(sheet, part, BINARY_FORMS) : [];
    const packed = sheet.framing.isBytes ? packedColumns(part, texts, width) : [];
    const growing = [...writtenColumns(sheet, part, texts), ...packed];
    const readable = growing.filter((column) => isReadable(column, sheet.probe));
    const widest = distinct(ranked(readable, plainAndWide), rows);
    return [...widest.map((column) => widen(column, rows, width)), ...distinct(binary, rows)];
  });
});

/** Whole numbers in binary, which may be keys, periods or dates. */
export const binaryIntegers: (sheet: Sheet) => readonly Column[] = remembered((sheet: Sheet) => {
  if (!sheet.framing.isBytes) return [];
  const short = sheet.widths.flatMap((_, part) =>
    isOneValue(sheet, part) ? [] : distinct(binaryColumns(sheet, part, SHORT_FORMS), sheet.probe),
  );
  const isCount = (value: number): boolean => !(value < 0 || value % UNIT > 0);
  return [...numberColumns(sheet), ...short].filter(
    (column) =>
      column.form.family !== 'written' &&
      sheet.probe.every((row) => isCount(numberAt(row, column))),
  );
});

/** The sign that ends one field passes for a leading sign of the next. */
function plainAndWide({ place, form }: Column): number[] {
  return [Number(form !== LEADING_OVERPUNCHED), place.length ?? WRITTEN_LENGTH_MAX];
}

/** Real amounts seldom fill their field, so digits before one that often does may be its own. */
export function mayBeCutShort(column: Column, rows: readonly Row[]): boolean {
  const { part, start, length } = column.place;
  if (column.form.family !== 'written' || start === 0 || length === null) return false;
  const isFull = (row: Row): boolean =>
    /^\d[1-9]\S*$/.test((row[part] ?? '').slice(start - 1, start + length));
  const filled = rows.filter((row) => numberAt(row, column) !== 0);
  return shareOf(filled, isFull) > 0.2;
}

export function isReadable(column: Column, rows: readonly Row[]): boolean {
  const allowed = rows.length < 10 ? 0 : Math.max(1, rows.length * UNREADABLE_SHARE);
  let unreadable = 0;
  for (const row of rows) {
    if (!(Math.abs(numberAt(row, column)) < TOO_LARGE)) unreadable += 1;
    if (unreadable > allowed) return false;
  }
  return true;
}

/** Drops columns of zeros, and those that only repeat what an earlier one reads from the same bytes. */
function distinct(columns: readonly Column[], rows: readonly Row[]): Column[] {
  const valued = columns.filter((column) =>
    rows.some((row) => Math.abs(numberAt(row, column)) > 0),
  );
  const alike = groupBy(valued, (column) => fingerprint(rows.map((row) => numberAt(row, column))));
  return [...alike.values()].flatMap((group) =>
    group.filter(({ place }, index) =>
      group
        .slice(0, index)
        .every((other) => other.place.start >= endOf(place) || place.start >= endOf(other.place)),
    ),
  );
}

function wholeColumns(sheet: Sheet, part: number): Column[] {
  const field = sheet.framing.known?.[part]?.field;
  const place = wholePart(part);
  if (field !== undefined && kindOf(field) === 'date') return [];
  const isDescribed = field !== undefined && sheet.framing.isBytes && kindOf(field) === 'number';
  const isPlain = field?.type === 'number' && !field.sign && !field.decimals && !field.decimalMark;
  const forms = isDescribed && !isPlain ? [knownForm(field)] : [POINTED, COMMA_POINTED];
  const isPunched = sheet.probe.some((row) => /^\d{3,}[{}J-Rp-y]$/.test(row[part] ?? ''));
  return [...forms, ...(isPunched && !isDescribed ? [OVERPUNCHED] : [])]
    .map((form) => ({ place, form }))
    .filter((column) => isReadable(column, sheet.probe));
}

function packedColumns(part: number, texts: readonly string[], width: number): Column[] {
  const hasSign = (text: string, at: number): boolean => (text.charCodeAt(at) & 15) > 9;
  return range(0, width).flatMap((last) => {
    const signed = countWhere(texts, (text) => hasSign(text, last));
    const empty = countWhere(texts, (text) => (text.charCodeAt(last) | 32) === 32);
    if (signed === 0 || signed + empty < texts.length * 0.9) return [];
    return range(Math.max(0, last - PACKED_LENGTH_MAX + 1), last)
      .filter((start) => texts.some((text) => text.charCodeAt(start) !== 0))
      .map((start) => ({ place: { part, start, length: last + 1 - start }, form: PACKED }));
  });
}

/** Takes in the padding beside the digits, which a larger figure elsewhere in the file may need. */
function widen(column: Column, rows: readonly Row[], width: number): Column {
  const { part, start, length } = column.place;
  if (length === null) return column;
  const most = column.form === PACKED ? 8 : 15;
  const texts = rows.map((row) => row[part] ?? '');
  const isBlankAt = (at: number): number => shareOf(texts, (text) => (text[at] ?? ' ') === ' ');
  const isFromLeft =
    isBlankAt(start) === 0 &&
    isBlankAt(start + length - 1) > 0.3 &&
    isBlankAt(start + length - 2) > 0.1;
  let [from, to] = [start, start + length];
  while (isFromLeft && to - from < most && to < width && isBlankAt(to) === 1) to += 1;
  const cutAt = (at: number): Column => ({
    ...column,
    place: { part, start: at, length: to - at },
  });
  const values = rows.map((row) => numberAt(row, column));
  const isSame = (wider: Column): boolean =>
    rows.every((row, at) => Object.is(numberAt(row, wider), values[at]));
  while (!isFromLeft && from > 0 && to - from < most && isSame(cutAt(from - 1))) from -= 1;
  return cutAt(from);
}

function binaryColumns(sheet: Sheet, part: number, forms: readonly BinaryForm[]): Column[] {
  const width = sheet.widths[part] ?? 0;
  const texts = sheet.probe.map((row) => row[part] ?? '');
  const printable = sharesMatching(texts, width, /[ -~]/);
  const varies = range(0, width).map((at) => texts.some((text) => text[at] !== texts[0]?.[at]));
  const isZero = range(0, width).map((at) => texts.every((text) => text[at] === '\0'));
  return forms.flatMap((form) =>
    range(0, width - form.length + 1).flatMap((start) => {
      const bytes = range(start, start + form.length);
      const written = countWhere(bytes, (at) => (printable[at] ?? 0) > 0.95);
      const empty = countWhere(bytes, (at) => isZero[at] === true);
      // Text that is padded with NULs would pass for a small number.
      if (written + empty === form.length && (written !== 1 || empty === 0)) return [];
      const isFloat = form.family === 'float';
      if (!isFloat && !varies[start + lowestByte(form)] && texts.length > 3) return [];
      if (!mostlyLooksRight(form, texts, start)) return [];
      const column = { place: { part, start, length: form.length }, form };
      return isReadable(column, sheet.probe) ? [column] : [];
    }),
  );
}

function lowestByte(form: BinaryForm): number {
  const { byteOrder } = form.meaning;
  if (byteOrder === 'little') return 0;
  return form.length - (byteOrder === 'big' ? 1 : 2);
}

/** Zeros look right in every form, and are left out of the count. */
function mostlyLooksRight(form: BinaryForm, texts: readonly string[], start: number): boolean {
  const empty = '\0'.repeat(form.length);
  let [right, wrong] = [0, 0];
  for (const text of texts) {
    if (text.startsWith(empty, start)) continue;
    if (form.looksRight(text, start)) right += 1;
    else wrong += 1;
    if (wrong > right + 3 || right > 40) break;
  }
  return right > wrong * 2;
}

/** The same form some way along: by parts where the column is a whole part, and else by bytes. */
export function shifted(sheet: Sheet, column: Column, distance: number): Column | null {
  const { part, start, length } = column.place;
  if (isOneValue(sheet, part)) {
    const target = part + distance;
    if (sheet.widths[target] === undefined) return null;
    const known = sheet.framing.known;
    const isAlike = known?.[target]?.field.type === known?.[part]?.field.type;
    return isAlike ? { ...column, place: wholePart(target) } : null;
  }
  const size = length ?? (sheet.widths[part] ?? 0) - start;
  const moved = start + distance;
  // Only padding is lost where the first of a run starts the record.
  const kept =
    column.form.family === 'written' || column.form === PACKED ? Math.max(0, moved) : moved;
  // The place of a last sign may have been trimmed off a line, but not off a fixed record.
  const room = (sheet.widths[part] ?? 0) + Number(sheet.framing.kind !== 'fixed');
  if (kept < 0 || moved + size <= 0 || moved + size > room) return null;
  return { ...column, place: { part, start: kept, length: moved + size - kept } };
}
