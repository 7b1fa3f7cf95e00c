import { groupBy } from '../../core/group-by.js';
import { fewValuedPlaces } from '../columns/code-columns.js';
import { countWhere, ranked, sumOf } from '../counting.js';
import { isClear, type Row, type Selection, textAt } from '../sheets/sheet.js';
import { figureAt, placesOfFigure } from './figure.js';
import { agreement, type Source } from './fits.js';
import type { Master } from './master.js';
import type { Totals } from './tally.js';

/** How a master's signs compare with the detail's. */
export interface Signs {
  /** -1 where all are the opposite. */
  readonly sign: number;
  /** The accounts whose figures are stored with the sign reversed, as credit balances often are. */
  readonly reversed: Selection | undefined;
  /** Figures of the right size and still the wrong sign. */
  readonly wrong: number;
}

export function learnSigns(
  master: Master,
  spans: readonly { source: Source; totals: Totals }[],
): Signs {
  const seen: { row: Row; sign: number }[] = [];
  for (const { source, totals } of spans) {
    for (const [account, net] of totals) {
      const row = master.sets.get(source.set)?.get(account);
      const sign =
        row === undefined ? 0 : agreement(figureAt(row, source.figure), net, source.exponent);
      if (row !== undefined && sign !== 0) seen.push({ row, sign });
    }
  }
  const opposite = countWhere(seen, ({ sign }) => sign < 0);
  const wrong = Math.min(opposite, seen.length - opposite);
  const plain = { sign: opposite * 2 > seen.length ? -1 : 1, reversed: undefined, wrong };
  if (wrong <= Math.max(1, seen.length * 0.05)) return plain;
  const taken = spans.flatMap(({ source }) => placesOfFigure(source.figure));
  const flags = fewValuedPlaces(master.sheet)
    .filter(({ place, values }) => values.length <= 12 && isClear(place, taken))
    .map(({ place, values }) => {
      const byValue = [...groupBy(seen, ({ row }) => textAt(row, place))];
      const leaning = byValue.map(([value, group]) => ({
        value,
        lean: sumOf(group, ({ sign }) => sign),
      }));
      const reversed = {
        place,
        values: leaning.filter(({ lean }) => lean < 0).map(({ value }) => value),
      };
      const explained = sumOf(leaning, ({ lean }) => Math.abs(lean));
      return {
        sign: 1,
        reversed,
        wrong: (seen.length - explained) / 2,
        unseen: values.length - byValue.length,
      };
    });
  const [best] = ranked(flags, (flag) => [-flag.wrong, -flag.unseen, -flag.reversed.values.length]);
  if (best === undefined || best.wrong > wrong / 4) return plain;
  return withUnseenValues(master, best, spans);
}

/** Accounts with no lines, such as capital, say nothing of their sign; the usual letters do. */
function withUnseenValues(
  master: Master,
  signs: Signs & { reversed: Selection },
  spans: readonly { source: Source; totals: Totals }[],
): Signs {
  const { place, values } = signs.reversed;
  const rows = spans.flatMap(({ source, totals }) =>
    [...totals.keys()].map((account) => master.sets.get(source.set)?.get(account)),
  );
  const active = new Set(rows.map((row) => (row === undefined ? '' : textAt(row, place))));
  const isCreditKind = (value: string): boolean => /^[LQOCRI23]/i.test(value);
  const reversesCredits = values.some(isCreditKind);
  const unseen = master.sheet.sample
    .map((row) => textAt(row, place))
    .filter((value) => !active.has(value) && isCreditKind(value) === reversesCredits);
  return {
    sign: 1,
    wrong: signs.wrong,
    reversed: { place, values: [...new Set([...values, ...unseen])] },
  };
}
