import { groupDigits } from '../../core/amount.js';
import { countOf, listOf } from '../../core/words.js';
import type { DateColumn } from '../columns/date-columns.js';
import { mayBeCutShort } from '../columns/number-columns.js';
import { sumOf, uniqueBy } from '../counting.js';
import { type Note, noteOn, type RoleEvidence } from '../evidence.js';
import { describePlace, type Sheet } from '../sheets/sheet.js';
import { balancesElsewhere } from './balances-elsewhere.js';
import { columnsOf, describeFigure } from './figure.js';
import type { Source } from './fits.js';
import { doubtAboutKey } from './key-doubts.js';
import type { DetailFile, KeyedFile, Ledger, NamedFile, StatedYear } from './ledger.js';
import { SET_SEPARATOR } from './master.js';
import { isSettled } from './openings.js';
import { isProof } from './ties.js';

const NO_LINES = 'it alone has a total in most periods, and never a line';

/** What showed each role of a ledger, what else was possible, and what no sum can show. */
export function ledgerEvidence(ledger: Ledger): RoleEvidence[] {
  const { tie, detail, master, chart, scale, sides, years, dates, earnings } = ledger;
  const [inDetail, inMaster] = [noteOn(detail.sheet), noteOn(master.sheet)];
  const status = isProof(tie) ? 'proved' : 'doubtful';
  const reposts = `reposts to ${fraction(tie.matched, tie.matched + tie.missed)} stored balances`;
  const rivals = ledger.rivals.map(({ amount }) => describeFigure(detail.sheet, amount.figure));
  const amount = describeFigure(detail.sheet, detail.amount.figure);
  const isCut = columnsOf(detail.amount.figure).some((column) =>
    mayBeCutShort(column, detail.sheet.probe),
  );
  const grounds = `it ${reposts}${isCut ? ', but the digits before it may be its own' : ''}`;
  const keyed = `its values are keys of ${master.sheet.entry.name}, and by them the detail ${reposts}`;
  const doubt = doubtAboutKey(ledger);
  const point = scale.isShown
    ? 'the files show the decimal point'
    : `sums hold wherever the point is; ${scale.detail} implied decimals were taken, and --decimals changes that`;
  return [
    ...keyEvidence(detail, doubt === null ? status : 'doubtful', doubt ?? keyed),
    inDetail('amount', amount, rivals.length > 0 || isCut ? 'doubtful' : status, grounds, rivals),
    inDetail('decimal point', amount, scale.isShown ? status : 'assumed', point),
    inDetail('debits and credits', amount, sides.status, sides.reason),
    ...timeEvidence(ledger, status, dates.rivals),
    ...lineEvidence(detail),
    ...keyEvidence(master, status, `the detail ${reposts}`),
    ...years.flatMap((year) => yearEvidence(ledger, year, inMaster, status)),
    ...(earnings === null
      ? []
      : [inMaster('current earnings', `account ${earnings}`, 'assumed', NO_LINES)]),
    ...chartEvidence(chart, chart.sheet === master.sheet),
  ];
}

export function fraction(part: number, whole: number): string {
  return `${groupDigits(part)} of ${groupDigits(whole)}`;
}

export function keyEvidence(
  { sheet, company, account }: KeyedFile,
  status: RoleEvidence['status'],
  reason: string,
): RoleEvidence[] {
  const note = noteOn(sheet);
  const places = listOf(account.map(({ place }) => describePlace(sheet, place)));
  const within = 'the books balance within each of its values';
  return [
    ...(company ? [note('company', describePlace(sheet, company.place), status, within)] : []),
    note('account', places, status, reason),
  ];
}

export function describeDate(sheet: Sheet, { place, meaning }: DateColumn): string {
  return describePlace(sheet, place) + (meaning.date === undefined ? '' : ` as ${meaning.date}`);
}

function timeEvidence(
  { detail, dates, search, tie }: Ledger,
  status: RoleEvidence['status'],
  rivals: readonly DateColumn[],
): RoleEvidence[] {
  const { sheet, date, calendar } = detail;
  const note = noteOn(sheet);
  const others = (rivals.length > 0 ? rivals : search.journal.dates)
    .filter((other) => other !== date && other.rigour >= date.rigour)
    .map((other) => describeDate(sheet, other));
  const spans = new Set(tie.years.flatMap(({ periods }) => periods.filter((each) => each.detail)));
  const byMonth = calendar.by === 'month' && spans.size > 1;
  const reasons = [
    ...(byMonth ? ['its months are those of the stored totals'] : []),
    ...(calendar.by === 'period' ? ['it keeps step with the period'] : []),
    ...(dates.balancesDaily ? ["each day's lines sum to zero"] : []),
  ];
  const unrivalled = reasons.length > 0 ? status : 'assumed';
  // Entry numbers read as counts of days, and balance by the day too.
  const mayBeCounter = date.rigour === 1 && !(byMonth && spans.size > 2);
  const settled = rivals.length > 0 || mayBeCounter ? 'doubtful' : unrivalled;
  const reason = listOf(reasons) || 'it reads as a date in every line';
  const shown = settled === 'proved' ? [] : others;
  const caveat = mayBeCounter ? ', but it may only count the entries' : '';
  const dated = note('date', describeDate(sheet, date), settled, reason + caveat, shown);
  if (calendar.by !== 'period') return [dated];
  const period = describePlace(sheet, calendar.period.place);
  return [dated, note('period', period, status, 'the stored totals follow it')];
}

export function lineEvidence({ sheet, entries, words, leftOut }: DetailFile): RoleEvidence[] {
  const note = noteOn(sheet);
  const evidence: RoleEvidence[] = [];
  if (entries.code !== null) {
    const reason = `${fraction(entries.balanced, entries.tried)} entries tried sum to zero`;
    evidence.push(note('entry', describePlace(sheet, entries.code.place), 'proved', reason));
  }
  if (leftOut !== null) {
    const role = leftOut.areEntries ? 'mark of an unposted line' : 'mark of a dead record';
    const reason = `the stored totals leave out the ${countOf(leftOut.count, 'record')} with it`;
    evidence.push(note(role, describePlace(sheet, leftOut.marks.place), 'proved', reason));
  }
  if (words !== null) {
    evidence.push(note('description', describePlace(sheet, words), 'assumed', 'it reads as words'));
  }
  return evidence;
}

const OPENING_REASONS = {
  difference: 'the later balances less it are what the lines give',
  zero: 'it sums to zero over all accounts',
  closing: 'it is the closing balance, which sums to zero, less the periods',
  sibling: "another year's are in the same place beside its totals",
  'either end':
    'it sums to zero, but no account in use starts from zero, so it may be a closing balance',
  luck: 'it sums to zero, but so few or such round figures may do so by chance',
  'closing place':
    'it looks like closing balances, and the periods are taken off, but it does not sum to zero',
  place: 'it looks like balances, but does not sum to zero',
} as const;

function yearEvidence(
  ledger: Ledger,
  { stored, opening }: StatedYear,
  note: Note,
  status: RoleEvidence['status'],
): RoleEvidence[] {
  const of = stored.year === null ? '' : ` of ${stored.year}`;
  const sources = stored.periods.map(({ source }) => describeSource(ledger, source));
  const place = sources.length > 1 ? `${sources[0]} to ${sources.at(-1)}` : sources.join();
  const reposted = sumOf(stored.periods, ({ detail }) => Number(detail !== null));
  const periods = stored.year === null ? '' : ` in ${countOf(reposted, 'period')}`;
  const reason = `${fraction(stored.matched, stored.matched + stored.missed)} equal the detail${periods}`;
  const totals = note(`totals${of}`, place, status, reason);
  const role = `opening balances${of}`;
  if (opening === null) {
    const elsewhere = balancesElsewhere(ledger.search, ledger.tie);
    const none = 'nothing beside the totals sums to zero, so every account starts from zero';
    return [
      totals,
      note(role, 'none', elsewhere.length > 0 ? 'doubtful' : 'assumed', none, elsewhere),
    ];
  }
  const rivals = uniqueBy(opening.rivals, (each) => describeSource(ledger, each));
  const others = rivals.map((each) => describeSource(ledger, each));
  const where = describeSource(ledger, opening.source);
  const grounds = OPENING_REASONS[opening.proof];
  return [totals, note(role, where, isSettled(opening) ? status : 'doubtful', grounds, others)];
}

function describeSource({ tie: { master } }: Ledger, { figure, set }: Source): string {
  const values = set.split(SET_SEPARATOR);
  const conditions = master.selector.map(
    (place, at) => `${describePlace(master.sheet, place)} is ${JSON.stringify(values[at])}`,
  );
  const where = conditions.length === 0 ? '' : ` where ${listOf(conditions)}`;
  return describeFigure(master.sheet, figure) + where;
}

export function chartEvidence(chart: NamedFile, isMaster: boolean): RoleEvidence[] {
  const { sheet, name, types } = chart;
  const note = noteOn(sheet);
  const letters = 'it holds the usual codes for the classes of account';
  return [
    ...(isMaster ? [] : keyEvidence(chart, 'assumed', "it lists each of the journal's once")),
    ...(name ? [note('name', describePlace(sheet, name), 'assumed', 'it reads as words')] : []),
    ...(types ? [note('type', describePlace(sheet, types.place), 'assumed', letters)] : []),
  ];
}
