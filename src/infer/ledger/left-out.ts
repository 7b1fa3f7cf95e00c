import { groupBy } from '../../core/group-by.js';
import { fewValuedPlaces, keyAt } from '../columns/code-columns.js';
import { countWhere, ranked, sumOf } from '../counting.js';
import { isClear, makeSheet, type Selection, type Sheet, textAt } from '../sheets/sheet.js';
import { spanOf } from './calendars.js';
import { figureAt, placesOfFigure } from './figure.js';
import type { LinkedTie } from './search.js';

/** Records in a journal that the stored totals do not include. */
export interface LeftOut {
  readonly marks: Selection;
  readonly count: number;
  /** They balance, as entries that wait to be posted do, and deleted records need not. */
  readonly areEntries: boolean;
}

const MARKS_TRIED = 3;
const VALUES_MAX = 6;

/**
 * Marks that may set such records apart: nearly every line with one falls in a total that did not
 * tie, and between them they touch nearly all of those totals.
 */
export function likelyMarks(sheet: Sheet, tie: LinkedTie): LeftOut[] {
  const key = tie.link.pairs.map(({ from }) => from);
  const { figure } = tie.amount;
  const cells = sheet.sample.map((row) => ({
    row,
    cell: `${spanOf(row, tie.calendar)} ${keyAt(row, key)}`,
  }));
  const differing = differingCells(tie);
  const taken = [...placesOfFigure(figure), ...key.map(({ place }) => place)];
  const found = fewValuedPlaces(sheet)
    .filter(({ place, values }) => values.length <= VALUES_MAX && isClear(place, taken))
    .flatMap(({ place }) =>
      [...groupBy(cells, ({ row }) => textAt(row, place))].flatMap(([value, marked]) => {
        const inside = marked.filter(({ cell }) => differing.has(cell));
        const touched = new Set(inside.map(({ cell }) => cell)).size / differing.size;
        if (inside.length < marked.length * 0.8 || touched < 0.6) return [];
        const areEntries = sumOf(marked, ({ row }) => figureAt(row, figure) || 0) === 0;
        const isThere = (row: readonly string[]): boolean => textAt(row, place) === value;
        const count = countWhere(sheet.rows(), isThere);
        return [{ marks: { place, values: [value] }, count, areEntries, touched }];
      }),
    );
  return ranked(found, ({ touched, count }) => [touched, -count]).slice(0, MARKS_TRIED);
}

/** Each span and account whose lines are not what is stored. */
function differingCells({ years, master }: LinkedTie): Set<string> {
  const cells = new Set<string>();
  for (const { spans, periods } of years) {
    for (const span of spans) {
      const fit = periods.find(({ detail }) => detail?.span === span)?.detail?.fit;
      for (const [account, net] of span.totals) {
        const row = fit && master.sets.get(fit.set)?.get(account);
        const stored = fit && row ? figureAt(row, fit.figure) * 10 ** fit.exponent : 0;
        if (Math.abs(stored) !== Math.abs(net)) cells.add(`${span.number} ${account}`);
      }
    }
  }
  return cells;
}

export function withoutMarked(sheet: Sheet, { place, values }: Selection): Sheet {
  return makeSheet(sheet, function* () {
    for (const row of sheet.rows()) if (!values.includes(textAt(row, place))) yield row;
  });
}
