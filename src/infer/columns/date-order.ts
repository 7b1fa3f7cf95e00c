import { placeId } from '../sheets/sheet.js';
import type { DateColumn } from './date-columns.js';

/** Where a place reads as a date in the order that the user gave, its other orders are dropped. */
export function inGivenOrder(
  columns: readonly DateColumn[],
  order: string | undefined,
): readonly DateColumn[] {
  if (order === undefined) return columns;
  const settled = new Set(
    columns.filter((column) => orderOf(column) === order).map(({ place }) => placeId(place)),
  );
  return columns.filter(
    (column) => orderOf(column) === order || !settled.has(placeId(column.place)),
  );
}

/** `DDMMYYYY` is in the order `dmy`. */
function orderOf({ meaning }: DateColumn): string {
  return [...new Set(meaning.date?.toLowerCase())].join('');
}
