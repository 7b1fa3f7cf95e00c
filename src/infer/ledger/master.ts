import { groupBy } from '../../core/group-by.js';
import { type Code, fewValuedPlaces, keyAt } from '../columns/code-columns.js';
import { type Column, numberColumns } from '../columns/number-columns.js';
import { ranked, spread } from '../counting.js';
import { isClear, type Place, type Row, type Sheet, textAt } from '../sheets/sheet.js';

/** A file of stored totals, with one record for each account in each of its sets. */
export interface Master {
  readonly sheet: Sheet;
  readonly key: readonly Code[];
  /** What tells apart an account's records: a year, a period, actual or budget. */
  readonly selector: readonly Place[];
  /** By the selector's values, and then by account. */
  readonly sets: ReadonlyMap<string, ReadonlyMap<string, Row>>;
  readonly columns: readonly Column[];
}

const ROWS_MAX = 400_000;
const SETS_MAX = 400;
const SELECTOR_PLACES_MAX = 5;
const UNIQUE_SHARE = 0.97;
export const SET_SEPARATOR: string = '\u241f';

/** Null where the file has many records to an account and nothing to tell them apart, as detail has. */
export function asMaster(sheet: Sheet, key: readonly Code[]): Master | null {
  if (sheet.count > ROWS_MAX || numberColumns(sheet).length === 0) return null;
  const rows = [...sheet.rows()];
  const byAccount = groupBy(rows, (row) => keyAt(row, key));
  if (rows.length > byAccount.size * SETS_MAX) return null;
  const studied = spread(
    [...byAccount.values()],
    Math.ceil((600 * byAccount.size) / rows.length) + 5,
  );
  const selector = findSelector(sheet, key, studied);
  if (selector === null) return null;
  const bySet = groupBy(rows, (row) => setOf(row, selector));
  const sets = new Map(
    [...bySet].map(([set, members]) => [
      set,
      new Map(members.map((row) => [keyAt(row, key), row])),
    ]),
  );
  return sets.size > SETS_MAX
    ? null
    : { sheet, key, selector, sets, columns: numberColumns(sheet) };
}

function setOf(row: Row, selector: readonly Place[]): string {
  return selector.map((place) => textAt(row, place)).join(SET_SEPARATOR);
}

/** Bytes of an amount tell records apart too, but need more values to do it. */
function findSelector(
  sheet: Sheet,
  key: readonly Code[],
  accounts: readonly Row[][],
): Place[] | null {
  const rows = accounts.flat();
  const isUnique = (count: number): boolean => count >= rows.length * UNIQUE_SHARE - 1;
  if (isUnique(accounts.length)) return [];
  const keyPlaces = key.map((code) => code.place);
  const places = fewValuedPlaces(sheet)
    .filter(({ place }) => isClear(place, keyPlaces))
    .map(({ place }) => ({ place, values: numbered(rows.map((row) => textAt(row, place))) }));
  let records = numbered(accounts.flatMap((group, at) => group.map(() => at)));
  let sets = numbered(rows.map(() => 0));
  const selector: Place[] = [];
  while (!isUnique(records.kinds)) {
    const options = places
      .map(({ place, values }) => ({ place, records: refined(records, values), values }))
      .filter((option) => option.records.kinds > records.kinds * 1.02)
      .map((option) => ({ ...option, sets: refined(sets, option.values) }));
    const [best] = ranked(options, ({ records: { kinds }, sets }) => {
      const economy = Math.log(kinds / accounts.length) / Math.log(sets.kinds);
      return [Number(isUnique(kinds) && economy > 0.3), Math.round(economy * 20), kinds];
    });
    if (best === undefined || best.sets.kinds > SETS_MAX || selector.length >= SELECTOR_PLACES_MAX)
      return null;
    selector.push(best.place);
    ({ records, sets } = best);
  }
  return selector.sort((left, right) => left.part - right.part || left.start - right.start);
}

/** Some rows sorted into groups: each row's group, counted from 0. */
interface Partition {
  readonly groups: readonly number[];
  readonly kinds: number;
}

function numbered(labels: readonly (string | number)[]): Partition {
  const numbers = new Map<string | number, number>();
  const groups = labels.map((label) => {
    const known = numbers.get(label);
    if (known === undefined) numbers.set(label, numbers.size);
    return known ?? numbers.size - 1;
  });
  return { groups, kinds: numbers.size };
}

function refined(left: Partition, right: Partition): Partition {
  return numbered(left.groups.map((group, at) => group * right.kinds + (right.groups[at] ?? 0)));
}

export function rowsOfSet(master: Master, set: string): Row[] {
  return [...(master.sets.get(set)?.values() ?? [])];
}
