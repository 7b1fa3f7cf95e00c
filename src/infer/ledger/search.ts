import type { Code } from '../columns/code-columns.js';
import { numberColumns } from '../columns/number-columns.js';
import { ranked } from '../counting.js';
import { isHeldWhole, type Place, placeId, type Sheet } from '../sheets/sheet.js';
import { calendarsOf } from './calendars.js';
import { scoreOf } from './fits.js';
import { type Journal, moneyLikeness } from './journal.js';
import { findLinks, indexKeys, type KeyIndex, type KeyLink, withQualifiers } from './key-links.js';
import { asMaster } from './master.js';
import { type Tally, tallyLines } from './tally.js';
import { findTies, isProof, type Tie } from './ties.js';

export interface LinkedTie extends Tie {
  readonly link: KeyLink;
}

/** All that was learnt of one possible journal. */
export interface Search {
  readonly journal: Journal;
  readonly index: KeyIndex;
  /** Every file whose keys the journal may use, likeliest first. */
  readonly links: readonly KeyLink[];
  /** Best first. */
  readonly ties: readonly LinkedTie[];
}

/** Each new account column costs a pass over the journal, which in a large one is to be spared. */
const PASSES_MAX = { small: 40, large: 4 };
const AMOUNTS_IN_LARGE = 6;

export function sharesRecords(left: Sheet, right: Sheet): boolean {
  const isApart =
    left.selection !== null && right.selection !== null && left.selection !== right.selection;
  return left.entry === right.entry && !isApart;
}

/** Looks for the account column, and for a file of totals that the journal reposts to. */
export function searchLedger(journal: Journal, sheets: readonly Sheet[]): Search {
  const { sheet, dates } = journal;
  const isSmall = isHeldWhole(sheet);
  const amounts = isSmall ? journal.amounts : journal.amounts.slice(0, AMOUNTS_IN_LARGE);
  const calendars = calendarsOf(sheet, isSmall ? dates : dates.slice(0, 3));
  const sureDate: Place[] = dates
    .slice(0, 1)
    .flatMap((date) => (date.rigour === 3 ? [date.place] : []));
  const index = indexKeys(sheet, sureDate);
  const links = ranked(
    sheets
      .filter((other) => !sharesRecords(sheet, other))
      .flatMap((other) => findLinks(index, other)),
    (link) => [link.score],
  );
  const tallies = new Map<string, Tally | null>();
  const ties: LinkedTie[] = [];
  const withTotals = links.filter(({ target }) => numberColumns(target).length > 0);
  for (const plain of withTotals) {
    if (ties.some((tie) => isProof(tie) && tie.link.target === plain.target && tie.missed === 0))
      continue;
    for (const link of [...withQualifiers(index, plain), plain]) {
      const key = link.pairs.map((pair) => pair.from);
      const mayPass =
        tallies.size < (isSmall ? PASSES_MAX.small : PASSES_MAX.large) &&
        (isSmall || !ties.some(isProof));
      if (!tallies.has(keyId(key)) && !mayPass) continue;
      const master = asMaster(
        link.target,
        link.pairs.map((pair) => pair.to),
      );
      if (master === null) continue;
      if (!tallies.has(keyId(key))) {
        tallies.set(
          keyId(key),
          tallyLines(
            sheet,
            key,
            calendars,
            amounts.map(({ figure }) => figure),
          ),
        );
      }
      const tally = tallies.get(keyId(key));
      if (tally)
        ties.push(...findTies(master, tally, amounts, calendars).map((tie) => ({ ...tie, link })));
    }
  }
  return { journal, index, links, ties: ranked(ties, (tie) => rankOf(tie, sheet)) };
}

function keyId(key: readonly Code[]): string {
  return key.map(({ place, form }) => placeId(place) + JSON.stringify(form?.meaning)).join();
}

function rankOf(tie: LinkedTie, sheet: Sheet): number[] {
  const [first] = tie.years[0]?.periods ?? [];
  return [
    Number(isProof(tie)),
    scoreOf(tie),
    // A closing and an opening balance say more than a total of the year's movements.
    Number(tie.calendar.by === 'whole' && first?.source.figure.minus !== undefined),
    -tie.link.pairs.length,
    Math.round(moneyLikeness(tie.amount.figure, sheet.probe)),
    -Math.abs(first?.source.exponent ?? 0),
  ];
}
