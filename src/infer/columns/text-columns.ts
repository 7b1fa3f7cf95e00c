import { distinctCount, range, ranked, shareOf, spread, sumOf } from '../counting.js';
import {
  isClear,
  isOneValue,
  type Place,
  type Row,
  type Sheet,
  textAt,
  wholePart,
} from '../sheets/sheet.js';
import { codeAt } from './code-columns.js';
import { countedTextAt, countedTexts } from './counted-text.js';

const ROWS_STUDIED = 1500;

/** The stretch of free text that reads most like names or descriptions. No sum can prove it. */
export function findWords(sheet: Sheet, taken: readonly Place[]): Place | null {
  const rows = spread(sheet.sample, ROWS_STUDIED);
  const counted = countedTexts(sheet).filter((place) => isClear({ ...place, length: 2 }, taken));
  const claimed = [...taken, ...counted];
  const padded = sheet.widths
    .flatMap((_, part) =>
      isOneValue(sheet, part) ? [wholePart(part)] : textFields(sheet, part, rows, claimed),
    )
    .filter((place) => isClear(place, taken));
  const scoreOf = (place: Place, textOf: (row: Row) => string) => ({
    place,
    score: wordiness(rows.map(textOf)),
  });
  const scored = [
    ...counted.map((place) => scoreOf(place, (row) => countedTextAt(row, place))),
    ...padded.map((place) => scoreOf(place, (row) => codeAt(row, { place }))),
  ];
  const [best] = ranked(scored, ({ score }) => [score]);
  return best !== undefined && best.score > 0 ? best.place : null;
}

function wordiness(texts: readonly string[]): number {
  const wordy = texts.filter((text) => /\p{L}{3}/u.test(text));
  if (wordy.length < texts.length * 0.4) return 0;
  const letters = sumOf(wordy, (text) => text.replace(/\P{L}/gu, '').length) / texts.length;
  return Math.min(letters, 12) * Math.log(distinctCount(wordy, (text) => text));
}

/** Padded text starts where letters follow padding or other data, and runs to the end of its padding. */
function textFields(
  sheet: Sheet,
  part: number,
  rows: readonly Row[],
  taken: readonly Place[],
): Place[] {
  const width = sheet.widths[part] ?? 0;
  const texts = rows.map((row) => row[part] ?? '');
  const shares = (pattern: RegExp): number[] =>
    range(0, width).map((at) => shareOf(texts, (text) => pattern.test(text[at] ?? ' ')));
  const [letter, blank, printable] = [
    shares(/\p{L}/u),
    shares(/[ \0]/),
    shares(/[\0 -~\x80-\uffff]/),
  ];
  const isFree = (at: number): boolean =>
    (printable[at] ?? 0) > 0.98 && isClear({ part, start: at, length: 1 }, taken);
  const startsField = (at: number): boolean =>
    (blank[at - 1] ?? 0) - (blank[at] ?? 0) > 0.4 &&
    (blank[at - 1] ?? 0) > 0.7 &&
    (blank[at - 2] ?? 0) > 0.5;
  const places: Place[] = [];
  for (let start = 0; start < width; start += 1) {
    const beginsWord = [0, 1, 2].every((ahead) => (letter[start + ahead] ?? 0) > 0.35);
    if (!isFree(start) || !beginsWord || isFlagBeforeWord(texts, start)) continue;
    let end = start + 1;
    while (end < width && isFree(end) && !startsField(end)) end += 1;
    places.push({ part, start, length: end - start });
    start = end - 1;
  }
  return places.filter((place) => rows.some((row) => textAt(row, place).trim() !== ''));
}

/** A code of one capital letter that touches the name after it, as in `ACash`. */
function isFlagBeforeWord(texts: readonly string[], at: number): boolean {
  const [here, next] = [at, at + 1].map((each) => distinctCount(texts, (text) => text[each]));
  const precedesName =
    shareOf(texts, (text) => /^[A-Z]+[A-Z][a-z]/.test(text.slice(at, at + 5))) > 0.6;
  return (
    precedesName ||
    ((here ?? 0) <= 5 && (next ?? 0) >= 10 && /^[A-Z]{2}/.test(texts[0]?.slice(at) ?? ''))
  );
}
