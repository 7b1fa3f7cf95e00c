import { distinctCount, range, ranked, shareOf } from '../counting.js';
import { isClear, isOneValue, type Place, type Sheet, wholePart } from '../sheets/sheet.js';
import { codeAt } from './code-columns.js';
import { dateColumns } from './date-columns.js';

const LENGTH_MAX = 16;

/** The stretches of free text, cut wherever padding gives way to something written. */
function tokensOf(sheet: Sheet, taken: readonly Place[]): Place[] {
  return sheet.widths.flatMap((width, part) => {
    if (isOneValue(sheet, part)) return isClear(wholePart(part), taken) ? [wholePart(part)] : [];
    const share = (pattern: RegExp): number[] =>
      range(0, width).map((at) =>
        shareOf(sheet.probe, (row) => pattern.test(row[part]?.[at] ?? ' ')),
      );
    const [blank, printable] = [share(/[ \0]/), share(/[\0 -~]/)];
    const isFree = (at: number): boolean =>
      printable[at] === 1 && blank[at] !== 1 && isClear({ part, start: at, length: 1 }, taken);
    const startsAnew = (at: number): boolean => (blank[at - 1] ?? 0) - (blank[at] ?? 0) > 0.5;
    const places: Place[] = [];
    for (let start = 0; start < width; start += 1) {
      if (!isFree(start)) continue;
      let end = start + 1;
      while (end < width && isFree(end) && !startsAnew(end)) end += 1;
      places.push({ part, start, length: end - start });
      start = end - 1;
    }
    return places;
  });
}

/** What looks most like the number of an invoice or a check. No sum can prove it. */
export function findDocumentNumber(sheet: Sheet, taken: readonly Place[]): Place | null {
  const isNumber = (text: string): boolean =>
    /^[\w/#-]*\d[\w/#-]*$/.test(text) && text.length <= LENGTH_MAX;
  const dates = dateColumns(sheet).flatMap(({ place, rigour }) => (rigour === 3 ? [place] : []));
  const numbers = tokensOf(sheet, [...taken, ...dates]).filter(
    (place) => shareOf(sheet.probe, (row) => isNumber(codeAt(row, { place }))) > 0.5,
  );
  const variety = (place: Place): number =>
    distinctCount(sheet.probe, (row) => codeAt(row, { place }));
  const [best] = ranked(numbers, (place) => [variety(place)]);
  return best !== undefined && variety(best) > sheet.probe.length * 0.3 ? best : null;
}
