import { type Amount, absolute, parseAmount } from '../core/amount.js';
import type { CheckResult, Finding } from '../core/finding.js';
import type { Table, TableColumn } from '../core/table.js';
import type { FileSummary } from '../store/source-files.js';
import { titleOfCheck } from './run-checks.js';
import { capitalised } from './wording.js';

/* The parts of an outcome as tables, for the terminal, the viewer and the sign-off report. */

export const FILE_COUNT_COLUMNS: readonly TableColumn[] = [
  { key: 'read', label: 'Read', kind: 'count' },
  { key: 'loaded', label: 'Loaded', kind: 'count' },
  { key: 'skipped', label: 'Skipped', kind: 'count' },
  { key: 'rejected', label: 'Rejected', kind: 'count' },
];

export function filesTable(files: readonly FileSummary[]): Table {
  return {
    columns: [
      { key: 'path', label: 'File' },
      { key: 'evidence', label: 'Layout' },
      ...FILE_COUNT_COLUMNS,
    ],
    rows: () => files.map(({ skipReasons, notes, losses, ...cells }) => cells),
  };
}

export function checksTable(checks: readonly CheckResult[]): Table {
  return {
    columns: [
      { key: 'check', label: 'Check' },
      { key: 'status', label: 'Result' },
      { key: 'compared', label: 'Compared', kind: 'count' },
      { key: 'differences', label: 'Differences', kind: 'count' },
      { key: 'accepted', label: 'Accepted', kind: 'count' },
      { key: 'about', label: 'What it compares' },
    ],
    rows: () =>
      checks.map((check) => ({
        ...check,
        compared: check.compared || null,
        differences: check.differences || null,
        accepted: check.accepted || null,
        about: `${capitalised(titleOfCheck(check.check))}.\n${check.reason ?? ''}`.trim(),
      })),
  };
}

/** The largest difference first. Each row has its finding's id as `finding`. */
export function findingsTable(findings: readonly Finding[]): Table {
  const rows = findings.map((finding) => ({
    finding: finding.id,
    about: [finding.message, finding.explanation].filter(Boolean).join('\n'),
    check: finding.check,
    company: finding.company,
    cause: finding.cause,
    stated: amountOf(finding.stated),
    recomputed: amountOf(finding.recomputed),
    difference: amountOf(finding.difference),
    accepted: finding.accepted ?? null,
  }));
  const sizeOf = (row: (typeof rows)[number]): Amount => absolute(row.difference ?? 0n);
  rows.sort((left, right) => Number(sizeOf(right) - sizeOf(left)));
  return {
    columns: [
      { key: 'about', label: 'Finding' },
      { key: 'check', label: 'Check' },
      { key: 'company', label: 'Company' },
      { key: 'cause', label: 'Cause' },
      { key: 'stated', label: 'Stated', kind: 'amount' },
      { key: 'recomputed', label: 'Recomputed', kind: 'amount' },
      { key: 'difference', label: 'Difference', kind: 'amount' },
      { key: 'accepted', label: 'Accepted because' },
    ],
    rows: () => rows,
  };
}

export function amountOf(text: string | undefined): Amount | null {
  return text === undefined ? null : parseAmount(text);
}
