import { type Code, codeAt } from '../columns/code-columns.js';
import { endOf, type Place, type Row } from '../sheets/sheet.js';
import { growField, type SharedField, splitAtGaps, type Witness } from './account-key.js';
import { likeliestForm } from './binary-keys.js';
import { findChart } from './chart.js';
import { separateCompany } from './company-key.js';
import { countBalanced, splitBy } from './entries.js';
import type { KeyedFile } from './ledger.js';
import type { LinkedTie, Search } from './search.js';

const QUALIFIER_LENGTH_MAX = 4;
const GAP_MAX = 2;

/** The journal, the master and any chart, each with its company and account. */
export function settleKeys(
  search: Search,
  tie: LinkedTie,
  days: readonly Row[][],
  inDetail: readonly Place[],
  inMaster: readonly Place[],
): KeyedFile[] {
  const chart = findChart(search, tie);
  const witnesses: Witness[] = [
    { sheet: search.journal.sheet, taken: inDetail },
    { sheet: tie.master.sheet, taken: inMaster },
    ...(chart === null ? [] : [{ sheet: chart.sheet, taken: [] }]),
  ];
  const found = tie.link.pairs.map(
    ({ from, to }, at): SharedField =>
      [from, to, chart?.key[at]].filter((code) => code !== undefined),
  );
  const sheets = witnesses.map(({ sheet }) => sheet);
  const cores = joinedNeighbours(found.map((field) => likeliestForm(sheets, field)));
  const fields: SharedField[] = [];
  // The short fields first, so that the account does not grow over them.
  for (const [at, core] of [...cores.entries()].reverse()) {
    const others = [...fields, ...cores.slice(0, at)];
    const fenced = witnesses.map((witness, file) => ({
      ...witness,
      fences: others.flatMap((field) => field[file]?.place ?? []),
    }));
    fields.unshift(growField(fenced, core, at === 0 ? undefined : QUALIFIER_LENGTH_MAX));
  }
  const { figure } = tie.amount;
  const whole = countBalanced(figure, days);
  const groups = whole.balanced >= whole.tried * 0.7 ? days : [[...search.journal.sheet.sample]];
  const balancesWithin = (code: Code): boolean => {
    const { balanced, tried } = countBalanced(
      figure,
      splitBy(groups, (row) => codeAt(row, code)),
    );
    return (
      balanced >= tried * 0.7 &&
      tried - balanced <= (whole.tried - whole.balanced) * 4 + 2 &&
      tried > 1
    );
  };
  const { company, account } = separateCompany(search.journal.sheet.sample, fields, balancesWithin);
  const pieces = account.flatMap((field) => splitAtGaps(witnesses, field));
  return witnesses.map(({ sheet }, file) => ({
    sheet,
    company: company?.[file],
    account: pieces.flatMap((field) => field[file] ?? []),
  }));
}

/** Pieces that lie close together, and alike in every file, are one field. */
function joinedNeighbours([main, ...others]: readonly SharedField[]): SharedField[] {
  if (main === undefined) return [];
  const near = others.find((other) => {
    const shifts = other.map(({ place }, file) => place.start - (main[file]?.place.start ?? 0));
    const isBeside = ({ place, form }: Code, file: number): boolean => {
      const own = main[file];
      if (own === undefined || (form ?? own.form) !== undefined || own.place.part !== place.part)
        return false;
      const gap = Math.max(place.start - endOf(own.place), own.place.start - endOf(place));
      return place.length !== null && gap >= 0 && gap <= GAP_MAX;
    };
    return other.length === main.length && new Set(shifts).size === 1 && other.every(isBeside);
  });
  if (near === undefined) return [main, ...others];
  const joined = main.map(({ place }, file) => {
    const other = near[file]?.place ?? place;
    const start = Math.min(place.start, other.start);
    return {
      place: { part: place.part, start, length: Math.max(endOf(place), endOf(other)) - start },
    };
  });
  return joinedNeighbours([joined, ...others.filter((other) => other !== near)]);
}
