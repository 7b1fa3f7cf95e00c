import { absolute, displayAmount, formatAmount } from '../core/amount.js';
import type { CheckStatus } from '../core/finding.js';
import { printableLine } from '../core/printable.js';
import { filledColumns } from '../core/table.js';
import { countOf, listOf } from '../core/words.js';
import type { Receipt } from '../engine/intake/statements/receive.js';
import type { Item, Match } from '../engine/matching/items.js';
import { differenceOf } from '../engine/matching/match.js';
import { isTaken, type MatchResult } from '../engine/matching/match-statements.js';
import { RULE_NAMES, reconciliationSections, shownText } from '../engine/matching/sections.js';
import type { BankReconciliation } from '../engine/matching/stored.js';
import { jsonCell } from '../writers/json.js';
import { TONES } from './outcome-text.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

const REJECTIONS_SHOWN = 10;

/** A file or a record that was turned away differs, unless the database has it already. */
export function statusOf({ receipts, reconciliations }: MatchResult): CheckStatus {
  const isLost = receipts.some((each) => !isTaken(each) || each.lost.length > 0);
  const statuses = reconciliations.map(({ status }) => status);
  if (isLost || statuses.includes('differs')) return 'differs';
  return statuses.includes('ties') ? 'ties' : 'unverified';
}

export function matchJson(result: MatchResult): object {
  return {
    verdict: statusOf(result),
    files: result.receipts.map(({ acknowledgement: { kind: _kind, amount, ...reply } }) => ({
      ...reply,
      amount: formatAmount(amount),
    })),
    reconciliations: result.reconciliations.map(reconciliationJson),
  };
}

function reconciliationJson(result: BankReconciliation): object {
  const itemJson = ({ date, amount, number, reference, description, record }: Item): object => ({
    date,
    amount: formatAmount(amount),
    number,
    reference,
    description: shownText(description, result),
    record,
  });
  const groupJson = (match: Match): object => ({
    rule: match.rule,
    reason: match.reason,
    difference: formatAmount(differenceOf(match)),
    statement: match.lines.map(itemJson),
    register: match.rows.map(itemJson),
  });
  const { company, bank, status, firstDay: from, date: to, windowDays } = result;
  return {
    company,
    bank,
    status,
    from,
    to,
    windowDays,
    statementBalance: jsonCell(result.statementBalance),
    outstandingDeposits: jsonCell(result.outstandingDeposits),
    outstandingChecks: jsonCell(result.outstandingChecks),
    bookBalance: jsonCell(result.bookBalance),
    difference: jsonCell(result.difference),
    unexplained: jsonCell(result.unexplained),
    mismatches: result.mismatches.map(groupJson),
    undecided: result.undecided.map(groupJson),
    bankOnly: result.bankOnly.map(itemJson),
    outstanding: result.outstanding.map(itemJson),
    cleared: result.cleared.map(groupJson),
  };
}

export async function printMatch(
  { receipts, reconciliations }: MatchResult,
  listsCleared: boolean,
  terminal: Terminal,
): Promise<void> {
  for (const receipt of receipts) printReceipt(receipt, terminal);
  for (const result of reconciliations) {
    const name = result.name === null ? '' : `, ${result.name}`;
    const days = `${result.firstDay} to ${result.date}`;
    terminal.print(`\n${printableLine(`Bank ${result.bank}${name}: ${days}`)}`);
    for (const { key, title, count, table } of reconciliationSections(result)) {
      terminal.print(
        key === 'summary' ? '' : `\n${title}: ${count}${key === 'cleared' ? byRule(result) : ''}`,
      );
      if (key === 'cleared' && !listsCleared) continue;
      const columns = filledColumns(table.columns, table.rows());
      await terminal.printAll(textTable({ ...table, columns }));
    }
    terminal.print(`\n${printableLine(verdictOf(result))}`, TONES[result.status]);
  }
}

function printReceipt(receipt: Receipt, terminal: Terminal): void {
  const { acknowledgement, lost, hint } = receipt;
  const { name, refusal, accepted, rejected } = acknowledgement;
  if (refusal !== null) {
    const text = `${name} was refused at ${refusal.stage}: ${refusal.reason}. Nothing was added.`;
    terminal.print(printableLine(text), isTaken(receipt) ? undefined : 'bad');
    if (hint !== null) terminal.print(hint);
    return;
  }
  const repeats = rejected.length - lost.length;
  const counts = [
    `${countOf(accepted, 'line')} added`,
    ...(repeats > 0 ? [`${repeats} stored already`] : []),
    ...(lost.length > 0 ? [`${lost.length} rejected`] : []),
  ];
  terminal.print(printableLine(`${name} was accepted: ${listOf(counts)}.`));
  for (const { record, stage, reason } of lost.slice(0, REJECTIONS_SHOWN)) {
    terminal.print(printableLine(`  Record ${record}, at ${stage}: ${reason}.`), 'bad');
  }
  if (lost.length > REJECTIONS_SHOWN) terminal.print('  --json lists the rest.');
}

function byRule({ cleared }: BankReconciliation): string {
  const counts = Object.entries(RULE_NAMES).flatMap(([rule, name]) => {
    const { length } = cleared.filter((match) => match.rule === rule);
    return length === 0 ? [] : `${length} by ${name}`;
  });
  return ` (${counts.join(', ')})`;
}

function verdictOf(result: BankReconciliation): string {
  const { bank, status, difference, mismatches, undecided, bankOnly } = result;
  const lacking =
    result.statementBalance === null
      ? "give the statement's with --closing"
      : 'the books give no opening balance';
  const caveat = difference === null ? ` The balances were not compared: ${lacking}.` : '';
  if (status === 'unverified') return `Bank ${bank} has no statement lines.${caveat}`;
  if (status === 'ties') {
    return difference === null
      ? `Every line of bank ${bank} cleared.${caveat}`
      : `Bank ${bank} ties.`;
  }
  const open =
    [...mismatches, ...undecided].flatMap((match) => match.lines).length + bankOnly.length;
  const faults = [
    ...(open > 0 ? [`${countOf(open, 'line')} did not clear`] : []),
    ...(difference ? [`the balances are out by ${displayAmount(absolute(difference))}`] : []),
  ];
  return `Bank ${bank} does not tie: ${listOf(faults)}.${caveat}`;
}
