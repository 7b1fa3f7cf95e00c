import { groupBy } from '../../core/group-by.js';
import { dateColumns } from '../columns/date-columns.js';
import { countWhere, range, ranked } from '../counting.js';
import { columnShares, conflicts, type Shares } from './byte-classes.js';
import {
  hasWholeParts,
  type Place,
  placesOf,
  type Row,
  type Sheet,
  selectRows,
  textAt,
  valuesAt,
} from './sheet.js';

const TYPES_MAX = 8;
const CONFLICTS_MIN = 6;
const WIDTH_STUDIED = 400;
const CELL_WIDTH_STUDIED = 6;

/** A sheet for each type of record, where one value tells apart records of different shapes. */
export function splitRecordTypes(sheet: Sheet): Sheet[] {
  if (sheet.selection !== null || sheet.count < 40) return [];
  // Records that all have a date in one place are of one shape, however their texts differ.
  if (dateColumns(sheet)[0]?.rigour === 3) return [];
  const splits = placesOf(sheet, 1).flatMap((place) => {
    const values = valuesAt(sheet.probe, place);
    if (values.length < 2 || values.length > TYPES_MAX) return [];
    // A small letter or a blank is a part of some name, whose length follows from it.
    if (values.some(([value]) => /^(?: ?|[a-z])$/.test(value))) return [];
    return [{ place, types: values.length, difference: differenceAt(sheet, place) }];
  });
  const most = Math.max(0, ...splits.map((split) => split.difference));
  if (most < CONFLICTS_MIN) return [];
  // Many columns follow the type loosely; the type itself is written out, and comes early.
  const [best] = ranked(
    splits.filter((split) => split.difference >= most * 0.8),
    ({ place, types }) => [Number(isWritten(sheet, place)), -types, -place.part, -place.start],
  );
  if (best === undefined) return [];
  return valuesAt(sheet.sample, best.place)
    .slice(0, TYPES_MAX)
    .filter(([, count]) => count >= 5)
    .map(([value]) => selectRows(sheet, { place: best.place, values: [value] }));
}

function isWritten(sheet: Sheet, place: Place): boolean {
  return sheet.probe.every((row) => /^[\w ]*\w/.test(textAt(row, place)));
}

/** How many columns conflict between the commonest value's records and those of the others. */
function differenceAt(sheet: Sheet, place: Place): number {
  const groups = groupBy(sheet.probe, (row) => textAt(row, place));
  const [first, ...others] = ranked(groups.values(), (rows) => [rows.length])
    .filter((rows) => rows.length >= 4)
    .map((rows) => shapeOf(sheet, rows.slice(0, 30)));
  let difference = 0;
  for (const other of others) {
    difference += countWhere(range(0, other.length), (at) => conflicts(first?.[at], other[at]));
  }
  return difference;
}

function shapeOf(sheet: Sheet, rows: readonly Row[]): Shares[] {
  const studied = hasWholeParts(sheet) ? CELL_WIDTH_STUDIED : WIDTH_STUDIED;
  return sheet.widths.flatMap((width, part) =>
    columnShares(
      // An absent part is as telling as a different one.
      rows.map((row) => row[part] ?? '\0'.repeat(studied)),
      Math.min(width, studied),
    ),
  );
}
