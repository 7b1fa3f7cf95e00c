import type { CheckResult, CheckStatus, Finding } from '../core/finding.js';
import { countOf, listOf } from '../core/words.js';
import { loadFacts } from '../store/conversion-facts.js';
import { type Results, savedChecks, savedFindings } from '../store/results.js';
import { type FileSummary, storedFiles } from '../store/source-files.js';
import type { Store } from '../store/store.js';
import { allBooks } from './books.js';
import { verdictOf } from './run-checks.js';

/** Whether the books tie, and all that the answer rests on. */
export interface Outcome {
  readonly system: string;
  readonly verdict: CheckStatus;
  readonly companies: readonly { readonly company: string; readonly name: string | null }[];
  readonly files: readonly FileSummary[];
  /** Files in the folder that were not read. */
  readonly unread: readonly string[];
  readonly warnings: readonly string[];
  readonly checks: readonly CheckResult[];
  readonly findings: readonly Finding[];
}

/** With no results given, those that the database holds. */
export function outcomeOf(store: Store, results?: Results): Outcome {
  const { system, unread, warnings } = loadFacts(store);
  const checks = results?.checks ?? savedChecks(store);
  return {
    system,
    verdict: verdictOf(checks),
    companies: allBooks(store).map(({ company, name }) => ({ company, name })),
    files: storedFiles(store).map((file) => file.summary),
    unread,
    warnings,
    checks,
    findings: results?.findings ?? savedFindings(store),
  };
}

/** The verdict in one sentence. */
export function verdictSentence(checks: readonly CheckResult[]): string {
  const having = (status: CheckStatus): CheckResult[] =>
    checks.filter((check) => check.status === status);
  const total = (key: 'differences' | 'accepted'): number =>
    checks.reduce((sum, check) => sum + check[key], 0);
  const [tying, unverified] = [having('ties').length, having('unverified').length];
  const rest = [
    `${countOf(tying, 'check')} ${tying === 1 ? 'ties' : 'tie'}`,
    ...(total('accepted') > 0 ? [`${countOf(total('accepted'), 'difference')} accepted`] : []),
    ...(unverified > 0 ? [`${unverified} could not be verified`] : []),
  ];
  switch (verdictOf(checks)) {
    case 'ties':
      return `The books tie: ${listOf(rest)}.`;
    case 'unverified':
      return 'Nothing is proved: no balance that the old system stated could be compared.';
    case 'differs': {
      const found = countOf(total('differences'), 'difference');
      const where = countOf(having('differs').length, 'check');
      return `The books do not tie: ${found} in ${where}; ${listOf(rest)}.`;
    }
  }
}
