import { absolute, displayAmount } from '../../../core/amount.js';
import type { Subject } from '../../../core/finding.js';
import { countOf } from '../../../core/words.js';
import type { RowSource } from '../../../store/table-definition.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import type { Group, Item } from '../../matching/items.js';
import { totalOf } from '../../matching/match.js';
import { shownText } from '../../matching/sections.js';
import { type BankReconciliation, reconciliationsOf } from '../../matching/stored.js';

export const BANK_MATCHES: Check = {
  name: 'bank.matches',
  title: "each line of the bank's statements against the register",
  tables: ['statement_lines', 'register_rows'],
  appliesTo: (books) => books.has('statements'),
  run(books, audit) {
    for (const result of reconciliationsOf(books)) {
      const { cleared, mismatches, undecided, bankOnly } = result;
      audit.counted(cleared.length + mismatches.length + undecided.length + bankOnly.length);
      for (const match of mismatches) reportMismatch(result, match, audit);
      for (const match of undecided) reportUndecided(result, match, audit);
      for (const line of bankOnly) reportBankOnly(result, line, audit);
    }
  },
};

export function sourcesOf(items: readonly Item[]): RowSource[] {
  return items.flatMap((item) => item.source ?? []);
}

/** `check 1042 of 2024-03-05`, or `the deposit of 2024-03-05`. */
export function nameOf({ amount, number, date }: Item): string {
  if (number !== null) return `${amount < 0n ? 'check' : 'deposit'} ${number} of ${date}`;
  return `the ${amount < 0n ? 'withdrawal' : 'deposit'} of ${date}`;
}

function subjectOf({ bank }: BankReconciliation, line: Item | undefined, figure: string): Subject {
  return { bank, date: line?.date, reference: line?.number ?? undefined, figure };
}

function reportMismatch(result: BankReconciliation, { lines, rows }: Group, audit: Audit): void {
  const [stated, recomputed] = [totalOf(lines), totalOf(rows)];
  const [first] = lines;
  const what = first !== undefined && lines.length === 1 ? nameOf(first) : 'a match made by hand';
  audit.differ({
    subject: subjectOf(result, first, 'amount'),
    stated,
    recomputed,
    message:
      `Bank ${result.bank}: ${what} is ${displayAmount(stated)} on the statement and ` +
      `${displayAmount(recomputed)} in the register: out by ${displayAmount(absolute(stated - recomputed))}.`,
    sources: () => sourcesOf([...lines, ...rows]),
    explain: () => explainFigures(stated, recomputed),
  });
}

function reportUndecided(result: BankReconciliation, { lines, rows }: Group, audit: Audit): void {
  const stated = totalOf(lines);
  const [ours, theirs] = [countOf(rows.length, 'register row'), countOf(lines.length, 'line')];
  audit.differ({
    subject: subjectOf(result, lines[0], 'undecided'),
    stated,
    recomputed: totalOf(rows),
    count: lines.length,
    // Nobody is at fault until a person has chosen.
    cause: 'unknown',
    message:
      `Bank ${result.bank}: ${theirs} of the statement from ${lines[0]?.date}, ` +
      `${displayAmount(stated)} in all, and ${ours} can be paired in more than one way. ` +
      'Choose with "tieout bank match --manual".',
    sources: () => sourcesOf([...lines, ...rows]),
  });
}

function reportBankOnly(result: BankReconciliation, line: Item, audit: Audit): void {
  const about = [displayAmount(absolute(line.amount)), shownText(line.description, result)];
  audit.differ({
    subject: subjectOf(result, line, 'bank-only'),
    stated: line.amount,
    recomputed: 0n,
    message: `Bank ${result.bank}: ${nameOf(line)} (${about.filter(Boolean).join(', ')}) is only on the statement.`,
    sources: () => sourcesOf([line]),
  });
}
