import { distinctCount, range, remembered, shareOf, spread } from '../counting.js';
import { isHeldWhole, isOneValue, type Place, type Row, type Sheet } from '../sheets/sheet.js';

const ROWS_STUDIED = 1500;
const WORD_LENGTH_MIN = 4;
const COUNT_MAX = 255;
const SPACE = 32;

/** Pascal's strings: a length byte, so many characters, and then whatever was there before. */
export const countedTexts: (sheet: Sheet) => readonly Place[] = remembered((sheet: Sheet) => {
  if (!sheet.framing.isBytes) return [];
  const rows = spread(sheet.sample, ROWS_STUDIED);
  return sheet.widths.flatMap((width, part) => {
    if (isOneValue(sheet, part)) return [];
    return range(0, width)
      .map((start): Place => ({ part, start, length: 1 }))
      .filter((count) => isLengthByte(rows, count))
      .map((count) => ({ ...count, length: 1 + roomAfter(sheet, count) }));
  });
});

export function countedTextAt(row: Row, place: Place): string {
  const first = place.start + 1;
  return row[place.part]?.slice(first, first + countAt(row, place)) ?? '';
}

function countAt(row: Row, { part, start }: Place): number {
  return row[part]?.charCodeAt(start) || 0;
}

/** A period or a type before padded text would often count into the padding. */
function isLengthByte(rows: readonly Row[], place: Place): boolean {
  const countsText = (row: Row): boolean => {
    const text = countedTextAt(row, place);
    return text.length === countAt(row, place) && /^[ -\xff]*$/.test(text) && !text.endsWith(' ');
  };
  const isUsual = (row: Row): boolean =>
    countAt(row, place) >= WORD_LENGTH_MIN && countAt(row, place) < SPACE;
  return (
    rows.every(countsText) &&
    shareOf(rows, isUsual) > 0.5 &&
    distinctCount(rows, (row) => countAt(row, place)) > 2
  );
}

/** The records outside a sample may hold longer texts than any in it. */
function roomAfter(sheet: Sheet, place: Place): number {
  if (isHeldWhole(sheet)) return Math.max(...sheet.sample.map((row) => countAt(row, place)));
  return Math.min(COUNT_MAX, (sheet.widths[place.part] ?? 0) - place.start - 1);
}
