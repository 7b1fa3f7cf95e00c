import type { Check } from '../../check.js';
import { type Expression, total } from './figures.js';
import { type Footing, footingCheck, unlessPurged } from './footing.js';

function toDate(figure: string, column: Expression, types: Expression): Footing {
  return {
    stated: { table: 'jobs', key: ['job'], amount: column },
    detail: {
      table: 'job_transactions',
      key: ['job'],
      amount: `iif(status = 'posted' AND type IN (${types}), amount, 0)`,
    },
    describe: ([job]) => `Job ${job}: the total of ${figure}`,
    against: 'its posted transactions give',
    subject: ([key]) => ({ key, figure }),
    excuse: unlessPurged('the job has no transactions on file'),
  };
}

const DIRECT = total('labor', 'material', 'subcontract', 'other');
const COST = `(${DIRECT} + percent_of(labor, burden) + percent_of(${DIRECT}, overhead))`;

export const JOB_CHECKS: readonly Check[] = [
  footingCheck(
    {
      name: 'jobs.totals',
      title: "each job's totals against its transactions",
      provesBalances: true,
    },
    [
      toDate('costs', 'costs', "'labor', 'material', 'subcontract', 'other'"),
      toDate('billings', 'billed', "'billing'"),
      toDate('receipts', 'received', "'receipt'"),
    ],
  ),
  footingCheck({ name: 'jobs.estimates', title: "each job's estimated price against its parts" }, [
    {
      stated: { table: 'jobs', key: ['job'], amount: 'estimate' },
      detail: {
        table: 'job_estimates',
        key: ['job'],
        amount: `${COST} + percent_of(${COST}, markup)`,
      },
      inCents: true,
      describe: ([job]) => `Job ${job}: the estimated price`,
      against: 'its costs, burden, overhead and markup give',
      subject: ([key]) => ({ key }),
      excuse: unlessPurged('the job has no estimate on file'),
    },
  ]),
];
