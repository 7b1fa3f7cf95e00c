import type { BalanceGap } from '../balance-comparison.js';
import type { Books } from '../books.js';
import type { Explanation } from '../check.js';
import { describeEntry, entryBalances, linesOfEntry, type UnbalancedEntry } from '../entries.js';
import { isInSpan, type Line } from '../lines.js';
import { capitalised, sideOf } from '../wording.js';
import { duplicateLine, extraLine, reversedLine, transposedLine } from './line-faults.js';

/** An entry may be a whole day's posting. */
const LINES_SEARCHED = 5000;

export function explainEntry(
  books: Books,
  entry: UnbalancedEntry,
  gaps: readonly BalanceGap[],
): Explanation | null {
  const lines = searchedLines(books, entry);
  const matching = gaps.filter((gap) => accountsFor(entry, gap));
  const gap = matching.find((each) => lines.some((line) => isInSpan(line, each))) ?? matching[0];
  if (gap !== undefined) return explainTogether(books, entry, gap);
  const { sum } = entry;
  return (
    duplicateLine(lines, sum) ??
    oppositeEntry(books, entry) ??
    reversedPair(lines, entry) ??
    reversedLine(lines, sum) ??
    transposedLine(lines, sum) ??
    extraLine(lines, sum)
  );
}

/** True where an entry is out by just what an account lacks, at a time that fits. */
export function accountsFor({ sum, first }: UnbalancedEntry, gap: BalanceGap): boolean {
  return gap.arising === -sum && isInSpan({ ...first, account: gap.account }, gap);
}

/** The entry and the account between them point at one line. */
export function explainTogether(
  books: Books,
  entry: UnbalancedEntry,
  gap: BalanceGap,
): Explanation {
  const { sum } = entry;
  const own = searchedLines(books, entry).filter((line) => line.account === gap.account);
  const found =
    duplicateLine(own, sum) ??
    reversedLine(own, sum) ??
    transposedLine(own, sum) ??
    extraLine(own, sum);
  if (found !== null) return found;
  const both = `${capitalised(describeEntry(entry))} and account ${gap.account} are out by the same amount`;
  if (own.length === 0) {
    const text = `${both}: a line is missing, a ${sideOf(-sum)} to that account.`;
    return { kind: 'missing-line', text, sources: [entry.first] };
  }
  const text = `${both}: its line to that account has the wrong amount, or another is missing.`;
  return { kind: 'entry', text, sources: own };
}

function searchedLines(books: Books, entry: UnbalancedEntry): Line[] {
  return books.store.all(linesOfEntry(books, entry).limit(LINES_SEARCHED));
}

function oppositeEntry(books: Books, entry: UnbalancedEntry): Explanation | null {
  const other = entryBalances(books).unbalanced.find(({ sum }) => sum === -entry.sum);
  if (other === undefined) return null;
  const text = `${capitalised(describeEntry(other))} is out by the opposite amount: a line may be in the wrong one.`;
  return { kind: 'other-entry', text, sources: [other.first] };
}

function reversedPair(lines: readonly Line[], { sum }: UnbalancedEntry): Explanation | null {
  if (lines.length !== 2 || lines.some(({ amount }) => amount * 2n !== sum)) return null;
  return {
    kind: 'sign',
    text: 'Its two lines are equal, so one has the wrong sign.',
    sources: lines,
  };
}
