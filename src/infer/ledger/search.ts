import { groupBy } from '../../core/group-by.js';
import { type Code, codeAt, codesId } from '../columns/code-columns.js';
import { dateColumns } from '../columns/date-columns.js';
import { numberColumns } from '../columns/number-columns.js';
import { countBy, ranked, remembered, spread, sumOf } from '../counting.js';
import { endOf, isClear, isHeldWhole, overlaps, type Place, type Sheet } from '../sheets/sheet.js';
import { type Calendar, calendarsOf, spanOf } from './calendars.js';
import { columnsOf } from './figure.js';
import { scoreOf } from './fits.js';
import { isConvincing, type Journal, moneyLikeness } from './journal.js';
import { indexKeys, type KeyIndex } from './key-index.js';
import { findLinks, type KeyLink } from './key-links.js';
import { asMaster } from './master.js';
import { withQualifiers } from './qualifiers.js';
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
const PASSES_MAX = { small: 16, large: 6 };
const LINKS_TRIED = 12;
const AMOUNTS_IN_LARGE = 4;
const LINES_TO_A_TOTAL = 1.1;

export function sharesRecords(left: Sheet, right: Sheet): boolean {
  const isApart =
    left.selection !== null && right.selection !== null && left.selection !== right.selection;
  return left.entry === right.entry && !isApart;
}

/** Looks for the account column, and for a file of totals that the journal reposts to. */
export function searchLedger(journal: Journal, sheets: readonly Sheet[]): Search {
  const { sheet, dates } = journal;
  const isSmall = isHeldWhole(sheet);
  const calendars = calendarsOf(
    sheet,
    isSmall ? dates : dates.filter(({ rigour }) => rigour === dates[0]?.rigour).slice(0, 2),
  );
  const sureDate: Place[] = dates
    .slice(0, 1)
    .flatMap((date) => (date.rigour === 3 ? [date.place] : []));
  const index = indexKeys(sheet, [...sureDate, ...sureAmount(journal)]);
  const others = sheets.filter((other) => !sharesRecords(sheet, other));
  const links = ranked(
    others.flatMap((other) => findLinks(index, other).map((link, order) => ({ link, order }))),
    // A document number is a key too, but one with hardly more lines than values.
    ({ link, order }) => [
      (link.likeness * Math.log(Math.min(link.kinds, (sheet.count / link.kinds) * 8))) /
        (1 + order / 2),
    ],
  ).map(({ link }) => link);
  const isTime = followsTime(sheet, calendars);
  const tiesBy = tieFinder(journal, calendars);
  const ties: LinkedTie[] = [];
  let tried = 0;
  for (const plain of links) {
    const settled = ties.filter(isSettled).map(({ link }) => link);
    const isSameKey = ({ pairs }: KeyLink): boolean =>
      overlaps(pairs[0].from.place, plain.pairs[0].from.place);
    if (settled.some((link) => link.target === plain.target || !isSameKey(link))) continue;
    if (numberColumns(plain.target).length === 0) continue;
    tried += 1;
    if (tried > LINKS_TRIED) break;
    const qualified = withQualifiers(index, plain, isTime);
    for (const link of isSmall ? [...qualified, plain] : [plain, ...qualified]) {
      if (!ties.some((tie) => isSettled(tie) && tie.link.target === link.target))
        ties.push(...tiesBy(link));
    }
  }
  return { journal, index, links, ties: ranked(ties, (tie) => rankOf(tie, sheet)) };
}

/** Small totals are equal to single lines, so the digits of an amount would pass for a key. */
function sureAmount({ sheet, amounts: [best] }: Journal): Place[] {
  if (best === undefined || !isConvincing(best, sheet)) return [];
  return columnsOf(best.figure).map(({ place }) =>
    place.length === null || place.length < 4
      ? place
      : { ...place, start: endOf(place) - 3, length: 2 },
  );
}

/** Reposts the journal by a link's key, and compares it with the link's target. */
function tieFinder(
  { sheet, amounts: all }: Journal,
  calendars: readonly Calendar[],
): (link: KeyLink) => LinkedTie[] {
  const isSmall = isHeldWhole(sheet);
  const amounts = isSmall ? all : all.slice(0, AMOUNTS_IN_LARGE);
  const figures = amounts.map(({ figure }) => figure);
  const tallies = new Map<string, Tally | null>();
  return (link) => {
    const key = link.pairs.map((pair) => pair.from);
    const id = codesId(key);
    if (!tallies.has(id) && tallies.size >= (isSmall ? PASSES_MAX.small : PASSES_MAX.large))
      return [];
    const master = asMaster(
      link.target,
      link.pairs.map((pair) => pair.to),
    );
    if (master === null) return [];
    const tally = tallies.has(id) ? tallies.get(id) : tallyLines(sheet, key, calendars, figures);
    tallies.set(id, tally ?? null);
    const taken = key.map(({ place }) => place);
    const apart = amounts.filter(
      ({ figure: { reversed } }) => !reversed || isClear(reversed.place, taken),
    );
    // The end of a date, a period and a company together may read as another date.
    const clear = calendars.filter(
      (each) => each.by === 'whole' || isClear(each.date.place, taken),
    );
    // Totals of one line each are a copy of the file, and nothing was reposted.
    return (tally ? findTies(master, tally, apart, clear) : [])
      .filter(({ matched }) => sheet.count >= matched * LINES_TO_A_TOTAL)
      .map((tie) => ({ ...tie, link }));
  };
}

/** No other key into the same file could do much better. */
function isSettled(tie: LinkedTie): boolean {
  return isProof(tie) && tie.missed <= tie.matched * 0.02;
}

/** A year or a period is in both files too, and is no part of an account. */
function followsTime(sheet: Sheet, calendars: readonly Calendar[]): (code: Code) => boolean {
  const rows = spread(sheet.sample, 600);
  return remembered((code: Code) =>
    calendars.some((calendar) => {
      if (calendar.by === 'whole' || calendar.date.rigour < (dateColumns(sheet)[0]?.rigour ?? 0))
        return false;
      const spans = [...groupBy(rows, (row) => spanOf(row, calendar)).values()];
      const usual = sumOf(spans, (members) =>
        Math.max(...countBy(members, (row) => codeAt(row, code)).values()),
      );
      return spans.length < rows.length / 4 && spans.length > 1 && usual > rows.length * 0.97;
    }),
  );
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
