import { ranked } from '../counting.js';
import { noteOn, type RoleEvidence } from '../evidence.js';
import { growField } from './account-key.js';
import { wholeDays } from './entries.js';
import { describeFigure, placesOfFigure } from './figure.js';
import { GROUPS_TELLING } from './journal.js';
import { type DetailFile, entriesAndWords } from './ledger.js';
import { describeDate, fraction, keyEvidence, lineEvidence } from './ledger-evidence.js';
import { findScale } from './scale.js';
import type { Search } from './search.js';

/** A journal that balances, with nothing to repost it to. */
export interface LoneJournal {
  readonly detail: DetailFile;
  readonly evidence: readonly RoleEvidence[];
}

/** The likeliest, as a start for a profile that a person will finish. */
export function likeliestJournal(
  searches: readonly Search[],
  decimals?: number,
): LoneJournal | null {
  const [search] = ranked(
    searches.filter(({ links }) => links.length > 0),
    ({ journal }) => [journal.amounts[0]?.balanced ?? 0],
  );
  const [amount, link] = [search?.journal.amounts[0], search?.links[0]];
  const date = amount?.grouping.date ?? search?.journal.dates[0];
  if (!search || !amount || !link || !date || amount.balanced < GROUPS_TELLING) return null;
  const { sheet } = search.journal;
  const { figure } = amount;
  const taken = [...placesOfFigure(figure), date.place];
  const [{ from, to }] = link.pairs;
  const witnesses = [
    { sheet, taken },
    { sheet: link.target, taken: [] },
  ];
  const keyed = {
    sheet,
    company: undefined,
    account: growField(witnesses, [from, to]).slice(0, 1),
  };
  const scale = findScale({ sheet, figure }, { sheet, figures: [], exponent: 0 }, decimals);
  const detail: DetailFile = {
    ...keyed,
    ...entriesAndWords(keyed, figure, { date, days: wholeDays(sheet, date) }, taken),
    amount: { figure, decimals: scale.detail, sign: 1 },
    date,
    calendar: { by: 'whole' },
    firstMonth: 1,
    leftOut: null,
  };
  const note = noteOn(sheet);
  const [tie] = search.ties;
  const nearest = tie
    ? `at best to ${fraction(tie.matched, tie.matched + tie.missed)} stored balances`
    : 'to nothing';
  const balances = `${fraction(amount.balanced, amount.tried)} groups of lines sum to zero, and it reposts ${nearest}`;
  const evidence = [
    ...keyEvidence(keyed, 'doubtful', `its values are found in ${link.target.entry.name}`),
    note('amount', describeFigure(sheet, figure), 'doubtful', balances),
    note('date', describeDate(sheet, date), 'assumed', 'it reads as a date in every line'),
    ...lineEvidence(detail),
  ];
  return { detail, evidence };
}
