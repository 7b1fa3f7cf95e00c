import { parseAmount } from '../core/amount.js';
import type { CheckResult, Finding } from '../core/finding.js';
import { query, type Store } from './store.js';

export interface Results {
  readonly checks: readonly CheckResult[];
  readonly findings: readonly Finding[];
}

/** Replaces the stored checks and findings. */
export function saveResults(store: Store, results: Results): void {
  store.run(query.deleteFrom('checks'));
  store.run(query.deleteFrom('findings'));
  for (const [index, check] of results.checks.entries()) {
    const row = {
      ...check,
      position: BigInt(index + 1),
      compared: BigInt(check.compared),
      differences: BigInt(check.differences),
      accepted: BigInt(check.accepted),
    };
    store.run(query.insertInto('checks').values(row));
  }
  for (const [index, finding] of results.findings.entries()) {
    const row = {
      position: BigInt(index + 1),
      id: finding.id,
      check: finding.check,
      company: finding.company,
      cause: finding.cause,
      account: finding.account ?? null,
      year: finding.year === undefined ? null : BigInt(finding.year),
      period: finding.period === undefined ? null : BigInt(finding.period),
      difference: finding.difference === undefined ? null : parseAmount(finding.difference),
      message: finding.message,
      accepted: finding.accepted ?? null,
      detail: JSON.stringify(finding),
    };
    store.run(query.insertInto('findings').values(row));
  }
}

export function savedChecks(store: Store): CheckResult[] {
  return store.all(query.selectFrom('checks').selectAll().orderBy('position')).map((row) => ({
    check: row.check,
    company: row.company,
    status: row.status,
    compared: Number(row.compared),
    differences: Number(row.differences),
    accepted: Number(row.accepted),
    reason: row.reason,
  }));
}

export function savedFindings(store: Store): Finding[] {
  const rows = store.all(query.selectFrom('findings').select('detail').orderBy('position'));
  return rows.map((row) => JSON.parse(row.detail));
}
