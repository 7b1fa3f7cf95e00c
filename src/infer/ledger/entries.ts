import { groupBy } from '../../core/group-by.js';
import { type Code, codeAt, isPrintable } from '../columns/code-columns.js';
import { countedTexts } from '../columns/counted-text.js';
import type { DateColumn } from '../columns/date-columns.js';
import { binaryIntegers } from '../columns/number-columns.js';
import { partitionOf, ranked, remembered, shareOf, uniqueBy } from '../counting.js';
import { isClear, type Place, placesOf, type Row, type Sheet, textAt } from '../sheets/sheet.js';
import { type Figure, figureAt } from './figure.js';
import { someGroups, wholeGroups } from './groups.js';

/** The smallest groups of lines that sum to zero. */
export interface Entries {
  readonly by: 'entry' | 'entry and date' | 'date' | 'nothing';
  readonly code: Code | null;
  readonly balanced: number;
  readonly tried: number;
}

export type Balanced = Pick<Entries, 'balanced' | 'tried'>;

const ROWS_HELD = 12_000;
const ROWS_TRIED = 1200;
const ENTRY_LENGTH_MAX = 12;
const CODES_CONFIRMED = 6;

export interface Lines {
  readonly sheet: Sheet;
  readonly figure: Figure;
  readonly date: DateColumn;
  readonly taken: readonly Place[];
  /** The lines of some days, and all of each. */
  readonly days: readonly Row[][];
}

export function wholeDays(sheet: Sheet, date: DateColumn): Row[][] {
  return wholeGroups(sheet, date.read, ROWS_HELD);
}

export function countBalanced(figure: Figure, groups: Iterable<readonly Row[]>): Balanced {
  const count = { balanced: 0, tried: 0 };
  for (const rows of groups)
    countGroup(
      count,
      rows.map((row) => figureAt(row, figure)),
    );
  return count;
}

/** A group of nothing but zeros is not counted. */
export function countGroup(
  count: { balanced: number; tried: number },
  values: ArrayLike<number>,
): void {
  let [sum, size] = [0, 0];
  for (let at = 0; at < values.length; at += 1) {
    const value = values[at] || 0;
    sum += value;
    size += Math.abs(value);
  }
  if (size === 0) return;
  count.tried += 1;
  if (sum === 0) count.balanced += 1;
}

export function splitBy(
  groups: readonly (readonly Row[])[],
  labelOf: (row: Row) => string,
): Row[][] {
  return groups.flatMap((rows) => [...groupBy(rows, labelOf).values()]);
}

/** The field that cuts the lines into the most groups without upsetting any that balanced. */
export function findEntries(lines: Lines, company: Code | undefined): Entries {
  const { sheet, figure, days } = lines;
  const byCompany = (groups: readonly Row[][]): Row[][] =>
    splitBy(groups, (row) => (company ? codeAt(row, company) : ''));
  const daily = countBalanced(figure, byCompany(days));
  const isDaily = daily.balanced >= daily.tried * 0.7;
  const studied = byCompany(isDaily ? someGroups(days, ROWS_TRIED) : [[...sheet.sample]]);
  const code = finestCode(lines, studied, isDaily ? byCompany(days) : studied);
  if (code === null) return { by: isDaily ? 'date' : 'nothing', code, ...daily };
  const labelOf = (row: Row): string => codeAt(row, code);
  const alone = countBalanced(
    figure,
    splitBy(byCompany([isDaily ? days.flat() : [...sheet.sample]]), labelOf),
  );
  if (!isDaily) return { by: 'entry', code, ...alone };
  const dated = countBalanced(figure, splitBy(byCompany(days), labelOf));
  // What only goes with the date, such as a period, is no entry.
  if (dated.tried <= daily.tried && alone.tried < daily.tried)
    return { by: 'date', code: null, ...daily };
  return dated.tried > alone.tried * 1.02
    ? { by: 'entry and date', code, ...dated }
    : { by: 'entry', code, ...alone };
}

/** Tries every field on a few groups, and the best of them on all. */
function finestCode(
  { sheet, figure, taken }: Lines,
  groups: readonly Row[][],
  all: readonly Row[][],
): Code | null {
  const start = countBalanced(figure, all);
  // A line with the wrong amount upsets one entry, and one with the wrong number two.
  const allowed = (tried: number): number =>
    Math.max((start.tried - start.balanced) * 2, all.length > 1 ? 2 : tried * 0.02 + 1);
  const valuesOf = remembered((rows: readonly Row[]) =>
    rows.map((row) => figureAt(row, figure) || 0),
  );
  const countOf = (code: Code, some: readonly Row[][]): Balanced => {
    const count = { balanced: 0, tried: 0 };
    for (const rows of some) {
      const entries = groupBy(valuesOf(rows).entries(), ([at]) => codeAt(rows[at] ?? [], code));
      for (const entry of entries.values())
        countGroup(
          count,
          entry.map(([, value]) => value),
        );
    }
    return count;
  };
  const few = groups
    .slice(0, (groups[0]?.length ?? 0) > 100 ? 1 : 5)
    .filter((rows) => rows.length < 20_000);
  const rows = groups.flat();
  const scored = entryCodes(sheet, taken).flatMap((code) => {
    const first = countOf(code, few);
    if (first.balanced < first.tried * 0.6) return [];
    const { balanced, tried } = countOf(code, groups);
    if (tried - balanced > allowed(tried) || balanced < tried * 0.8) return [];
    const values = [...new Set(rows.map((row) => codeAt(row, code)))];
    const isNumber = shareOf(values, (value) => /^[A-Z]{0,3}[-\d]+$/.test(value)) > 0.9;
    return values.length < 2 ? [] : [{ code, balanced, kinds: values.length, isNumber }];
  });
  const sound = uniqueBy(
    ranked(scored, ({ code, isNumber }) => [Number(isNumber), -(code.place.length ?? 0)]),
    ({ code }) => partitionOf(rows, (row) => codeAt(row, code)),
  );
  const confirmed: typeof scored = [];
  const holds = (code: Code): boolean => {
    let failures = 0;
    return all.every((group) => {
      const { balanced, tried } = countOf(code, [group]);
      failures += tried - balanced;
      return failures <= allowed(tried);
    });
  };
  for (const each of ranked(sound, ({ balanced }) => [balanced])) {
    if (confirmed.length >= CODES_CONFIRMED) break;
    if (holds(each.code)) confirmed.push({ ...each, ...countOf(each.code, all) });
  }
  const most = Math.max(0, ...confirmed.map(({ balanced }) => balanced));
  const [best] = ranked(
    confirmed.filter(({ balanced }) => balanced >= most * 0.95),
    ({ code, kinds, isNumber }) => [
      Number(isNumber),
      Math.min(kinds, most * 0.98),
      -(code.place.length ?? 0),
    ],
  );
  return best === undefined ? null : withWholeNumber(sheet, best.code, taken);
}

/** The lines of an entry share their description too, but letters alone number nothing. */
function entryCodes(sheet: Sheet, taken: readonly Place[]): Code[] {
  const hasDigits = (place: Place): boolean =>
    shareOf(sheet.probe, (row) => /\d/.test(textAt(row, place))) > 0.5;
  const texts = placesOf(sheet, 1, ENTRY_LENGTH_MAX).filter(
    (place) => isClear(place, taken) && hasCleanEdges(sheet, place) && hasDigits(place),
  );
  const words = countedTexts(sheet).map((place) => ({ ...place, length: 2 }));
  const numbers = binaryIntegers(sheet).filter(({ place }) => isClear(place, [...taken, ...words]));
  return [...texts.map((place) => ({ place })), ...numbers];
}

function hasCleanEdges(sheet: Sheet, place: Place): boolean {
  const rows = sheet.probe.slice(0, 60);
  if (
    !rows.every(
      (row) => isPrintable(codeAt(row, { place })) && !/^\0+[^\0]/.test(textAt(row, place)),
    )
  )
    return false;
  if (place.length === null) return true;
  const edges = [place.start, place.start + place.length - 1];
  return edges.every((at) =>
    sheet.probe.some((row) => row[place.part]?.[at] !== rows[0]?.[place.part]?.[at]),
  );
}

/** Takes in the digits before those that were seen to vary, which later entries will need. */
function withWholeNumber(sheet: Sheet, code: Code, taken: readonly Place[]): Code {
  const { part, start, length } = code.place;
  if (code.form !== undefined || length === null || start === 0 || length >= 8) return code;
  const before = { part, start: start - 1, length: 1 };
  const digits = new Set(sheet.sample.map((row) => textAt(row, before)));
  const isLeading = [...digits].every((digit) => /[\d ]/.test(digit)) && isClear(before, taken);
  const wider = { place: { part, start: start - 1, length: length + 1 } };
  const groups = (each: Code): number => new Set(sheet.head.map((row) => codeAt(row, each))).size;
  const isSame = isLeading && [...digits].join('') !== ' ' && groups(wider) === groups(code);
  const isPadded = sheet.probe.every((row) => row[part]?.[start] === '0');
  return isSame && (!isPadded || (digits.size === 1 && digits.has('0')))
    ? withWholeNumber(sheet, wider, taken)
    : code;
}
