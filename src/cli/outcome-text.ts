import type { CheckResult, Finding } from '../core/finding.js';
import { printableLine } from '../core/printable.js';
import { describePosition } from '../core/source-position.js';
import { countOf, listOf } from '../core/words.js';
import { type Outcome, verdictSentence } from '../engine/outcome.js';
import { filesTable } from '../engine/outcome-tables.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

const FINDINGS_PER_CHECK = 5;
export const TONES = { ties: 'good', differs: 'bad', unverified: 'doubtful' } as const;

/** Prints the result of a conversion or a verification, and sets the exit status by it. */
export async function showOutcome(
  outcome: Outcome,
  json: boolean,
  terminal: Terminal,
): Promise<void> {
  terminal.status = outcome.verdict === 'ties' ? 0 : 1;
  for (const warning of outcome.warnings) terminal.warn(printableLine(warning));
  for (const { path, notes } of outcome.files) {
    for (const note of notes) terminal.warn(printableLine(`${path}: ${note}`));
  }
  if (json) return terminal.printJson(outcome);
  terminal.print(`System: ${outcome.system}\n`);
  await terminal.printAll(textTable(filesTable(outcome.files)));
  if (outcome.unread.length > 0) {
    terminal.print(printableLine(`Not converted: ${listOf(outcome.unread, 'and', 6)}.`));
  }
  for (const company of new Set(outcome.checks.map((check) => check.company))) {
    const name = outcome.companies.find((each) => each.company === company)?.name;
    const heading = company === null ? 'All files' : `Company ${company}${name ? `, ${name}` : ''}`;
    terminal.print(`\n${printableLine(heading)}`);
    const checks = outcome.checks.filter((check) => check.company === company);
    const width = Math.max(...checks.map(({ check }) => check.length));
    for (const check of checks) showCheck(check, width, outcome.findings, terminal);
  }
  terminal.print(`\n${verdictSentence(outcome.checks)}`, TONES[outcome.verdict]);
}

function showCheck(
  result: CheckResult,
  width: number,
  findings: readonly Finding[],
  terminal: Terminal,
): void {
  const { check, company, status, compared, differences, accepted, reason } = result;
  const counts = [
    ...(compared > 0 ? [countOf(compared, 'compared', 'compared')] : []),
    ...(differences > 0 ? [countOf(differences, 'difference')] : []),
    ...(accepted > 0 ? [`${accepted} accepted`] : []),
  ];
  const detail = [counts.join(', '), reason].filter(Boolean).join('. ');
  terminal.print(
    printableLine(`  ${status.padEnd(10)}  ${check.padEnd(width)}  ${detail}`),
    TONES[status],
  );
  const own = findings.filter((each) => each.check === check && each.company === company);
  for (const finding of own.slice(0, FINDINGS_PER_CHECK)) {
    const [first, ...rest] = linesOf(finding).map(printableLine);
    terminal.print([`      - ${first}`, ...rest].join('\n        '));
  }
  const more = differences + accepted - Math.min(own.length, FINDINGS_PER_CHECK);
  if (more > 0) terminal.print(`      - ${more} more: see them with "tieout serve" or --json.`);
}

function linesOf({ id, cause, message, explanation, accepted, sources }: Finding): string[] {
  const where = sources[0] === undefined ? '' : `; ${describePosition(sources[0])}`;
  return [
    message,
    ...(explanation === undefined ? [] : [explanation]),
    ...(accepted === undefined ? [] : [`Accepted: ${accepted}`]),
    `Cause: ${cause}${where} [${id}]`,
  ];
}
