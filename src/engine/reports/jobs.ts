import { sql } from 'kysely';
import { type Amount, amountToDecimal, roundToAmount, sumAmounts } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { Books } from '../books.js';
import { amountColumn, type Report, type ReportTable } from './report.js';

interface Part {
  readonly job: string;
  readonly costCode: string | null;
  estimate: Amount;
  /** The share of the estimate that is done; null where no percentage is stored. */
  earned: Amount | null;
  actual: Amount;
}

export const JOBS_REPORT: Report = {
  name: 'jobs',
  summary: "each job's estimated and actual costs, by cost code",
  takes: [],
  appliesTo: (books) => books.has('job_estimates'),
  run: jobCosts,
};

function jobCosts(books: Books): ReportTable {
  const rows = partsOf(books).map(({ earned, ...part }) => ({
    ...part,
    used: percentUsed(part),
    variance: earned === null ? null : earned - part.actual,
  }));
  const estimate = sumAmounts(rows.map((row) => row.estimate));
  const actual = sumAmounts(rows.map((row) => row.actual));
  const variances = rows.flatMap((row) => row.variance ?? []);
  const variance = variances.length === 0 ? null : sumAmounts(variances);
  return {
    title: 'Job costs',
    columns: [
      { key: 'job', label: 'Job' },
      { key: 'costCode', label: 'Cost code' },
      amountColumn('estimate', 'Estimate'),
      amountColumn('actual', 'Actual'),
      amountColumn('used', 'Percent used'),
      amountColumn('variance', 'Variance'),
    ],
    rows: () => rows,
    totals: { estimate, actual, used: percentUsed({ estimate, actual }), variance },
    notes: [
      'Costs are direct and posted. The variance is the estimate of the work done, less the actual cost.',
    ],
  };
}

function percentUsed({ estimate, actual }: Pick<Part, 'estimate' | 'actual'>): Amount | null {
  if (estimate === 0n) return null;
  return roundToAmount(amountToDecimal(actual * 100n).div(amountToDecimal(estimate)));
}

function partsOf(books: Books): Part[] {
  const parts = new Map<string, Part>();
  const partFor = (job: string, costCode: string | null): Part => {
    const key = [job, costCode].join('\0');
    const part = parts.get(key) ?? { job, costCode, estimate: 0n, earned: null, actual: 0n };
    parts.set(key, part);
    return part;
  };
  const estimates = query.selectFrom('job_estimates').selectAll();
  for (const row of books.store.each(estimates.where('company', '=', books.company))) {
    const part = partFor(row.job, row.cost_code);
    const costs = [row.labor, row.material, row.subcontract, row.other];
    const estimate = sumAmounts(costs.map((cost) => cost ?? 0n));
    part.estimate += estimate;
    if (row.complete === null) continue;
    const earned = amountToDecimal(estimate).times(amountToDecimal(row.complete)).div(100);
    part.earned = (part.earned ?? 0n) + roundToAmount(earned);
  }
  const actuals = query
    .selectFrom('job_transactions')
    .select(['job', 'cost_code', sql<Amount>`sum(amount)`.as('amount')])
    .where('company', '=', books.company)
    .where('status', '=', 'posted')
    .where('type', 'in', ['labor', 'material', 'subcontract', 'other'])
    .groupBy(['job', 'cost_code']);
  for (const row of books.store.each(actuals)) partFor(row.job, row.cost_code).actual = row.amount;
  return [...parts].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, part]) => part);
}
