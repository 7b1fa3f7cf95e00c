import { numberColumns } from '../columns/number-columns.js';
import { isHeldWhole } from '../sheets/sheet.js';
import { describeFigure } from './figure.js';
import { footing } from './runs.js';
import type { LinkedTie, Search } from './search.js';

/** Places in other files of accounts that sum to zero, and so may hold the opening balances. */
export function balancesElsewhere({ links }: Search, { master }: LinkedTie): string[] {
  const sheets = [...new Set(links.map(({ target }) => target))].filter(
    (sheet) =>
      sheet !== master.sheet && isHeldWhole(sheet) && sheet.count <= master.sheet.count * 2,
  );
  return sheets.flatMap((sheet) => {
    const plus = numberColumns(sheet).find(
      (column) => footing(sheet.sample, { plus: column }) === 'zero',
    );
    return plus === undefined ? [] : [`${describeFigure(sheet, { plus })} of ${sheet.entry.name}`];
  });
}
