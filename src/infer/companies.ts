import { keyAt } from './columns/code-columns.js';
import { distinctCount, shareOf } from './counting.js';
import type { Ledger } from './ledger/ledger.js';

/** The ledgers of one company, or of all those that the same files hold. */
export interface Books {
  /** Null for the profile's own, or where the records name theirs. */
  readonly company: string | null;
  readonly ledgers: readonly Ledger[];
}

/** Sorts ledgers into sets of books. A second copy of one, as in a backup folder, is left out. */
export function groupIntoBooks(
  ledgers: readonly Ledger[],
  knownCompany: (ledger: Ledger) => string | null,
): Books[] {
  const groups: Ledger[][] = [];
  for (const ledger of ledgers) {
    if (groups.flat().some((other) => isCopy(ledger, other))) continue;
    const group = groups.find((members) => members.every((other) => areOneCompany(ledger, other)));
    if (group === undefined) groups.push([ledger]);
    else group.push(ledger);
  }
  const names = distinguishingNames(groups.map(([first]) => first?.detail.sheet.entry.name ?? ''));
  return groups.map((members, at) => {
    const known = members.map(knownCompany).find((company) => company !== null);
    return { company: known ?? (groups.length > 1 ? (names[at] ?? null) : null), ledgers: members };
  });
}

/** An older copy has fewer lines, and all of them are in the newer, which was found first. */
function isCopy(ledger: Ledger, other: Ledger): boolean {
  const textOf = (row: readonly string[]): string => row.join('\n');
  const known = new Set(other.detail.sheet.sample.map(textOf));
  const sampled = other.detail.sheet.sample.length / other.detail.sheet.count;
  return shareOf(ledger.detail.sheet.probe, (row) => known.has(textOf(row))) > sampled * 0.6;
}

/** A history and a current file share their master. The files of two years share their chart. */
function areOneCompany(left: Ledger, right: Ledger): boolean {
  if (left.master.sheet === right.master.sheet) return true;
  const yearsOf = ({ years }: Ledger): (number | null)[] => years.map(({ stored }) => stored.year);
  if (yearsOf(left).some((year) => year === null || yearsOf(right).includes(year))) return false;
  const accounts = new Set(
    right.master.sheet.sample.map((row) => keyAt(row, right.master.account)),
  );
  return (
    shareOf(left.master.sheet.probe, (row) => accounts.has(keyAt(row, left.master.account))) > 0.8
  );
}

/** What is left of each path without the start and end that all have, or else numbers. */
function distinguishingNames(paths: readonly string[]): string[] {
  let names = [...paths];
  const isShared = (at: number): boolean =>
    names.every((name) => name.length > 1) && distinctCount(names, (name) => name.at(at)) === 1;
  while (isShared(-1)) names = names.map((name) => name.slice(0, -1));
  while (isShared(0)) names = names.map((name) => name.slice(1));
  const isUnique = new Set(names).size === names.length;
  return isUnique ? names : names.map((_, at) => String(at + 1));
}
