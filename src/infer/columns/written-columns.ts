import { range, shareOf } from '../counting.js';
import type { Sheet } from '../sheets/sheet.js';
import type { Column } from './number-columns.js';
import { COMMA_POINTED, LEADING_OVERPUNCHED, OVERPUNCHED, POINTED } from './number-forms.js';

export const WRITTEN_LENGTH_MAX: number = 20;

/** For each position, the share of records in which it matches. Past a line's end is a space. */
export function sharesMatching(texts: readonly string[], width: number, pattern: RegExp): number[] {
  const matches = range(0, 256).map((code) => pattern.test(String.fromCharCode(code)));
  return range(0, width).map((at) =>
    shareOf(texts, (text) => matches[at < text.length ? text.charCodeAt(at) : 32] === true),
  );
}

/** Every stretch of a record that may be a number written in characters. */
export function writtenColumns(sheet: Sheet, part: number, texts: readonly string[]): Column[] {
  const width = sheet.widths[part] ?? 0;
  const shares = (pattern: RegExp): number[] => sharesMatching(texts, width, pattern);
  const [blank, zero, padding] = [shares(/[ \0]/), shares(/0/), shares(/[ 0]/)];
  const digit = shares(/\d/);
  const [leading, point] = [shares(/[ 0{}+\-($<p]/), shares(/[.,]/)];
  const [possible, punch, comma] = [
    shares(/[\d \0.,+\-()<>${}A-Rp-y]/),
    shares(/[{}A-Rp-y]/),
    shares(/,/),
  ];
  const isRagged = texts.some((text) => text.length !== width);
  const [goesLeft = [], goesRight = []] = [-1, 1].map((side) =>
    range(0, width).map((at) => continues(texts, blank, at, side)),
  );
  // Without the digits that few of its values reach, an amount would still tie in most lines.
  const isHighDigit = (at: number): boolean => {
    const [here = 0, before = 0] = [zero[at], zero[at - 1]];
    if (digit[at] !== 1 || here < 0.8 || here === 1) return false;
    return before === 1 || (before > here && isHighDigit(at - 1));
  };
  const columns: Column[] = [];
  for (const start of range(0, width).filter((at) => padding[at] !== 1 && blank[at] !== 1)) {
    if (goesLeft[start] || isHighDigit(start - 1)) continue;
    // A field has room to spare, unless it is written from the left.
    const hasRoom = (leading[start] ?? 0) >= 0.3 || (padding[start - 1] ?? 0) >= 0.9;
    for (let end = start + 1; end <= Math.min(width, start + WRITTEN_LENGTH_MAX); end += 1) {
      if ((possible[end - 1] ?? 0) < 0.9) break;
      const followsGap = blank[end - 2] === 1 && (digit[end - 1] ?? 0) > 0;
      if (followsGap && digit.slice(start, end - 1).some((share) => share > 0)) break;
      const isPointed = (point[end - 3] ?? 0) > 0.3;
      const isLoose = (blank[end - 1] ?? 0) > 0.3 || (isRagged && end === width);
      if (goesRight[end - 1]) continue;
      if (blank[end - 1] === 1 || (zero[end - 1] === 1 && !isPointed)) continue;
      if (!hasRoom && !isPointed && !isLoose && (punch[end - 1] ?? 0) === 0) continue;
      if (crossesFields(padding, start, end) && !isLoose) continue;
      const place = { part, start, length: isRagged && end === width ? null : end - start };
      columns.push({ place, form: POINTED });
      if (comma.slice(start, end).some((share) => share > 0))
        columns.push({ place, form: COMMA_POINTED });
      if ((punch[end - 1] ?? 0) > 0) columns.push({ place, form: OVERPUNCHED });
      if ((punch[start] ?? 0) > 0) columns.push({ place, form: LEADING_OVERPUNCHED });
    }
  }
  return columns;
}

/** Whether the longest numbers run on past a place where the shorter ones already have padding. */
function continues(
  texts: readonly string[],
  blank: readonly number[],
  at: number,
  side: number,
): boolean {
  const [here = 0, next = 1] = [blank[at], blank[at + side]];
  if (here < 0.2 || next < here || next === 1) return false;
  return texts.every((text) => {
    const [own = ' ', beyond = ' '] = [text[at], text[at + side]];
    return beyond === ' ' || (/[\d.,(-]/.test(beyond) && /[\d.,]/.test(own));
  });
}

/** Busy digits and then a stretch of padding are the end of one number and the start of the next. */
function crossesFields(padding: readonly number[], start: number, end: number): boolean {
  return range(start + 1, end - 5).some(
    (at) =>
      (padding[at] ?? 0) < 0.4 && (padding[at + 1] ?? 0) > 0.9 && (padding[at + 2] ?? 0) > 0.9,
  );
}
