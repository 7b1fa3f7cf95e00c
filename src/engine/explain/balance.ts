import { sql } from 'kysely';
import type { Amount } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { BalanceGap } from '../balance-comparison.js';
import type { Books } from '../books.js';
import type { Explanation } from '../check.js';
import { entryBalances, linesOfEntry, type UnbalancedEntry } from '../entries.js';
import { describeLine, type Line, linesIn } from '../lines.js';
import { describeStatement } from '../stated-balances.js';
import { capitalised } from '../wording.js';
import { equalTotal, explainFigures, type KnownTotal } from './arithmetic.js';
import { accountsFor, explainTogether } from './entry.js';
import { duplicateLine, extraLine, reversedLine, transposedLine } from './line-faults.js';

/** Among more lines than this, digits that happen to transpose mean nothing. */
const TRANSPOSITION_LINES = 2000;

/** The surest reasoning comes first, since several may be exact by chance. */
export function explainBalance(
  books: Books,
  gap: BalanceGap,
  gaps: readonly BalanceGap[],
): Explanation | null {
  const entry = entryBehind(books, gap);
  if (entry !== undefined) return explainTogether(books, entry, gap);
  const excess = -gap.arising;
  const opposite = gaps.filter((other) => other.arising === excess && isNeighbour(gap, other));
  const equal = linesOf(books, gap, excess);
  return (
    duplicateLine(equal, excess) ??
    opposite.map((other) => movedLine(books, gap, other)).find(Boolean) ??
    reversedLine(linesOf(books, gap, excess / 2n), excess) ??
    transposedLine(fewLines(books, gap), excess) ??
    extraLine(equal, excess) ??
    wholeEntry(books, gap) ??
    equalTotal(excess, [unposted(books, gap.account)]) ??
    oppositeGap(gap, opposite[0]) ??
    explainFigures(gap.stated, gap.recomputed)
  );
}

function entryBehind(books: Books, gap: BalanceGap): UnbalancedEntry | undefined {
  const entries = entryBalances(books).unbalanced.filter((entry) => accountsFor(entry, gap));
  const touches = (entry: UnbalancedEntry): boolean =>
    books.store.first(linesOfEntry(books, entry).where('account', '=', gap.account)) !== undefined;
  return entries.find(touches) ?? entries[0];
}

/** The same account at another time, or another account at the same time. */
function isNeighbour(gap: BalanceGap, other: BalanceGap): boolean {
  if (other.account !== gap.account) return other.statement === gap.statement;
  const [one, two] = [gap.statement, other.statement];
  return one.fileId === two.fileId && one.kind === two.kind;
}

function linesOf(books: Books, gap: BalanceGap, amount: Amount): Line[] {
  const lines = linesIn(books, gap).selectAll().where('amount', '=', amount);
  return books.store.all(lines.limit(TRANSPOSITION_LINES));
}

function fewLines(books: Books, gap: BalanceGap): Line[] {
  const lines = books.store.all(linesIn(books, gap).selectAll().limit(TRANSPOSITION_LINES));
  return lines.length < TRANSPOSITION_LINES ? lines : [];
}

function movedLine(books: Books, gap: BalanceGap, other: BalanceGap): Explanation | null {
  for (const [holder, owner] of [
    [gap, other],
    [other, gap],
  ] as const) {
    const [line] = linesOf(books, holder, -holder.arising);
    if (line === undefined) continue;
    const isPeriod = holder.account === owner.account;
    const place = isPeriod ? describeStatement(owner.statement) : `account ${owner.account}`;
    const fault = isPeriod ? 'wrong period' : 'wrong account';
    const text = `${capitalised(describeLine(line))} is just what ${place} lacks: it may be in the ${fault}.`;
    return { kind: isPeriod ? 'wrong-period' : 'wrong-account', text, sources: [line] };
  }
  return null;
}

function oppositeGap(gap: BalanceGap, other: BalanceGap | undefined): Explanation | null {
  if (other === undefined) return null;
  if (other.account === gap.account) {
    const text = `${capitalised(describeStatement(other.statement))} is out by the opposite amount.`;
    return { kind: 'wrong-period', text };
  }
  const text = `Account ${other.account} is out by the opposite amount: an entry between the two may be missing.`;
  return { kind: 'other-account', text };
}

function wholeEntry(books: Books, gap: BalanceGap): Explanation | null {
  const entries = linesIn(books, gap)
    .select(['entry', 'file_id', 'record', 'offset'])
    .where('entry', 'is not', null)
    .groupBy(['entry', 'journal', 'year'])
    .having(sql`sum(amount)`, '=', -gap.arising);
  const [entry, second] = books.store.all(entries.limit(2));
  if (entry === undefined || second !== undefined) return null;
  const text = `It equals what entry ${entry.entry} posts to the account.`;
  return { kind: 'entry', text, sources: [entry] };
}

export function unposted(books: Books, ...accounts: readonly string[]): KnownTotal {
  const select = query
    .selectFrom('unposted_lines')
    .select(sql<Amount | null>`sum(amount)`.as('amount'))
    .where('company', '=', books.company)
    .where('account', 'in', accounts);
  const amount = books.store.first(select)?.amount ?? 0n;
  return { kind: 'unposted', what: 'the journal lines that are not yet posted', amount };
}
