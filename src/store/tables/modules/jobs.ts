import type { TableDefinition } from '../../table-definition.js';

const JOB = { type: 'text', required: true, about: "The job's code." } as const;
const COST_CODE = { type: 'text', about: 'The part of the work.' } as const;

export const JOB_TABLES = [
  {
    name: 'jobs',
    about: 'Jobs, with their totals as the old system stored them.',
    isMaster: true,
    businessKey: ['job'],
    columns: {
      job: JOB,
      name: { type: 'text', about: 'Its description.' },
      party: { type: 'text', about: 'The customer.' },
      date: { type: 'date', about: 'When it started.' },
      estimate: { type: 'amount', about: 'The price that its estimate came to.' },
      price: { type: 'amount', about: 'The price that was agreed.' },
      costs: { type: 'amount', about: 'To date.' },
      billed: { type: 'amount', about: 'To date.' },
      received: { type: 'amount', about: 'To date.' },
    },
  },
  {
    name: 'job_estimates',
    about: 'What each part of a job was expected to cost.',
    businessKey: ['job', 'cost_code'],
    columns: {
      job: JOB,
      cost_code: COST_CODE,
      labor: { type: 'amount', about: 'Before burden.' },
      material: { type: 'amount', about: 'At cost.' },
      subcontract: { type: 'amount', about: 'At cost.' },
      other: { type: 'amount', about: 'At cost.' },
      burden: { type: 'amount', about: 'A percentage of labor.' },
      overhead: { type: 'amount', about: 'A percentage of the four costs.' },
      markup: { type: 'amount', about: 'A percentage of those, with burden and overhead.' },
      complete: { type: 'amount', about: 'The percentage of the work that is done.' },
    },
    indexes: [['job']],
  },
  {
    name: 'job_transactions',
    about: 'Costs, billings and receipts charged to jobs.',
    businessKey: ['job', 'date', 'type', 'cost_code'],
    columns: {
      job: JOB,
      cost_code: COST_CODE,
      date: { type: 'date', required: true, about: 'The date that it bears.' },
      type: {
        type: 'text',
        required: true,
        values: ['labor', 'material', 'subcontract', 'other', 'billing', 'receipt', 'price change'],
        about: 'The first four are costs.',
      },
      status: {
        type: 'text',
        required: true,
        values: ['posted', 'unposted'],
        fallback: 'posted',
        about: "An unposted one is not yet in the job's totals.",
      },
      description: { type: 'text', about: 'Free text.' },
      amount: { type: 'amount', required: true, about: 'Positive on its usual side.' },
    },
    indexes: [['job']],
  },
] as const satisfies readonly TableDefinition[];
