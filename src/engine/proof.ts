import type { CheckResult, Finding } from '../core/finding.js';
import { isGuess } from '../core/source-position.js';
import { storedFiles } from '../store/source-files.js';
import type { Store } from '../store/store.js';
import type { Check } from './check.js';
import type { Tally } from './tally.js';

/** Real books hold a few faults. With more than this share, the layout is the likelier culprit. */
const FAULT_SHARE = 0.1;

export interface CheckRun {
  readonly check: Check;
  readonly tally: Tally;
}

/** The tables filled through a guessed layout that no check has borne out. */
export function unprovedTables(store: Store, runs: readonly CheckRun[]): Set<string> {
  const guessed = storedFiles(store).filter(
    ({ summary }) => isGuess(summary.evidence) && summary.loaded > 0,
  );
  const proved = new Set<string>(runs.filter(bearsOut).flatMap(({ check }) => check.tables));
  return new Set(guessed.flatMap((file) => file.tables).filter((table) => !proved.has(table)));
}

function bearsOut({ check, tally }: CheckRun): boolean {
  const telling = tally.compared - tally.zeros;
  const differing = tally.open + tally.accepted;
  return check.provesBalances === true && telling > differing && differing <= telling * FAULT_SHARE;
}

/** Nothing read by an unproved guess is blamed on the old system, or passed on zeros alone. */
export function withProof(
  { check, tally }: CheckRun,
  unproved: ReadonlySet<string>,
): { result: CheckResult; findings: readonly Finding[] } {
  const result = tally.result();
  if (!check.tables.some((table) => unproved.has(table)))
    return { result, findings: tally.findings };
  const findings = tally.findings.map(
    (finding): Finding => (finding.cause === 'source' ? { ...finding, cause: 'unknown' } : finding),
  );
  if (result.status !== 'ties' || tally.compared > tally.zeros) return { result, findings };
  const reason = 'Every figure is zero, which does not prove a layout that was guessed.';
  return { result: { ...result, status: 'unverified', reason }, findings };
}
