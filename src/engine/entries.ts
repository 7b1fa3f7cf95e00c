import { sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { Subject } from '../core/finding.js';
import { LIMITS } from '../core/limits.js';
import type { LineKey } from '../store/rules.js';
import { query } from '../store/store.js';
import { type Books, oneSidedAccounts, perBooks } from './books.js';
import { journalLines, type Line, type Lines } from './lines.js';

/** A group of lines that should sum to zero, and does not. */
export interface UnbalancedEntry {
  readonly subject: Subject;
  readonly sum: Amount;
  readonly first: Line;
}

export interface EntryBalances {
  readonly count: number;
  readonly unbalanced: readonly UnbalancedEntry[];
  /** How many more do not balance. */
  readonly unlisted: number;
}

/** Numbers restart each year. Lines with no entry must balance by the day. */
const ENTRY_KEYS: readonly LineKey[] = ['entry', 'journal', 'year'];
const UNNUMBERED_KEYS: readonly LineKey[] = ['entry', 'journal', 'date'];

export const entryBalances: (books: Books) => EntryBalances = perBooks((books) => {
  const { balanceBy } = books.rules;
  // With the plus sign SQLite reads the index of entries straight through.
  const ofCompany = sql<boolean>`+company = ${books.company}`;
  const lines = doubleEntryLines(books, query.selectFrom('journal_lines').where(ofCompany));
  const parts = balanceBy
    ? [groupsOf(books, lines, balanceBy)]
    : [
        groupsOf(books, lines.where('entry', 'is not', null), ENTRY_KEYS),
        groupsOf(books, lines.where('entry', 'is', null), UNNUMBERED_KEYS),
      ];
  const unbalanced = withoutYearCrossings(
    books,
    parts.flatMap((part) => part.unbalanced),
  );
  return {
    count: parts.reduce((sum, part) => sum + part.count, 0),
    unbalanced: unbalanced.sort((left, right) => Number(left.first.id - right.first.id)),
    unlisted: parts.reduce((sum, part) => sum + part.unlisted, 0),
  };
});

export function linesOfEntry(books: Books, { first }: UnbalancedEntry): Lines<Line> {
  return sharing(doubleEntryLines(books), first, keysOf(books, first)).selectAll().orderBy('id');
}

/** Every line of the entry that a line is in; for one with no entry, of its posting. */
export function linesPostedWith(books: Books, line: Line): Lines {
  const keys = line.entry === null ? keysOf(books, line) : ENTRY_KEYS;
  return sharing(journalLines(books), line, keys);
}

function sharing(lines: Lines, line: Line, keys: readonly LineKey[]): Lines {
  return keys.reduce((some, key) => some.where(sql.ref(key), 'is', sql.val(line[key])), lines);
}

/** Such as `entry 1 (B-1) of 2011-01-07`. */
export function describeEntry({ subject, first }: UnbalancedEntry): string {
  const { entry, reference, journal } = subject;
  const time = subject.date ?? `${first.year}${subject.period ? ` period ${first.period}` : ''}`;
  const book = journal === undefined ? '' : ` in journal ${journal}`;
  if (entry === undefined)
    return `the posting ${reference ? `${reference} ` : ''}of ${time}${book}`;
  const alias = reference === undefined || reference === entry ? '' : ` (${reference})`;
  return `entry ${entry}${alias} of ${time}${book}`;
}

function keysOf(books: Books, line: Line): readonly LineKey[] {
  return books.rules.balanceBy ?? (line.entry === null ? UNNUMBERED_KEYS : ENTRY_KEYS);
}

function doubleEntryLines(books: Books, lines: Lines = journalLines(books)): Lines {
  const oneSided = oneSidedAccounts(books);
  return oneSided.length === 0 ? lines : lines.where('account', 'not in', oneSided);
}

function groupsOf(books: Books, lines: Lines, keys: readonly LineKey[]): EntryBalances {
  // The company is grouped by only so that the keys are those of the index, and need no sorting.
  const [leading = 'company', ...others] = keys;
  const groups = lines
    .select(sql<Amount>`sum(amount)`.as('sum'))
    .groupBy([leading, 'company', ...others]);
  const counts = query
    .selectFrom(groups.as('entry'))
    .select(sql<bigint>`count(*)`.as('all'))
    .select(sql<bigint>`count(*) FILTER (WHERE sum <> 0)`.as('out'));
  const { all = 0n, out = 0n } = books.store.first(counts) ?? {};
  const listed = groups
    .select(sql<bigint>`min(id)`.as('first'))
    .having(sql`sum(amount)`, '!=', 0n)
    .limit(LIMITS.findingsPerCheck);
  const rows = out === 0n ? [] : books.store.all(listed);
  const unbalanced = rows.map(({ first, sum }) => entryFrom(books, first, sum));
  return { count: Number(all), unbalanced, unlisted: Number(out) - unbalanced.length };
}

function entryFrom(books: Books, firstId: bigint, sum: Amount): UnbalancedEntry {
  const first = books.store.first(journalLines(books).selectAll().where('id', '=', firstId));
  if (first === undefined) throw new Error(`line ${firstId} has vanished`);
  const keys = keysOf(books, first);
  const isNumbered = keys.includes('entry') && first.entry !== null;
  const shown = isNumbered ? [...keys, 'reference', 'date'] : keys;
  const texts = (['journal', 'entry', 'reference', 'party', 'date'] as const).filter(
    (key) => shown.includes(key) && first[key] !== null,
  );
  const subject = {
    ...Object.fromEntries(texts.map((key) => [key, first[key]])),
    year: Number(first.year),
    ...((isNumbered || keys.some(isWithinPeriod)) && { period: Number(first.period) }),
  };
  return { subject, sum, first };
}

function isWithinPeriod(key: LineKey): boolean {
  return key === 'period' || key === 'date';
}

/** An entry may have lines on both sides of a year end. */
function withoutYearCrossings(books: Books, entries: UnbalancedEntry[]): UnbalancedEntry[] {
  if (books.rules.balanceBy) return entries;
  const keyOf = ({ first }: UnbalancedEntry, yearsOn: bigint, sum: Amount): string =>
    JSON.stringify([first.journal, first.entry, String(first.year + yearsOn), String(sum)]);
  const present = new Set(entries.map((entry) => keyOf(entry, 0n, entry.sum)));
  const isHalf = (entry: UnbalancedEntry): boolean =>
    entry.first.entry !== null &&
    [-1n, 1n].some((yearsOn) => present.has(keyOf(entry, yearsOn, -entry.sum)));
  return entries.filter((entry) => !isHalf(entry));
}
