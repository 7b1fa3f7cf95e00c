import type { CheckResult, CheckStatus } from '../core/finding.js';
import type { Progress } from '../core/progress.js';
import { loadFacts } from '../store/conversion-facts.js';
import { type Results, saveResults } from '../store/results.js';
import { query, type Store } from '../store/store.js';
import { saveAccountTotals } from './account-totals.js';
import { allBooks, type Books } from './books.js';
import { ReadingFaults } from './causes.js';
import type { Check } from './check.js';
import { CHECKS } from './checks/index.js';
import { auditRecords, RECORDS_ACCOUNTED } from './checks/records-accounted.js';
import { forgetLoadComparisons } from './load-totals.js';
import { type CheckRun, unprovedTables, withProof } from './proof.js';
import { Tally } from './tally.js';

export interface RunOptions {
  /** Stores the results and the account totals. The caller provides any transaction. */
  readonly save?: boolean | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Runs every check on every company that has figures, from the database alone. */
export function runChecks(store: Store, options: RunOptions = {}): Results {
  forgetLoadComparisons(store);
  const { rules } = loadFacts(store);
  const records = new Tally({
    store,
    rules,
    check: RECORDS_ACCOUNTED.name,
    company: null,
    faultBearingOn: () => null,
  });
  auditRecords(store, records);

  const faults = new ReadingFaults(store);
  const all = allBooks(store);
  const withFigures = all.filter((books) => books.hasFigures);
  const runs = (withFigures.length > 0 ? withFigures : all).flatMap((books) =>
    CHECKS.filter((check) => check.appliesTo?.(books) ?? true).map((check) => {
      options.onProgress?.({ step: `Checking ${check.name} of company ${books.company}` });
      return runCheck(check, books, faults);
    }),
  );
  const unproved = unprovedTables(store, runs);
  const judged = runs.map((run) => withProof(run, unproved));
  const results = {
    checks: [records.result(), ...judged.map((each) => each.result)],
    findings: [...records.findings, ...judged.flatMap((each) => each.findings)],
  };
  if (options.save) {
    store.run(query.deleteFrom('account_totals'));
    withFigures.forEach(saveAccountTotals);
    saveResults(store, results);
  }
  return results;
}

function runCheck(check: Check, books: Books, faults: ReadingFaults): CheckRun {
  const { store, rules, company } = books;
  const tally = new Tally({
    store,
    rules,
    check: check.name,
    company,
    faultBearingOn: (keys) => faults.bearingOn(books, check.tables, keys),
  });
  const excuse = rules.unverifiable?.[check.name];
  if (excuse === undefined) check.run(books, tally);
  else tally.cannotVerify(excuse.replace(/\.$/, ''));
  return { check, tally };
}

/** `ties` needs a stored balance to have been compared: entries that balance are not enough. */
export function verdictOf(checks: readonly CheckResult[]): CheckStatus {
  if (checks.some((result) => result.status === 'differs')) return 'differs';
  const proving = new Set(CHECKS.filter((check) => check.provesBalances).map(({ name }) => name));
  const isProved = checks.some((result) => result.status === 'ties' && proving.has(result.check));
  return isProved ? 'ties' : 'unverified';
}

/** What a check compares, as a phrase. */
export function titleOfCheck(name: string): string {
  return [RECORDS_ACCOUNTED, ...CHECKS].find((check) => check.name === name)?.title ?? name;
}
